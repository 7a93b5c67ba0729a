// A mixture of stiffened gases from (rho, e). Compiled once for each instruction set.
#include "stiffened/roots-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// Problem 2: (rho, e) at a common temperature.
template <class Zs>
HWY_INLINE void from_total_energy(const Zs& zones) {
  using Real = typename Zs::Real;
  const Real rho = zones.z(zones.block.density);
  const Real softest = zones.least(&Gas::thermal);
  Real cp = 0;
  Real energy = zones.z(zones.block.energy);
  for (int64_t k = 0; k < zones.count(); ++k) {
    cp = fma(zones.fraction(k), zones.gases[k].cp, cp);
    energy = fnma(zones.fraction(k), zones.gases[k].e_ref, energy);
  }
  const Real surplus = fma(rho, energy, -softest);
  const Real scale = 1 / cp;
  const auto terms = [&](int64_t k) EOSMIX_INLINE {
    const Gas& gas = zones.gases[k];
    return Term<Real>{zones.fraction(k) * gas.r, max(gas.p_inf - softest, 0.0)};
  };
  const Real x = find_root(
      zones, &Gas::thermal, zones.require(surplus > 0, Fault::total_energy), terms,
      [&](const TwoPoles<Real>& poles) EOSMIX_INLINE { return poles.root(1, surplus, scale); },
      [&](const Real& at)
          EOSMIX_INLINE { return thermal_step(at, surplus, scale, zones.count(), terms); });
  const Real temperature = (x + surplus) * (scale / rho);  // eq. 78
  put_state(zones, Solution<Real>{softest, x, temperature},
            [&](int64_t /*k*/) EOSMIX_INLINE { return temperature; });
}

// A hydrocode's own pair, with the loops over few components unrolled.
template <int Count>
HWY_INLINE void solve_problem_2(const StiffenedMixture& mixture, const eosmix_block& block) {
  for_zones<Count == 0 ? 2 : 4>(block.count, [&](auto z) EOSMIX_INLINE {
    from_total_energy(gas_zones<Count>(mixture, block, z));
  });
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
