#pragma once

#include "general/slots.hpp"

namespace eosmix {

struct Unsolved {
  ZoneList lost;      // Newton's method did not settle
  ZoneList rejected;  // it did, on a state that the regime does not allow
};

// Delivers the zones that it solves, from the host's guesses or from the map.
Unsolved solve_by_newton(Slots& slots, const ZoneList& zones, bool warm);

}  // namespace eosmix
