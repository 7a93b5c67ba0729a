#pragma once

#include "grid.hpp"

namespace eosmix::sesame {

// Gives a grid that has only p and e its entropy and free energy, by the first law. The least
// entropy on the first isotherm above T = 0 is set to 0.
void integrate_entropy(Grid& grid);

}  // namespace eosmix::sesame
