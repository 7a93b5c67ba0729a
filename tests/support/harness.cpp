#include "support/harness.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <numeric>
#include <sstream>

namespace eosmix::test {
namespace {

struct ScratchFolder {
  ScratchFolder() {
    std::string pattern = std::filesystem::temp_directory_path() / "eosmix-test-XXXXXX";
    path = mkdtemp(pattern.data());
    setenv("EOSMIX_PLUGIN_PATH", EOSMIX_BINARY_DIR "/tests/plugins/good", 1);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
  std::filesystem::path path;
};

}  // namespace

const std::filesystem::path& scratch() {
  static const ScratchFolder folder;
  return folder.path;
}

std::string write_file(const std::string& name, const std::string& bytes) {
  const auto path = scratch() / name;
  std::filesystem::create_directories(path.parent_path());
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

std::string read_file(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) client::refuse("cannot read ", path.string());
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

std::string in_source(const std::string& path) { return EOSMIX_SOURCE_DIR "/" + path; }
std::string in_shared(const std::string& path) { return EOSMIX_SHARED_DIR "/" + path; }
std::string impact_table(const std::string& name) {
  return EOSMIX_BINARY_DIR "/examples/impact/" + name;
}
std::string fluids() { return read_file(in_source("examples/decks/fluids.toml")); }

Warnings::Warnings() {
  eosmix_log_flush();
  const auto keep = [](void* kept, int32_t /*level*/, const char* line) {
    static_cast<std::vector<std::string>*>(kept)->emplace_back(line);
  };
  eosmix_log_to(keep, &lines, EOSMIX_LOG_WARNING);
}
Warnings::~Warnings() { eosmix_log_to(nullptr, nullptr, EOSMIX_LOG_WARNING); }

std::string table_entry(const std::string& name, const std::string& path, const std::string& keys) {
  return cat("[materials.", name, "]\nmodel = \"sesame\"\nfile = \"", path, "\"\n", keys, "\n");
}

std::string real_table(const std::string& name, const std::string& file, const std::string& keys) {
  return table_entry(name, in_shared("tables/" + file), keys);
}

std::string mixture_entry(const std::string& name, const std::string& rule,
                          const std::vector<std::string>& components, const std::string& keys) {
  return cat("[mixtures.", name, "]\nrule = \"", rule, "\"\ncomponents = [\"",
             join(components, "\", \""), "\"]\n", keys, "\n");
}

std::string example_deck(const std::string& plugin) {
  const std::string deck = read_file(in_source(cat("examples/plugins/", plugin, "/deck.toml")));
  return deck.substr(deck.find('\n'));
}

Material load(const std::string& deck, const std::string& name, const std::string& units,
              const std::string& temperature_unit) {
  return Material({write_file("deck.toml", deck), name, units, temperature_unit});
}

std::string refusal(const std::string& deck) {
  eosmix_deck* opened = nullptr;
  if (eosmix_deck_open(write_file("deck.toml", deck).c_str(), nullptr, &opened) != 0) {
    return eosmix_last_error();
  }
  eosmix_deck_close(opened);
  return "opened";
}

Zone::Zone(const Material& material, const Inputs& inputs, const Inputs& guesses)
    : zones_(material, 1) {
  for (const auto& [quantity, values] : inputs) zones_.input(quantity) = values;
  for (const auto& [quantity, values] : guesses) zones_.array(EOSMIX_GUESS, quantity) = values;
  const eosmix_material_info& info = material.info();
  const bool separate =
      inputs.contains(EOSMIX_ION_TEMPERATURE) || inputs.contains(EOSMIX_E_ELECTRON);
  for (int32_t q = 0; q <= EOSMIX_DP_DRHO_E; ++q) {
    if (separate && (q == A || q == EOSMIX_GIBBS_ENERGY || q == EOSMIX_CP || q >= EOSMIX_DP_DE))
      continue;
    const bool entropic = q == S || q == A || q == EOSMIX_GIBBS_ENERGY;
    const bool part = q >= EOSMIX_P_COLD && q <= EOSMIX_E_SURFACE;
    const bool input = q >= EOSMIX_ENERGY_PER_VOLUME && q < EOSMIX_VOLUME_FRACTIONS;
    const bool has = !input && (eosmix_is_per_component(q) == 0 || info.component_count > 0);
    if (has && (!entropic || info.has_entropy != 0) && (!part || info.has_parts != 0))
      zones_.want({q});
  }
  if (separate)
    zones_.want({EOSMIX_ION_TEMPERATURE, EOSMIX_ELECTRON_TEMPERATURE, EOSMIX_CV_ION,
                 EOSMIX_CV_ELECTRON, EOSMIX_P_ELECTRON, EOSMIX_E_ELECTRON});
  if (separate && info.has_entropy != 0) zones_.want({EOSMIX_S_ELECTRON});
  if (info.has_mean_charge != 0) zones_.want({EOSMIX_MEAN_CHARGE});
  zones_.evaluate();
}

Zone at(const Material& material, int32_t first, double x, int32_t second, double y,
        const std::vector<double>& fractions) {
  Zone::Inputs inputs = {{first, {x}}, {second, {y}}};
  if (!fractions.empty()) inputs[Y] = fractions;
  return {material, inputs};
}

Zones inputs_from(const Material& material, Zones& solved, const std::vector<int32_t>& quantities) {
  Zones zones(material, solved.count());
  for (const int32_t q : quantities)
    zones.input(q) = solved.gives(q) ? solved.input(q) : solved.output(q);
  if (solved.gives(Y)) zones.input(Y) = solved.input(Y);
  return zones;
}

int64_t count_status(const Zones& zones, int32_t status) {
  int64_t count = 0;
  for (int64_t i = 0; i < zones.count(); ++i) count += zones.status(i) == status ? 1 : 0;
  return count;
}

int64_t count_failed(const Zones& zones) {
  int64_t count = 0;
  for (int64_t i = 0; i < zones.count(); ++i) count += failed(zones.status(i)) ? 1 : 0;
  return count;
}

double worst_error(const std::vector<double>& a, const std::vector<double>& b, double floor) {
  double worst = a.size() == b.size() && !a.empty() ? 0 : infinity;
  for (size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    if (a[i] == b[i]) continue;
    const double error = std::abs(a[i] - b[i]) / (std::abs(b[i]) + floor);
    if (std::isnan(error)) return infinity;
    worst = std::max(worst, error);
  }
  return worst;
}

std::vector<double> Random::simplex(int64_t count) {
  std::vector<double> fractions(count);
  for (double& fraction : fractions) fraction = -std::log1p(-uniform());
  const double sum = std::accumulate(fractions.begin(), fractions.end(), 0.0);
  for (double& fraction : fractions) fraction /= sum;
  return fractions;
}

std::vector<double> Random::traces(int64_t count, double least) {
  std::vector<double> fractions(count);
  const double most = std::min(0.1, 0.5 / static_cast<double>(count));
  for (double& fraction : fractions) fraction = log_uniform(least, most);
  double& main = fractions[below(count)];
  main = 0;
  main = 1 - std::accumulate(fractions.begin(), fractions.end(), 0.0);
  return fractions;
}

Outcome run(const std::string& command) {
  const std::string line = cat("cd '", scratch().string(), "' && export PATH='", EOSMIX_COMMAND_DIR,
                               "':\"$PATH\" && { ", command, "\n} >out.txt 2>err.txt </dev/null");
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(scratch() / "out.txt"),
          read_file(scratch() / "err.txt")};
}

Columns parse_csv(const std::string& text) {
  Columns columns;
  std::vector<std::string> names;
  for (const std::string& line : split(text, '\n')) {
    if (trim(line).empty() || line[0] == '#') continue;
    const auto cells = split(trim(line), ',');
    for (size_t i = 0; i < std::min(names.size(), cells.size()); ++i) {
      columns[names[i]].push_back(parse_number(cells[i]).value_or(no_value));
    }
    if (names.empty()) names = cells;
  }
  return columns;
}

}  // namespace eosmix::test
