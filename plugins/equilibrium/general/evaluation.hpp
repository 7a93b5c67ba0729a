// The components' part in a Newton step.
#pragma once

#include "general/slots.hpp"

namespace eosmix {

// Each component's state in each slot, from its source. A slot in which one has none is lost.
void evaluate_components(Slots& slots);

// Fills the saturation rows of component k, at the slots' temperature.
// Returns whether any slot is near its curve.
bool saturate(const Slots& slots, int64_t k);

// The lever rule where this state of component k lies between its phases.
Source source_at(const Slots& slots, int64_t k, double rho, double t);

// From the evaluated states to the next unknowns. It marks the slots that have settled.
void take_step(Slots& slots);

}  // namespace eosmix
