// How solved slots reach their zones of the block.
#pragma once

#include "general/slots.hpp"

namespace eosmix {

// The mixture's state, the components' and the status, of these slots, which have settled.
void deliver(Slots& slots, const ZoneList& done);
// The state and status of component k alone, from these slots.
void deliver_component(Slots& slots, int64_t k, const ZoneList& done);

// Passes on to zone i that component k, with status `own`, may not be `ok` at this state.
void flag(Slots& slots, int64_t k, double rho, double t, int32_t own, int64_t i);

// Passes the status of component k, in slot j of `own`, on to zone i.
inline void judge(Slots& slots, int64_t k, const eosmix_properties& range, const eosmix_block& own,
                  int64_t j, int64_t i) {
  if (own.status[j] != EOSMIX_OK || !in_range(range, own.density[j], own.temperature[j]))
    flag(slots, k, own.density[j], own.temperature[j], own.status[j], i);
}

// Of zone i, once the block has its densities.
inline double volume_fraction(const Slots& slots, int64_t k, int64_t i) {
  const double y = slots.fraction_of(k, i);
  return y > 0 ? std::min(y * slots.block.density[i] /
                              slots.block.component_density[k * slots.pitch + i],
                          1.0)
               : 0;
}

}  // namespace eosmix
