#include "describe.hpp"

#include <algorithm>
#include <utility>

#include "parts.hpp"
#include "plateaus.hpp"

namespace eosmix::sesame {
namespace {

using Write = std::function<void(const std::string&)>;

std::string condensed(std::string_view text) {
  std::string line;
  for (const char c : trim(text)) {
    if (!is_blank(c) || !line.ends_with(' ')) line += is_blank(c) ? ' ' : c;
  }
  return line.size() > 240 ? cat(line.substr(0, 240), " ...") : line;
}

std::string describe_grid(const RawMaterial& material, int64_t number) {
  const Grid grid = read_grid(material, number);
  const auto& words = material.records.at(number).words;
  const std::string densities =
      cat("rho ", grid.density.front(), " to ", grid.density.back(), " kg/m3");
  if (words[1] == 1) return cat(words[0], " x 1, ", densities);
  return cat(words[0], " x ", words[1], ", ", densities, ", T ", grid.temperature.front(), " to ",
             grid.temperature.back(), " K");
}

std::string describe_record(const RawMaterial& material, int64_t number) {
  if (number == mean_charge_record) return "the mean charge";
  if (!is_used_record(number)) return "not used";
  const Record& record = material.sound(number);
  const auto& words = record.words;
  if (is_text_record(number)) return condensed(record.text);
  if (is_grid_record(number)) return describe_grid(material, number);
  if (number == 201 && words.size() >= 3) {
    return cat("Z ", words[0], ", A ", words[1], ", normal density ", words[2] * 1e3, " kg/m3");
  }
  const size_t points = words.size() / 8;
  if (number == 401 && points > 0 && words[0] == static_cast<double>(points)) {
    return cat("vapour dome of ", points, " points, critical at ", words[2 * points], " K, ",
               words[points] * 1e9, " Pa, ", words[3 * points] * 1e3, " kg/m3; advisory only");
  }
  return cat(words.size(), " words, not understood and not used");
}

void describe_material(const RawMaterial& material, const Write& write) {
  for (const auto& [number, record] : material.records) {
    try {
      write(cat("  ", number == mean_charge_record ? "also" : cat("record ", number), ": ",
                describe_record(material, number)));
    } catch (const std::runtime_error& problem) {
      if (number == 301) throw;
      write(cat("  record ", number, ": cannot be used: ", problem.what()));
    }
  }
  if (!material.records.contains(301))
    return write("  no equation of state: record 301 is missing");
  if (material.needs_molar_mass)
    write("  densities: those of 1 g/mol; the deck must give molar_mass");
  const auto third = find_third_array(material, 301);
  const char* kind = third.kind == ThirdArray::entropy ? "entropy" : "free energy";
  write(cat("  third array: ", third.kind == ThirdArray::none ? "none" : kind, " (", third.evidence,
            ")"));
  if (third.kind == ThirdArray::none) write("  entropy and free energy: integrated from p and e");
  Grid grid = read_grid(material, 301);
  add_third_array(grid, material, 301, third.kind);
  if (!grid.mended.empty()) write("  faults: " + describe_mended(grid));
  if (const auto dome = dome_plateaus(grid); !dome.empty()) {
    write(cat("  vapour dome: Maxwell-constructed, up to the isotherm of ",
              grid.temperature[dome.back().row], " K"));
  }
  write("  parts: " + find_parts(material).finding);
}

}  // namespace

void describe_file(const File& file, const Write& write) {
  std::string first_problem;
  bool first = true;
  const auto take = [&](const RawMaterial& material) {
    if (std::exchange(first, false)) write(cat("table ", file.path, ": ", material.dialect));
    write(material.id != 0 ? cat("material ", material.id) : "material, with no id");
    try {
      describe_material(material, write);
    } catch (const std::runtime_error& problem) {  // the other materials may be sound
      write("  cannot be used");
      if (first_problem.empty()) first_problem = problem.what();
    }
    return true;
  };
  read_materials(file, {[](int64_t /*id*/) { return true; }, take});
  if (first) fault(file.path, ": the file holds no material");
  if (!first_problem.empty()) fault(first_problem);
}

}  // namespace eosmix::sesame
