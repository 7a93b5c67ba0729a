#pragma once

#include "eosmix/sdk/block.hpp"

namespace eosmix {

struct Saturated {
  double pressure, liquid_density, vapour_density, liquid_modulus;
};

inline Saturated saturated_at(const eosmix_curve& curve, double t) {
  Saturated found{};
  const eosmix_saturation rows{sizeof rows, &found.pressure, &found.liquid_density,
                               &found.vapour_density, &found.liquid_modulus};
  curve.saturate(&curve, 1, &t, &rows);
  return found;
}

// A coarse look at a coexistence curve, which spares most states the close one.
class PhaseBounds {
 public:
  PhaseBounds() = default;
  explicit PhaseBounds(const eosmix_curve& curve) : per_kelvin_(count / curve.temperature_max) {
    const auto edge = [&](int n) {
      return saturated_at(
          curve, std::clamp(n / per_kelvin_, curve.temperature_min, curve.temperature_max));
    };
    for (int n = 0; n < count; ++n) {
      const Saturated cold = edge(n);
      const Saturated hot = edge(n + 1);
      bands_[n] = {hot.pressure + 0.2 * std::abs(hot.pressure),
                   0.9 * std::min(cold.liquid_density, hot.liquid_density), 0.8 * cold.pressure,
                   cold.vapour_density};
      box_.pressure = std::max(box_.pressure, bands_[n].liquid_pressure);
      box_.density = std::max(box_.density, bands_[n].liquid_density);
    }
    box_.temperature = curve.temperature_max;
    ragged_below_ = find_ragged(curve);
  }

  // Below this temperature the thin vapour is no sound gas, and a zone near it may have several
  // equilibria; or 0.
  [[nodiscard]] double ragged_below() const { return ragged_below_; }

  // No state is near that is hotter, or that has both a greater pressure and a greater density.
  struct Box {
    double temperature, pressure, density;
  };
  [[nodiscard]] const Box& box() const { return box_; }

  // False only if the state is far on the side of its own phase, or hotter than the curve.
  [[nodiscard]] bool is_near(double rho, double t, double p) const {
    const Band& band =
        bands_[static_cast<int>(std::min(t * per_kelvin_ * (1 - 1e-9), 1.0 * count))];
    return !(((p > band.liquid_pressure) & (rho > band.liquid_density)) |
             ((p < band.vapour_pressure) & (rho < band.vapour_density)));
  }

 private:
  static constexpr int count = 64;
  struct Band {  // of temperature
    double liquid_pressure = -infinity, liquid_density = -infinity;
    double vapour_pressure = infinity, vapour_density = infinity;
  };

  // Where p/(rho T) of a thin vapour last jumps.
  static double find_ragged(const eosmix_curve& curve) {
    double hotter = no_value;
    for (double t = curve.temperature_max;
         t > std::max(curve.temperature_min, 0.01 * curve.temperature_max); t *= 0.995) {
      const Saturated phases = saturated_at(curve, t);
      if (phases.vapour_density > 1e-3 * phases.liquid_density) continue;
      const double own = phases.pressure / (phases.vapour_density * t);
      if (std::abs(own / hotter - 1) > 0.05) return 1.03 * t;
      hotter = own;
    }
    return 0;
  }

  double ragged_below_ = 0;
  Box box_ = {0, -infinity, 0};
  double per_kelvin_ = 0;
  std::array<Band, count + 1> bands_{};
};

}  // namespace eosmix
