// Myint, Wu, Long and Leek (2021), eqs. 21-38: what offsets and bubbles add to a pressure
// equilibrium, and its cold and electron parts.
#pragma once

#include "closure.hpp"
#include "eosmix/sdk/microstructure.hpp"

namespace eosmix {

int64_t correction_rows(int64_t components);

// The block holds the equilibrium at (rho, T), with the common pressure and the components' states.
void add_corrections(const Components& components, const Microstructure& between,
                     const eosmix_block& block);

void combine_parts(const Components& components, const Microstructure& between, Closure closure,
                   const eosmix_block& block, double* rows);

}  // namespace eosmix
