#pragma once

#include <vector>

#include "eosmix/sdk/numbers.hpp"
#include "layers/law.hpp"

namespace eosmix {

// The isentrope e_c(rho) of a pressure law through a state at rho0, and the logarithm of the factor
// theta by which T grows along it:
//   de_c/drho = p/rho^2,   d ln(theta)/drho = (dp/de)/rho^2.
//
// Both are cubics in w = rho (pole - rho0)/(rho0 (pole - rho)), in cells whose index is the leading
// bits of w. So the cells crowd towards the vacuum and towards the pole, and rho0 is a knot.
class ColdCurve {
 public:
  // Unless it `expands`, e_c is constant below rho0.
  ColdCurve(const Law& law, double energy, bool expands);

  struct Values {
    formula::Numbers energy, slope, log_theta;
  };
  [[nodiscard]] Values at(const formula::Numbers& rho, bool with_theta) const;

  // Beyond it, and below 1e-12 rho0, they go on as powers of w.
  [[nodiscard]] double greatest_density() const { return density_at(last_); }

 private:
  static constexpr unsigned cell_shift = 44;  // 256 cells for each factor of 2
  struct alignas(32) Cubic {
    std::array<double, 4> c;  // by powers of w less the cell's start
  };
  struct Point {
    double w, energy, log_theta;
  };

  [[nodiscard]] double density_at(double w) const { return w / (scale_ + per_pole_ * w); }
  bool add_cell(const Law& law, Point& from, double to);
  static Values on_cubics(const Cubic* cubics, const formula::Bits& cell,
                          const formula::Numbers& d);

  double per_pole_, scale_;
  double first_ = 1, last_ = 1;  // of w
  uint64_t first_cell_ = 0;
  std::vector<Cubic> energies_, log_thetas_;
};

inline ColdCurve::Values ColdCurve::on_cubics(const Cubic* cubics, const formula::Bits& cell,
                                              const formula::Numbers& d) {
  using formula::Doubles, formula::Numbers;
  std::array<Doubles, formula::lanes> own;
  for (int n = 0; n < formula::lanes; ++n) std::memcpy(&own[n], &cubics[cell[n]], sizeof own[n]);
  const Doubles even_a = EOSMIX_SHUFFLE(own[0], own[1], 0, 4, 2, 6);
  const Doubles odd_a = EOSMIX_SHUFFLE(own[0], own[1], 1, 5, 3, 7);
  const Doubles even_b = EOSMIX_SHUFFLE(own[2], own[3], 0, 4, 2, 6);
  const Doubles odd_b = EOSMIX_SHUFFLE(own[2], own[3], 1, 5, 3, 7);
  const Numbers c0(EOSMIX_SHUFFLE(even_a, even_b, 0, 1, 4, 5));
  const Numbers c1(EOSMIX_SHUFFLE(odd_a, odd_b, 0, 1, 4, 5));
  const Numbers c2(EOSMIX_SHUFFLE(even_a, even_b, 2, 3, 6, 7));
  const Numbers c3(EOSMIX_SHUFFLE(odd_a, odd_b, 2, 3, 6, 7));
  const Numbers second = c2 + c3 * d;
  const Numbers first = c1 + second * d;
  return {c0 + first * d, first + (second + c3 * d) * d, 0};
}

inline ColdCurve::Values ColdCurve::at(const formula::Numbers& rho, bool with_theta) const {
  using formula::Numbers;
  const Numbers crowding = 1 / (1 - per_pole_ * rho);
  const Numbers w = scale_ * rho * crowding;
  const formula::Mask inside = (w >= first_) & (w < last_);
  const Numbers held = select(inside, w, select(w > 1, last_ * (1 - 0x1p-53), first_));
  const formula::Bits cell = formula::Bits(held.v) >> cell_shift;
  const Numbers d = held - Numbers(formula::Doubles(cell << cell_shift));
  Values found = on_cubics(energies_.data(), cell - first_cell_, d);
  Values theta{};
  if (with_theta) theta = on_cubics(log_thetas_.data(), cell - first_cell_, d);
  found.log_theta = theta.energy;
  if (__builtin_expect(any(~inside & ((w > 1) | (abs(found.slope) + abs(theta.slope) > 0))), 0)) {
    const Numbers beyond = log(w / held);
    const Numbers power = select(abs(found.energy) > 0, held * found.slope / found.energy, 0);
    const Numbers energy = found.energy * exp(power * beyond);
    found = {select(inside, found.energy, energy), select(inside, found.slope, power * energy / w),
             select(inside, found.log_theta, found.log_theta + held * theta.slope * beyond)};
  }
  found.slope = found.slope * scale_ * crowding * crowding;
  return found;
}

}  // namespace eosmix
