#include "table_data.hpp"

#include "entropy.hpp"
#include "read/selection.hpp"

namespace eosmix::sesame {
namespace {

int64_t id_of(const Setup& setup) {
  return setup.has("id") ? static_cast<int64_t>(setup.number("id")) : -1;
}

const RawMaterial& material_of(const Setup& setup) {
  if (setup.has("id") && setup.number("id") < 0) throw KeyError("id", "must not be negative");
  const std::string path = setup.text("file");
  std::set<int64_t> ids = {id_of(setup)};
  for (const Setup& other : setup.siblings()) {
    if (other.text("file") == path) ids.insert(id_of(other));
  }
  auto& files = setup.shared<std::map<std::string, Selection>>();
  return files.try_emplace(path, file_of(setup, path), ids).first->second.material(id_of(setup));
}

// With what the deck adds to a file that lacks its molar mass or its electrons.
RawMaterial completed(RawMaterial material, const Setup& setup) {
  if (material.needs_molar_mass) {
    if (!setup.has("molar_mass"))
      throw KeyError("file", "has no atomic mass; add molar_mass, the mean for an ion");
    const double grams = 1e3 * setup.number("molar_mass");
    for (auto& [number, record] : material.records) {
      const int64_t densities = number == 201 ? 0 : static_cast<int64_t>(record.words[0]);
      for (int64_t i = 0; i < densities; ++i) record.words[2 + i] *= grams;
    }
  }
  if (!setup.has("electron_file")) return material;
  const Selection other(file_of(setup, setup.text("electron_file")), {-1});
  const RawMaterial& electrons = other.material(-1);
  const int64_t number = electrons.records.contains(304) ? 304 : 301;
  if (!electrons.records.contains(number) || electrons.dialect != material.dialect ||
      electrons.needs_molar_mass)
    throw KeyError("electron_file", "must hold one table of the electrons, in the dialect of file");
  material.records[304] = electrons.sound(number);
  return material;
}

ThirdArray third_array(const RawMaterial& material, int64_t record, const std::string& choice) {
  if (choice == "auto") return find_third_array(material, record).kind;
  if (choice == "none") return ThirdArray::none;
  return choice == "entropy" ? ThirdArray::entropy : ThirdArray::free_energy;
}

void read_nodes(const RawMaterial& material, const Setup& setup, TableData& data) {
  const bool maxwell = setup.text("loops") == "maxwell";
  const int64_t record = maxwell && material.records.contains(311) ? 311 : 301;
  data.nodes = read_grid(material, record);
  add_third_array(data.nodes, material, record,
                  third_array(material, record, setup.text("third_array")));
  data.rounding = rounding_of(material.records.at(record));
  data.faults.mark_mended_nodes(data.nodes, data.warnings);
}

void make_totals(const Setup& setup, TableData& data) {
  const std::string scheme = setup.text("interpolation");
  const bool monotone = scheme == "monotone";
  const bool integrates = data.nodes.entropy.empty() && setup.text("third_array") != "none";
  if (scheme == "consistent" && data.nodes.entropy.empty() && !integrates)
    throw KeyError("interpolation", cat("needs free energy or entropy, but ", entropy_refused));

  data.total = monotone ? without_vacuum(data.nodes) : data.nodes;
  const int32_t first = first_real_column(data.total);
  const bool gas_below = first == 0 ? scheme != "rational" : scheme == "consistent" && first == 1;
  data.least_density = gas_below ? 0 : data.total.density[first];
  const std::vector<Plateau> plateaus = dome_plateaus(data.total);
  // The other schemes keep their own values on the plateaus, unless the deck asks for the dome.
  if (!plateaus.empty() && !monotone && setup.text("loops") != "maxwell")
    data.continued = data.total;
  if (!plateaus.empty())
    data.dome = continue_phases(data.continued ? *data.continued : data.total, plateaus);

  const auto finish = [&](Grid& grid) {
    if (integrates) integrate_entropy(grid);
    grid.free_energy = {};  // no scheme reads it
  };
  finish(data.total);
  if (data.continued) finish(*data.continued);
  if (scheme == "consistent")
    data.faults.mark_disagreement(data.total, *make_consistent(data.total, {}), data.warnings);
}

void read_parts(const RawMaterial& material, const Setup& setup, TableData& data) {
  data.parts = find_parts(material);
  if (!data.parts.problems.empty()) data.warnings.push_back(join(data.parts.problems, "; "));
  for (std::optional<Grid>* part : {&data.parts.cold, &data.parts.electron}) {
    if (*part && scheme_of_parts(setup) == "monotone") *part = without_vacuum(std::move(**part));
  }
  if (data.parts.electron && data.parts.electron->entropy.empty())
    integrate_entropy(*data.parts.electron);
  if (data.parts.electron) data.parts.electron->free_energy = {};
  if (material.records.contains(mean_charge_record))
    data.parts.charge = read_grid(material, mean_charge_record);
}

void read_basic_data(const Record& record, TableData& data) {
  const auto& words = record.words;  // a dummy has 0 0 1
  if (!record.problem.empty()) {
    data.warnings.push_back(cat(record.problem, "; the record is passed over"));
  } else if (words.size() >= 3 && std::isfinite(words[0] + words[1] + words[2])) {
    data.atomic_number = std::max(words[0], 0.0);
    data.molar_mass = std::max(words[1], 0.0) * 1e-3;
    const double normal = words[2] * 1e3;
    if ((words[1] > 0 || (words[0] == 0 && words[2] != 1)) &&
        normal >= data.nodes.density.front() && normal <= data.nodes.density.back())
      data.reference_density = normal;
  }
}

}  // namespace

std::string scheme_of_parts(const Setup& setup) {
  const std::string scheme = setup.text("interpolation");
  return scheme == "consistent" ? "monotone" : scheme;
}

std::string size_of_table(const Setup& setup) {
  const auto& records = material_of(setup).records;
  const auto total = records.find(301);
  if (total == records.end() || total->second.words.size() < 2) return "its records";
  int64_t words = 0;
  for (const auto& [number, record] : records) words += std::ssize(record.words);
  return cat("its ", total->second.words[0], " x ", total->second.words[1], " nodes (",
             megabytes(words * int64_t{sizeof(double)}), " of numbers)");
}

TableData read_table(const Setup& setup) {
  std::optional<RawMaterial> copy;
  const RawMaterial& as_read = material_of(setup);
  if (as_read.needs_molar_mass || setup.has("electron_file")) copy = completed(as_read, setup);
  const RawMaterial& material = copy ? *copy : as_read;
  if (!material.records.contains(301)) {
    fault(setup.text("file"), ": material ", material.id,
          " has no record 301, so no equation of state");
  }
  TableData data;
  read_nodes(material, setup, data);
  make_totals(setup, data);
  read_parts(material, setup, data);
  if (material.records.contains(201)) read_basic_data(material.records.at(201), data);
  return data;
}

}  // namespace eosmix::sesame
