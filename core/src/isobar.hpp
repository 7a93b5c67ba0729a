// The pairs (p, e), (p, s) and (p, h), for any material.
#pragma once

#include "material.hpp"

namespace eosmix {

enum class Beside { energy, entropy, enthalpy };

// The workspace that solve_on_isobar takes, before that of the material.
int64_t isobar_rows();

// The block is one of (p, T), but its row of the entropy, or else of the energy, holds what is
// given beside the pressure.
void solve_on_isobar(const Material& material, const eosmix_block& block, Beside given);

}  // namespace eosmix
