#pragma once

#include "general/slots.hpp"

namespace eosmix {

// Gives every slot the states of the nearest node, from which it can take a step.
void start_from_ladder(const Slots& slots);
// Sets the slots up for evaluate_components. One whose zone has no usable guess is lost.
void start_from_guesses(const Slots& slots);

// Evaluates the components at their new densities and temperatures, or at the common pressure where
// they are adrift. With `anchored`, all are.
void evaluate_components(Slots& slots, bool anchored);

}  // namespace eosmix
