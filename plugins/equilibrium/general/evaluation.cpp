#include "general/evaluation.hpp"

#include <bit>

#include "eosmix/sdk/root_search.hpp"

namespace eosmix {
namespace {

// For `count` slots, which list() gives.
template <class List>
void from_densities(Slots& slots, int64_t k, int64_t count, const List& list) {
  const ComponentRows own = slots[k];
  // A model's phase is the solver's to choose; that of a nested mixture is its own.
  const bool has_curve = slots.curve(k) != nullptr && !slots.keeps_energies();
  const uint32_t flags = has_curve ? EOSMIX_TRIAL | EOSMIX_SINGLE_PHASE : slots.regime_flags();
  const uint32_t pair = slots.keeps_energies() ? EOSMIX_PAIR_RHO_E : EOSMIX_PAIR_RHO_T;
  // Evaluating a few slots for nothing is cheaper than packing the others.
  const bool whole =
      count == slots.count ||
      (2 * count > slots.count && !slots.mixture.traits[k].is_slow && !slots.keeps_energies());
  if (whole) return slots.states.evaluate_all(k, pair, flags, slots.count);
  slots.states.evaluate(k, pair, flags, list());
  for (int64_t j = 0; j < slots.count; ++j) {
    if (own.fraction()[j] == 0) own.status()[j] = EOSMIX_OK;
  }
}

// Under Closure::pressure: the density at which each slot's own energy gives its pressure.
void search_at_own_energy(Slots& slots, int64_t k, ZoneList open) {
  const ComponentRows own = slots[k];
  const GeneralMixture::Traits& traits = slots.mixture.traits[k];
  std::array<std::optional<RootSearch>, EOSMIX_MAX_BLOCK> searches;
  std::array<bool, EOSMIX_MAX_BLOCK> restarted;
  for (const int16_t j : open) {
    searches[j] = RootSearch::rising(own.density()[j] > 0 ? own.density()[j] : traits.idle_density);
    restarted[j] = false;
  }
  while (open.count > 0) {
    for (const int16_t j : open) own.density()[j] = searches[j]->x();
    slots.states.evaluate(k, EOSMIX_PAIR_RHO_E, slots.regime_flags(), open);
    ZoneList left;
    for (const int16_t j : open) {
      const State s = own.get(j);
      const double p = slots.whole.pressure[j];
      const bool defined = !failed(own.status()[j]);
      const auto outcome = searches[j]->update(defined ? s.pressure : no_value,
                                               s.dp_drho - s.dp_dT * s.de_drho / s.de_dT, p);
      if (outcome == RootSearch::Outcome::none && !std::exchange(restarted[j], true)) {
        searches[j] = RootSearch::from_above(8 * traits.idle_density);
        left.add(j);
      } else if (outcome == RootSearch::Outcome::none) {
        own.status()[j] = EOSMIX_NO_SOLUTION;
        own.density()[j] = traits.idle_density;
      } else if (outcome == RootSearch::Outcome::searching) {
        left.add(j);
      }
    }
    open = left;
  }
}

// Under a clamp, a component whose energy is below its coldest at the pressure takes that state.
void clamp_own_energy(Slots& slots, int64_t k, const ZoneList& wanted) {
  const ComponentRows own = slots[k];
  for (const int16_t j : wanted) {
    if (!failed(own.status()[j])) continue;
    auto [state, status] = slots.states.solve(k, EOSMIX_PAIR_P_T, coldest_temperature,
                                              slots.whole.pressure[j], slots.regime_flags());
    if (failed(status) || state.energy < own.own_energy()[j]) continue;
    state.dp_dT = 0;
    own.put(j, state);
    own.status()[j] = EOSMIX_EXTRAPOLATED;
  }
}

void from_pressure(Slots& slots, int64_t k, const ZoneList& wanted) {
  const ComponentRows own = slots[k];
  if (slots.keeps_energies()) {
    search_at_own_energy(slots, k, wanted);
    if (slots.mixture.clamps) clamp_own_energy(slots, k, wanted);
  } else {
    for (const int16_t j : wanted)
      own.pressure()[j] = slots.whole.pressure[j] + slots.mixture.offsets[k];
    slots.states.evaluate(k, EOSMIX_PAIR_P_T, slots.regime_flags(), wanted);
  }
  for (const int16_t j : wanted) {
    own.source()[j] = Source::density;
    if (!failed(own.status()[j])) continue;
    slots.progress[j] = Progress::lost;
    own.density()[j] = slots.mixture.traits[k].idle_density;
  }
}

// Whether any has failed, or has a slope that is negative or NaN. On the bits, which any compiler
// vectorises.
bool may_have_strayed(int64_t count, const double* slope, const int32_t* status) {
  constexpr uint64_t mantissa = (uint64_t{1} << 52U) - 1;  // carries a NaN into the sign
  uint64_t bits = 0;
  int32_t failures = 0;
  for (int64_t j = 0; j < count; ++j) {
    const auto own = std::bit_cast<uint64_t>(slope[j]);
    bits |= (own | (own + mantissa)) >> 63U;
    failures += failed(status[j]) ? 1 : 0;
  }
  return bits != 0 || failures > 0;
}

void evaluate_component(Slots& slots, int64_t k) {
  const ComponentRows own = slots[k];
  const double* const y = own.fraction();
  const Source* const source = own.source();
  if (slots.block.given != EOSMIX_PAIR_P_COMPONENT_T) {
    std::copy_n(slots.keeps_energies() ? own.own_energy() : slots.whole.temperature, slots.count,
                slots.keeps_energies() ? own.energy() : own.temperature());
  }
  if (slots.has_electrons())
    std::copy_n(slots.electron_temperature, slots.count, slots.states.electrons_of(k));
  const auto those_from = [&](Source wanted) {
    return ZoneList::where(slots.count,
                           [=](int64_t j) { return (y[j] > 0) & (source[j] == wanted); });
  };
  // On 32 bits, which any compiler vectorises. An absent component's source is its density.
  int32_t present = 0;
  int32_t special = 0;
  for (int64_t j = 0; j < slots.count; ++j)
    present += (std::bit_cast<uint64_t>(y[j]) >> 32U) != 0 ? 1 : 0;
  for (int64_t j = 0; j < slots.count; ++j) special += source[j] != Source::density ? 1 : 0;
  int64_t plain = present - special;
  if (plain > 0) {
    from_densities(slots, k, plain, [&] { return those_from(Source::density); });
    if (may_have_strayed(slots.count, own.dp_drho(), own.status())) {  // into a loop
      for (const int16_t j : those_from(Source::density)) {
        if (!failed(own.status()[j]) && (own.dp_drho()[j] >= 0 || slots.keeps_energies())) continue;
        own.source()[j] = Source::pressure;
        --plain;
      }
    }
  }
  if (plain == present) return;
  if (const ZoneList wanted = those_from(Source::pressure); wanted.count > 0)
    from_pressure(slots, k, wanted);
  if (const ZoneList wanted = those_from(Source::lever_rule); wanted.count > 0) {
    const eosmix_curve* const curve = slots.curve(k);
    slots.states.evaluate_by(k, wanted,
                             [&](const eosmix_block& block) { curve->boil(curve, &block); });
  }
}

}  // namespace

void evaluate_components(Slots& slots) {
  for (int64_t k = 0; k < slots.mixture.count(); ++k) evaluate_component(slots, k);
}

bool saturate(const Slots& slots, int64_t k) {
  const eosmix_curve* const curve = slots.curve(k);
  const ComponentRows own = slots[k];
  const eosmix_saturation rows = own.saturation();
  const GeneralMixture::Traits& traits = slots.mixture.traits[k];
  const PhaseBounds& bounds = slots.regime == Regime::stretched ? traits.cut_off : traits.stable;
  const double* const t = slots.whole.temperature;
  ZoneList near;
  slots.mixture.kernels.find_near(slots, k, bounds, near);
  if (near.count == 0) return false;
  if (near.count == slots.count) {
    curve->saturate(curve, slots.count, t, &rows);
    return true;
  }
  const eosmix_saturation packed{sizeof packed, own.scratch(0), own.scratch(1), own.scratch(2),
                                 own.scratch(3)};
  for (int64_t n = 0; n < near.count; ++n) own.scratch(4)[n] = t[near.zones[n]];
  curve->saturate(curve, near.count, own.scratch(4), &packed);
  for (int64_t n = 0; n < near.count; ++n) {
    const int64_t j = near.zones[n];
    rows.pressure[j] = packed.pressure[n];
    rows.liquid_density[j] = packed.liquid_density[n];
    rows.vapour_density[j] = packed.vapour_density[n];
    rows.liquid_modulus[j] = packed.liquid_modulus[n];
  }
  return true;
}

Source source_at(const Slots& slots, int64_t k, double rho, double t) {
  const eosmix_curve* const curve = slots.curve(k);
  if (curve == nullptr) return Source::density;
  const Saturated phases = saturated_at(*curve, t);
  return rho < phases.liquid_density && rho > phases.vapour_density ? Source::lever_rule
                                                                    : Source::density;
}

void take_step(Slots& slots) {
  if (slots.has_electrons()) slots.mixture.electron_kernels.step(slots);
  slots.mixture.kernels.step_temperature(slots);
  for (int64_t j = 0; slots.finds_electron_temperature && j < slots.count; ++j) {
    if (std::abs(slots.electron_warming[j]) >
        slots.mixture.last_step * slots.electron_temperature[j])
      slots.temperature_noise[j] = -infinity;  // so that it does not settle
  }
  slots.near_curves = false;
  for (int64_t k = 0; k < slots.mixture.count() && !slots.keeps_energies(); ++k) {
    if (slots.curve(k) != nullptr && saturate(slots, k)) slots.near_curves = true;
  }
  slots.mixture.kernels.balance_volumes(slots);
  ++slots.steps_taken;
}

}  // namespace eosmix
