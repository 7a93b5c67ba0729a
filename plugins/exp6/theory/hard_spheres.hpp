#pragma once

#include <array>
#include <complex>

#include "theory/potential.hpp"

namespace eosmix::exp6 {

// Carnahan and Starling's excess free energy, over NkT.
inline double hard_sphere_free_energy(double eta) {
  return eta * (4 - 3 * eta) / ((1 - eta) * (1 - eta));
}

// The Percus-Yevick pair distribution of hard spheres of diameter 1.
class PercusYevick {
 public:
  explicit PercusYevick(double packing_fraction);

  // For z < 3. The first shell's formula continues smoothly below 1.
  [[nodiscard]] double at(double z) const;
  // Within the first shell.
  [[nodiscard]] double slope(double z) const;
  // The integral of g(r/diameter) u(r) r^2 from the diameter to infinity, by Laplace transforms.
  [[nodiscard]] double mean_energy(const Potential& u, double diameter) const;

 private:
  using Complex = std::complex<double>;
  // One root of the cubic S(t), with the coefficients of its terms. The complex one counts twice.
  struct Term {
    Complex t, a, b, c;
  };
  // The transform of z g(z), and its derivative.
  [[nodiscard]] std::array<double, 2> transform(double s) const;

  double eta_;
  std::array<Term, 2> terms_;
};

// The cavity function y(r/d) of hard spheres: Verlet and Weis outside the core, and Henderson and
// Grundke inside.
class Cavity {
 public:
  explicit Cavity(double packing_fraction);

  [[nodiscard]] double outside(double x) const { return shell.at(stretch * x) + correction(x); }
  [[nodiscard]] double inside(double x) const {
    return std::exp(cubic_[0] + x * (cubic_[1] + x * (cubic_[2] + x * cubic_[3])));
  }
  [[nodiscard]] double correction(double x) const {
    return amplitude_ / x * std::exp(-decay_ * (x - 1)) * std::cos(decay_ * (x - 1));
  }

  PercusYevick shell;  // of slightly smaller spheres
  double stretch;      // d over their diameter

 private:
  double amplitude_;
  double decay_;
  std::array<double, 4> cubic_{};
};

}  // namespace eosmix::exp6
