// The unknowns of the zones that are being solved, packed into the first places of rows.
#pragma once

#include <utility>

#include "eosmix/sdk/zone_list.hpp"
#include "general/mixture.hpp"

namespace eosmix {

// Which states the components may take: see docs/equilibrium.md.
enum class Regime {
  stretched,   // all condensed, in tension as far as a cut-off
  equilibrium  // each in its stable phase, or boiling
};

enum class Progress : int32_t {
  moving = 0,
  settled = 1,
  lost = 2,
  rejected = 4  // settled, but on a state that the regime does not allow
};

// How a component's next state is to be had.
enum class Source : int32_t {
  density,    // one phase, from its density
  pressure,   // one phase, from the common pressure
  lever_rule  // two phases, from their mean density
};

// One component in every slot.
struct ComponentRows {
  static constexpr int64_t count = 16;  // beside those of its states

  double* state;  // the rows of state_rows, and then the status
  double* own;
  int64_t pitch;

  [[nodiscard]] double* density() const { return state; }
  [[nodiscard]] double* temperature() const { return state + pitch; }
  [[nodiscard]] double* pressure() const { return state + 2 * pitch; }
  [[nodiscard]] double* energy() const { return state + 3 * pitch; }
  [[nodiscard]] double* entropy() const { return state + 4 * pitch; }
  [[nodiscard]] double* dp_drho() const { return state + 5 * pitch; }
  [[nodiscard]] double* dp_dT() const { return state + 6 * pitch; }
  [[nodiscard]] double* de_drho() const { return state + 7 * pitch; }
  [[nodiscard]] double* de_dT() const { return state + 8 * pitch; }
  [[nodiscard]] int32_t* status() const { return reinterpret_cast<int32_t*>(state + 9 * pitch); }

  [[nodiscard]] double* fraction() const { return own; }
  [[nodiscard]] double* own_energy() const { return own + pitch; }  // under Closure::pressure
  [[nodiscard]] Source* source() const { return reinterpret_cast<Source*>(own + 2 * pitch); }
  // At the step's new temperature; the pressure is -infinity where no change of phase is in reach.
  [[nodiscard]] eosmix_saturation saturation() const {
    return {sizeof(eosmix_saturation), own + 3 * pitch, own + 4 * pitch, own + 5 * pitch,
            own + 6 * pitch};
  }
  // rho dp/drho there. The row of the pressure is carried to that temperature too.
  [[nodiscard]] double* modulus() const { return own + 7 * pitch; }
  [[nodiscard]] double* share() const { return own + 15 * pitch; }  // y/rho
  // Seven rows within one step.
  [[nodiscard]] double* scratch(int64_t row) const { return own + (8 + row) * pitch; }

  [[nodiscard]] State get(int64_t slot) const {
    return {density()[slot], temperature()[slot], pressure()[slot], energy()[slot], entropy()[slot],
            dp_drho()[slot], dp_dT()[slot],       de_drho()[slot],  de_dT()[slot]};
  }
  void put(int64_t slot, const State& s) const {
    const std::array values = {s.density, s.temperature, s.pressure, s.energy, s.entropy,
                               s.dp_drho, s.dp_dT,       s.de_drho,  s.de_dT};
    for (int64_t row = 0; row < std::ssize(values); ++row) state[row * pitch + slot] = values[row];
  }
};

struct Slots {
  // A smaller mass fraction is solved as this one, which changes nothing that a double can show but
  // the pressure of a vacuum.
  static constexpr double least_fraction = 1e-250;

  static constexpr int64_t rows(int64_t components) {
    return 10 + block_rows + ComponentRows::count * components + ComponentStates::rows(components);
  }
  static constexpr int64_t electron_rows(int64_t components) {
    return 3 + components + EOSMIX_ELECTRON_ROWS + ComponentStates::electron_rows(components);
  }

  Slots(const GeneralMixture& of, const eosmix_block& zones, Workspace workspace)
      : mixture(of),
        block(zones),
        pitch(zones.pitch),
        zone(workspace.row_of<int32_t>()),
        progress(workspace.row_of<Progress>()),
        volume(workspace.rows()),
        energy(workspace.rows()),
        warming(workspace.rows()),
        reach(workspace.rows()),
        temperature_noise(workspace.rows()),
        pressure_noise(workspace.rows()),
        whole(make_block(workspace)),
        sound_speed_squared(workspace.rows()),
        gruneisen(workspace.rows()),
        component_rows(workspace.rows(ComponentRows::count * of.count())),
        electron_temperature(has_electrons() ? workspace.rows(3 + of.count() + EOSMIX_ELECTRON_ROWS)
                                             : nullptr),
        states(of.components, workspace, zones.flags) {
    if (!has_electrons()) return;
    electron_energy = electron_temperature + pitch;
    electron_warming = electron_energy + pitch;
    evaluated_density = electron_warming + pitch;
    whole.electrons = evaluated_density + of.count() * pitch;
  }

  [[nodiscard]] ComponentRows operator[](int64_t k) const {
    return {states.first_row(k), component_rows + k * ComponentRows::count * pitch, pitch};
  }
  // Of component k in a zone of the block.
  [[nodiscard]] double fraction_of(int64_t k, int64_t i) const {
    return block.mass_fraction[k * pitch + i];
  }
  [[nodiscard]] bool keeps_energies() const { return block.given == EOSMIX_PAIR_RHO_COMPONENT_E; }
  [[nodiscard]] bool has_electrons() const { return has(block, EOSMIX_TWO_TEMPERATURES); }
  // Along which component k changes volume at one pressure in this regime; may be null. Under two
  // temperatures the electrons move it, so the component finds its own phase.
  [[nodiscard]] const eosmix_curve* curve(int64_t k) const {
    const eosmix_coexistence_extension& phases = mixture.traits[k].phases;
    if (has_electrons()) return nullptr;
    return regime == Regime::stretched ? phases.cut_off : phases.stable;
  }
  // Of the density, on a plateau. Beside a curve those are of melting; any other may be a dome.
  [[nodiscard]] double stride(int64_t k) const {
    return curve(k) != nullptr && !keeps_energies() ? 0.04 : 0.5;
  }
  // The share of a long step in density that is taken. It shrinks, so that no cycle can last.
  [[nodiscard]] double relaxation() const { return std::min(1.0, 10.0 / (steps_taken + 1)); }
  // For evaluating a component whose phase is not known beforehand.
  [[nodiscard]] uint32_t regime_flags() const {
    return EOSMIX_TRIAL |
           (regime == Regime::stretched ? EOSMIX_SINGLE_PHASE : EOSMIX_STABLE_PHASES);
  }

  // Takes these zones of the block, with nothing solved yet.
  void load(const ZoneList& zones);
  // Keeps these slots, with what the next evaluation needs.
  void keep(const ZoneList& slots);

  const GeneralMixture& mixture;
  const eosmix_block& block;
  int64_t pitch;
  int64_t count = 0;
  Regime regime = Regime::equilibrium;
  bool finds_temperature = false;  // in a Newton step; or else that holds it
  bool finds_electron_temperature = false;
  bool near_curves = false;  // some component is, in this step
  int32_t steps_taken = 0;

  int32_t* zone;  // in the block
  Progress* progress;
  double* volume;  // the zone's
  double* energy;
  double* warming;  // the latest step in T
  double* reach;    // from there to a T that is known to be too far
  // What rounding alone may move them by.
  double* temperature_noise;
  double* pressure_noise;
  eosmix_block whole;  // the mixture's state; while solving, the common p and T
  double* sound_speed_squared;
  double* gruneisen;
  double* component_rows;
  // Only under two temperatures.
  double* electron_temperature;
  double* electron_energy = nullptr;    // the zone's, where that is given
  double* electron_warming = nullptr;   // the latest step
  double* evaluated_density = nullptr;  // of each component, before that step
  ComponentStates states;
};

inline void Slots::load(const ZoneList& zones) {
  count = zones.count;
  steps_taken = 0;
  const auto gather = [&zones](const double* from, double* to) {
    for (const int16_t i : zones) *to++ = from[i];
  };
  std::copy(zones.begin(), zones.end(), zone);
  std::fill_n(progress, count, Progress::moving);
  gather(block.density, volume);
  std::transform(volume, volume + count, volume, [](double rho) { return 1 / rho; });
  gather(block.energy, energy);
  gather(block.temperature, whole.temperature);
  if (has_electrons()) {
    gather(electron_row(block, EOSMIX_ELECTRON_T), electron_temperature);
    gather(electron_row(block, EOSMIX_ELECTRON_E), electron_energy);
  }
  std::fill_n(warming, count, 0);
  std::fill_n(reach, count, infinity);
  for (int64_t j = 0; block.given == EOSMIX_PAIR_RHO_T && j < count; ++j)
    whole.temperature[j] = std::max(whole.temperature[j], coldest_temperature);
  for (int64_t k = 0; k < mixture.count(); ++k) {
    const ComponentRows own = (*this)[k];
    gather(block.mass_fraction + k * pitch, own.fraction());
    std::transform(own.fraction(), own.fraction() + count, own.fraction(),
                   [](double y) { return std::max(y, y > 0 ? least_fraction : 0); });
    std::fill_n(own.source(), count, Source::density);
    if (keeps_energies()) gather(block.component_energy + k * pitch, own.own_energy());
  }
}

inline void Slots::keep(const ZoneList& slots) {
  if (std::exchange(count, slots.count) == slots.count) return;
  const auto pack = [&slots](auto* row) {
    auto* to = row;
    for (const int16_t j : slots) *to++ = row[j];
  };
  pack(zone);
  std::fill_n(progress, count, Progress::moving);
  for (double* row : {volume, energy, warming, reach, whole.pressure, whole.temperature}) pack(row);
  if (has_electrons()) {
    pack(electron_temperature);
    pack(electron_energy);
  }
  for (int64_t k = 0; k < mixture.count(); ++k) {
    const ComponentRows own = (*this)[k];
    pack(own.fraction());
    pack(own.source());
    pack(own.density());
    if (keeps_energies()) pack(own.own_energy());
  }
}

}  // namespace eosmix
