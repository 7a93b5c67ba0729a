// Isotherms, isentropes and Hugoniots through a state, in the material's own units.
#pragma once

#include <array>

#include "zones.hpp"

namespace eosmix::client {

class Tracer {
 public:
  // `state` is one zone with its inputs set. Refuses one that has no solution.
  Tracer(const Material& material, Zones state);

  [[nodiscard]] double start(int32_t quantity) const { return start_.value(quantity, 0); }

  // The curves give zones with their inputs set. A point that is not reached has a NaN energy.
  Zones isotherm(const std::vector<double>& densities);
  Zones isentrope(const std::vector<double>& densities);
  // At each particle velocity, or at each density, bisects for the other.
  Zones hugoniot(const std::vector<double>& points, bool by_density);

  // One of those three, by name. Only a Hugoniot's points may be particle velocities.
  Zones trace(const std::string& kind, const std::vector<double>& points, bool by_velocity);
  // From half the state's density to twice it, or from rest to twice its sound speed.
  [[nodiscard]] std::vector<double> usual_points(bool by_velocity) const;

  // The particle and shock velocities that conserve mass and momentum, for evaluated zones.
  [[nodiscard]] std::array<std::vector<double>, 2> shock_velocities(const Zones& zones) const;

 private:
  Zones zones_at(const std::vector<double>& densities, int32_t quantity, double value);
  Zones accept_solved(Zones& zones, const std::vector<double>& points, bool by_density,
                      const std::vector<double>& found, const std::vector<double>& wanted) const;

  const Material& material_;
  Zones start_;
};

}  // namespace eosmix::client
