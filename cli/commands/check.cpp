// eosmix check: runs the tests that suit the material, and reports them.
#include <algorithm>
#include <array>

#include "checks/findings.hpp"
#include "commands/commands.hpp"
#include "csv/csv_writer.hpp"
#include "curves/dome.hpp"
#include "files/output_file.hpp"
#include "plots/plots.hpp"

namespace eosmix::cli {
namespace {

// Returns the number of faults.
size_t summarise(const Findings& found, const TestMap& test) {
  const auto count = [&](Verdict verdict) {
    return static_cast<size_t>(std::count(test.verdicts.begin(), test.verdicts.end(), verdict));
  };
  std::vector<size_t> faults;
  for (size_t n = 0; n < test.verdicts.size(); ++n) {
    if (test.verdicts[n] == Verdict::fault) faults.push_back(n);
  }
  std::printf("%-4s  %-10s %7zu %7zu %9zu  %s\n", faults.empty() ? "ok" : "FAIL", test.name.c_str(),
              test.verdicts.size() - count(Verdict::untested), faults.size(),
              count(Verdict::excused), test.claim.c_str());
  const auto shown = std::min<int64_t>(std::ssize(faults), 3);
  std::partial_sort(faults.begin(), faults.begin() + shown, faults.end(), [&](size_t a, size_t b) {
    return std::pair(-std::abs(test.values[a]), a) < std::pair(-std::abs(test.values[b]), b);
  });
  for (int64_t k = 0; k < shown; ++k) {
    const size_t columns = found.densities.size();
    std::printf("%8s%11.4g at rho = %.6g kg/m3, T = %.6g K\n", "", test.values[faults[k]],
                found.densities[faults[k] % columns], found.temperatures[faults[k] / columns]);
  }
  return faults.size();
}

void write_values(std::FILE* file, const Findings& found) {
  constexpr std::array verdict_names = {"", "ok", "extremum", "fault"};
  CsvWriter out(file);
  for (const char* name : {"test", "rho", "T", "value", "verdict"}) out.text(name);
  out.end_row();
  for (const TestMap& test : found.tests) {
    for (size_t n = 0; n < test.values.size(); ++n) {
      if (test.verdicts[n] == Verdict::untested) continue;
      out.text(test.name);
      out.number(found.densities[n % found.densities.size()]);
      out.number(found.temperatures[n / found.densities.size()]);
      out.number(test.values[n]);
      out.text(verdict_names.at(static_cast<size_t>(test.verdicts[n])));
      out.end_row();
    }
  }
}

}  // namespace

int check(const MaterialChoice& choice, const CheckOptions& options) {
  const Material material({choice.deck, choice.name, "SI", "K"});
  for (const std::string& path : {options.csv, options.plot}) {
    if (!path.empty()) require_writable(path);
  }
  eosmix_table table{};
  table.size = sizeof table;
  const bool nodes =
      !options.conformance && eosmix_material_get_table(material.handle(), &table) == 0;
  Findings found = nodes ? test_table(table) : test_conformance(material);
  // A free energy through inconsistent nodes must bend, and may do so too far.
  if (nodes && material.info().is_consistent != 0)
    found.tests.push_back(test_cells(material, table));
  found.title = cat(nodes ? "Consistency of the table " : "Conformance of ", choice.name, ", on ",
                    found.densities.size(), " x ", found.temperatures.size(), " nodes");

  std::printf("%s\n%6s%-10s %7s %7s %9s\n", printable(found.title).c_str(), "", "test", "points",
              "faults", "extremum");
  size_t faults = 0;
  for (const TestMap& test : found.tests) faults += summarise(found, test);
  for (const std::string& note : found.notes) std::printf("note: %s\n", note.c_str());
  std::printf("%zu faults\n", faults);
  if (!options.csv.empty())
    write_whole_file(options.csv, [&](std::FILE* file) { write_values(file, found); });
  found.dome = dome_outline(material);
  if (!options.plot.empty()) write_whole_file(options.plot, draw_maps(found));
  return faults > 0 ? faults_found : success;
}

}  // namespace eosmix::cli
