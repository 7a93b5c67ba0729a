#pragma once

#include "phases/phase_outputs.hpp"
#include "request.hpp"

namespace eosmix {

// Where a block holds each output as it is.
inline constexpr auto rows_of_outputs = [] {
  std::array<Row, quantity_count> rows{};
  rows[EOSMIX_DENSITY] = &eosmix_block::density;
  rows[EOSMIX_TEMPERATURE] = &eosmix_block::temperature;
  rows[EOSMIX_ION_TEMPERATURE] = &eosmix_block::temperature;
  rows[EOSMIX_PRESSURE] = &eosmix_block::pressure;
  rows[EOSMIX_ENERGY] = &eosmix_block::energy;
  rows[EOSMIX_ENTROPY] = &eosmix_block::entropy;
  rows[EOSMIX_CV] = &eosmix_block::de_dT;
  rows[EOSMIX_GRUNEISEN] = &eosmix_block::gruneisen;
  rows[EOSMIX_DP_DRHO] = &eosmix_block::dp_drho;
  rows[EOSMIX_DP_DT] = &eosmix_block::dp_dT;
  rows[EOSMIX_DE_DRHO] = &eosmix_block::de_drho;
  rows[EOSMIX_VOLUME_FRACTIONS] = &eosmix_block::volume_fraction;
  rows[EOSMIX_COMPONENT_DENSITIES] = &eosmix_block::component_density;
  rows[EOSMIX_COMPONENT_PRESSURES] = &eosmix_block::component_pressure;
  rows[EOSMIX_COMPONENT_ENERGIES] = &eosmix_block::component_energy;
  rows[EOSMIX_COMPONENT_TEMPERATURES] = &eosmix_block::component_temperature;
  return rows;
}();

// Fewer zones where there are many components, so that a block's rows stay in the cache.
constexpr int64_t block_size(int64_t components) {
  if (components <= 8) return EOSMIX_MAX_BLOCK;
  return components <= 16 ? EOSMIX_MAX_BLOCK / 2 : EOSMIX_MAX_BLOCK / 4;
}

// An odd number of cache lines, so that rows do not crowd into a few sets of the cache.
constexpr int64_t pitch_for(int64_t count) { return ((count + 7) / 8 | 1) * 8; }

// One block of a call, on its way from the host's arrays through the material and back.
struct Batch {
  // The rows that a batch takes before the material's workspace.
  static int64_t rows(int64_t component_count) {
    return block_rows + extra_rows(component_count) + 6 + EOSMIX_ELECTRON_ROWS +
           4 * component_count + EOSMIX_PART_ROWS;
  }

  Batch(const OpenMaterial& opened, const Request& asked, Workspace workspace)
      : open(opened),
        material(*opened.material),
        request(asked),
        components(material.component_count()),
        block(make_block(workspace)),
        fractions(add_extra_rows(block, workspace, components)),
        spare(workspace.rows()),
        sound_speed(workspace.rows()),
        parts(workspace.rows(EOSMIX_PART_ROWS)),
        phases{workspace.rows(),
               workspace.rows(),
               {workspace.rows(components), workspace.rows(components), workspace.rows(components),
                workspace.rows(components)}},
        ion_cv(workspace.rows()),
        invalid(workspace.row_of<bool>()) {
    block.given = request.pair;
    block.flags = request.flags;
    block.electrons = workspace.rows(EOSMIX_ELECTRON_ROWS);
    block.workspace = workspace.rest();
  }

  [[nodiscard]] int64_t count() const { return block.count; }

  // The address of this block's first zone in a host's array.
  [[nodiscard]] char* address(const eosmix_array& array, int64_t component = 0) const {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    return reinterpret_cast<char*>(origins[array.role == EOSMIX_OUTPUT ? 1 : 0] +
                                   reinterpret_cast<uintptr_t>(array.data) +
                                   first * array.zone_stride + component * array.component_stride);
  }

  const OpenMaterial& open;
  const Material& material;
  const Request& request;
  int64_t components;
  eosmix_block block;
  double* fractions;
  double* spare;
  double* sound_speed;
  double* parts;
  PhaseRows phases;
  double* ion_cv;
  bool* invalid;  // which zones have bad inputs; set only where invalid_count > 0
  int64_t invalid_count = 0;
  int64_t first = 0;  // the host's index of the block's first zone
  // Null, or each zone's index from there, where they do not follow one another.
  const int16_t* order = nullptr;
  // Of the given numbers and the outputs of a prepared call, whose arrays' data are offsets.
  std::array<uintptr_t, 2> origins{};
};

// The pipeline is compiled for this too, where its loops over zones vanish.
struct OneZoneBatch : Batch {
  using Batch::Batch;
  static constexpr int64_t count() { return 1; }
  static constexpr const int16_t* order = nullptr;
};

}  // namespace eosmix
