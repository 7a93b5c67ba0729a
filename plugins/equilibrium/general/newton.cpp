// The loop around the Newton step of kernels.cpp. Slots leave it as they settle.
#include "general/newton.hpp"

#include "general/delivery.hpp"
#include "general/double_boiling.hpp"
#include "general/evaluation.hpp"
#include "general/start.hpp"

namespace eosmix {
namespace {

constexpr int32_t most_warm_steps = 12;
constexpr int32_t most_cold_steps = 28;

// All must be condensed, on their own branches, at a temperature at which they bear tension.
bool is_stretched(const Slots& slots, int64_t j) {
  for (int64_t k = 0; k < slots.mixture.count(); ++k) {
    const ComponentRows own = slots[k];
    const eosmix_coexistence_extension& phases = slots.mixture.traits[k].phases;
    if (own.fraction()[j] == 0) continue;
    const bool beside_void = own.source()[j] == Source::lever_rule;
    if (own.temperature()[j] >= phases.tension_temperature) return false;
    if (!beside_void && (!(own.dp_drho()[j] > 0) || own.density()[j] * phases.tension_volume < 1))
      return false;
  }
  return true;
}

// Where a component's p can fall with density, Newton's method may have settled on another root.
void lose_other_roots(Slots& slots, int64_t k, const ZoneList& settled) {
  const ComponentRows own = slots[k];
  const eosmix_branches_extension* const branches = slots.mixture.traits[k].branches;
  const eosmix_block spare = slots.states.spare();
  ZoneList doubtful;
  for (const int16_t j : settled)
    doubtful.add_if(own.fraction()[j] > 0 && own.dp_drho()[j] != 0, j);
  const auto gather = [&] {
    for (int64_t n = 0; n < doubtful.count; ++n) {
      const int64_t j = doubtful.zones[n];
      spare.density[n] = own.density()[j];
      spare.temperature[n] = own.temperature()[j];
      spare.pressure[n] = own.pressure()[j];
    }
  };
  if (branches != nullptr && doubtful.count > 0) {
    gather();
    branches->densest(slots.mixture.components[k]->instance, doubtful.count, spare.density,
                      spare.temperature, spare.pressure, spare.status);
    ZoneList left;
    for (int64_t n = 0; n < doubtful.count; ++n)
      left.add_if(spare.status[n] == 0, doubtful.zones[n]);
    doubtful = left;
  }
  if (doubtful.count == 0) return;
  gather();
  eosmix_block roots = spare;
  slots.states.call(k, roots, EOSMIX_PAIR_P_T, slots.regime_flags(), doubtful.count);
  for (int64_t n = 0; n < doubtful.count; ++n) {
    const int64_t j = doubtful.zones[n];
    if (failed(roots.status[n]) || std::abs(roots.density[n] / own.density()[j] - 1) > 1e-6)
      slots.progress[j] = Progress::lost;
  }
}

// Where faulty data allow several equilibria, a guess must not choose among them.
void lose_ragged(Slots& slots, int64_t k, const ZoneList& settled) {
  const ComponentRows own = slots[k];
  const double ragged = slots.mixture.traits[k].stable.ragged_below();
  for (const int16_t j : settled) {
    if (!(own.temperature()[j] < ragged && own.fraction()[j] > 1e-9)) continue;
    const double vapour = saturated_at(*slots.curve(k), own.temperature()[j]).vapour_density;
    if (own.density()[j] > vapour / 30 && own.density()[j] < 30 * vapour)
      slots.progress[j] = Progress::lost;
  }
}

// Delivers what has settled, and keeps what is still moving.
void sort_out(Slots& slots, bool warm, int32_t evaluations, Unsolved& unsolved) {
  const bool last = evaluations == (warm ? most_warm_steps : most_cold_steps);
  int32_t stops = last ? 1 : 0;
  for (int64_t j = 0; j < slots.count; ++j) stops |= static_cast<int32_t>(slots.progress[j]);
  if (stops == 0) return;
  const auto those = [count = slots.count, progress = slots.progress](Progress wanted) {
    return ZoneList::where(count, [=](int64_t j) { return progress[j] == wanted; });
  };
  if (last)
    std::replace(slots.progress, slots.progress + slots.count, Progress::moving, Progress::lost);
  ZoneList settled = those(Progress::settled);
  for (int64_t k = 0; k < slots.mixture.count() && settled.count > 0 && !slots.has_electrons();
       ++k) {
    const GeneralMixture::Traits& traits = slots.mixture.traits[k];
    if (traits.phases.has_one_root == 0) lose_other_roots(slots, k, settled);
    if (warm && slots.finds_temperature && slots.regime == Regime::equilibrium &&
        traits.stable.ragged_below() > 0)
      lose_ragged(slots, k, settled);
  }
  const bool doubted = std::any_of(settled.begin(), settled.end(),
                                   [&](int16_t j) { return slots.progress[j] == Progress::lost; });
  if (doubted) settled = those(Progress::settled);
  for (const int16_t j : settled) slots.block.iterations[slots.zone[j]] += evaluations;
  if (slots.regime == Regime::stretched) {
    for (const int16_t j : settled) {
      if (!is_stretched(slots, j)) slots.progress[j] = Progress::rejected;
    }
    for (const int16_t j : those(Progress::rejected)) unsolved.rejected.add(slots.zone[j]);
    settled = those(Progress::settled);
  }
  if (doubted || last || (stops & static_cast<int32_t>(Progress::lost)) != 0) {
    for (const int16_t j : those(Progress::lost)) {
      slots.block.iterations[slots.zone[j]] += evaluations;
      unsolved.lost.add(slots.zone[j]);
      if (slots.finds_electron_temperature && !warm)  // a start for whoever goes on
        slots.block.electrons[slots.zone[j]] = slots.electron_temperature[j];
    }
  }
  const ZoneList moving = those(Progress::moving);
  if (settled.count > 0) deliver(slots, settled);
  slots.keep(moving);
}

}  // namespace

Unsolved solve_by_newton(Slots& slots, const ZoneList& zones, Start start) {
  const bool warm = start == Start::guesses;
  Unsolved unsolved;
  slots.finds_temperature = slots.block.given == EOSMIX_PAIR_RHO_E;
  slots.finds_electron_temperature = has(slots.block, EOSMIX_GIVEN_ELECTRON_ENERGY);
  slots.load(zones);
  if (warm) {
    start_from_guesses(slots);
  } else if (slots.has_electrons()) {  // the map has one temperature, so no step is taken from it
    start_from_map(slots);
    if (start == Start::shares) start_from_shares(slots);
  } else {
    start_from_map(slots);
    take_step(slots);
    std::replace(slots.progress, slots.progress + slots.count, Progress::settled, Progress::moving);
  }
  sort_out(slots, warm, 0, unsolved);
  for (int32_t n = 1; slots.count > 0; ++n) {
    evaluate_components(slots);
    take_step(slots);
    for (int64_t j = 0; slots.finds_temperature && n >= 4 && j < slots.count; ++j) {
      if (slots.progress[j] == Progress::moving &&
          std::abs(slots.warming[j]) > 1e-7 * slots.whole.temperature[j])
        settle_double_boiling(slots, j);
    }
    sort_out(slots, warm, n, unsolved);
  }
  return unsolved;
}

}  // namespace eosmix
