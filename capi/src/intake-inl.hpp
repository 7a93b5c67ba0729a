// From the host's arrays into a block: strides, units, conserved variables, and checks.
// Compiled once for each instruction set.
#include "deck.hpp"
#include "eosmix/sdk/lanes.hpp"
#include "prepared.hpp"
#include "screening.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

HWY_INLINE void read_row(const auto& batch, int32_t role, int32_t quantity, double* row,
                         int64_t component = 0) {
  const eosmix_array& array = *batch.request.array[role][quantity];
  const char* from = batch.address(array, component);
  const double unit = batch.open.to_si[quantity];
  const int64_t stride = array.zone_stride;
  const int64_t count = batch.count();
  if (const int16_t* const order = batch.order) {
#pragma GCC unroll 4
    for (int64_t i = 0; i < count; ++i)
      row[i] = *reinterpret_cast<const double*>(from + order[i] * stride) * unit;
  } else if (count > 1 && stride == sizeof(double)) {
    const auto* values = reinterpret_cast<const double*>(from);
    for_zones<4>(count, [&](auto z) EOSMIX_INLINE { z.put(row, z(values) * unit); });
  } else {
#pragma GCC unroll 4
    for (int64_t i = 0; i < count; ++i) {
      row[i] = *reinterpret_cast<const double*>(from + i * stride) * unit;
    }
  }
}

HWY_INLINE void read_rows(const auto& batch, int32_t role, int32_t quantity, double* rows) {
  for (int64_t k = 0; k < batch.components; ++k) {
    read_row(batch, role, quantity, rows + k * batch.block.pitch, k);
  }
}

// Turns fractions or partial densities, already in their rows, into normalised mass fractions.
HWY_INLINE void normalise_fractions(auto& batch, int32_t quantity) {
  const int64_t pitch = batch.block.pitch;
  const bool partial = quantity == EOSMIX_PARTIAL_DENSITIES;
  double* const begin = batch.fractions;
  double* const end = begin + batch.components * pitch;
  for_zones<2>(batch.count(), [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    Real sum = 0;
    Real least = 0;
    for (const double* row = begin; row != end; row += pitch) {
      sum += select(z(row) < 0, 0.0, z(row));  // unlike max, this keeps a NaN
      least = min(least, z(row));
    }
    auto adds_up = abs(sum - 1) <= fraction_sum_tolerance;
    if (partial) {
      z.put(batch.block.density, sum);
      adds_up = finite(sum) & (sum > 0);
    }
    const auto positive = least >= (partial ? sum : Real(1)) * -fraction_round_off;
    if (HWY_UNLIKELY(!all(adds_up & positive))) {
      z.put(batch.spare, select(adds_up, least, sum));
      z.each(~adds_up, [&](int64_t i) {
        reject(batch, i, partial ? "the sum of the partial densities" : "the sum of the fractions",
               batch.spare[i], partial ? "positive and finite" : "1 within 1e-6");
      });
      z.each(~positive, [&](int64_t i) {
        reject(batch, i, partial ? "a partial density" : "a fraction", batch.spare[i], ">= 0");
      });
    }
    if (quantity == EOSMIX_MOLE_FRACTIONS) {
      sum = 0;
      const double* molar_mass = batch.open.molar_masses.data();
      for (double* row = begin; row != end; row += pitch) {
        z.put(row, max(0.0, z(row)) * *molar_mass++);
        sum += z(row);
      }
    }
    const Real scale = 1 / sum;
    for (double* row = begin; row != end; row += pitch) z.put(row, max(0.0, z(row)) * scale);
  });
}

// A zone with no fraction below the least keeps its bits.
HWY_NOINLINE inline void drop_traces(const Batch& batch) {
  const double least = batch.material.recipe().least_fraction;
  const int64_t pitch = batch.block.pitch;
  double* const end = batch.fractions + batch.components * pitch;
  for_zones(batch.count(), [&](auto z) EOSMIX_INLINE {
    RealOf<decltype(z)> kept = 0;
    RealOf<decltype(z)> dropped = 0;
    for (const double* row = batch.fractions; row != end; row += pitch) {
      kept += where(z(row) >= least, z(row));
      dropped += where(z(row) < least, z(row));
    }
    const auto scale = select(dropped > 0, 1 / kept, 1.0);
    for (double* row = batch.fractions; row != end; row += pitch)
      z.put(row, where(z(row) >= least, z(row)) * scale);
  });
}

HWY_INLINE void put_decks_composition(const auto& batch) {
  for (int64_t k = 0; k < batch.components; ++k) {
    std::fill_n(batch.fractions + k * batch.block.pitch, batch.count(),
                batch.material.recipe().mass_fractions[k]);
  }
}

HWY_INLINE void read_composition(auto& batch) {
  for (const int32_t quantity :
       {EOSMIX_MASS_FRACTIONS, EOSMIX_MOLE_FRACTIONS, EOSMIX_PARTIAL_DENSITIES}) {
    if (batch.request.gives(quantity)) {
      read_rows(batch, EOSMIX_INPUT, quantity, batch.fractions);
      normalise_fractions(batch, quantity);
      if (batch.material.recipe().least_fraction > 0) drop_traces(batch);
      return;
    }
  }
  put_decks_composition(batch);
}

// Rejects the zones whose value is not finite or lies below the bound.
HWY_INLINE void check_row(auto& batch, const double* row, LowerBound bound, const char* what,
                          const char* expected) {
  for_zones<2>(batch.count(), [&](auto z) EOSMIX_INLINE {
    const auto good =
        (bound.open ? z(row) > bound.value : z(row) >= bound.value) & (z(row) < infinity);
    if (HWY_LIKELY(all(good))) return;
    z.each(~good, [&](int64_t i) { reject(batch, i, what, row[i], expected); });
  });
}

// Each component's energy or temperature. What stands at an absent component does not count.
HWY_NOINLINE inline void read_component_inputs(Batch& batch) {
  const eosmix_block& block = batch.block;
  const bool energies = block.given == EOSMIX_PAIR_RHO_COMPONENT_E;
  const bool per_volume = batch.request.gives(EOSMIX_PARTIAL_ENERGIES);
  int32_t quantity = energies ? EOSMIX_COMPONENT_ENERGIES : EOSMIX_COMPONENT_TEMPERATURES;
  if (per_volume) quantity = EOSMIX_PARTIAL_ENERGIES;
  double* const rows = energies ? block.component_energy : block.component_temperature;
  read_rows(batch, EOSMIX_INPUT, quantity, rows);
  for (int64_t k = 0; k < batch.components; ++k) {
    double* const row = rows + k * block.pitch;
    for_zones(batch.count(), [&](auto z) EOSMIX_INLINE {
      const auto y = z(batch.fractions + k * block.pitch);
      z.put(row, where(y > 0, per_volume ? z(row) / y / z(block.density) : z(row)));
    });
    if (energies) {
      check_row(batch, row, any_finite, "a component's energy", "finite");
    } else {
      check_row(batch, row, not_negative, "a component's temperature", "finite and >= 0");
    }
  }
}

HWY_INLINE void read_state(auto& batch) {
  const eosmix_block& block = batch.block;
  const Request& request = batch.request;
  const auto take = [&](int32_t quantity, double* row, const char* what, const char* expected)
                        EOSMIX_INLINE {
                          if (!request.gives(quantity)) return;
                          read_row(batch, EOSMIX_INPUT, quantity, row);
                          check_row(batch, row, lower_bound_of(quantity), what, expected);
                        };
  take(EOSMIX_DENSITY, block.density, "the density", "positive and finite");
  take(EOSMIX_TEMPERATURE, block.temperature, "the temperature", "finite and >= 0");
  take(EOSMIX_PRESSURE, block.pressure, "the pressure", "finite");
  take(EOSMIX_ENERGY, block.energy, "the energy", "finite");
  take(EOSMIX_ENTROPY, block.entropy, "the entropy", "finite");
  take(EOSMIX_ENTHALPY, block.energy, "the enthalpy", "finite");
  if (request.gives(EOSMIX_ENERGY_PER_VOLUME)) {
    read_row(batch, EOSMIX_INPUT, EOSMIX_ENERGY_PER_VOLUME, block.energy);
    for_zones(batch.count(), [&](auto z) EOSMIX_INLINE {
      z.put(block.energy, z(block.energy) / z(block.density));
    });
    check_row(batch, block.energy, any_finite, "the energy", "finite");
  }
  if (block.given >= EOSMIX_PAIR_RHO_COMPONENT_E) read_component_inputs(batch);
}

// Fills the rows that may hold guesses and are not given; with NaN where the host has none.
HWY_INLINE void read_guesses(const auto& batch) {
  const eosmix_block& block = batch.block;
  const auto take = [&](int32_t quantity, double* rows, int64_t count) EOSMIX_INLINE {
    if (batch.request.gives(quantity)) return;
    const bool guessed = (batch.request.sets[EOSMIX_GUESS] & set_of(quantity)) != 0;
    for (int64_t k = 0; k < count; ++k) {
      if (guessed) {
        read_row(batch, EOSMIX_GUESS, quantity, rows + k * block.pitch, k);
      } else {
        std::fill_n(rows + k * block.pitch, batch.count(), no_value);
      }
    }
  };
  if (has(block, EOSMIX_GUESS_STATE)) {
    if (!batch.request.gives(EOSMIX_PARTIAL_DENSITIES)) take(EOSMIX_DENSITY, block.density, 1);
    take(EOSMIX_TEMPERATURE, block.temperature, 1);
    take(EOSMIX_PRESSURE, block.pressure, 1);
  }
  if (has(block, EOSMIX_GUESS_COMPONENTS)) {
    take(EOSMIX_COMPONENT_DENSITIES, block.component_density, batch.components);
    take(EOSMIX_COMPONENT_TEMPERATURES, block.component_temperature, batch.components);
  }
}

// After the rest of the state, and its guesses.
HWY_NOINLINE inline void read_species(Batch& batch) {
  const eosmix_block& block = batch.block;
  double* const electron_t = electron_row(block, EOSMIX_ELECTRON_T);
  const std::array temperatures = {std::pair(EOSMIX_ION_TEMPERATURE, block.temperature),
                                   std::pair(EOSMIX_ELECTRON_TEMPERATURE, electron_t)};
  if (!has(block, EOSMIX_GIVEN_ELECTRON_ENERGY)) {
    for (const auto& [quantity, row] : temperatures) {
      read_row(batch, EOSMIX_INPUT, quantity, row);
      check_row(batch, row, not_negative, quantities[quantity].name, "finite and >= 0");
    }
    return;
  }
  double* const energy = electron_row(block, EOSMIX_ELECTRON_E);
  read_row(batch, EOSMIX_INPUT, EOSMIX_E_ELECTRON, energy);
  check_row(batch, energy, any_finite, "e_electron", "finite");
  for_zones(batch.count(), [&](auto z) EOSMIX_INLINE {
    z.put(block.energy, z(block.energy) - z(energy));
    z.put(electron_t, RealOf<decltype(z)>(no_value));
  });
  for (const auto& [quantity, row] : temperatures) {
    if ((batch.request.sets[EOSMIX_GUESS] & set_of(quantity)) != 0)
      read_row(batch, EOSMIX_GUESS, quantity, row);
  }
}

// The same for a prepared call whose inputs are simply rows, unless one of them is bad.
HWY_INLINE bool move_in(OneZoneBatch& batch, const Prepared& call, const double* given,
                        double* rows) {
  bool good = true;
  for (const Prepared::Move& move : call.inputs) {
    const double value = rows[move.place] = given[move.number] * move.unit;
    good = good && (value > move.bound.value || (value == move.bound.value && !move.bound.open)) &&
           value < infinity;
  }
  for (const Prepared::Move& move : call.guesses) rows[move.place] = given[move.number] * move.unit;
  for (const int32_t place : call.unguessed) rows[place] = no_value;
  batch.block.status[0] = batch.block.iterations[0] = 0;
  if (batch.components == 0 || !good) return good;
  if (!batch.request.gives(EOSMIX_MASS_FRACTIONS)) {
    put_decks_composition(batch);
    return true;
  }
  normalise_fractions(batch, EOSMIX_MASS_FRACTIONS);
  if (batch.material.recipe().least_fraction > 0) drop_traces(batch);
  return true;
}

HWY_INLINE void take_in(auto& batch) {
  batch.invalid_count = 0;
  reset(batch.block);
  if (batch.components > 0) read_composition(batch);
  read_state(batch);
  read_guesses(batch);
  if (has(batch.block, EOSMIX_TWO_TEMPERATURES)) read_species(batch);
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
