#pragma once

#include "phases/phase_outputs.hpp"
#include "request.hpp"

namespace eosmix {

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
    return const_cast<char*>(static_cast<const char*>(array.data)) + first * array.zone_stride +
           component * array.component_stride;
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
};

// The pipeline is compiled for this too, where its loops over zones vanish.
struct OneZoneBatch : Batch {
  using Batch::Batch;
  static constexpr int64_t count() { return 1; }
};

}  // namespace eosmix
