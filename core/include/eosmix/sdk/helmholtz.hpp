// A model from one formula: its Helmholtz energy. The derivatives are automatic, so the model is
// thermodynamically consistent by construction.
//
//   struct IdealGas {
//     double r, cv;
//     IdealGas(const Setup& deck, eosmix_properties&) : r(deck.number("r")), cv(deck.number("cv"))
//     {} Jet free_energy(const Jet& rho, const Jet& T) const { return T * (r * log(rho) - cv *
//     log(T)); }
//   };
//   ... make_type<Helmholtz<IdealGas>>(EOSMIX_MODEL, "ideal_gas", "p = rho r T", parameters)
#pragma once

#include "eosmix/sdk/jet.hpp"
#include "eosmix/sdk/plugin.hpp"

namespace eosmix {

// The state at (rho, T), from a in J/kg as a function of x = ln(rho) and y = T.
inline State state_from_free_energy(double rho, double t, const Jet& a) {
  return {.density = rho,
          .temperature = t,
          .pressure = rho * a.x,
          .energy = a.value - t * a.y,
          .entropy = -a.y,
          .dp_drho = a.x + a.xx,
          .dp_dT = rho * a.xy,
          .de_drho = (a.x - t * a.xy) / rho,
          .de_dT = -t * a.yy};
}

template <class Formula>
class Helmholtz {
 public:
  Helmholtz(const Setup& setup, eosmix_properties& properties) : formula_(setup, properties) {}

  void evaluate(const eosmix_block& block) const {
    for (int64_t i = 0; i < block.count; ++i) {
      const double rho = block.density[i];
      const double t = block.temperature[i];
      const Jet a = formula_.free_energy(Jet(rho, rho, 0, rho), Jet(t, 0, 1));
      store_state(block, i, state_from_free_energy(rho, t, a));
      if (std::isnan(a.value)) {
        report(block, i, EOSMIX_OUT_OF_RANGE, "the free energy is undefined at rho = ", rho,
               ", T = ", t);
      }
    }
  }

 private:
  Formula formula_;
};

}  // namespace eosmix
