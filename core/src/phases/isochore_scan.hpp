#pragma once

#include <span>

#include "inversion.hpp"

namespace eosmix {

// Solves one zone from its density and e, p or s, where that quantity goes up and down with T
// between a table's isotherms. It looks into every interval of `temperatures`, from the hottest
// down, and returns whether it has found a root. The block then holds that state.
bool scan_isochore(const eosmix_block& zone, std::span<const double> temperatures, Forward forward);

}  // namespace eosmix
