// The input pairs that a type does not solve itself, from its (rho, T) function.
#pragma once

#include "material.hpp"

namespace eosmix {

// The workspace that invert_by_search takes, before that of the type.
int64_t inversion_rows(int64_t component_count);

void invert_by_search(const Material& material, const eosmix_block& block);

}  // namespace eosmix
