// A model whose Helmholtz energy has a constant heat capacity:
//
//   a = cold_energy(rho) - T (entropy(rho) + cv (ln T - 1))
//
// Then e = cold_energy + cv T and s = entropy + cv ln T, so every pair with the density is solved
// in closed form, and no logarithm is taken unless the entropy is wanted.
//
//   struct Gas {
//     double r, cv;
//     Gas(const Setup& deck, eosmix_properties&) : r(deck.positive("r")), cv(1.5 * r) {}
//     auto cold_energy(auto rho) const { return 0.0; }
//     auto entropy(auto rho) const { return -r * log(rho); }
//   };
//   ... make_type<ConstantCv<Gas>>(EOSMIX_MODEL, "gas", "p = rho r T", parameters)
//
// It may state density(p, T) and `pole`, as in helmholtz.hpp.
#pragma once

#include "eosmix/sdk/formula.hpp"

namespace eosmix {
namespace formula {

template <class Formula>
struct WithConstantCv {
  static constexpr uint32_t pairs = EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_RHO_P | EOSMIX_PAIR_RHO_S;
  static constexpr uint32_t unfinished = 0;
  static constexpr bool is_cheap = true;
  Formula formula;
  double per_cv = 1 / formula.cv;

  void solve(const Task& task, Group z) const {
    const eosmix_block& block = task.block;
    Numbers rho = z(block.density);
    if constexpr (StatesDensity<Formula>) {
      if (task.given == EOSMIX_PAIR_P_T)
        rho = formula.density(z(block.pressure), z(block.temperature));
    }
    const auto cold = taylor(formula.cold_energy(in_logarithm(rho)));
    const auto entropy = taylor(formula.entropy(in_logarithm(rho)));
    const Numbers dp_dT = numbers(-entropy.x * rho);
    Numbers t = z(block.temperature);
    if (task.given == EOSMIX_PAIR_RHO_E) t = (z(block.energy) - cold.value) * per_cv;
    if (task.given == EOSMIX_PAIR_RHO_P) t = (z(block.pressure) - cold.x * rho) / dp_dT;
    if (task.given == EOSMIX_PAIR_RHO_S) {
      t = exp((z(block.entropy) - entropy_alone(rho)) * per_cv);
    } else if (task.wants_entropy) {
      z.put(block.entropy, entropy_alone(rho) + formula.cv * log(select(t > 0, t, all_but_zero)));
    }
    put_states(task, z,
               {rho, t, cold.x * rho + t * dp_dT, cold.value + formula.cv * t,
                numbers((cold.x + cold.xx) - t * (entropy.x + entropy.xx)), dp_dT,
                numbers(cold.x * (1 / rho)), formula.cv},
               pole_of(formula));
  }

  // Out of line, or the compiler would take its logarithms for every pair.
  [[nodiscard, gnu::noinline]] Numbers entropy_alone(Numbers rho) const {
    return formula.entropy(rho);
  }
};

}  // namespace formula

template <class Formula>
using ConstantCv = formula::OnVectors<formula::WithConstantCv<Formula>>;

}  // namespace eosmix
