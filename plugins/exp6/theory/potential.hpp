#pragma once

#include <cmath>

namespace eosmix::exp6 {

// The EXP-6 pair potential, with eps = r_min = 1. As everywhere in the theory, T is kT/eps and rho
// is N r_min^3/V.
class Potential {
 public:
  // alpha > 7.
  explicit Potential(double stiffness) : alpha(stiffness), core(find_core(stiffness)) {}

  [[nodiscard]] double energy(double r) const {
    const double r3 = r * r * r;
    return (6 * std::exp(alpha * (1 - r)) - alpha / (r3 * r3)) / (alpha - 6);
  }
  [[nodiscard]] double slope(double r) const {
    const double r3 = r * r * r;
    return 6 * alpha * (1 / (r3 * r3 * r) - std::exp(alpha * (1 - r))) / (alpha - 6);
  }

  double alpha;
  double core;  // the spurious inner maximum, within which we take a hard core

 private:
  // Newton's method on alpha (1 - r) + 7 ln r in ln r rises to the lower root.
  static double find_core(double alpha) {
    double x = -alpha / 7;
    for (int n = 0; n < 200; ++n) {
      const double step = (alpha * (1 - std::exp(x)) + 7 * x) / (alpha * std::exp(x) - 7);
      if (!(step > 1e-16)) break;
      x += step;
    }
    return std::exp(x);
  }
};

}  // namespace eosmix::exp6
