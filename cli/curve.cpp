// eosmix curve: isotherms, isentropes and Hugoniots through a state.
#include <map>

#include "commands.hpp"
#include "grid_option.hpp"
#include "output_file.hpp"
#include "plots.hpp"

namespace eosmix::cli {
namespace {

constexpr int32_t C = EOSMIX_SOUND_SPEED;

// Each system of units is coherent, so the formulas hold in all.
class Tracer {
 public:
  Tracer(const Material& material, const ZoneSource& source)
      : material_(material), start_(material) {
    ZoneReader(material, source).append_to(start_);
    if (start_.count() != 1)
      refuse("a curve goes through one state; give it as key=value, like p=1e5 T=300");
    start_.want({Rho, T, P, E, C});
    if (material.info().has_entropy != 0) start_.want({S});
    if (failed(start_.evaluate())) refuse("the state has no solution: ", start_.explain(0));
  }

  [[nodiscard]] double start(int32_t quantity) const { return start_.value(quantity, 0); }

  // The curves give zones with their inputs set.
  Zones isotherm(const std::vector<double>& densities) { return zones_at(densities, T, start(T)); }

  Zones isentrope(const std::vector<double>& densities) {
    if (material_.info().has_entropy != 0) return zones_at(densities, S, start(S));
    // Without entropy: de = (p/rho) d ln(rho), by Runge and Kutta.
    constexpr int steps = 400;
    Zones zones = zones_at(densities, E, start(E));
    std::vector<double> energy = zones.input(E);
    std::vector<double> rise(densities.size());
    for (int n = 0; n < steps; ++n) {
      const std::vector<double> before = energy;
      for (const auto& [advance, weight] :
           {std::pair(0.0, 1.0), {0.5, 2.0}, {0.5, 2.0}, {1.0, 1.0}}) {
        for (size_t i = 0; i < densities.size(); ++i) {
          zones.input(Rho)[i] =
              start(Rho) * std::pow(densities[i] / start(Rho), (n + advance) / steps);
          zones.input(E)[i] = before[i] + (advance > 0 ? advance * rise[i] : 0);
        }
        const auto pressure = pressures(zones);
        for (size_t i = 0; i < densities.size(); ++i) {
          rise[i] = pressure[i] / zones.input(Rho)[i] * std::log(densities[i] / start(Rho)) / steps;
          energy[i] += weight / 6 * rise[i];
        }
      }
    }
    zones.input(Rho) = densities;
    zones.input(E) = energy;
    return zones;
  }

  // At each particle velocity, or at each density, bisects for the other.
  Zones hugoniot(const std::vector<double>& points, bool by_density) {
    constexpr int bisections = 52;
    Zones zones = zones_at(points, E, 0);
    std::vector<double> shares(points.size(), 0.5);  // the unknown, mapped into 0..1
    std::vector<double> wanted(points.size());
    const double speed = std::max(start(C), std::sqrt(std::abs(start(E))));
    for (int n = 2;; ++n) {
      for (size_t i = 0; i < points.size(); ++i) {
        const double squeeze = by_density ? 1 / start(Rho) - 1 / points[i] : shares[i] / start(Rho);
        const double up = by_density ? speed * shares[i] / (1 - shares[i]) : points[i];
        zones.input(Rho)[i] = by_density ? points[i] : start(Rho) / (1 - shares[i]);
        zones.input(E)[i] = start(E) + start(P) * squeeze + up * up / 2;
        wanted[i] = start(P) + up * up / squeeze;
      }
      const auto found = pressures(zones);
      if (n > bisections) return accept_solved(zones, points, by_density, found, wanted);
      // A state fails where it is too cold for its density, which is the side of too much pressure.
      for (size_t i = 0; i < points.size(); ++i)
        shares[i] += std::ldexp((found[i] < wanted[i]) != by_density ? 1 : -1, -n);
    }
  }

 private:
  Zones zones_at(const std::vector<double>& densities, int32_t quantity, double value) {
    Zones zones(material_, std::ssize(densities));
    zones.input(Rho) = densities;
    zones.input(quantity).assign(densities.size(), value);
    for (size_t i = 0; start_.gives(EOSMIX_MASS_FRACTIONS) && i < densities.size(); ++i) {
      const auto& fractions = start_.input(EOSMIX_MASS_FRACTIONS);
      std::copy(fractions.begin(), fractions.end(),
                &zones.input(EOSMIX_MASS_FRACTIONS)[i * fractions.size()]);
    }
    return zones;
  }

  // NaN where a zone fails.
  static std::vector<double> pressures(Zones zones) {
    zones.want({P});
    zones.evaluate();
    return zones.output(P);
  }

  Zones accept_solved(Zones& zones, const std::vector<double>& points, bool by_density,
                      const std::vector<double>& found, const std::vector<double>& wanted) const {
    for (size_t i = 0; i < points.size(); ++i) {
      if (points[i] == (by_density ? start(Rho) : 0)) {
        zones.input(Rho)[i] = start(Rho);
        zones.input(E)[i] = start(E);
      } else if (zones.input(Rho)[i] < start(Rho) ||
                 !(std::abs(found[i] - wanted[i]) <= 1e-6 * std::abs(wanted[i] - start(P)))) {
        zones.input(E)[i] = no_value;
      }
    }
    return zones;
  }

  const Material& material_;
  Zones start_;
};

Series series(const Material& material, int32_t quantity, const std::string& name,
              const std::vector<double>& values) {
  const std::map<std::string, std::array<const char*, 3>> units = {
      {"SI", {"kg/m3", "Pa", "m/s"}},
      {"cgs", {"g/cm3", "dyn/cm2", "cm/s"}},
      {"sesame", {"g/cm3", "GPa", "km/s"}},
      {"mbar", {"g/cm3", "Mbar", "cm/us"}}};
  const auto& unit = units.at(material.info().units);
  return {cat(name, ", ",
              quantity == T ? material.info().temperature_unit
                            : unit.at(quantity == Rho ? 0
                                      : quantity == P ? 1
                                                      : 2)),
          values};
}

// The particle and shock velocities that conserve mass and momentum.
std::array<std::vector<double>, 2> shock_velocities(const Tracer& tracer, const Zones& zones) {
  std::array<std::vector<double>, 2> velocities;
  for (int64_t i = 0; i < zones.count(); ++i) {
    const double squeeze = 1 / tracer.start(Rho) - 1 / zones.value(Rho, i);
    const double jump = zones.value(P, i) - tracer.start(P);
    velocities[0].push_back(squeeze == 0 ? 0 : std::sqrt(jump * squeeze));
    velocities[1].push_back(squeeze == 0 ? tracer.start(C)
                                         : std::sqrt(jump / squeeze) / tracer.start(Rho));
  }
  return velocities;
}

Zones trace(Tracer& tracer, const CurveOptions& options) {
  constexpr int64_t points = 101;
  if (options.kind == "hugoniot" && options.densities.empty()) {
    return tracer.hugoniot(options.velocities.empty()
                               ? spaced(0, 2 * tracer.start(C), points, false)
                               : parse_grid("--up", options.velocities),
                           false);
  }
  if (!options.velocities.empty()) refuse("--up is for a Hugoniot; use --rho");
  const auto densities = options.densities.empty()
                             ? spaced(tracer.start(Rho) / 2, 2 * tracer.start(Rho), points, true)
                             : parse_grid("--rho", options.densities);
  if (options.kind == "hugoniot") return tracer.hugoniot(densities, true);
  return options.kind == "isotherm" ? tracer.isotherm(densities) : tracer.isentrope(densities);
}

}  // namespace

int curve(const MaterialChoice& choice, const CurveOptions& options) {
  const Material material(choice);
  const auto columns = parse_columns(material, options.outputs);
  Tracer tracer(material, options.state);
  Zones zones = trace(tracer, options);
  zones.want(quantities_of(columns));
  zones.want({Rho, T, P, C});
  zones.evaluate();
  const bool shock = options.kind == "hugoniot";
  const auto [up, us] = shock_velocities(tracer, zones);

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
