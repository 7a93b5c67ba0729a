// What must hold on any table, real or made up.
#pragma once

#include "support/catch.hpp"
#include "support/harness.hpp"

namespace eosmix::test {

inline eosmix_table nodes_of(const Material& material) {
  eosmix_table table{};
  table.size = sizeof table;
  REQUIRE(eosmix_material_get_table(material.handle(), &table) == 0);
  return table;
}

// Cells at random, and a place at random in each.
inline Zones random_states(const Material& material, int64_t count, uint64_t seed) {
  const eosmix_table table = nodes_of(material);
  Random random(seed);
  Zones zones(material, count);
  const auto within = [&](const double* points, int64_t size) {
    const size_t i = random.below(size - 1);
    return std::lerp(points[i], points[i + 1], random.uniform(0.01, 0.99));
  };
  for (double& rho : zones.input(Rho)) rho = within(table.density, table.density_count);
  for (double& t : zones.input(T)) t = within(table.temperature, table.temperature_count);
  zones.want({P, E, EOSMIX_DP_DRHO, EOSMIX_DP_DT, EOSMIX_DE_DRHO, EOSMIX_CV});
  zones.evaluate();
  return zones;
}

// Whether a state lies in a cell that the dome of a Maxwell-constructed table reaches. There the
// lever rule holds, and not the cell's own interpolant.
inline bool touches_plateau(const Material& material, const eosmix_table& table, double rho,
                            double t) {
  if (t > 1.1 * material.info().critical_temperature) return false;
  const auto cell_in = [](const double* points, int64_t count, double x) {
    return std::upper_bound(points + 1, points + count - 1, x) - points - 1;
  };
  const int64_t i = cell_in(table.density, table.density_count, rho);
  const int64_t j = cell_in(table.temperature, table.temperature_count, t);
  for (const int64_t row : {j, j + 1}) {
    const double* const p = table.pressure + row * table.density_count;
    for (int64_t n = std::max<int64_t>(i - 1, 0); n <= i + 1 && n + 1 < table.density_count; ++n) {
      if (std::abs(p[n + 1] - p[n]) <= 1e-7 * p[n]) return true;
    }
  }
  return false;
}

// Samples every cell on 6 x 6 points, and counts the slopes against the direction of its data. A
// column at rho = 0 is a placeholder, and no datum.
inline int64_t count_wiggles(const Material& material) {
  constexpr int64_t steps = 6;
  const eosmix_table table = nodes_of(material);
  const int64_t columns = table.density_count;
  Zones zones(material, (columns - 1) * steps * steps);
  double* const rho = zones.input(Rho).data();
  double* const t = zones.input(T).data();
  const std::array<const double*, 2> slopes = {zones.output(EOSMIX_DP_DRHO).data(),
                                               zones.output(EOSMIX_CV).data()};
  constexpr std::array<double, steps> shares = {0.003, 0.15, 0.38, 0.62, 0.85, 0.997};
  int64_t wiggles = 0;
  for (int64_t j = 0; j + 1 < table.temperature_count; ++j) {
    for (int64_t n = 0; n < zones.count(); ++n) {
      const double* across = table.density + n / (steps * steps);
      rho[n] = across[0] + shares[n % steps] * (across[1] - across[0]);
      t[n] = table.temperature[j] +
             shares[n / steps % steps] * (table.temperature[j + 1] - table.temperature[j]);
    }
    REQUIRE_FALSE(failed(zones.evaluate()));
    for (int64_t n = 0; n < zones.count(); ++n) {
      const int64_t i = n / (steps * steps);
      if (table.density[i] == 0) continue;
      for (const size_t field : {0, 1}) {
        const double* f = (field == 0 ? table.pressure : table.energy) + j * columns + i;
        const int64_t along = field == 0 ? 1 : columns;
        const int64_t across = field == 0 ? columns : 1;
        const double first = f[along] - f[0];
        const double second = f[across + along] - f[across];
        const double width = field == 0 ? table.density[i + 1] - table.density[i]
                                        : table.temperature[j + 1] - table.temperature[j];
        const double rise = slopes[field][n] * width;
        const double rounding = 1e-14 * (std::abs(f[0]) + std::abs(f[across + along]));
        if ((first >= 0 && second >= 0 && rise < -rounding) ||
            (first <= 0 && second <= 0 && rise > rounding))
          wiggles += touches_plateau(material, table, rho[n], t[n]) ? 0 : 1;
      }
    }
  }
  return wiggles;
}

// Each inversion gives its target back, at the state's own T or density or else at a greater root.
// The material has roots = "densest".
inline void check_round_trips(const Material& material, int64_t count) {
  Zones forward = random_states(material, count, 10);
  for (const auto& [fixed, target, unknown, slope] : {std::array<int32_t, 4>{Rho, E, T, EOSMIX_CV},
                                                      {Rho, P, T, EOSMIX_DP_DT},
                                                      {T, P, Rho, EOSMIX_DP_DRHO}}) {
    Zones inverse = inputs_from(material, forward, {fixed, target});
    inverse.want({Rho, T});
    inverse.evaluate();
    Zones again(material, count);
    again.input(Rho) = inverse.output(Rho);
    again.input(T) = inverse.output(T);
    again.want({target, slope});
    again.evaluate();
    int64_t missed = 0;
    int64_t lesser = 0;
    for (int64_t i = 0; i < count; ++i) {
      const double x = forward.value(unknown, i);
      const double value = forward.value(target, i);
      const double stiffness = std::abs(again.value(slope, i) * inverse.value(unknown, i)) +
                               std::abs(forward.value(slope, i) * x);
      missed +=
          std::abs(again.value(target, i) - value) <= 1e-12 * (std::abs(value) + stiffness) ? 0 : 1;
      const double rise = forward.value(slope, i);
      if (rise > 0 && inverse.value(unknown, i) < x * (1 - 1e-10) - 1e-14 * std::abs(value) / rise)
        lesser += touches_plateau(material, nodes_of(material), forward.value(Rho, i),
                                  forward.value(T, i))
                      ? 0
                      : 1;
    }
    CAPTURE(fixed, target);
    CHECK(missed == 0);
    CHECK(lesser == 0);
  }
}

}  // namespace eosmix::test
