// A model from one formula: its Helmholtz energy. The derivatives are automatic, so the model is
// thermodynamically consistent by construction.
//
//   struct Gas {
//     double r;
//     Gas(const Setup& deck, eosmix_properties&) : r(deck.positive("r")) {}
//     auto free_energy(auto rho, auto T) const { return r * T * (log(rho) - 1.5 * log(T)); }
//   };
//   ... make_type<Helmholtz<Gas>>(EOSMIX_MODEL, "gas", "p = rho r T", parameters)
//
// With `auto`, it runs on the vectors of numbers.hpp. Where they are known, it may also state
//
//     auto temperature(auto rho, auto e) const { return e / (1.5 * r); }
//     auto density(auto p, auto T) const { return p / (r * T); }      // the densest root
//     double pole;                                // the density from which on it means nothing
//
// Where its terms in rho alone are dear, it may be `auto isochore(auto rho)` instead, which returns
// the free energy as a function of T. A search for T then computes those terms once.
//
// A formula on `const Jet&` instead is run zone by zone, and may branch with `if`.
#pragma once

#include "eosmix/sdk/formula.hpp"
#include "eosmix/sdk/jet.hpp"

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

namespace formula {

template <class Formula>
struct FromFreeEnergy {
  static constexpr uint32_t pairs = EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_RHO_S;
  static constexpr uint32_t unfinished = pairs;
  Formula formula;

  void solve(const Task& task, Group z) const {
    const eosmix_block& block = task.block;
    Numbers rho = z(block.density);
    Numbers t = z(block.temperature);
    if constexpr (StatesDensity<Formula>) {
      if (task.given == EOSMIX_PAIR_P_T) rho = formula.density(z(block.pressure), t);
    }
    const auto isochore = along(in_logarithm(rho));
    if ((task.given & pairs) != 0) t = find_temperature(block, z, rho, isochore);
    const Numbers lift = select(t > 0, 0.0, all_but_zero);
    const Numbers warm = t + lift;
    const auto a = isochore(as_y(warm));
    const Numbers cv = -warm * a.yy;
    const Numbers work = a.x - lift * a.xy;
    if (task.wants_entropy) z.put(block.entropy, -a.y);
    put_states(task, z,
               {rho, t, rho * work, a.value - warm * a.y - lift * cv, a.x + a.xx, rho * a.xy,
                (a.x - warm * a.xy) / rho, cv},
               pole_of(formula));
  }

  [[nodiscard]] auto along(const Taylor<on_x>& rho) const {
    if constexpr (requires { formula.isochore(rho); }) {
      return formula.isochore(rho);
    } else {
      return [this, rho](const Taylor<on_y>& t) { return formula.free_energy(rho, t); };
    }
  }

  // Newton's method: in T for the energy, and in ln T for the entropy. NaN where it does not
  // settle.
  [[nodiscard]] Numbers find_temperature(const eosmix_block& block, Group z, const Numbers& rho,
                                         const auto& isochore) const {
    const bool from_energy = block.given == EOSMIX_PAIR_RHO_E;
    const Numbers target = z(from_energy ? block.energy : block.entropy);
    if constexpr (requires { formula.temperature(rho, target); }) {
      if (from_energy) return formula.temperature(rho, target);
    }
    Numbers t = 1000;
    Mask moving = t > 0;
    int steps = 0;
    do {
      const auto a = isochore(as_y(t));
      const Numbers cv = -t * a.yy;
      const Numbers ratio =
          from_energy ? (target - (a.value - t * a.y)) / (cv * t) : expm1((target + a.y) / cv);
      const Numbers next = select(cv > 0, t + t * min(max(ratio, -0.8), 30), no_value);
      t = select(moving, next, t);
      moving = moving & (abs(ratio) > 1e-8) & (t > 1e-3);
    } while (any(moving) && ++steps < 30);
    return select(~moving & (t > 1e-3), t, no_value);
  }
};

template <class Formula>
class ZoneByZone {
 public:
  ZoneByZone(const Setup& setup, eosmix_properties& properties) : formula_(setup, properties) {}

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

template <class Formula>
concept TakesVectors = requires(const Formula& formula, Taylor<on_x> rho, Taylor<on_y> t) {
  formula.free_energy(rho, t);
}
|| requires(const Formula& formula, Taylor<on_x> rho) { formula.isochore(rho); };
template <class Formula>
using BestWay = std::conditional_t<TakesVectors<Formula>, OnVectors<FromFreeEnergy<Formula>>,
                                   ZoneByZone<Formula>>;

}  // namespace formula

template <class Formula>
class Helmholtz : public formula::BestWay<Formula> {
 public:
  Helmholtz(const Setup& setup, eosmix_properties& properties)
      : formula::BestWay<Formula>(setup, properties) {}
};

}  // namespace eosmix
