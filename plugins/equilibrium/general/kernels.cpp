// One step of Newton's method for the equilibrium of any components, and the mixture's derivatives.
//
// The unknowns are T, p and each component's density; the equations are
//   sum y_k/rho_k = v,   sum y_k e_k(rho_k, T) = e,   p_k(rho_k, T) = p.
// Each component couples only to p and T, so a step is a few sums over the components:
//   1. Linearised, the components are springs in series, which gives the mixture's cv and so T.
//   2. At that T, each spring is continued into its other phase from the saturated states. The sum
//      of their volumes then falls with p, by a jump at each saturation pressure. Testing the
//      zone's volume against each jump tells which components are liquid or vapour, and whether one
//      boils.
//   3. A boiling component pins p and takes the volume that the others leave. Otherwise p is the
//      root of that sum, which is Problem 1 of Flåtten et al. (2011).
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "general/kernels.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "general/series-inl.hpp"
#include "general/volumes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// Newton's method cycles where e(T) has kinks, as it has at a dome's edges. So after its first
// steps, the latest T from which a step went the other way is a bound, and a step goes at most
// halfway there. The bound was found before the volumes had settled, so it yields to each step that
// it cuts.
template <class Z, class Real>
HWY_INLINE Real damped(const Slots& slots, Z z, const Real& t, const Real& wanted) {
  const Real step = min(max(wanted, t * (1.0 / 3 - 1)), 2 * t);
  if (slots.steps_taken < 2) return step;
  const Real before = z(slots.warming);
  const auto turned = wanted * before < 0;
  const auto trusted = abs(before) > (slots.steps_taken < 8 ? 1e-3 : 1e-7) * t;
  const Real bound = select(turned, select(trusted, abs(before), infinity), z(slots.reach));
  const Real size = min(abs(step), 0.55 * bound);
  z.put(slots.reach,
        (bound - size) * select(size < abs(step), select(turned, 1.4, Real(4)), Real(1.2)));
  return select(step < 0, -size, size);
}

template <int Count, class Z>
HWY_INLINE void at_common_temperature(const Slots& slots, Z z) {
  using Real = RealOf<Z>;
  Series<Real> series;
  each_member<Count>(slots, z, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
    const double offset = slots.mixture.offsets[k];
    const Real modulus =
        m.modulus_in_step(z(m.rows.dp_drho()), z(slots.whole.pressure) + offset, slots.stride(k));
    z.put(m.rows.modulus(), modulus);
    series.add(m, modulus, offset, 1.0);
  });
  // That of the states, which on a cold start is not yet the zone's.
  const Real t = slots.steps_taken == 0 ? z(slots[0].temperature()) : z(slots.whole.temperature);
  Real next = z(slots.whole.temperature);
  Real warming = next - t;
  Real noise = 0;
  if (slots.finds_temperature) {
    const Real lacking =
        fnma(series.stress, series.volume - z(slots.volume), z(slots.energy) - series.energy) -
        series.release;
    const Real per_cv = 1 / series.cv;
    noise = rounding * per_cv * fma(abs(series.stress), series.volume, series.energy_size);
    const Real wanted = lacking * per_cv;
    warming = damped(slots, z, t, wanted);  // on a plateau, even what T cannot show is much energy
    next = t + warming;
    z.set(slots.progress, ~((series.cv > 0) & (next > 1e-2)), Progress::lost);
    // A step that was cut short has not settled, however small it is.
    noise = select(abs(wanted) <= fma(t, slots.mixture.last_step, min(noise, 1e-7 * t)), noise,
                   -infinity);
    z.put(slots.whole.temperature, select(next > 0, next, t));
  }
  z.put(slots.warming, warming);
  z.put(slots.temperature_noise, noise);
  z.put(slots.pressure_noise,
        fma(abs(series.dp_dT), max(noise, 0.0), rounding * series.volume / series.compliance));
  const Real ratio = next / t;
  each_member<Count>(slots, z, [&](int64_t /*k*/, const Member<Z>& m) EOSMIX_INLINE {
    const Real rise = z(m.rows.dp_dT()) * warming;
    const Real modulus = z(m.rows.modulus());
    // A gas stiffens in proportion to T, and a solid hardly.
    z.put(m.rows.modulus(),
          min(max(modulus + rise, modulus * min(ratio, 1.0)), modulus * max(ratio, 1.0)));
    z.put(m.rows.pressure(), z(m.rows.pressure()) + rise);
  });
}

// Each component keeps its energy, so its modulus is that at constant e.
template <class Z>
HWY_INLINE void at_own_energies(const Slots& slots, Z z) {
  using Real = RealOf<Z>;
  Real compliance = 0;
  each_member<0>(slots, z, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
    const Real thrust = z(m.rows.dp_dT()) / z(m.rows.de_dT());
    const Real slope = fnma(thrust, z(m.rows.de_drho()), z(m.rows.dp_drho()));
    const Real modulus = m.modulus_in_step(slope, z(slots.whole.pressure), slots.stride(k));
    z.set(slots.progress, m.present & ~((z(m.rows.de_dT()) > 0) & (slope >= 0)), Progress::lost);
    z.put(m.rows.share(), m.y / z(m.rows.density()));
    compliance += where(m.present, z(m.rows.share()) / modulus);
    z.put(m.rows.modulus(), modulus);
    z.put(m.rows.pressure(),
          fma(thrust, z(m.rows.own_energy()) - z(m.rows.energy()), z(m.rows.pressure())));
  });
  z.put(slots.warming, Real(0));
  z.put(slots.temperature_noise, Real(0));
  z.put(slots.pressure_noise, rounding * z(slots.volume) / compliance);
}

void step_temperature(const Slots& slots) {
  if (slots.keeps_energies()) {
    for_zones(slots.count, [&](auto z) EOSMIX_INLINE { at_own_energies(slots, z); });
  } else {
    for_zones<2>(slots.count, [&](auto z) EOSMIX_INLINE { at_common_temperature<0>(slots, z); });
  }
}

// By the latest pressure: should this step cross the curve after all, the next one sees to it.
void find_near(const Slots& slots, int64_t k, const PhaseBounds& bounds, ZoneList& near) {
  const ComponentRows own = slots[k];
  const double offset = slots.mixture.offsets[k];
  const double* const t = slots.whole.temperature;
  const double* const p = slots.whole.pressure;
  const PhaseBounds::Box box = bounds.box();
  int64_t count = 0;
  for_zones(slots.count, [&](auto z) EOSMIX_INLINE {
    const auto compressed = (z(p) + offset > box.pressure) & (z(own.density()) > box.density);
    const auto boiled = z.is(own.source(), Source::lever_rule);
    z.put(own.saturation().pressure, RealOf<decltype(z)>(-infinity));
    z.each((z(own.fraction()) > 0) & (boiled | (~compressed & (z(t) <= box.temperature))),
           [&](int64_t j) EOSMIX_INLINE {
             near.zones[count] = static_cast<int16_t>(j);
             const bool close = bounds.is_near(own.density()[j], t[j], p[j] + offset);
             count += (close | (own.source()[j] == Source::lever_rule)) ? 1 : 0;
           });
  });
  near.count = count;
}

void balance_volumes(const Slots& slots) {
  for_zones(slots.count, [&](auto z) EOSMIX_INLINE { VolumeBalance<decltype(z)>(slots, z).run(); });
}

// Without heat exchange each component follows its own isentrope, which gives Wood's sound speed.
// The Grüneisen coefficient is that of heating at fixed volume fractions and a common pressure.
template <class Z>
HWY_INLINE void put_frozen_acoustics(const Slots& slots, Z z, const RealOf<Z>& volume) {
  using Real = RealOf<Z>;
  Real compliance = 0;
  Real inverse_gruneisen = 0;
  auto stable = volume > 0;
  each_member<0>(slots, z, [&](int64_t /*k*/, const Member<Z>& m) EOSMIX_INLINE {
    const Real rho = z(m.rows.density());
    const Real gruneisen = z(m.rows.dp_dT()) / (rho * z(m.rows.de_dT()));
    const Real c2 = fma(gruneisen, fnma(rho, z(m.rows.de_drho()), z(m.rows.pressure()) / rho),
                        z(m.rows.dp_drho()));
    stable = stable & (~m.present | ((c2 >= 0) & (z(m.rows.de_dT()) > 0)));
    compliance += where(m.present, m.y / rho / abs(rho * c2));
    inverse_gruneisen += where(m.present, m.y / (rho * gruneisen));
  });
  z.put(slots.sound_speed_squared, select(stable, volume * volume / compliance, -1.0));
  z.put(slots.gruneisen, where(stable, volume / inverse_gruneisen));
}

void summarise(const Slots& slots) {
  const eosmix_block& out = slots.whole;
  const bool separate = slots.block.given >= EOSMIX_PAIR_RHO_COMPONENT_E;
  for_zones(slots.count, [&](auto z) EOSMIX_INLINE {
    using Z = decltype(z);
    using Real = RealOf<Z>;
    if (!any(z.is(slots.progress, Progress::settled))) return;
    if (separate) {  // their mean by mass; the derivatives keep their ratios
      Real mean = 0;
      each_member<0>(slots, z, [&](int64_t /*k*/, const Member<Z>& m) EOSMIX_INLINE {
        mean += where(m.present, m.y * z(m.rows.temperature()));
      });
      z.put(out.temperature, mean);
    }
    const Real t = z(out.temperature);
    Series<Real> series;
    Real entropy = 0;
    auto pinned = t < 0;  // by a component on a plateau, whose slopes are then the mixture's
    Real dp_dT = 0;
    Real stress = 0;
    each_member<0>(slots, z, [&](int64_t /*k*/, const Member<Z>& m) EOSMIX_INLINE {
      const Real warmth = separate ? select(t > 0, z(m.rows.temperature()) / t, 1.0) : Real(1);
      const auto flat = m.present & equal(z(m.rows.dp_drho()), 0.0);
      series.add(
          m, m.modulus(z(m.rows.dp_drho()), select(flat, boiling_modulus, Real(softest_modulus))),
          0, warmth);
      if (has(slots.block, EOSMIX_WANT_ENTROPY))
        entropy += where(m.present, m.y * z(m.rows.entropy()));
      if (HWY_LIKELY(!any(flat))) return;
      pinned = pinned | flat;
      dp_dT = select(flat, z(m.rows.dp_dT()) * warmth, dp_dT);
      stress = select(flat, m.stress(), stress);
    });
    z.put(out.density, 1 / series.volume);
    z.put(out.energy, series.energy);
    z.put(out.entropy, entropy);
    z.put(out.dp_drho, where(~pinned, series.volume / series.compliance * series.volume));
    z.put(out.dp_dT, select(pinned, dp_dT, series.dp_dT));
    z.put(out.de_drho, select(pinned, stress, series.stress) * series.volume * series.volume);
    z.put(out.de_dT, series.cv);
    if (slots.mixture.closure == Closure::pressure) put_frozen_acoustics(slots, z, series.volume);
  });
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

GeneralMixture::Kernels GeneralMixture::best_kernels() {
  return {EOSMIX_BEST_VERSION(step_temperature), EOSMIX_BEST_VERSION(find_near),
          EOSMIX_BEST_VERSION(balance_volumes), EOSMIX_BEST_VERSION(summarise)};
}

}  // namespace eosmix
#endif
