// The excess free energy anywhere, from a theory that holds only within a box of (rho, T).
#pragma once

#include "eosmix/sdk/jet.hpp"
#include "theory/theories.hpp"

namespace eosmix::exp6 {

// One fluid within its box. All is in reduced units, and s is ln T.
class Box {
 public:
  virtual ~Box() = default;

  // ln of the greatest density, as a function of y = s.
  [[nodiscard]] virtual Jet log_edge(double s) const = 0;
  // a/rho, as a function of x = rho over the greatest density, and y = s.
  [[nodiscard]] virtual Jet per_density(double x, double s) const = 0;

  TemperatureSpan span{};
  double density_cap = 0;
  double x_step = 0;  // for derivatives beyond the second
  double s_step = 0;
};

// a, as a function of x = ln rho and y = ln T. It and its first two derivatives are continuous
// across the box's edges; but above and below the box, dp/drho has a small step at the edge's
// density.
Jet continued_free_energy(const Box& box, double rho, double t);

}  // namespace eosmix::exp6
