// The state and properties of a mixture of stiffened gases, once its pressure is known.
// Compiled once for each instruction set.
#include "eosmix/sdk/lanes.hpp"
#include "stiffened/mixture.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

using Gas = StiffenedMixture::Gas;

// Some zones of a block. Count is the number of components, or 0 where only the mixture knows it.
template <class Z, int Count>
struct GasZones {
  using Real = RealOf<Z>;
  using Mask = typename Real::Mask;

  const StiffenedMixture& mixture;
  const Gas* gases;
  const eosmix_block& block;
  Z z;

  [[nodiscard]] HWY_INLINE int64_t count() const {
    return Count > 0 ? Count : std::ssize(mixture.gases);
  }
  [[nodiscard]] HWY_INLINE GasZones<Z, 0> uncounted() const { return {mixture, gases, block, z}; }
  HWY_INLINE Real of(const double* rows, int64_t k) const { return z(rows + k * block.pitch); }
  [[nodiscard]] HWY_INLINE Real fraction(int64_t k) const { return of(block.mass_fraction, k); }

  // The least stiffness among the components present (Remark 3).
  [[nodiscard]] HWY_INLINE Real least(StiffenedMixture::Pole Gas::*pole) const {
    Real value = infinity;
    for (int64_t k = 0; k < count(); ++k) {
      value = min(value, select(fraction(k) > 0, (gases[k].*pole).stiffness, infinity));
    }
    return value;
  }

  // Returns the lanes that meet the condition, and fails the others.
  HWY_INLINE Mask require(const Mask& condition, Fault fault) const {
    if (HWY_UNLIKELY(!all(condition))) {
      z.each(~condition, [&](int64_t i) { fail(mixture.closure, block, i, fault, mixture.gases); });
    }
    return condition;
  }
};

// What the solvers find. Component k has p + p_inf = above + max(p_inf - softest, 0).
template <class Real>
struct Solution {
  Real softest;  // the least p_inf present
  Real above;    // p + softest
  Real temperature;

  [[nodiscard]] HWY_INLINE Real stiffened_pressure(const Gas& gas) const {
    return above + max(gas.p_inf - softest, 0.0);
  }
};

// Of component k, once the block has the mixture's.
template <class Z>
HWY_INLINE RealOf<Z> stored_temperature(const GasZones<Z, 0>& zones, int64_t k) {
  const eosmix_block& b = zones.block;
  return b.given >= EOSMIX_PAIR_RHO_COMPONENT_E ? zones.of(b.component_temperature, k)
                                                : zones.z(b.temperature);
}

// This and the next are shared by all pairs and counts of components, to shorten the build.
template <class Z, class Real>
HWY_NOINLINE void put_components(GasZones<Z, 0> zones, Solution<Real> found, Real volume) {
  const eosmix_block& b = zones.block;
  const auto z = zones.z;
  const bool entropy_wanted = has(b, EOSMIX_WANT_ENTROPY);
  Real entropy = 0;
  for (int64_t k = 0; k < zones.count(); ++k) {
    const Gas& gas = zones.gases[k];
    const Real y = zones.fraction(k);
    const auto present = y > 0;
    const Real t = stored_temperature(zones, k);
    const Real rho = found.stiffened_pressure(gas) / (gas.r * t);
    if (entropy_wanted) {  // eq. 10
      const Real warmth = fnma(log(rho / gas.rho_ref), gas.gamma - 1, log(t / gas.T_ref));
      entropy += where(present, y * fma(warmth, gas.cv, gas.s_ref));
    }
    if (!has(b, EOSMIX_WANT_COMPONENTS)) continue;
    const int64_t row = k * b.pitch;
    z.put(b.volume_fraction + row, where(present, min(y / rho / volume, 1.0)));
    z.put(b.component_density + row, where(present, rho));
    z.put(b.component_pressure + row, where(present, z(b.pressure)));
    if (b.given != EOSMIX_PAIR_P_COMPONENT_T)
      z.put(b.component_temperature + row, where(present, t));
    if (b.given != EOSMIX_PAIR_RHO_COMPONENT_E) {
      z.put(b.component_energy + row, where(present, fma(t, gas.cv, gas.p_inf / rho) + gas.e_ref));
    }
  }
  if (entropy_wanted) z.put(b.entropy, entropy);
}

// Without heat exchange each component follows its own isentrope, which gives Wood's sound speed.
// The Grüneisen coefficient is that of heating at fixed volume fractions and a common pressure.
template <class Z, class Real>
HWY_NOINLINE void put_frozen_acoustics(GasZones<Z, 0> zones, Solution<Real> found, Real volume) {
  Real compliance = 0;
  Real inverse_gruneisen = 0;
  for (int64_t k = 0; k < zones.count(); ++k) {
    const Gas& gas = zones.gases[k];
    const Real stiffened = found.stiffened_pressure(gas);
    const Real alpha =
        zones.fraction(k) * gas.r * stored_temperature(zones, k) / stiffened / volume;
    compliance += alpha / (gas.gamma * stiffened);
    inverse_gruneisen += alpha / (gas.gamma - 1);
  }
  zones.z.put(zones.block.sound_speed_squared, volume / compliance);
  zones.z.put(zones.block.gruneisen, 1 / inverse_gruneisen);
}

template <class Zs, class Real>
HWY_INLINE void require_class(const Zs& zones, const Real& pressure) {
  const StiffenedMixture& mixture = zones.mixture;
  if (mixture.validity == Validity::positive_energy || mixture.closure == Closure::pressure) {
    zones.require(pressure >= -zones.least(&Gas::caloric), Fault::negative_energy);  // eq. 106
  }
  if (mixture.validity == Validity::strict) zones.require(pressure > 0, Fault::negative_pressure);
}

// Writes every row that is not given. Where the temperatures differ, found.temperature is their
// mean by mass, and the derivatives keep their ratios.
template <class Zs, class Real, class Temperatures>
HWY_INLINE void put_state(const Zs& zones, const Solution<Real>& found,
                          const Temperatures& temperature_of) {
  const eosmix_block& b = zones.block;
  const auto z = zones.z;
  Real volume = 0;
  Real softness = 0;  // -(dv/dp) found.above
  Real heat = 0;      // the enthalpy, less e_ref: eq. 26
  Real zero_point = 0;
  for (int64_t k = 0; k < zones.count(); ++k) {
    const Gas& gas = zones.gases[k];
    const Real warm = zones.fraction(k) * temperature_of(k);
    const Real reciprocal = 1 / found.stiffened_pressure(gas);
    const Real share = warm * gas.r * reciprocal;
    volume += share;
    softness = fma(share, found.above * reciprocal, softness);
    heat = fma(warm, gas.cp, heat);
    zero_point = fma(zones.fraction(k), gas.e_ref, zero_point);
  }
  constexpr uint32_t for_density = EOSMIX_PAIR_P_T | EOSMIX_PAIR_P_COMPONENT_T;
  if ((b.given & for_density) != 0) z.put(b.density, 1 / volume);
  if ((b.given & (for_density | EOSMIX_PAIR_RHO_P)) == 0) {
    z.put(b.pressure, found.above - found.softest);
  }
  const Real pressure = z(b.pressure);
  if (b.given != EOSMIX_PAIR_RHO_E) z.put(b.energy, fnma(pressure, volume, heat) + zero_point);
  z.put(b.temperature, found.temperature);

  const Real coldness = 1 / found.temperature;
  const Real modulus = found.above * volume / softness;  // isothermal
  const Real dp_drho = modulus * volume;
  const Real cv_t = heat - dp_drho;
  z.put(b.dp_drho, dp_drho);
  z.put(b.dp_dT, modulus * coldness);
  z.put(b.de_drho, (pressure - modulus) * volume * volume);
  z.put(b.de_dT, cv_t * coldness);
  if (zones.mixture.closure == Closure::pressure) {
    put_frozen_acoustics(zones.uncounted(), found, volume);
  } else {
    const Real gruneisen = dp_drho / cv_t;
    z.put(b.gruneisen, gruneisen);
    z.put(b.sound_speed_squared, gruneisen * heat);
  }
  require_class(zones, pressure);
  if (has(b, EOSMIX_WANT_ENTROPY | EOSMIX_WANT_COMPONENTS)) {
    put_components(zones.uncounted(), found, volume);
  }
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
