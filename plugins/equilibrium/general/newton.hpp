#pragma once

#include "general/slots.hpp"

namespace eosmix {

struct Unsolved {
  ZoneList lost;      // Newton's method did not settle
  ZoneList rejected;  // it did, on a state that the regime does not allow
};

enum class Start { guesses, map, shares };

// Delivers the zones that it solves.
Unsolved solve_by_newton(Slots& slots, const ZoneList& zones, Start start);

}  // namespace eosmix
