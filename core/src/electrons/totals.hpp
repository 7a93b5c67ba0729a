// From a solved block under EOSMIX_TWO_TEMPERATURES to what a host is given.
#pragma once

#include "material.hpp"

namespace eosmix {

// Makes the energy and its derivatives those of ions and electrons together, with both temperatures
// rising alike, and leaves the ions' heat capacity in `ion_cv`. It fills the acoustic rows: no heat
// passes between the species in a wave.
void add_up_species(const eosmix_block& block, double* ion_cv);

// The free electrons for each ion, in the zones of any solved block that have not failed. A
// mixture's has its components' states.
void find_mean_charge(const Material& material, const eosmix_block& block, double* charge);

}  // namespace eosmix
