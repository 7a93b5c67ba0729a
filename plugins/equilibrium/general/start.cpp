#include "general/start.hpp"

#include "general/evaluation.hpp"

namespace eosmix {
namespace {

using Lines = std::array<int32_t, EOSMIX_MAX_BLOCK>;

// For each slot, the last line at which sign * (the mixture's value - target) is at most 0. The
// value of component k at line n is at values[across[slot] * across_step + n * step + k]. The slots
// take each step of the bisection together, so that their loads overlap.
template <int Count>
void bisect(const Slots& slots, const double* values, const Lines& across, int64_t across_step,
            int64_t step, const double* target, double sign, Lines& lines) {
  const int64_t count = slots.count;
  const int64_t components = Count > 0 ? Count : slots.mixture.count();
  const double* const y = slots[0].fraction();
  const int64_t next_y = ComponentRows::count * slots.pitch;
  std::fill_n(lines.begin(), count, 0);
  for (int32_t half = StartMap::lines / 2; half > 0; half /= 2) {
    for (int64_t j = 0; j < count; ++j) {
      const double* const own = values + across[j] * across_step + (lines[j] + half) * step;
      double excess = -target[j];
      for (int64_t k = 0; k < components; ++k) excess += y[k * next_y + j] * own[k];
      lines[j] += half & (static_cast<int32_t>(sign * excess > 0) - 1);
    }
  }
}

// A pressure at which energy tells of temperature alone, to begin with.
constexpr int32_t moderate_pressure = 16;

void start_at_common_temperature(const Slots& slots) {
  const StartMap& map = slots.mixture.map;
  const bool find_temperature = slots.block.given == EOSMIX_PAIR_RHO_E;
  Lines p;
  Lines t;
  std::fill_n(p.begin(), slots.count, moderate_pressure);
  for (int64_t j = 0; !find_temperature && j < slots.count; ++j)
    t[j] = map.line_of(slots.whole.temperature[j]);
  const auto search = slots.mixture.count() == 2 ? bisect<2> : bisect<0>;
  const int64_t p_step = map.volumes(1, 0) - map.volumes(0, 0);
  const int64_t t_step = map.volumes(0, 1) - map.volumes(0, 0);
  for (int round = find_temperature ? 2 : 1; round > 0; --round) {
    if (find_temperature) search(slots, map.energies(0, 0), p, p_step, t_step, slots.energy, 1, t);
    search(slots, map.volumes(0, 0), t, t_step, p_step, slots.volume, -1, p);
  }
  const int64_t count = slots.count;
  for (int64_t j = 0; j < count; ++j) {
    // Below the map, any dome may be in reach.
    slots.whole.pressure[j] = p[j] > 0 ? map.pressure(p[j]) : 0;
    if (find_temperature) slots.whole.temperature[j] = map.temperature(t[j]);
  }
  for (int64_t k = 0; k < slots.mixture.count(); ++k) {
    const ComponentRows own = slots[k];
    const State* const states = &map.state(k, 0, 0);
    for (int64_t j = 0; j < count; ++j) own.put(j, states[p[j] * p_step + t[j] * t_step]);
  }
}

void start_at_own_energies(const Slots& slots) {
  const StartMap& map = slots.mixture.map;
  const int64_t count = slots.mixture.count();
  for (int64_t j = 0; j < slots.count; ++j) {
    const auto line_of = [&](int64_t k, int32_t p) {
      int32_t t = 0;
      for (int32_t step = StartMap::lines / 2; step > 0; step /= 2) {
        if (map.energies(p, t + step)[k] <= slots[k].own_energy()[j]) t += step;
      }
      return t;
    };
    int32_t p = 0;
    for (int32_t step = StartMap::lines / 2; step > 0; step /= 2) {
      double volume = 0;
      for (int64_t k = 0; k < count; ++k)
        volume += slots[k].fraction()[j] * map.volumes(p + step, line_of(k, p + step))[k];
      if (volume >= slots.volume[j]) p += step;
    }
    slots.whole.pressure[j] = map.pressure(p);
    for (int64_t k = 0; k < count; ++k) slots[k].put(j, map.state(k, p, line_of(k, p)));
  }
}

bool plausible(double value) { return (value > 1e-280) & (value < 1e100); }

// A density between the saturated ones is that of a boiling component.
void find_boiling(const Slots& slots, int64_t k) {
  if (!saturate(slots, k)) return;
  const ComponentRows own = slots[k];
  const eosmix_saturation rows = own.saturation();
  for (int64_t j = 0; j < slots.count; ++j) {
    const double rho = own.density()[j];
    const bool between = (rows.pressure[j] > -infinity) & (rho < rows.liquid_density[j]) &
                         (rho > rows.vapour_density[j]);
    if (between && own.source()[j] == Source::density) own.source()[j] = Source::lever_rule;
  }
}

}  // namespace

void start_from_map(const Slots& slots) {
  if (slots.keeps_energies()) {
    start_at_own_energies(slots);
  } else if (!slots.finds_electron_temperature) {
    start_at_common_temperature(slots);
  } else {  // both start from the one temperature that the whole energy would give
    std::copy_n(slots.energy, slots.count, slots.electron_warming);
    for (int64_t j = 0; j < slots.count; ++j) slots.energy[j] += slots.electron_energy[j];
    start_at_common_temperature(slots);
    std::copy_n(slots.electron_warming, slots.count, slots.energy);
    std::copy_n(slots.whole.temperature, slots.count, slots.electron_temperature);
  }
}

void start_from_shares(Slots& slots) {
  std::array<int64_t, EOSMIX_MAX_BLOCK> heaviest{};
  for (int64_t j = 0; j < slots.count; ++j) {
    for (int64_t k = 0; k < slots.mixture.count(); ++k) {
      if (slots[k].fraction()[j] > slots[heaviest[j]].fraction()[j]) heaviest[j] = k;
    }
    slots[heaviest[j]].density()[j] = 1 / slots.volume[j];
    const double earlier = slots.block.electrons[slots.zone[j]];
    if (plausible(earlier)) slots.electron_temperature[j] = earlier;
  }
  evaluate_components(slots);
  for (int64_t j = 0; j < slots.count; ++j) {
    slots.whole.pressure[j] = std::max(slots[heaviest[j]].pressure()[j], 1e-20);
    for (int64_t k = 0; k < slots.mixture.count(); ++k) {
      if (k != heaviest[j] && slots[k].fraction()[j] > 0) slots[k].source()[j] = Source::pressure;
    }
  }
}

void start_from_guesses(const Slots& slots) {
  const eosmix_block& block = slots.block;
  const bool of_state = has(block, EOSMIX_GUESS_STATE);
  const bool of_components = has(block, EOSMIX_GUESS_COMPONENTS);
  double* const pressure = slots.whole.pressure;
  double* const temperature = slots.whole.temperature;
  for (int64_t j = 0; j < slots.count; ++j) {
    pressure[j] = of_state && std::abs(block.pressure[slots.zone[j]]) < 1e100
                      ? block.pressure[slots.zone[j]]
                      : no_value;
    if (!of_state && slots.finds_temperature) temperature[j] = no_value;
  }
  for (int64_t k = 0; k < slots.mixture.count(); ++k) {
    const ComponentRows own = slots[k];
    const double idle = slots.mixture.traits[k].idle_density;
    const int64_t row = k * slots.pitch;
    ZoneList unguessed;
    for (int64_t j = 0; j < slots.count; ++j) {
      const double rho = of_components ? block.component_density[row + slots.zone[j]] : no_value;
      own.density()[j] = plausible(rho) ? rho : idle;
      unguessed.add_if(!plausible(rho) && own.fraction()[j] > 0, j);
    }
    for (const int16_t j : unguessed) {
      own.source()[j] = Source::pressure;
      if (std::isnan(pressure[j])) slots.progress[j] = Progress::lost;
    }
  }
  for (int64_t j = 0; j < slots.count; ++j) {
    for (int64_t k = 0; !plausible(temperature[j]) && of_components && k < slots.mixture.count();
         ++k) {
      if (slots[k].fraction()[j] > 0)
        temperature[j] = block.component_temperature[k * slots.pitch + slots.zone[j]];
    }
    if (!plausible(temperature[j]) && !slots.keeps_energies()) slots.progress[j] = Progress::lost;
    if (!plausible(temperature[j])) temperature[j] = 300;
    if (slots.finds_electron_temperature && !(of_state && plausible(slots.electron_temperature[j])))
      slots.electron_temperature[j] = temperature[j];
  }
  for (int64_t k = 0; k < slots.mixture.count() && !slots.keeps_energies(); ++k) {
    if (slots.curve(k) != nullptr) find_boiling(slots, k);
  }
  // A newcomer may meet a zone that was in tension.
  const double least = slots.regime == Regime::equilibrium ? 0 : -infinity;
  for (int64_t j = 0; j < slots.count; ++j) pressure[j] = pressure[j] > least ? pressure[j] : 1e3;
}

}  // namespace eosmix
