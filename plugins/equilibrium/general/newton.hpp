#pragma once

#include "general/slots.hpp"

namespace eosmix {

// Gives every slot the states of the nearest node, from which it can take a step.
void start_from_ladder(const Slots& slots);
// Sets a slot up for evaluate_components. Returns false where the zone has no usable guess.
bool start_from_guess(const Slots& slots, int64_t slot);

// Evaluates the components at their new densities and temperatures, or at the common pressure where
// they are adrift. With `anchored`, all are.
void evaluate_components(Slots& slots, bool anchored);

}  // namespace eosmix
