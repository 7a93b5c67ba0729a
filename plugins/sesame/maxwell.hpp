#pragma once

#include "grid.hpp"

namespace eosmix::sesame {

// Replaces the loops of each isotherm by plateaus of equal area, on the same grid. The nodes on a
// plateau take e and s by the lever rule between its ends.
Grid with_maxwell_construction(Grid grid);

}  // namespace eosmix::sesame
