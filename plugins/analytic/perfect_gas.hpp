// What the gases with constant heat capacities share. The keys are those of stiffened_gas.
#pragma once

#include "eosmix/sdk/constant_cv.hpp"

namespace eosmix::analytic {

struct PerfectGas : eosmix_stiffened_gas_extension {
  double r;           // cp - cv
  double s_constant;  // s = s_constant + cv ln T - r ln rho, for the dilute gas

  PerfectGas(const Setup& deck, eosmix_properties& properties)
      : eosmix_stiffened_gas_extension{sizeof(eosmix_stiffened_gas_extension),
                                       deck.above("gamma", 1),
                                       0,
                                       heat_capacity(deck),
                                       deck.number("e_ref"),
                                       deck.number("s_ref"),
                                       deck.positive("T_ref"),
                                       deck.positive("rho_ref")},
        r((gamma - 1) * cv),
        s_constant(s_ref - cv * std::log(T_ref) + r * std::log(rho_ref)) {
    properties.flags = EOSMIX_SINGLE_BRANCH;
  }

  static double heat_capacity(const Setup& deck) {
    if (deck.has("cp") && deck.has("cv")) throw KeyError("cv", "stands beside cp; keep one");
    if (deck.has("cv")) return deck.positive("cv");
    if (deck.has("cp")) return deck.positive("cp") / deck.number("gamma");
    if (!deck.has("molar_mass"))
      throw std::runtime_error("the heat capacity is missing; add one of cv, cp and molar_mass");
    return gas_constant / deck.positive("molar_mass") / (deck.number("gamma") - 1);
  }

  static constexpr std::array keys = {
      number_key("gamma", nullptr, nullptr, "cp/cv, above 1"),
      parameter("cv", EOSMIX_NUMBER, "J/(kg K)", nullptr, "the heat capacity"),
      parameter("cp", EOSMIX_NUMBER, "J/(kg K)", nullptr, "in place of cv, as is molar_mass"),
      number_key("e_ref", "J/kg", "0", "the zero point of the energy, q"),
      number_key("s_ref", "J/(kg K)", "0", "the entropy at rho_ref and T_ref, with no covolume"),
      number_key("T_ref", "K", "298.15", "see s_ref"),
      number_key("rho_ref", "kg/m3", "1", "see s_ref")};
};

}  // namespace eosmix::analytic
