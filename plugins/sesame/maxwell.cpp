#include "maxwell.hpp"

#include <algorithm>

#include "scheme/monotone.hpp"

namespace eosmix::sesame {
namespace {

// A stretch of an isotherm, and its mean pressure over volume.
struct Stretch {
  double thin, dense;  // the densities at its ends
  double work;         // the integral of p dv
  bool pooled = false;

  [[nodiscard]] double pressure() const { return work / (1 / thin - 1 / dense); }
};

// Each interval in many steps, with a tail towards vacuum for vapours thinner than the table.
std::vector<double> sample_densities(const std::vector<double>& points) {
  constexpr int steps = 24;
  constexpr int tail_steps = 200;
  const size_t first = points[0] > 0 ? 0 : 1;
  std::vector<double> samples;
  for (int k = tail_steps; k > 0; --k) samples.push_back(points[first] * std::pow(0.8, k));
  for (size_t i = first; i + 1 < points.size(); ++i) {
    for (int k = 0; k < steps; ++k)
      samples.push_back(points[i] * std::pow(points[i + 1] / points[i], 1.0 * k / steps));
  }
  samples.push_back(points.back());
  return samples;
}

// Pooling neighbours whose mean pressures are out of order, until none are, is the equal-area rule
// for any number of loops.
std::vector<Stretch> pool(const Scheme& scheme, const std::vector<double>& samples, double t) {
  std::vector<Stretch> stretches;
  for (size_t k = 0; k + 1 < samples.size(); ++k) {
    const double mean_density = 2 / (1 / samples[k] + 1 / samples[k + 1]);
    Stretch next{samples[k], samples[k + 1],
                 scheme.at(mean_density, t).pressure * (1 / samples[k] - 1 / samples[k + 1])};
    while (!stretches.empty() && stretches.back().pressure() > next.pressure()) {
      next = {stretches.back().thin, next.dense, stretches.back().work + next.work, true};
      stretches.pop_back();
    }
    stretches.push_back(next);
  }
  return stretches;
}

void flatten(Grid& grid, int32_t j, const Scheme& scheme, const Stretch& plateau, bool to_vacuum) {
  const double t = grid.temperature[j];
  double unused = 0;
  double* const with_entropy = grid.entropy.empty() ? nullptr : &unused;
  const State vapour = scheme.at(plateau.thin, t, with_entropy);
  const State liquid = scheme.at(plateau.dense, t, with_entropy);
  for (int32_t i = 0; i < grid.columns() && grid.density[i] <= plateau.dense; ++i) {
    const double rho = grid.density[i];
    if (rho < plateau.thin && !to_vacuum) continue;
    const size_t n = grid.node(i, j);
    const double quality =
        rho > 0 ? (1 / rho - 1 / plateau.dense) / (1 / plateau.thin - 1 / plateau.dense) : 0;
    grid.pressure[n] = to_vacuum ? std::max(plateau.pressure(), 0.0) : plateau.pressure();
    grid.energy[n] = std::lerp(liquid.energy, vapour.energy, quality);
    if (with_entropy == nullptr) continue;
    grid.entropy[n] = std::lerp(liquid.entropy, vapour.entropy, quality);
    grid.free_energy[n] = grid.energy[n] - t * grid.entropy[n];
  }
}

}  // namespace

Grid with_maxwell_construction(Grid grid) {
  const Monotone scheme(grid);
  const std::vector<double> samples = sample_densities(grid.density);
  for (int32_t j = 0; j < grid.rows(); ++j) {
    const auto row = grid.pressure.begin() + static_cast<int64_t>(grid.node(0, j));
    if (std::is_sorted(row, row + grid.columns())) continue;
    for (const Stretch& stretch : pool(scheme, samples, grid.temperature[j])) {
      const bool mere_rounding = stretch.pooled &&
                                 scheme.at(stretch.thin, grid.temperature[j]).dp_drho == 0 &&
                                 scheme.at(stretch.thin, grid.temperature[j]).pressure ==
                                     scheme.at(stretch.dense, grid.temperature[j]).pressure;
      if (stretch.pooled && !mere_rounding)
        flatten(grid, j, scheme, stretch, stretch.thin == samples[0]);
    }
    // A node just beside a plateau may lie within the last step of the samples.
    for (int32_t i = grid.columns() - 2; i >= 0; --i) row[i] = std::min(row[i], row[i + 1]);
  }
  return grid;
}

}  // namespace eosmix::sesame
