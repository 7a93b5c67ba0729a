// A mixture of stiffened gases from any pair but (rho, e).
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stiffened/other_pairs.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "stiffened/roots-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// (rho, T), (rho, p) and (p, T), all from eq. 60.
template <class Zs>
HWY_INLINE void from_thermal_pair(const Zs& zones) {
  using Real = typename Zs::Real;
  const eosmix_block& b = zones.block;
  const auto z = zones.z;
  Solution<Real> found{zones.least(&Gas::thermal), 0.0, 0.0};
  const auto terms_with = [&](const Real& factor) EOSMIX_INLINE {
    return [&zones, &found, factor](int64_t k) EOSMIX_INLINE {
      const Gas& gas = zones.gases[k];
      return Term<Real>{zones.fraction(k) * gas.r * factor, max(gas.p_inf - found.softest, 0.0)};
    };
  };
  if (b.given != EOSMIX_PAIR_RHO_P) found.temperature = z(b.temperature);
  if (b.given == EOSMIX_PAIR_RHO_T) {
    found.above = mechanical_root(
        zones, &Gas::thermal, zones.require(found.temperature > 0, Fault::pressure_or_temperature),
        terms_with(z(b.density) * found.temperature));
  } else {
    found.above = z(b.pressure) + found.softest;
    if (b.given == EOSMIX_PAIR_RHO_P) {
      Real sum;
      Real slope;
      sum_poles(found.above, zones.count(), terms_with(z(b.density)), sum, slope);
      found.temperature = 1 / sum;
    }
    zones.require((found.above > 0) & (found.temperature > 0), Fault::pressure_or_temperature);
  }
  put_state(zones, found, [&](int64_t /*k*/) EOSMIX_INLINE { return found.temperature; });
}

// Problem 1: the pressure from (rho, e_k), with the temperatures left in their rows.
template <class Zs>
HWY_INLINE auto relax_pressure(const Zs& zones, const typename Zs::Real& softest) {
  using Real = typename Zs::Real;
  const eosmix_block& b = zones.block;
  const Real nearest = zones.least(&Gas::caloric);
  const auto thrust = [&](int64_t k) EOSMIX_INLINE {  // (p + gamma p_inf)/rho_k, eq. 15
    return (zones.of(b.component_energy, k) - zones.gases[k].e_ref) * (zones.gases[k].gamma - 1);
  };
  const auto terms = [&](int64_t k) EOSMIX_INLINE {
    return Term<Real>{zones.fraction(k) * (thrust(k) * zones.z(b.density)),
                      max(zones.gases[k].caloric.stiffness - nearest, 0.0)};
  };
  auto exists = softest < infinity;
  for (int64_t k = 0; k < zones.count(); ++k) {
    exists = exists & ((thrust(k) > 0) | (zones.fraction(k) <= 0));
  }
  zones.require(exists, Fault::component_energy);
  Real filled;
  Real slope;
  sum_poles(nearest - softest, zones.count(), terms, filled, slope);
  exists = exists & zones.require((softest <= 0) | (filled > 1), Fault::tension);  // eqs. 53, 54

  const Real x = mechanical_root(zones, &Gas::caloric, exists, terms);
  const Solution<Real> found{softest, x - (nearest - softest), 0.0};
  zones.require(found.above > 0, Fault::tension);
  for (int64_t k = 0; k < zones.count(); ++k) {
    const Gas& gas = zones.gases[k];
    const Real temperature =  // eq. 30
        found.stiffened_pressure(gas) / (x + terms(k).distance) * (thrust(k) / gas.r);
    zones.z.put(b.component_temperature + k * b.pitch, where(zones.fraction(k) > 0, temperature));
  }
  return found.above;
}

// (rho, e_k) and (p, T_k).
template <class Zs>
HWY_INLINE void from_separate_states(const Zs& zones) {
  using Real = typename Zs::Real;
  const eosmix_block& b = zones.block;
  Solution<Real> found{zones.least(&Gas::thermal), 0.0, 0.0};
  found.above = b.given == EOSMIX_PAIR_RHO_COMPONENT_E ? relax_pressure(zones, found.softest)
                                                       : zones.z(b.pressure) + found.softest;
  const auto temperature_of = [&](int64_t k)
                                  EOSMIX_INLINE { return zones.of(b.component_temperature, k); };
  auto valid = found.above > 0;
  for (int64_t k = 0; k < zones.count(); ++k) {
    found.temperature = fma(zones.fraction(k), temperature_of(k), found.temperature);
    valid = valid & ((temperature_of(k) > 0) | (zones.fraction(k) <= 0));
  }
  zones.require(valid, Fault::pressure_or_temperature);
  put_state(zones, found, temperature_of);
}

void solve_other_pairs(const StiffenedMixture& mixture, const eosmix_block& block) {
  for_zones(block.count, [&](auto z) EOSMIX_INLINE {
    if (block.given >= EOSMIX_PAIR_RHO_COMPONENT_E) {
      from_separate_states(gas_zones<0>(mixture, block, z));
    } else {
      from_thermal_pair(gas_zones<0>(mixture, block, z));
    }
  });
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

StiffenedMixture::Kernel StiffenedMixture::best_for_other_pairs() {
  return EOSMIX_BEST_VERSION(solve_other_pairs);
}

}  // namespace eosmix
#endif
