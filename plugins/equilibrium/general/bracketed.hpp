#pragma once

#include "general/slots.hpp"

namespace eosmix {

int64_t bracketed_rows(int64_t components);

// Solves the zones or says why they have no solution. It reads no guess. `workspace` has
// bracketed_rows() rows.
void solve_by_brackets(Slots& slots, const ZoneList& zones, Workspace workspace);

}  // namespace eosmix
