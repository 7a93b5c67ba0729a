#pragma once

#include "general/slots.hpp"

namespace eosmix {

// Under Closure::pressure a component's p may fall with density at its own energy, and a search in
// p does not see a root there. This is plain Newton's method on slot j, with slopes of either sign,
// from the densities in it. Component `full` can be compressed no further, so at first the others
// give way. Returns whether it has settled.
bool settle_on_falling_branch(Slots& slots, int64_t j, int64_t full);

}  // namespace eosmix
