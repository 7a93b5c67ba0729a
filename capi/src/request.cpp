#include "request.hpp"

#include <bit>

#include "error.hpp"

namespace eosmix {
namespace {

constexpr QuantitySet fractions =
    set_of(EOSMIX_MASS_FRACTIONS, EOSMIX_MOLE_FRACTIONS, EOSMIX_PARTIAL_DENSITIES);
constexpr QuantitySet state_guesses =
    set_of(EOSMIX_DENSITY, EOSMIX_TEMPERATURE, EOSMIX_PRESSURE) | both_temperatures;
constexpr QuantitySet component_guesses =
    set_of(EOSMIX_COMPONENT_DENSITIES, EOSMIX_COMPONENT_TEMPERATURES);

std::string names(QuantitySet set) {
  std::vector<const char*> list;
  for (; set != 0; set &= set - 1) list.push_back(quantities.at(std::countr_zero(set)).name);
  return list.empty() ? "nothing" : join(list);
}

// The pair that these inputs stand for, or 0.
uint32_t pair_of(QuantitySet inputs) {
  if ((inputs & set_of(EOSMIX_PARTIAL_DENSITIES)) != 0) {
    if ((inputs & set_of(EOSMIX_DENSITY)) != 0) return 0;
    inputs |= set_of(EOSMIX_DENSITY);
  }
  switch (inputs & ~fractions) {
    case set_of(EOSMIX_DENSITY, EOSMIX_ENERGY):
    case set_of(EOSMIX_DENSITY, EOSMIX_ENERGY, EOSMIX_E_ELECTRON):
    case set_of(EOSMIX_DENSITY, EOSMIX_ENERGY_PER_VOLUME, EOSMIX_E_ELECTRON):
    case set_of(EOSMIX_DENSITY, EOSMIX_ENERGY_PER_VOLUME):
      return EOSMIX_PAIR_RHO_E;
    case set_of(EOSMIX_DENSITY, EOSMIX_TEMPERATURE):
    case set_of(EOSMIX_DENSITY) | both_temperatures:
      return EOSMIX_PAIR_RHO_T;
    case set_of(EOSMIX_DENSITY, EOSMIX_PRESSURE):
      return EOSMIX_PAIR_RHO_P;
    case set_of(EOSMIX_DENSITY, EOSMIX_ENTROPY):
      return EOSMIX_PAIR_RHO_S;
    case set_of(EOSMIX_PRESSURE, EOSMIX_TEMPERATURE):
    case set_of(EOSMIX_PRESSURE) | both_temperatures:
    case set_of(EOSMIX_PRESSURE, EOSMIX_ENERGY):
    case set_of(EOSMIX_PRESSURE, EOSMIX_ENTROPY):
    case set_of(EOSMIX_PRESSURE, EOSMIX_ENTHALPY):
      return EOSMIX_PAIR_P_T;
    case set_of(EOSMIX_DENSITY, EOSMIX_COMPONENT_ENERGIES):
    case set_of(EOSMIX_DENSITY, EOSMIX_PARTIAL_ENERGIES):
      return EOSMIX_PAIR_RHO_COMPONENT_E;
    case set_of(EOSMIX_PRESSURE, EOSMIX_COMPONENT_TEMPERATURES):
      return EOSMIX_PAIR_P_COMPONENT_T;
    default:
      return 0;
  }
}

[[noreturn, gnu::cold]] void refuse_array(const eosmix_array& array, int64_t index) {
  const std::string which = cat("array ", index, " of the call");
  if (array.role < EOSMIX_INPUT || array.role > EOSMIX_GUESS) {
    raise<ArgumentError>(which, " has the role ", array.role, "; use an eosmix_role");
  }
  if (array.quantity < 0 || array.quantity >= quantity_count) {
    raise<ArgumentError>(which, " has the quantity ", array.quantity, ", unknown to this eosmix");
  }
  raise<ArgumentError>(which, " (", quantities.at(array.quantity).name, ")",
                       array.data == nullptr ? " is NULL" : " repeats an earlier one; drop it");
}

[[noreturn, gnu::cold]] void refuse_inputs(const Material& material, QuantitySet inputs) {
  if (pair_of(inputs) == EOSMIX_PAIR_RHO_P && material.takes(EOSMIX_PAIR_RHO_E)) {
    raise<ArgumentError>(material.name(), ": cannot evaluate from ", names(inputs),
                         ", since its pressure does not depend on its temperature");
  }
  raise<ArgumentError>(
      material.name(), ": cannot evaluate from ", names(inputs), "; give ",
      material.takes(EOSMIX_PAIR_RHO_COMPONENT_E)
          ? "the density with each component's energy, the pressure with each component's"
            " temperature, or (p, T) or (rho, T) at a common temperature"
          : "one pair out of (rho, e), (rho, T), (rho, p), (rho, s), (p, T), (p, e), (p, s)"
            " and (p, h); or (rho, e, e_electron), or rho or p with T_ion and T_electron");
}

[[noreturn, gnu::cold]] void refuse_outputs(const Material& material, QuantitySet missing) {
  const eosmix_properties& facts = material.properties();
  const char* why = nullptr;
  if ((missing & need_entropy) != 0) {
    why = facts.no_entropy;
  } else if ((missing & part_quantities) != 0) {
    why = facts.no_parts;
  } else if (missing == set_of(EOSMIX_MEAN_CHARGE)) {
    raise<UnavailableError>(material.name(),
                            ": cannot give the mean charge: ", material.no_mean_charge());
  } else {
    raise<ArgumentError>(material.name(), ": ", names(missing), " can only be an input");
  }
  raise<UnavailableError>(material.name(), ": cannot give ", names(missing), ": ", why);
}

void check_composition(const OpenMaterial& open, QuantitySet inputs, QuantitySet used) {
  const Material& material = *open.material;
  if (material.component_count() == 0) {
    if ((used & per_component) == 0) return;
    raise<ArgumentError>(material.name(), " is no mixture, so it has no ",
                         names(used & per_component));
  }
  const QuantitySet given = inputs & fractions;
  if (given == 0 && material.recipe().mass_fractions.empty()) {
    raise<ArgumentError>(material.name(), ": no composition; give mass fractions in the call, or",
                         " mass_fractions in the deck");
  }
  if ((given & (given - 1)) != 0) {
    raise<ArgumentError>(material.name(), ": give only one of ", names(given));
  }
  if (given == set_of(EOSMIX_MOLE_FRACTIONS) && open.molar_masses.empty()) {
    raise<UnavailableError>(material.name(),
                            ": mole fractions need a molar_mass for each component");
  }
}

// The block's flags for a call that names some quantity of the ions or the electrons.
uint32_t species_flags(const Material& material, QuantitySet inputs, QuantitySet outputs) {
  const bool from_energy = (inputs & set_of(EOSMIX_E_ELECTRON)) != 0;
  if (!from_energy && (inputs & both_temperatures) == 0) {
    const QuantitySet separate = outputs & span_of(EOSMIX_CV_ION, EOSMIX_S_ELECTRON);
    if (separate == 0) return 0;
    raise<ArgumentError>(material.name(), ": ", names(separate),
                         " needs two temperatures as inputs; give T_ion and T_electron alike");
  }
  if (!material.no_electrons().empty()) {
    raise<UnavailableError>(material.name(),
                            ": cannot take two temperatures: ", material.no_electrons());
  }
  const QuantitySet single = outputs & set_of(EOSMIX_FREE_ENERGY, EOSMIX_GIBBS_ENERGY, EOSMIX_CP,
                                              EOSMIX_DP_DE, EOSMIX_DP_DRHO_E);
  if (single != 0)
    raise<UnavailableError>(material.name(), ": ", names(single),
                            " is defined for one temperature only");
  return EOSMIX_TWO_TEMPERATURES | (from_energy ? EOSMIX_GIVEN_ELECTRON_ENERGY : 0);
}

}  // namespace

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): see `array`
Request::Request(const OpenMaterial& open, const eosmix_array* arrays, int64_t array_count,
                 bool has_zones) {
  if (arrays == nullptr || array_count < 1) raise<ArgumentError>("the call lists no arrays");
  const size_t step = arrays->size;
  const char* at = reinterpret_cast<const char*>(arrays);
  QuantitySet given = 0;
  QuantitySet wanted = 0;
  QuantitySet guesses = 0;
  for (int64_t i = 0; i < array_count; ++i, at += step) {
    const auto& entry = *reinterpret_cast<const eosmix_array*>(at);
    if (step < sizeof(eosmix_array) || entry.size != step) {
      raise<ArgumentError>("array ", i, " of the call has no valid size; set it to",
                           " sizeof(eosmix_array), as eosmix_strided does");
    }
    const auto quantity = static_cast<uint32_t>(entry.quantity);
    if (quantity >= quantity_count || (entry.data == nullptr && has_zones)) refuse_array(entry, i);
    const auto add_to = [&](QuantitySet& set) {
      if ((set & set_of(quantity)) != 0) refuse_array(entry, i);
      set |= set_of(quantity);
    };
    if (entry.role == EOSMIX_OUTPUT) {
      add_to(wanted);
    } else if (entry.role == EOSMIX_INPUT) {
      add_to(given);
    } else if (entry.role == EOSMIX_GUESS) {
      add_to(guesses);
    } else {
      refuse_array(entry, i);
    }
    array[entry.role][quantity] = &entry;
  }
  sets = {given, wanted, guesses};

  const Material& material = *open.material;
  check_composition(open, inputs(), inputs() | outputs() | guesses);
  pair = pair_of(inputs());
  if (!material.takes(pair) || (is_isobaric() && !material.takes(EOSMIX_PAIR_RHO_E)))
    refuse_inputs(material, inputs());
  if (((given & set_of(EOSMIX_E_ELECTRON)) |
       ((given | wanted) & span_of(EOSMIX_ION_TEMPERATURE, EOSMIX_S_ELECTRON))) != 0)
    flags = species_flags(material, given, wanted);
  const QuantitySet needed = (outputs() & ~inputs()) | (inputs() & set_of(EOSMIX_ENTROPY));
  if ((needed & ~open.outputs) != 0) refuse_outputs(material, needed & ~open.outputs);
  if ((guesses & ~(state_guesses | component_guesses)) != 0) {
    raise<ArgumentError>("a guess must be one of ", names(state_guesses | component_guesses));
  }

  if ((needed & need_entropy) != 0) flags |= EOSMIX_WANT_ENTROPY;
  if (wants(component_states | part_quantities | phase_quantities | set_of(EOSMIX_MEAN_CHARGE)))
    flags |= EOSMIX_WANT_COMPONENTS;
  if ((guesses & state_guesses) != 0) flags |= EOSMIX_GUESS_STATE;
  if ((guesses & component_guesses) != 0) flags |= EOSMIX_GUESS_COMPONENTS;
}

}  // namespace eosmix
