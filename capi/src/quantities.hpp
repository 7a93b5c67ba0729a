// What the library knows of each eosmix_quantity, and sets of them as bit masks.
#pragma once

#include <array>
#include <cstdint>
#include <limits>

#include "eosmix/eosmix.h"

namespace eosmix {

struct Quantity {
  const char* name;
  const char* si_unit;
};

inline constexpr auto quantities = std::to_array<Quantity>({{"density", "kg/m3"},
                                                            {"temperature", "K"},
                                                            {"pressure", "Pa"},
                                                            {"energy", "J/kg"},
                                                            {"entropy", "J/(kg K)"},
                                                            {"free energy", "J/kg"},
                                                            {"sound speed", "m/s"},
                                                            {"cv", "J/(kg K)"},
                                                            {"cp", "J/(kg K)"},
                                                            {"gruneisen", ""},
                                                            {"dp_drho", "Pa m3/kg"},
                                                            {"dp_dT", "Pa/K"},
                                                            {"de_drho", "J m3/kg2"},
                                                            {"p_cold", "Pa"},
                                                            {"p_ion", "Pa"},
                                                            {"p_electron", "Pa"},
                                                            {"p_surface", "Pa"},
                                                            {"e_cold", "J/kg"},
                                                            {"e_ion", "J/kg"},
                                                            {"e_electron", "J/kg"},
                                                            {"e_surface", "J/kg"},
                                                            {"iterations", ""},
                                                            {"status", ""},
                                                            {"energy per volume", "J/m3"},
                                                            {"mass fractions", ""},
                                                            {"mole fractions", ""},
                                                            {"partial densities", "kg/m3"},
                                                            {"partial energies", "J/m3"},
                                                            {"volume fractions", ""},
                                                            {"component densities", "kg/m3"},
                                                            {"component pressures", "Pa"},
                                                            {"component energies", "J/kg"},
                                                            {"component temperatures", "K"},
                                                            {"frozen sound speed", "m/s"},
                                                            {"vapour fraction", ""},
                                                            {"component vapour fractions", ""},
                                                            {"component sound speeds", "m/s"},
                                                            {"component cvs", "J/(kg K)"},
                                                            {"component gruneisens", ""},
                                                            {"enthalpy", "J/kg"},
                                                            {"Gibbs energy", "J/kg"},
                                                            {"bulk modulus", "Pa"},
                                                            {"dp_de", "kg/m3"},
                                                            {"dp_drho_e", "Pa m3/kg"},
                                                            {"T_ion", "K"},
                                                            {"T_electron", "K"},
                                                            {"cv_ion", "J/(kg K)"},
                                                            {"cv_electron", "J/(kg K)"},
                                                            {"s_electron", "J/(kg K)"},
                                                            {"mean charge", ""}});
inline constexpr int32_t quantity_count = quantities.size();
static_assert(quantity_count == EOSMIX_MEAN_CHARGE + 1);

// Of a finite input, in SI. The least subnormal would not do for an open bound at 0: comparing with
// it sets a flag, and giving the host its flags back then costs as much as the zone.
struct LowerBound {
  double value;
  bool open;
};
inline constexpr LowerBound any_finite = {std::numeric_limits<double>::lowest(), false};
inline constexpr LowerBound not_negative = {0, false};

constexpr LowerBound lower_bound_of(int32_t quantity) {
  if (quantity == EOSMIX_DENSITY) return {0, true};
  return quantity == EOSMIX_TEMPERATURE ? not_negative : any_finite;
}

using QuantitySet = uint64_t;

template <class... Each>
constexpr QuantitySet set_of(Each... quantity) {
  return (... | (QuantitySet{1} << static_cast<unsigned>(quantity)));
}
constexpr QuantitySet span_of(int32_t first, int32_t last) {
  return set_of(last + 1) - set_of(first);
}

inline constexpr QuantitySet per_component =
    span_of(EOSMIX_MASS_FRACTIONS, EOSMIX_COMPONENT_TEMPERATURES) |
    span_of(EOSMIX_COMPONENT_VAPOUR_FRACTIONS, EOSMIX_COMPONENT_GRUNEISENS);
inline constexpr QuantitySet component_states =
    span_of(EOSMIX_VOLUME_FRACTIONS, EOSMIX_COMPONENT_TEMPERATURES);
inline constexpr QuantitySet phase_quantities =
    span_of(EOSMIX_FROZEN_SOUND_SPEED, EOSMIX_COMPONENT_GRUNEISENS);
inline constexpr QuantitySet need_entropy =
    set_of(EOSMIX_ENTROPY, EOSMIX_FREE_ENERGY, EOSMIX_GIBBS_ENERGY, EOSMIX_S_ELECTRON);
inline constexpr QuantitySet both_temperatures =
    set_of(EOSMIX_ION_TEMPERATURE, EOSMIX_ELECTRON_TEMPERATURE);
inline constexpr QuantitySet part_quantities = span_of(EOSMIX_P_COLD, EOSMIX_E_SURFACE);

}  // namespace eosmix
