#pragma once

#include "eosmix/sdk/block.hpp"
#include "grid.hpp"

namespace eosmix::sesame {

// A table beyond its greatest density: a Mie-Grüneisen solid that keeps the cv and the Grüneisen
// coefficient of the edge, on a cold curve that is linear in density.
class DenseSolid {
 public:
  explicit DenseSolid(const Grid& grid);

  // dp/drho is this plus the edge's p/rho.
  [[nodiscard]] double stiffness() const { return stiffness_; }
  // What e gains from the edge to `rho`, at any T.
  [[nodiscard]] double energy(double rho) const;
  [[nodiscard]] State at(const State& edge, double rho, bool with_entropy) const;

 private:
  double edge_;
  double stiffness_ = 0;
  double stress_ = 0;  // rho^2 de/drho at the edge
  double stress_slope_ = 0;
};

}  // namespace eosmix::sesame
