#include "direct.hpp"

#include <algorithm>
#include <array>

namespace eosmix::exp6 {
namespace {

// The theories are good to about 1e-12, so a wide stencil of fourth order serves best.
constexpr double stencil = 4e-3;

// The first and second derivatives at 0, from f(k) at k steps from there.
template <class Function>
std::array<double, 2> differences(double middle, const Function& f) {
  const std::array<double, 4> at = {f(-2) - middle, f(-1) - middle, f(1) - middle, f(2) - middle};
  return {(8 * (at[2] - at[1]) - (at[3] - at[0])) / (12 * stencil),
          (16 * (at[2] + at[1]) - (at[3] + at[0])) / (12 * stencil * stencil)};
}

}  // namespace

DirectBox::DirectBox(Theory theory, double alpha) : theory_(theory), potential_(alpha) {
  span = box_temperatures(potential_);
  density_cap = box_density_cap(potential_);
  // Where the box is colder than the theory, the exact coefficient grows as exp(1/T).
  if (theory_ == Theory::klrr && span.low < 0) theory_ = Theory::klrr_uncorrected;
  x_step = 0.04;
  s_step = 0.02;
}

Solution DirectBox::solve(double t, double rho, double nearby) const {
  if (theory_ == Theory::mcrsr) return mcrsr(potential_, t, rho, nearby);
  Solution solution = klrr(potential_, t, rho, nearby);
  if (theory_ == Theory::klrr)
    solution.free_energy +=
        rho * second_virial_error(potential_, t) * virial_weight(solution.packing_fraction);
  return solution;
}

bool DirectBox::is_valid(double t, double rho) const {
  return t >= least_temperature && std::log(t) <= span.high &&
         barrier(potential_, t, rho) >= least_barrier && rho <= box_density(potential_, t) &&
         solve(t, rho).packing_fraction <= greatest_packing;
}

Jet DirectBox::log_edge(double s) const {
  const auto edge = [&](int k) {
    return std::log(box_density(potential_, std::exp(s + k * stencil)));
  };
  const double middle = edge(0);
  const auto [slope, curve] = differences(middle, edge);
  return {middle, 0, slope, 0, 0, curve};
}

// The stencil is in ln rho and ln T, and its result is taken to x.
Jet DirectBox::per_density(double x, double s) const {
  x = std::max(x, 1e-30);
  const Jet edge = log_edge(s);
  const double rho = x * std::exp(edge.value);
  const Solution centre = solve(std::exp(s), rho);
  const double middle = centre.free_energy / rho;
  const auto along = [&](int in_rho, int in_t) {
    return differences(middle, [&](int k) {
      const double density = rho * std::exp(k * in_rho * stencil);
      return solve(std::exp(s + k * in_t * stencil), density, centre.diameter).free_energy /
             density;
    });
  };
  const auto across = along(1, 0);
  const auto up = along(0, 1);
  const double mixed = (along(1, 1)[1] - across[1] - up[1]) / 2;
  return compose({middle, across[0], up[0], across[1], mixed, up[1]}, log(Jet(x, 1, 0)) + edge,
                 Jet(s, 0, 1));
}

}  // namespace eosmix::exp6
