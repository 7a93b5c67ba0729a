#pragma once

#include "general/slots.hpp"

namespace eosmix {

// The workspace that solve_nested takes.
int64_t nested_rows(int64_t components);

// Solves one slot by bracketing p within T, or each T within p, on the components' densest roots.
// It is slow, but finds the solution where there is one. It settles the slot, or fails its zone.
void solve_nested(Slots& slots, int64_t slot, Workspace workspace);

}  // namespace eosmix
