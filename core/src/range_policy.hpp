// What becomes of a solved zone that lies outside its model's range, or is not a number.
#pragma once

#include "material.hpp"

namespace eosmix {

// Flags, clamps or fails such zones, as the deck's out_of_range says. Clamping moves given rows.
void apply_range_policy(const Material& material, const eosmix_block& block);

// Adds the least energy to the reason of a mixed zone that has too little.
void explain_too_cold(const Material& material, const eosmix_block& zone);

// Flags one zone, as "extrapolate" does. Returns whether it is outside.
bool flag_if_outside(const Material& material, const eosmix_block& block, int64_t zone);

void fail_unless_finite(const Material& material, const eosmix_block& block, int64_t zone);

}  // namespace eosmix
