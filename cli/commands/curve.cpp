// eosmix curve: isotherms, isentropes and Hugoniots through a state.
#include "commands/commands.hpp"
#include "curves/tracer.hpp"
#include "files/output_file.hpp"
#include "grids.hpp"
#include "plots/plots.hpp"

namespace eosmix::cli {
namespace {

Zones trace(Tracer& tracer, const CurveOptions& options) {
  const bool by_velocity = options.kind == "hugoniot" && options.densities.empty();
  if (!by_velocity && !options.velocities.empty()) refuse("--up is for a Hugoniot; use --rho");
  const std::string& grid = by_velocity ? options.velocities : options.densities;
  return tracer.trace(options.kind,
                      grid.empty() ? tracer.usual_points(by_velocity)
                                   : parse_grid(by_velocity ? "--up" : "--rho", grid),
                      by_velocity);
}

}  // namespace

int curve(const MaterialChoice& choice, const CurveOptions& options) {
  const Material material(choice);
  const auto columns =
      parse_columns(material, options.outputs.empty() ? default_outputs : options.outputs);
  if (!options.temperatures.empty()) refuse("--T is for the saturation curve; use --rho");
  if (options.state.words.empty()) refuse("the ", options.kind, " needs a state, like p=1e5 T=300");
  Zones state(material);
  ZoneReader(material, options.state).append_to(state);
  if (state.count() != 1)
    refuse("a curve goes through one state; give it as key=value, like p=1e5 T=300");
  Tracer tracer(material, std::move(state));
  Zones zones = trace(tracer, options);
  zones.want(quantities_of(columns));
  zones.want({Rho, T, P, C});
  zones.evaluate();
  const bool shock = options.kind == "hugoniot";
  const auto [up, us] = tracer.shock_velocities(zones);

  CsvWriter out(stdout);
  if (shock) out.text("up");
  if (shock) out.text("Us");
  for (const Column& column : columns) out.text(column.name);
  out.end_row();
  int64_t failures = 0;
  for (int64_t i = 0; i < zones.count(); ++i) {
    // A point that the curve does not reach has been given no energy.
    if (zones.gives(E) && std::isnan(zones.input(E)[i])) zones.set_status(i, EOSMIX_NO_SOLUTION);
    if (shock) out.number(up[i]);
    if (shock) out.number(us[i]);
    write_outputs(out, zones, i, columns);
    failures += failed(zones.status(i)) ? 1 : 0;
  }
  if (failures > 0) tell(cat("the ", options.kind, " does not reach ", failures, " of the points"));

  if (!options.plot.empty()) {
    const Series density = series(material, Rho, "density", zones.output(Rho));
    std::vector<std::pair<Series, Series>> panels = {
        {density, series(material, P, "pressure", zones.output(P))},
        {density, series(material, T, "temperature", zones.output(T))},
        {density, series(material, C, "sound speed", zones.output(C))}};
    if (shock)
      panels[2] = {series(material, C, "particle velocity", up),
                   series(material, C, "shock velocity", us)};
    write_whole_file(options.plot, draw_curves(cat(choice.name, ": ", options.kind, " through ",
                                                   join(options.state.words, " ")),
                                               panels));
  }
  return failures > 0 ? faults_found : success;
}

}  // namespace eosmix::cli
