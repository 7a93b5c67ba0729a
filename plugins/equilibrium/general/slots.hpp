#pragma once

#include "general/mixture.hpp"

namespace eosmix {

// The zones of a block that are being solved, packed into the first `count` places of these rows.
struct Slots {
  // The values of `progress`.
  static constexpr double moving = 0;
  static constexpr double settled = 1;
  static constexpr double lost = 2;

  static constexpr int64_t rows(int64_t components) {
    return 6 + block_rows + 2 + 5 * components + ComponentStates::rows(components);
  }

  Slots(const GeneralMixture& of, const eosmix_block& zones, Workspace workspace)
      : mixture(of),
        block(zones),
        pitch(zones.pitch),
        zone(workspace.row_of<int32_t>()),
        progress(workspace.rows()),
        volume(workspace.rows()),
        target(workspace.rows()),
        reach(workspace.rows()),
        last_warming(workspace.rows()),
        whole(make_block(workspace)),
        sound_speed_squared(workspace.rows()),
        gruneisen(workspace.rows()),
        fraction(workspace.rows(of.count())),
        own_target(workspace.rows(of.count())),
        adrift(workspace.rows(of.count())),
        pole(workspace.rows(of.count())),
        weight(workspace.rows(of.count())),
        states(of.components, workspace, zones.flags) {}

  // Of component k in a zone of the block.
  [[nodiscard]] double fraction_of(int64_t k, int64_t i) const {
    return block.mass_fraction[k * pitch + i];
  }

  // Row `index` of state_rows, of component k.
  [[nodiscard]] double* row(int64_t k, int64_t index) const {
    return states.first_row(k) + index * pitch;
  }
  [[nodiscard]] int32_t* status(int64_t k) const {
    return reinterpret_cast<int32_t*>(row(k, state_rows.size()));
  }
  enum RowIndex { density, temperature, pressure, energy, entropy, dp_drho, dp_dT, de_drho, de_dT };

  void put(int64_t k, int64_t slot, const State& state) const {
    const std::array values = {state.density, state.temperature, state.pressure,
                               state.energy,  state.entropy,     state.dp_drho,
                               state.dp_dT,   state.de_drho,     state.de_dT};
    for (int64_t index = 0; index < std::ssize(values); ++index)
      row(k, index)[slot] = values[index];
  }

  const GeneralMixture& mixture;
  const eosmix_block& block;
  int64_t pitch;
  int64_t count = 0;
  bool all_present = false;  // every slot holds every component

  int32_t* zone;  // in the block
  double* progress;
  double* volume;        // the zone's
  double* target;        // its energy
  double* reach;         // the greatest factor by which one step may change T
  double* last_warming;  // the latest step in T
  eosmix_block whole;    // the mixture's state; while solving, the common p and T
  double* sound_speed_squared;
  double* gruneisen;

  // One row a component.
  double* fraction;
  double* own_target;  // its energy, under Closure::pressure
  double* adrift;      // 1 where its density is to come from (p, T)
  double* pole;        // scratch rows of a step
  double* weight;
  ComponentStates states;
};

}  // namespace eosmix
