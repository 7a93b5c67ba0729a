#include "general/pure.hpp"

#include <bit>
#include <utility>

#include "general/delivery.hpp"

namespace eosmix {
namespace {

void put_sole_component(const Slots& slots, int64_t sole) {
  const eosmix_block& block = slots.block;
  for (int64_t k = 0; k < slots.mixture.count(); ++k) {
    const auto put = [&](const double* from, double* rows) {
      for (int64_t i = 0; i < block.count; ++i) rows[k * slots.pitch + i] = k == sole ? from[i] : 0;
    };
    put(block.density, block.component_density);
    put(block.temperature, block.component_temperature);
    put(block.pressure, block.component_pressure);
    put(block.energy, block.component_energy);
    for (int64_t i = 0; i < block.count; ++i)
      block.volume_fraction[k * slots.pitch + i] = volume_fraction(slots, k, i);
  }
}

void put_own_acoustics(const Slots& slots, const State& s, int64_t i) {
  const eosmix_block& block = slots.block;
  block.gruneisen[i] = s.dp_dT / (s.density * s.de_dT);
  block.sound_speed_squared[i] = sound_speed_squared(s);
}

void solve_alone(Slots& slots, int64_t k, uint32_t pair, const ZoneList& list) {
  const eosmix_block& block = slots.block;
  const eosmix_block own = slots.states[k];
  const auto given = given_rows(pair);
  for (const Row row : given) {
    const double* from = block.*row;
    if (pair != block.given && row == &eosmix_block::energy)
      from = block.component_energy + k * slots.pitch;
    if (pair != block.given && row == &eosmix_block::temperature)
      from = block.component_temperature + k * slots.pitch;
    const double offset = row == &eosmix_block::pressure ? slots.mixture.offsets[k] : 0;
    for (int64_t j = 0; j < list.count; ++j) (own.*row)[j] = from[list.zones[j]] + offset;
  }
  for (int64_t j = 0; slots.has_electrons() && j < list.count; ++j) {
    for (const int64_t row : {EOSMIX_ELECTRON_T, EOSMIX_ELECTRON_E})
      electron_row(own, row)[j] = electron_row(block, row)[list.zones[j]];
  }
  const eosmix_component& component = *slots.mixture.components[k];
  slots.states.evaluate_all(
      k, pair,
      (component.range_policy == EOSMIX_CLAMP ? 0 : EOSMIX_TRIAL) |
          (block.flags & (EOSMIX_STABLE_PHASES | EOSMIX_GIVEN_ELECTRON_ENERGY)),
      list.count);
  for (int64_t j = 0; slots.has_electrons() && j < list.count; ++j) {
    for (int64_t row = 0; row < EOSMIX_ELECTRON_ROWS; ++row)
      electron_row(block, row)[list.zones[j]] = electron_row(own, row)[j];
    // The core's search says which of the two has too little.
    if (failed(own.status[j]) && has(block, EOSMIX_GIVEN_ELECTRON_ENERGY))
      block.status[list.zones[j]] = EOSMIX_NOT_CONVERGED;
  }
  const auto kept = given_rows(block.given);
  for (const Row row : state_rows) {
    if (row == kept[0] || row == kept[1] ||
        (row == &eosmix_block::entropy && !has(block, EOSMIX_WANT_ENTROPY)))
      continue;
    const double offset = row == &eosmix_block::pressure ? slots.mixture.offsets[k] : 0;
    for (int64_t j = 0; j < list.count; ++j) (block.*row)[list.zones[j]] = (own.*row)[j] - offset;
  }
  ZoneList all;
  for (int64_t j = 0; j < list.count; ++j) {
    const int32_t i = slots.zone[j] = list.zones[j];
    all.add(j);
    block.iterations[i] = own.iterations[j];
    if (slots.mixture.closure == Closure::pressure) put_own_acoustics(slots, load_state(own, j), i);
  }
  for (int64_t each = 0; each < slots.mixture.count(); ++each) {
    if (each == k || has(block, EOSMIX_WANT_COMPONENTS)) deliver_component(slots, each, all);
  }
}

}  // namespace

bool solve_in_place(Slots& slots) {
  const eosmix_block& block = slots.block;
  int64_t k = -1;
  for (int64_t each = 0; each < slots.mixture.count(); ++each) {
    uint64_t some = 0;
    for (int64_t i = 0; i < block.count; ++i)
      some |= std::bit_cast<uint64_t>(slots.fraction_of(each, i));
    if (some != 0 && std::exchange(k, each) >= 0) return false;
  }
  const eosmix_component& component = *slots.mixture.components[k];
  if (slots.mixture.closure == Closure::pressure || slots.mixture.offsets[k] != 0 ||
      component.range_policy != EOSMIX_EXTRAPOLATE || slots.has_electrons())
    return false;

  eosmix_block own = slots.states[k];
  for (const Row row : state_rows) own.*row = block.*row;
  own.iterations = block.iterations;
  slots.states.call(k, own, block.given, EOSMIX_TRIAL | (block.flags & EOSMIX_STABLE_PHASES),
                    block.count);
  const eosmix_properties range = *component.properties;
  for (int64_t i = 0; i < block.count; ++i) judge(slots, k, range, own, i, i);
  if (has(block, EOSMIX_WANT_COMPONENTS)) put_sole_component(slots, k);
  return true;
}

void solve_pure(Slots& slots, const ZoneList& list) {
  uint32_t pair = slots.block.given;
  if (pair == EOSMIX_PAIR_RHO_COMPONENT_E) pair = EOSMIX_PAIR_RHO_E;
  if (pair == EOSMIX_PAIR_P_COMPONENT_T) pair = EOSMIX_PAIR_P_T;
  for (int64_t k = 0; k < slots.mixture.count(); ++k) {
    ZoneList own;
    for (const int16_t i : list) own.add_if(slots.fraction_of(k, i) > 0, i);
    if (own.count > 0) solve_alone(slots, k, pair, own);
  }
}

}  // namespace eosmix
