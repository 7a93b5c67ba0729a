#pragma once

#include "material.hpp"

namespace eosmix {

// Rows of the block's pitch.
struct PhaseRows {
  double* vapour_fraction;
  double* frozen_c2;  // the mass-weighted mean of c^2 over phases and components
  // The vapour fraction, c, cv and the Gruneisen coefficient, one row a component; or all null.
  std::array<double*, 4> of_components;
};

// The workspace that it takes for each level of mixtures, beyond the material's.
inline constexpr int64_t phase_output_rows = block_rows + 2 + EOSMIX_ELECTRON_ROWS;

// For the zones of a solved block that have not failed. A mixture's has its components' states.
void find_phase_outputs(const Material& material, const eosmix_block& block, const PhaseRows& rows);

}  // namespace eosmix
