#include "layers/law.hpp"

#include <stdexcept>

#include "eosmix/sdk/block.hpp"

namespace eosmix {

Law::Law(const eosmix_pressure_law& offer, const void* instance)
    : eosmix_pressure_law(offer), instance_(instance) {
  if (pole == 0) pole = infinity;
  if (pressure == nullptr || !(rho0 > 0 && pole > rho0 && cv > 0 && T0 >= 0) ||
      !std::isfinite(rho0 + e0 + T0 + cv)) {
    throw std::invalid_argument("a pressure law needs 0 < rho0 < pole, cv > 0 and T0 >= 0");
  }
  for (const double ratio : {0.01, 0.5, 0.9, 1.0, 1.1, 1.3}) {
    for (const double step : {1e4, 1e5, 1e6, 1e7, 1e8}) {
      const std::array rho = {ratio * rho0, ratio * rho0, ratio * rho0};
      const std::array e = {e0, e0 + step, e0 + 2 * step};
      std::array<double, 3> p{};
      std::array<double, 6> slopes{};
      const eosmix_law_rows rows{sizeof rows,   3,         rho.data(), e.data(), p.data(),
                                 slopes.data(), &slopes[3]};
      if (rho[0] < pole) pressure(instance_, &rows);
      const double magnitude = std::abs(p[0]) + std::abs(p[1]) + std::abs(p[2]);
      if (std::abs(p[0] - 2 * p[1] + p[2]) > 1e-11 * magnitude) is_linear = false;
      if (std::abs(p[2] - p[0]) > 0) depends_on_energy = true;
    }
  }
}

// Second-order and one-sided, away from the kink at rho0.
void Law::take_differences(const eosmix_law_rows& rows) const {
  std::array<double, EOSMIX_MAX_BLOCK> moved;
  std::array<std::array<double, EOSMIX_MAX_BLOCK>, 2> p;
  const auto difference = [&](const double* eosmix_law_rows::*variable, double* slope,
                              bool is_straight, const auto& step_from) {
    const double* const x = rows.*variable;
    eosmix_law_rows beside = rows;
    beside.*variable = moved.data();
    for (int n = is_straight ? 1 : 2; n > 0; --n) {
      for (int64_t i = 0; i < rows.count; ++i) moved[i] = x[i] + n * step_from(x[i]);
      beside.pressure = p[n - 1].data();
      pressure(instance_, &beside);
    }
    for (int64_t i = 0; i < rows.count; ++i) {
      const double rise = p[0][i] - rows.pressure[i];
      slope[i] = (is_straight ? rise : 1.5 * rise - 0.5 * (p[1][i] - p[0][i])) / (moved[i] - x[i]);
    }
  };
  difference(&eosmix_law_rows::density, rows.dp_drho, false,
             [&](double rho) { return rho * (rho < rho0 ? -3e-6 : 3e-6); });
  difference(&eosmix_law_rows::energy, rows.dp_de, is_linear,
             [&](double e) { return (std::abs(e) + 1000 * cv) * (is_linear ? 1 : 3e-6); });
}

}  // namespace eosmix
