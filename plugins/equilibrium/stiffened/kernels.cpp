// The pressure of a mixture of stiffened gases, for each input pair.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stiffened/kernels.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "stiffened/iteration-inl.hpp"
#include "stiffened/properties-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// The root above the nearest pole, in the lanes that have one. The start is so good that a host's
// guess would save nothing, so none is read.
template <class Zs, class Terms, class Start, class Stepper>
HWY_INLINE auto find_root(const Zs& zones, StiffenedMixture::Pole Gas::*pole,
                          const typename Zs::Mask& exists, const Terms& terms, const Start& root_of,
                          const Stepper& step_from) {
  using Real = typename Zs::Real;
  TwoPoles<Real> grouped;
  for (int64_t k = 0; k < zones.count(); ++k) {
    const auto [weight, distance] = terms(k);
    if ((zones.gases[k].*pole).far) {
      grouped.add_far(weight, distance);
    } else {
      grouped.add_near(weight, distance);
    }
  }
  Real x = root_of(grouped);
  const auto usable = [](const Real& value)
                          EOSMIX_INLINE { return (value > 0) & (value < infinity); };
  auto active = zones.count() <= 2 ? exists & ~usable(x) : exists;
  if (HWY_UNLIKELY(any(exists & ~usable(x)))) {  // the softest component holds the pressure up
    TwoPoles<Real> alone;
    for (int64_t k = 0; k < zones.count(); ++k) alone.add_softest_alone(terms(k));
    const Real second = root_of(alone);
    x = select(usable(x), x, select(usable(second), second, 1.0));
  }
  Real iterations = 0;
  active = converge(x, iterations, active, zones.count(), step_from);
  zones.require(~active, Fault::not_converged);
  zones.z.put(zones.block.iterations, iterations);
  return x;
}

// sum w/(x + d) = 1.
template <class Zs, class Terms>
HWY_INLINE auto mechanical_root(const Zs& zones, StiffenedMixture::Pole Gas::*pole,
                                const typename Zs::Mask& exists, const Terms& terms) {
  using Real = typename Zs::Real;
  return find_root(
      zones, pole, exists, terms,
      [](const TwoPoles<Real>& poles) EOSMIX_INLINE { return poles.root(0, 1.0, 1.0); },
      [&](const Real& x) EOSMIX_INLINE { return mechanical_step(x, zones.count(), terms); });
}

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

template <int Count, class Z>
HWY_INLINE GasZones<Z, Count> gas_zones(const StiffenedMixture& mixture, const eosmix_block& block,
                                        Z z) {
  return {mixture, mixture.gases.data(), block, z};
}

// A hydrocode's own pair, with the loops over few components unrolled.
template <int Count>
HWY_NOINLINE void solve_problem_2(const StiffenedMixture& mixture, const eosmix_block& block) {
  for_zones<Count == 0 ? 2 : 4>(block.count, [&](auto z) EOSMIX_INLINE {
    from_total_energy(gas_zones<Count>(mixture, block, z));
  });
}

HWY_NOINLINE void solve_other_pairs(const StiffenedMixture& mixture, const eosmix_block& block) {
  for_zones(block.count, [&](auto z) EOSMIX_INLINE {
    if (block.given >= EOSMIX_PAIR_RHO_COMPONENT_E) {
      from_separate_states(gas_zones<0>(mixture, block, z));
    } else {
      from_thermal_pair(gas_zones<0>(mixture, block, z));
    }
  });
}

void evaluate_gases(const StiffenedMixture& mixture, const eosmix_block& block) {
  if (block.given != EOSMIX_PAIR_RHO_E) return solve_other_pairs(mixture, block);
  switch (mixture.gases.size()) {
    case 2:
      return solve_problem_2<2>(mixture, block);
    case 3:
      return solve_problem_2<3>(mixture, block);
    default:
      return solve_problem_2<0>(mixture, block);
  }
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

StiffenedMixture::Kernel StiffenedMixture::best_kernel() {
  return EOSMIX_BEST_VERSION(evaluate_gases);
}

}  // namespace eosmix
#endif
