// What surrounds a Newton step: its start, and the evaluations between steps.
#include "general/newton.hpp"

#include <bit>

namespace eosmix {
namespace {

using Rungs = std::array<int8_t, EOSMIX_MAX_BLOCK>;

// For each slot, the last rung that is not beyond(slot, rung). The slots take each step of the
// bisection together, so that their loads overlap.
template <class Beyond>
void bisect(int64_t count, Rungs& rungs, const Beyond& beyond) {
  std::fill_n(rungs.begin(), count, 0);
  for (int32_t step = Ladder::rungs / 2; step > 0; step /= 2) {
    for (int64_t j = 0; j < count; ++j) {
      rungs[j] = static_cast<int8_t>(
          rungs[j] + (step & (static_cast<int32_t>(beyond(j, rungs[j] + step)) - 1)));
    }
  }
}

double mixed(const Slots& slots, int64_t slot, const double* values) {
  double sum = slots.fraction[slot] * values[0];
  for (int64_t k = 1; k < slots.mixture.count(); ++k)
    sum += slots.fraction[k * slots.pitch + slot] * values[k];
  return sum;
}

// A pressure at which energy tells of temperature alone, to begin with.
constexpr int8_t moderate_pressure = 16;

void start_at_common_temperature(const Slots& slots) {
  const Ladder& ladder = slots.mixture.ladder;
  const bool find_temperature = slots.block.given == EOSMIX_PAIR_RHO_E;
  Rungs p;
  Rungs t;
  std::fill_n(p.begin(), slots.count, moderate_pressure);
  for (int64_t j = 0; !find_temperature && j < slots.count; ++j)
    t[j] = static_cast<int8_t>(ladder.rung_of(slots.target[j]));
  for (int round = find_temperature ? 2 : 1; round > 0; --round) {
    if (find_temperature) {
      bisect(slots.count, t, [&](int64_t j, int32_t n) {
        return mixed(slots, j, ladder.energies(p[j], n)) > slots.target[j];
      });
    }
    bisect(slots.count, p, [&](int64_t j, int32_t n) {
      return mixed(slots, j, ladder.volumes(n, t[j])) < slots.volume[j];
    });
  }
  for (int64_t j = 0; j < slots.count; ++j) {
    slots.whole.pressure[j] = ladder.pressure(p[j]);
    slots.whole.temperature[j] = ladder.temperature(t[j]);
    for (int64_t k = 0; k < slots.mixture.count(); ++k)
      slots.put(k, j, ladder.state(k, p[j], t[j]));
  }
}

void start_at_own_energies(const Slots& slots) {
  const Ladder& ladder = slots.mixture.ladder;
  const int64_t count = slots.mixture.count();
  for (int64_t j = 0; j < slots.count; ++j) {
    const auto rung_of = [&](int64_t k, int32_t p) {
      int32_t t = 0;
      for (int32_t step = Ladder::rungs / 2; step > 0; step /= 2) {
        if (ladder.energies(p, t + step)[k] <= slots.own_target[k * slots.pitch + j]) t += step;
      }
      return t;
    };
    int32_t p = 0;
    for (int32_t step = Ladder::rungs / 2; step > 0; step /= 2) {
      double volume = 0;
      for (int64_t k = 0; k < count; ++k)
        volume +=
            slots.fraction[k * slots.pitch + j] * ladder.volumes(p + step, rung_of(k, p + step))[k];
      if (volume >= slots.volume[j]) p += step;
    }
    slots.whole.pressure[j] = ladder.pressure(p);
    for (int64_t k = 0; k < count; ++k) slots.put(k, j, ladder.state(k, p, rung_of(k, p)));
  }
}

// Whether any is adrift, failed, or has a slope that is negative or NaN. On the bits, which any
// compiler vectorises.
bool may_have_strayed(int64_t count, const double* adrift, const double* slope,
                      const int32_t* status) {
  constexpr uint64_t mantissa = (uint64_t{1} << 52U) - 1;  // carries a NaN into the sign
  uint64_t bits = 0;
  int32_t failures = 0;
  for (int64_t j = 0; j < count; ++j) {
    const auto own = std::bit_cast<uint64_t>(slope[j]);
    bits |= std::bit_cast<uint64_t>(adrift[j]) | (own | (own + mantissa)) >> 63U;
    failures += failed(status[j]) ? 1 : 0;
  }
  return bits != 0 || failures > 0;
}

bool plausible(double value) { return value > 1e-100 && value < 1e100; }

}  // namespace

void start_from_ladder(const Slots& slots) {
  if (slots.block.given == EOSMIX_PAIR_RHO_COMPONENT_E) {
    start_at_own_energies(slots);
  } else {
    start_at_common_temperature(slots);
  }
}

void start_from_guesses(const Slots& slots) {
  const eosmix_block& block = slots.block;
  const int64_t count = slots.count;
  const bool of_state = has(block, EOSMIX_GUESS_STATE);
  const bool of_components = has(block, EOSMIX_GUESS_COMPONENTS);
  const bool separate = block.given == EOSMIX_PAIR_RHO_COMPONENT_E;
  const bool isothermal = block.given == EOSMIX_PAIR_RHO_T;
  double* const pressure = slots.whole.pressure;
  double* const temperature = slots.whole.temperature;
  for (int64_t j = 0; j < count; ++j) {
    pressure[j] = of_state ? block.pressure[slots.zone[j]] : no_value;
    temperature[j] = of_state || isothermal ? block.temperature[slots.zone[j]] : no_value;
  }
  for (int64_t k = 0; k < slots.mixture.count(); ++k) {
    const int64_t row = k * slots.pitch;
    double* const own_density = slots.row(k, Slots::density);
    double* const own_temperature = slots.row(k, Slots::temperature);
    for (int64_t j = 0; j < count; ++j) {
      if (slots.fraction[row + j] == 0) continue;
      const int64_t at = row + slots.zone[j];
      if (of_components && !isothermal && (separate || !plausible(temperature[j])))
        temperature[j] = block.component_temperature[at];
      const bool has_density = of_components && plausible(block.component_density[at]);
      if (!plausible(temperature[j]) || !(has_density || std::abs(pressure[j]) < 1e100))
        slots.progress[j] = Slots::lost;
      own_density[j] = has_density ? block.component_density[at] : 1;
      own_temperature[j] = temperature[j];
      slots.adrift[row + j] = has_density ? 0 : 1;
    }
  }
  for (int64_t j = 0; j < count; ++j)
    pressure[j] = std::abs(pressure[j]) < 1e100 ? pressure[j] : 1e5;
}

void evaluate_components(Slots& slots, bool anchored) {
  const GeneralMixture& mixture = slots.mixture;
  const int64_t count = slots.count;
  for (int64_t k = 0; k < mixture.count(); ++k) {
    const double* const y = slots.fraction + k * slots.pitch;
    double* const adrift = slots.adrift + k * slots.pitch;
    double* const pressure = slots.row(k, Slots::pressure);
    const double* const slope = slots.row(k, Slots::dp_drho);
    const int32_t* const status = slots.status(k);
    if (!anchored) {
      if (slots.all_present) {
        slots.states.evaluate_all(k, EOSMIX_PAIR_RHO_T, EOSMIX_TRIAL, count);
      } else {
        slots.states.evaluate(k, EOSMIX_PAIR_RHO_T, EOSMIX_TRIAL, count,
                              [&](int64_t j) { return y[j] > 0; });
      }
      if (!may_have_strayed(count, adrift, slope, status)) continue;
    }
    // A component that has strayed into a loop goes back to its densest root.
    for (int64_t j = 0; j < count; ++j) {
      adrift[j] =
          y[j] > 0 && (anchored || adrift[j] > 0 || !(slope[j] >= 0) || failed(status[j])) ? 1 : 0;
      if (adrift[j] > 0) pressure[j] = slots.whole.pressure[j] + mixture.offsets[k];
    }
    slots.states.evaluate(k, EOSMIX_PAIR_P_T, EOSMIX_TRIAL, count,
                          [&](int64_t j) { return adrift[j] > 0; });
    for (int64_t j = 0; j < count; ++j) {
      if (adrift[j] > 0 && failed(status[j])) slots.progress[j] = Slots::lost;
    }
  }
}

}  // namespace eosmix
