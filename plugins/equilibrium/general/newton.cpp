// What surrounds a Newton step: its start, and the evaluations between steps.
#include "general/newton.hpp"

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

bool plausible(double value) { return value > 1e-100 && value < 1e100; }

}  // namespace

void start_from_ladder(const Slots& slots) {
  if (slots.block.given == EOSMIX_PAIR_RHO_COMPONENT_E) {
    start_at_own_energies(slots);
  } else {
    start_at_common_temperature(slots);
  }
}

bool start_from_guess(const Slots& slots, int64_t slot) {
  const eosmix_block& block = slots.block;
  const int64_t i = slots.zone[slot];
  const bool of_state = has(block, EOSMIX_GUESS_STATE);
  const bool of_components = has(block, EOSMIX_GUESS_COMPONENTS);
  const bool separate = block.given == EOSMIX_PAIR_RHO_COMPONENT_E;
  const double pressure = of_state ? block.pressure[i] : no_value;
  double temperature =
      of_state || block.given == EOSMIX_PAIR_RHO_T ? block.temperature[i] : no_value;
  const bool own_temperatures = of_components && (separate || !plausible(temperature));
  bool first = true;
  for (int64_t k = 0; k < slots.mixture.count(); ++k) {
    if (slots.fraction[k * slots.pitch + slot] == 0) continue;
    const int64_t at = k * slots.pitch + i;
    if (own_temperatures && block.given != EOSMIX_PAIR_RHO_T && (separate || first))
      temperature = block.component_temperature[at];
    first = false;
    const bool has_density = of_components && plausible(block.component_density[at]);
    if (!plausible(temperature) || !(has_density || std::abs(pressure) < 1e100)) return false;
    slots.row(k, Slots::density)[slot] = has_density ? block.component_density[at] : 1;
    slots.row(k, Slots::temperature)[slot] = temperature;
    slots.adrift[k * slots.pitch + slot] = has_density ? 0 : 1;
  }
  slots.whole.pressure[slot] = std::abs(pressure) < 1e100 ? pressure : 1e5;
  slots.whole.temperature[slot] = temperature;
  return true;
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
      slots.states.evaluate(k, EOSMIX_PAIR_RHO_T, EOSMIX_TRIAL, count,
                            [&](int64_t j) { return y[j] > 0; });
      int32_t trouble = 0;
      for (int64_t j = 0; j < count; ++j)
        trouble |= static_cast<int32_t>(adrift[j] > 0) | static_cast<int32_t>(!(slope[j] >= 0)) |
                   static_cast<int32_t>(failed(status[j]));
      if (trouble == 0) continue;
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
