// Where Newton's method begins.
#pragma once

#include "general/slots.hpp"

namespace eosmix {

// Gives each component a state from the map, so that the first step needs no evaluation.
void start_from_map(const Slots& slots);

// Sets the unknowns from the host's guesses. A slot with too few of them is lost.
void start_from_guesses(const Slots& slots);

}  // namespace eosmix
