// eosmix curve ... saturation: the vapour dome.
#include "commands/commands.hpp"
#include "curves/dome.hpp"
#include "files/output_file.hpp"
#include "grids.hpp"
#include "plots/plots.hpp"

namespace eosmix::cli {
namespace {

using Field = double eosmix_saturated::*;

void plot(const Material& material, const std::vector<SaturatedRow>& rows,
          const std::string& path) {
  // Up the vapour's side and down the liquid's, or along one field alone.
  const auto outline = [&](Field up, Field down) {
    std::pair<std::vector<double>, std::vector<double>> points;
    const auto add = [&](const SaturatedRow& row, Field field) {
      if (failed(row.status)) return;
      points.first.push_back(row.phases.*field);
      points.second.push_back(row.temperature);
    };
    for (const SaturatedRow& row : rows) add(row, up);
    for (auto row = rows.rbegin(); down != nullptr && row != rows.rend(); ++row) add(*row, down);
    return points;
  };
  const auto [p, t] = outline(&eosmix_saturated::pressure, nullptr);
  const auto [rho, around] =
      outline(&eosmix_saturated::vapour_density, &eosmix_saturated::liquid_density);
  const auto e = outline(&eosmix_saturated::vapour_energy, &eosmix_saturated::liquid_energy).first;
  const Series both_ways = series(material, T, "temperature", around);
  write_whole_file(
      path,
      draw_curves(cat(material.info().name, ": saturation"),
                  {{series(material, T, "temperature", t), series(material, P, "pressure", p)},
                   {series(material, Rho, "density", rho), both_ways},
                   {series(material, E, "energy", e), both_ways}}));
}

}  // namespace

int saturation(const MaterialChoice& choice, const CurveOptions& options) {
  if (!options.state.words.empty() || !options.densities.empty() || !options.velocities.empty() ||
      !options.outputs.empty())
    refuse(
        "the saturation curve takes no state, --rho, --up or --output; give its temperatures with "
        "--T");
  const Material material(choice);
  const auto rows = saturated_rows(material, options.temperatures.empty()
                                                 ? dome_temperatures(material)
                                                 : parse_grid("--T", options.temperatures));
  CsvWriter out(stdout);
  for (const char* name : {"T", "p", "rho_liquid", "rho_vapour", "e_liquid", "e_vapour", "status"})
    out.text(name);
  out.end_row();
  int64_t failures = 0;
  for (const auto& [t, status, phases] : rows) {
    for (const double value : {t, phases.pressure, phases.liquid_density, phases.vapour_density,
                               phases.liquid_energy, phases.vapour_energy})
      out.number(value);
    out.text(eosmix_status_name(status));
    out.end_row();
    failures += failed(status) ? 1 : 0;
  }
  if (failures > 0) {
    tell(cat("the dome does not reach ", failures, " of the temperatures; its critical one is ",
             Digits{material.info().critical_temperature, 6}, " ",
             material.info().temperature_unit));
  }
  if (!options.plot.empty()) plot(material, rows, options.plot);
  return failures > 0 ? faults_found : success;
}

}  // namespace eosmix::cli
