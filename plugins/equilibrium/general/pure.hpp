// A zone with one component is that material, on whatever branch its inputs put it.
#pragma once

#include "eosmix/sdk/zone_list.hpp"
#include "general/slots.hpp"

namespace eosmix {

// Most of a flow code's blocks hold one component, which can then work on the block's own rows.
// Returns whether this is such a block.
bool solve_in_place(Slots& slots);

void solve_pure(Slots& slots, const ZoneList& list);

}  // namespace eosmix
