#include <algorithm>
#include <array>
#include <cmath>

#include "spline_layout.hpp"

namespace eosmix::exp6::spline {

Blended::Blended(double own_alpha) {
  const double steps =
      (std::sqrt(own_alpha - alpha_origin) - first_root) / (last_root - first_root) * alpha_steps;
  const int cell = std::clamp(static_cast<int>(steps), 0, alpha_steps - 1);
  const double u = steps - cell;
  const double v = 1 - u;
  const std::array weights = {v * v * v / 6, u * u * (u / 2 - 1) + 2.0 / 3,
                              v * v * (v / 2 - 1) + 2.0 / 3, u * u * u / 6};
  const auto smooth = [&](const double* row) {
    return (weights[0] * row[cell] + weights[1] * row[cell + 1]) +
           (weights[2] * row[cell + 2] + weights[3] * row[cell + 3]);
  };
  const auto linear = [&](const double* row) {
    return row[cell] + u * (row[cell + 1] - row[cell]);
  };
  for (int k = 0; k < 4; ++k) {
    log_hottest += weights.at(k) * table.limits[cell + k][0];
    log_cap += weights.at(k) * table.limits[cell + k][1];
  }
  per_cap = std::exp(-log_cap);
  for (int j = 0; j < q_steps + 3; ++j) {
    log_edge[j] = smooth(table.log_edge[j]);
    for (int i = 0; i < x_steps + 3; ++i) per_density[j][i] = smooth(table.per_density[j][i]);
  }
  for (int j = 0; j <= q_steps; ++j) freezing[j] = linear(table.freezing[j]);
  for (int i = 0; i <= x_steps; ++i) barrier[i] = linear(table.barrier[i]);
}

}  // namespace eosmix::exp6::spline
