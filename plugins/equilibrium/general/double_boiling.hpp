#pragma once

#include "general/slots.hpp"

namespace eosmix {

// Where the vapour pressures of two components cross, both can boil at once. That fixes p and T, so
// e(T) jumps there, and the two vapour fractions take up the zone's volume and energy.
//
// Settles slot j, and returns true, if it has just taken a step near such a state and that is its
// own.
bool settle_double_boiling(Slots& slots, int64_t j);

}  // namespace eosmix
