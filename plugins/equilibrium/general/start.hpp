// Where Newton's method begins.
#pragma once

#include "general/slots.hpp"

namespace eosmix {

// Gives each component a state from the map, so that the first step needs no evaluation.
void start_from_map(const Slots& slots);

// After that, under two temperatures: the heaviest component fills the zone, as it nearly does
// where it boils, and the others take its pressure.
void start_from_shares(Slots& slots);

// Sets the unknowns from the host's guesses. A slot with too few of them is lost.
void start_from_guesses(const Slots& slots);

}  // namespace eosmix
