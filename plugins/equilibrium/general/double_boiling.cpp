#include "general/double_boiling.hpp"

#include "general/evaluation.hpp"

namespace eosmix {
namespace {

// The boiling component of slot j, and one that all but boils; or -1.
std::array<int64_t, 2> find_pair(const Slots& slots, int64_t j) {
  std::array<int64_t, 2> pair = {-1, -1};
  for (int64_t k = 0; k < slots.mixture.count(); ++k) {
    if (slots[k].fraction()[j] == 0 || slots.curve(k) == nullptr) continue;
    const double p = slots[k].saturation().pressure[j];
    if (slots[k].source()[j] == Source::lever_rule) {
      pair[0] = k;
    } else if (p > 0 &&
               std::abs(p - slots.mixture.offsets[k] - slots.whole.pressure[j]) < 0.02 * p) {
      pair[1] = k;
    }
  }
  return pair;
}

// By the secant method, from near it; NaN where they do not cross there.
double crossing(const Slots& slots, const std::array<int64_t, 2>& pair, double start) {
  const auto excess = [&](double t) {
    const auto common = [&](int64_t k) {
      return saturated_at(*slots.curve(k), t).pressure - slots.mixture.offsets[k];
    };
    return common(pair[0]) / common(pair[1]) - 1;
  };
  double t = start;
  double value = excess(t);
  for (double step = 1e-4 * t; std::abs(value) > 1e-14 && std::abs(step) > 1e-15 * t;) {
    const double before = std::exchange(value, excess(t += step));
    step *= value / (before - value);
    if (!(std::abs(t - start) < 0.05 * start && std::abs(value) < 2 * std::abs(before) + 1e-4))
      return no_value;
    if (std::abs(value) >= std::abs(before) && std::abs(value) < 1e-12) break;
  }
  return std::abs(value) < 1e-12 ? t : no_value;
}

State boiled(Slots& slots, int64_t k, double rho, double t) {
  eosmix_block zone = slots.states.spare();
  zone.count = 1;
  zone.given = EOSMIX_PAIR_RHO_T;
  zone.flags = slots.block.flags & EOSMIX_WANT_ENTROPY;
  zone.density[0] = rho;
  zone.temperature[0] = t;
  slots.curve(k)->boil(slots.curve(k), &zone);
  return load_state(zone, 0);
}

}  // namespace

bool settle_double_boiling(Slots& slots, int64_t j) {
  const std::array<int64_t, 2> pair = find_pair(slots, j);
  if (pair[0] < 0 || pair[1] < 0) return false;
  const double t = crossing(slots, pair, slots.whole.temperature[j]);
  if (std::isnan(t)) return false;
  const std::array saturated = {saturated_at(*slots.curve(pair[0]), t),
                                saturated_at(*slots.curve(pair[1]), t)};
  const double p = saturated[0].pressure - slots.mixture.offsets[pair[0]];

  // What the others leave to the two.
  const auto each_other = [&](const auto& visit) {
    for (int64_t k = 0; k < slots.mixture.count(); ++k) {
      if (slots[k].fraction()[j] == 0 || k == pair[0] || k == pair[1]) continue;
      const auto [state, status] = slots.states.solve(
          k, EOSMIX_PAIR_P_T, t, p + slots.mixture.offsets[k], slots.regime_flags());
      visit(slots[k], state, status);
    }
  };
  double volume = slots.volume[j];
  double energy = slots.energy[j];
  each_other([&](const ComponentRows& own, const State& state, int32_t status) {
    volume -= own.fraction()[j] / (failed(status) ? no_value : state.density);
    energy -= own.fraction()[j] * state.energy;
  });

  // Each one's energy is linear in its volume, but for the rounding of a table's nodes.
  const std::array y = {slots[pair[0]].fraction()[j], slots[pair[1]].fraction()[j]};
  std::array<State, 2> states{};
  double first = volume / 2;  // the first one's share of the volume
  for (int round = 0;; ++round) {
    const std::array shares = {first, volume - first};
    std::array<double, 2> slopes{};
    double lacking = energy;
    for (size_t n = 0; n < 2; ++n) {
      const double rho = y[n] / shares[n];
      const double inside =
          std::clamp(rho, saturated[n].vapour_density, saturated[n].liquid_density);
      if (round > 0 && !(rho == inside)) return false;
      states[n] = boiled(slots, pair[n], rho > 0 ? inside : saturated[n].liquid_density, t);
      slopes[n] = -states[n].density * states[n].de_drho * states[n].density;
      lacking -= y[n] * states[n].energy + slopes[n] * (shares[n] - y[n] / states[n].density);
    }
    if (round == 3) break;
    first += lacking / (slopes[0] - slopes[1]);
  }

  each_other([&](const ComponentRows& own, const State& state, int32_t status) {
    own.put(j, state);
    own.status()[j] = status;
  });
  for (size_t n = 0; n < 2; ++n) {
    slots[pair[n]].put(j, states[n]);
    slots[pair[n]].status()[j] = EOSMIX_OK;
  }
  slots.whole.temperature[j] = t;
  slots.whole.pressure[j] = p;
  slots.progress[j] = Progress::settled;
  return true;
}

}  // namespace eosmix
