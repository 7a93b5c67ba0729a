// Along each isochore ds = de/T, so s rises with T wherever e does. That leaves a constant for each
// density, which follows from T ds = de - p drho/rho^2 along the isotherms.
#include "entropy.hpp"

#include "eosmix/sdk/block.hpp"
#include "scheme/slopes.hpp"

namespace eosmix::sesame {
namespace {

// With e the monotone scheme's cubic in T, by Gauss and Legendre's rule of 3 points in ln(T).
void integrate_isochore(Grid& grid, int32_t i) {
  const auto& t = grid.temperature;
  const auto e = [&](int32_t j) { return grid.energy[grid.node(i, j)]; };
  for (int32_t j = 0; j + 1 < grid.rows(); ++j) {
    const double secant = (e(j + 1) - e(j)) / (t[j + 1] - t[j]);
    double gain = 2 * secant;  // from T = 0, as if cv were proportional to T
    if (t[j] > 0) {
      const double first = monotone_slope(t, j, e);
      const double last = monotone_slope(t, j + 1, e);
      const double span = std::log(t[j + 1] / t[j]);
      gain = 0;
      for (const auto& [x, weight] :
           {std::pair(0.1127016653792583, 5.0), {0.5, 8.0}, {0.8872983346207417, 5.0}}) {
        const double u = t[j] * std::expm1(x * span) / (t[j + 1] - t[j]);
        const double cv =
            first * (1 - u) + last * u + 3 * u * (1 - u) * (2 * secant - first - last);
        gain += weight / 18 * span * cv;
      }
    }
    grid.entropy[grid.node(i, j + 1)] = grid.entropy[grid.node(i, j)] + gain;
  }
}

// What to add to column i so that it fits column i + 1. Each isotherm has its own answer. They are
// weighted by how sure their quadratures are, and by how little the two isochores' errors, which
// grow with T, can differ by then.
double offset_of_isochore(const Grid& grid, int32_t i) {
  const double span = std::log(grid.density[i + 1] / grid.density[i]);
  double sum = 0;
  double weights = 0;
  double drift = 0;
  for (int32_t j = 0; j < grid.rows(); ++j) {
    const double t = grid.temperature[j];
    if (t == 0) continue;
    const size_t n = grid.node(i, j);
    const double thin = grid.pressure[n] / grid.density[i];
    const double dense = grid.pressure[n + 1] / grid.density[i + 1];
    const double step = (grid.energy[n + 1] - grid.energy[n] - (thin + dense) / 2 * span) / t;
    const double gap = grid.entropy[n + 1] - grid.entropy[n];
    if (j > 0 && grid.temperature[j - 1] > 0) {
      const size_t below = grid.node(i, j - 1);
      drift += 0.02 * std::abs(gap - (grid.entropy[below + 1] - grid.entropy[below]));
    }
    const double doubt =
        0.1 * span * span * std::abs(dense - thin) / t + drift + 1e-4 * std::abs(step) + 1e-30;
    sum += (gap - step) / (doubt * doubt);
    weights += 1 / (doubt * doubt);
  }
  return weights > 0 ? sum / weights : 0;
}

}  // namespace

void integrate_entropy(Grid& grid) {
  grid.entropy = grid.free_energy = Array<double>(grid.energy.size());
  for (int32_t i = grid.columns() - 1; i >= 0; --i) {
    integrate_isochore(grid, i);
    double offset = 0;
    if (i + 1 < grid.columns())
      offset = grid.density[i] > 0 ? offset_of_isochore(grid, i) : grid.entropy[1];
    for (int32_t j = 0; j < grid.rows(); ++j) grid.entropy[grid.node(i, j)] += offset;
  }
  // By the third law s = 0 on the first isotherm. Single isochores can be far off there.
  std::vector<double> coldest(grid.entropy.begin(), grid.entropy.begin() + grid.columns());
  const auto middle = coldest.begin() + grid.columns() / 2;
  std::nth_element(coldest.begin(), middle, coldest.end());
  for (size_t n = 0; n < grid.entropy.size(); ++n) {
    grid.entropy[n] -= *middle;
    grid.free_energy[n] =
        grid.energy[n] - grid.temperature[n / grid.density.size()] * grid.entropy[n];
  }
}

}  // namespace eosmix::sesame
