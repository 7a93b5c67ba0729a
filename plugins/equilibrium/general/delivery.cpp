#include "general/delivery.hpp"

namespace eosmix {

void deliver(Slots& slots, const ZoneList& done) {
  const eosmix_block& block = slots.block;
  slots.mixture.kernels.summarise(slots);
  if (slots.has_electrons()) slots.mixture.electron_kernels.summarise(slots);
  const auto scatter = [&done, zone = slots.zone](const double* from, double* to) {
    for (const int16_t j : done) to[zone[j]] = from[j];
  };
  const auto kept = given_rows(block.given);
  for (const Row row : state_rows) {
    if (row == &eosmix_block::entropy && !has(block, EOSMIX_WANT_ENTROPY)) continue;
    if (row != kept[0] && row != kept[1]) scatter(slots.whole.*row, block.*row);
  }
  if (slots.has_electrons()) {
    for (int64_t row = 0; row < EOSMIX_ELECTRON_ROWS; ++row)
      scatter(electron_row(slots.whole, row), electron_row(block, row));
  }
  if (slots.mixture.closure == Closure::pressure) {
    scatter(slots.sound_speed_squared, block.sound_speed_squared);
    scatter(slots.gruneisen, block.gruneisen);
  }
  for (int64_t k = 0; k < slots.mixture.count(); ++k) deliver_component(slots, k, done);
}

void deliver_component(Slots& slots, int64_t k, const ZoneList& done) {
  const eosmix_block& block = slots.block;
  const int32_t* const zone = slots.zone;
  const double* const y = block.mass_fraction + k * slots.pitch;
  const ComponentRows state = slots[k];
  const auto put = [&](const double* from, double* rows) {
    double* const to = rows + k * slots.pitch;
    for (const int16_t j : done) to[zone[j]] = y[zone[j]] > 0 ? from[j] : 0;
  };
  if (has(block, EOSMIX_WANT_COMPONENTS)) {
    put(state.density(), block.component_density);
    put(state.pressure(), block.component_pressure);
    if (block.given != EOSMIX_PAIR_P_COMPONENT_T)
      put(state.temperature(), block.component_temperature);
    if (block.given != EOSMIX_PAIR_RHO_COMPONENT_E) put(state.energy(), block.component_energy);
    for (const int16_t j : done) {
      if (!slots.has_electrons() || y[zone[j]] == 0) continue;
      block.component_energy[k * slots.pitch + zone[j]] +=
          slots.states.electrons_of(k)[EOSMIX_ELECTRON_E * slots.pitch + j];
    }
    for (const int16_t j : done)
      block.volume_fraction[k * slots.pitch + zone[j]] = volume_fraction(slots, k, zone[j]);
  }
  const eosmix_block own = slots.states[k];
  const eosmix_properties range = *slots.mixture.components[k]->properties;
  for (const int16_t j : done) {
    if (y[zone[j]] > 0) judge(slots, k, range, own, j, zone[j]);
  }
}

void flag(Slots& slots, int64_t k, double rho, double t, int32_t own, int64_t i) {
  const eosmix_block& block = slots.block;
  const eosmix_component& component = *slots.mixture.components[k];
  const int32_t status = status_in_mixture(component, own, rho, t, block);
  if (status <= block.status[i]) return;
  if (status == EOSMIX_UNSTABLE)
    return report(block, i, status, "component ", component.name, " lies between two branches");
  blame(block, i, status, slots.states, slots.mixture.components, k, failed(own) ? 0 : rho, t,
        EOSMIX_STABLE_PHASES);
}

}  // namespace eosmix
