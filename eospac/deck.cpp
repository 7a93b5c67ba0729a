#include "deck.hpp"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "curves/dome.hpp"
#include "errors.hpp"
#include "grids.hpp"
#include "sesame_writer.hpp"

namespace eosmix::eospac {
namespace {

// Never destroyed, since a host may call from its exit handlers.
auto& deck_materials() {
  static auto& materials = *new std::optional<std::map<int64_t, client::Material>>;
  return materials;
}

std::string deck_path() {
  const char* const path = std::getenv("EOSMIX_DECK");
  return path != nullptr ? path : "";
}

std::map<int64_t, client::Material> open_users_deck() try {
  std::map<int64_t, client::Material> materials;
  if (deck_path().empty()) return materials;
  const client::Deck deck = client::open_deck({deck_path(), "", "sesame", "K"});
  const char* name = nullptr;
  for (int64_t n = 0; eosmix_deck_name(deck.get(), n, &name) == 0 && name != nullptr; ++n) {
    const client::Material material(deck, name);
    if (material.info().eospac_id != 0) materials.emplace(material.info().eospac_id, material);
  }
  return materials;
} catch (const std::runtime_error& error) {
  fail(read_data_failed, "EOSMIX_DECK: ", error.what());
}

// A table's own grid; or else eight points a decade over the model's range, where that has ends.
std::vector<double> grid_words(const client::Material& live) {
  const eosmix_material_info& info = live.info();
  const auto axis = [](double low, double high, double usual_low, double usual_high) {
    if (low == 0) low = std::min(usual_low, high / 1e3);
    if (high == infinity) high = std::max(usual_high, low * 1e3);
    return client::spaced(low, high, 2 + static_cast<int64_t>(8 * std::log10(high / low)), true);
  };
  std::vector<double> rho = axis(info.density_min, info.density_max, 1e-6, 1e3);
  std::vector<double> t = axis(info.temperature_min, info.temperature_max, 10, 1e8);
  eosmix_table table{};
  table.size = sizeof table;
  if (eosmix_material_get_table(live.handle(), &table) == 0) {
    rho.assign(table.density, table.density + table.density_count);
    for (double& value : rho) value /= info.density_in_si;
    t.assign(table.temperature, table.temperature + table.temperature_count);
  }
  std::vector words = {static_cast<double>(rho.size()), static_cast<double>(t.size())};
  words.insert(words.end(), rho.begin(), rho.end());
  words.insert(words.end(), t.begin(), t.end());
  return words;
}

std::vector<double> dome_words(const client::Material& live) {
  std::array<std::vector<double>, 8> columns;
  for (const auto& [t, status, at] :
       client::saturated_rows(live, client::dome_temperatures(live, 0.1, 1000))) {
    const std::array row = {at.pressure,
                            t,
                            at.vapour_density,
                            at.liquid_density,
                            at.vapour_energy,
                            at.liquid_energy,
                            at.vapour_energy - t * at.vapour_entropy,
                            at.liquid_energy - t * at.liquid_entropy};
    for (size_t n = 0; n < row.size() && !failed(status); ++n) columns.at(n).push_back(row.at(n));
  }
  std::vector words = {static_cast<double>(columns[0].size())};
  for (size_t n = 0; n < (live.info().has_entropy != 0 ? 8 : 6); ++n)
    words.insert(words.end(), columns.at(n).begin(), columns.at(n).end());
  return words;
}

// Files in memory, before those on disk.
using Files = std::map<std::string, std::string>;

int read_file(void* context, const char* path, int64_t offset, int64_t length, void* buffer,
              int64_t* size) {
  const Files& files = *static_cast<const Files*>(context);
  if (const auto found = files.find(path); found != files.end()) {
    *size = std::ssize(found->second);
    if (offset < *size) found->second.copy(static_cast<char*>(buffer), length, offset);
    return 0;
  }
  std::error_code error;
  *size = static_cast<int64_t>(std::filesystem::file_size(path, error));
  if (error) return error.value();
  std::ifstream file(path, std::ios::binary);
  if (!file) return EIO;
  if (offset >= *size) return 0;
  file.seekg(offset).read(static_cast<char*>(buffer), std::min(length, *size - offset));
  return file ? 0 : EIO;
}

// The ingredients as "eospac_0" and so on, with their mixture as "eospac".
client::Deck open_ingredients(const std::vector<Ingredient>& ingredients, bool mixes) {
  Files files;
  std::ostringstream text;
  const bool any_live = std::ranges::any_of(
      ingredients, [](const Ingredient& each) { return each.material->live.has_value(); });
  if (any_live) text << std::ifstream(deck_path()).rdbuf() << "\n";
  std::vector<std::string> names;
  for (const auto& [material, record, linear] : ingredients) {
    const std::string name =
        material->live ? material->live->info().name : cat("eospac_", names.size());
    names.push_back(cat('"', name, '"'));
    if (material->live) continue;
    client::SesameMaterial table{material->id, {}, {{301, material->find(record)->words}}};
    if (const Record* const facts = material->find(201)) table.numbers[201] = facts->words;
    if (record == 306) {  // a table has two isotherms at least
      std::vector<double>& words = table.numbers[301];
      const auto count = static_cast<int64_t>(words[0]);
      const std::vector<double> cold(words.begin() + count + 3, words.end());
      words.resize(count + 2);
      words[1] = 2;
      words.insert(words.end(), {0, 1});
      for (const int64_t array : {0, 0, 1, 1})
        words.insert(words.end(), cold.begin() + array * count, cold.begin() + (array + 1) * count);
    }
    const std::string path = cat("/EOSPAC material ", material->id, ", record ", record);
    files[path] = client::as_lanl_binary(table);
    text << "[materials." << name << "]\nmodel = \"sesame\"\nfile = \"" << path
         << "\"\nthird_array = \"none\"\ninterpolation = \"" << (linear ? "bilinear" : "rational")
         << "\"\n";
  }
  if (mixes) {
    text << "[mixtures.eospac]\nrule = \"pressure_temperature\"\nout_of_range = \"clamp\"\n"
         << "components = [" << join(names) << "]\n";
  }
  const std::string folder = std::filesystem::path(deck_path()).parent_path();
  const eosmix_options options = {sizeof options, "sesame", "K", folder.c_str(), read_file, &files};
  eosmix_deck* deck = nullptr;
  if (eosmix_deck_open_text(text.str().c_str(), &options, &deck) < 0)
    fail(read_data_failed, eosmix_last_error());
  return {deck, eosmix_deck_close};
}

}  // namespace

SharedMaterial find_in_deck(int32_t id) {
  auto& materials = deck_materials();
  if (!materials) materials = open_users_deck();
  const auto found = materials->find(id);
  if (found == materials->end()) return nullptr;
  const client::Material& live = found->second;
  const eosmix_material_info& info = live.info();
  Material material{id, deck_path(), {}, live};
  material.records = {
      {101, {}, cat("material. ", info.name, " /source. eosmix /codes. ", info.type, " /")},
      {201, {info.atomic_number, info.molar_mass, info.reference_density, 0, 0}}};
  for (const int64_t number : {301, 303, 304, 305, 306, 311})
    material.records.push_back({number, grid_words(live)});
  if (info.critical_temperature > 0) material.records.push_back({401, dome_words(live)});
  return std::make_shared<const Material>(std::move(material));
}

void close_deck() { deck_materials().reset(); }

client::Material open_mixture(const std::vector<Ingredient>& ingredients) {
  return {open_ingredients(ingredients, true), "eospac"};
}

std::optional<client::Material> open_record(const Material& material, int32_t record, bool linear) {
  try {
    return client::Material(open_ingredients({{&material, record, linear}}, false), "eospac_0");
  } catch (const Failure& failure) {
    eosmix_log_write(EOSMIX_LOG_WARNING,
                     cat(failure.what(), "; so (p, T) may not give its stable phase").c_str());
    return std::nullopt;
  }
}

}  // namespace eosmix::eospac
