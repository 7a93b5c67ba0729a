// Each system of units is coherent, so the formulas hold in all.
#include "curves/tracer.hpp"

#include "grids.hpp"

namespace eosmix::client {
namespace {

// NaN where a zone fails.
std::vector<double> pressures(Zones zones) {
  zones.want({P});
  zones.evaluate();
  return zones.output(P);
}

}  // namespace

Tracer::Tracer(const Material& material, Zones state)
    : material_(material), start_(std::move(state)) {
  start_.want({Rho, T, P, E, C});
  if (material.info().has_entropy != 0) start_.want({S});
  if (failed(start_.evaluate())) refuse("the state has no solution: ", start_.explain(0));
}

Zones Tracer::isotherm(const std::vector<double>& densities) {
  return zones_at(densities, T, start(T));
}

Zones Tracer::isentrope(const std::vector<double>& densities) {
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

Zones Tracer::hugoniot(const std::vector<double>& points, bool by_density) {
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

Zones Tracer::trace(const std::string& kind, const std::vector<double>& points, bool by_velocity) {
  if (kind == "hugoniot") return hugoniot(points, !by_velocity);
  return kind == "isotherm" ? isotherm(points) : isentrope(points);
}

std::vector<double> Tracer::usual_points(bool by_velocity) const {
  constexpr int64_t count = 101;
  return by_velocity ? spaced(0, 2 * start(C), count, false)
                     : spaced(start(Rho) / 2, 2 * start(Rho), count, true);
}

Zones Tracer::zones_at(const std::vector<double>& densities, int32_t quantity, double value) {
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

Zones Tracer::accept_solved(Zones& zones, const std::vector<double>& points, bool by_density,
                            const std::vector<double>& found,
                            const std::vector<double>& wanted) const {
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

std::array<std::vector<double>, 2> Tracer::shock_velocities(const Zones& zones) const {
  std::array<std::vector<double>, 2> velocities;
  for (int64_t i = 0; i < zones.count(); ++i) {
    const double squeeze = 1 / start(Rho) - 1 / zones.value(Rho, i);
    const double jump = zones.value(P, i) - start(P);
    velocities[0].push_back(squeeze == 0 ? 0 : std::sqrt(jump * squeeze));
    velocities[1].push_back(squeeze == 0 ? start(C) : std::sqrt(jump / squeeze) / start(Rho));
  }
  return velocities;
}

}  // namespace eosmix::client
