// Components under one pressure, linearised: springs in series.
// Compiled once for each instruction set, as part of kernels.cpp.
#include "eosmix/sdk/lanes.hpp"
#include "general/slots.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

inline constexpr double rounding = 16 * epsilon;
inline constexpr double boiling_modulus = 1e-30;  // of the pressure

// One component in some slots. Where it is absent, its rows may hold anything.
template <class Z>
struct Member {
  using Real = RealOf<Z>;

  Z z;
  ComponentRows rows;
  Real y;
  typename Real::Mask present;

  HWY_INLINE Member(const Slots& slots, int64_t k, Z zones)
      : z(zones), rows(slots[k]), y(z(rows.fraction())), present(y > 0) {}

  // rho times the slope, but at least the share `softest` of the pressure.
  [[nodiscard]] HWY_INLINE Real modulus(const Real& slope, const Real& softest) const {
    return max(z(rows.density()) * slope, fma(abs(z(rows.pressure())), softest, least_modulus));
  }
  // On a plateau other than boiling, the pressure says nothing of how far the plateau goes. So a
  // component counts as stiff enough to reach the common pressure within a `stride`; which costs
  // nothing in the end, when it has that pressure.
  [[nodiscard]] HWY_INLINE Real modulus_in_step(const Real& slope, const Real& common,
                                                double stride) const {
    const Real p = z(rows.pressure());
    const Real own = modulus(slope, softest_modulus);
    const auto soft = present & (own <= fma(abs(p), 0.3, least_modulus));
    if (HWY_LIKELY(!any(soft))) return own;
    const Real walking =
        max(own, abs(p - common) * select(own > 1e-3 * abs(p), 5.0, Real(1 / stride)));
    const Real boiling = fma(abs(p), boiling_modulus, least_modulus);
    return select(soft, select(z.is(rows.source(), Source::lever_rule), boiling, walking), own);
  }
  // rho^2 de/drho
  [[nodiscard]] HWY_INLINE Real stress() const {
    return z(rows.density()) * z(rows.de_drho()) * z(rows.density());
  }
};

// Calls visit(k, member) for the components that some of these slots hold.
template <int Count, class Z, class Visit>
HWY_INLINE void each_member(const Slots& slots, Z z, const Visit& visit) {
  const int64_t count = Count > 0 ? Count : slots.mixture.count();
  for (int64_t k = 0; k < count; ++k) {
    const Member<Z> member(slots, k, z);
    if (Count > 0 || any(member.present)) visit(k, member);
  }
}

// The means of the components' properties, weighted by compliance, and the covariances that the
// energy needs. Each component is merged into the running means, so that one of all but infinite
// compliance costs no digits.
template <class Real>
struct Series {
  Real volume, energy, energy_size, compliance;
  Real pressure, dp_dT, stress;
  Real cv;       // at constant total volume
  Real release;  // the energy gained as the pressures equalise

  HWY_INLINE Series()
      : volume(0),
        energy(0),
        energy_size(0),
        compliance(0),
        pressure(0),
        dp_dT(0),
        stress(0),
        cv(0),
        release(0) {}

  // `warmth` is the component's temperature over the mixture's.
  template <class Z>
  HWY_INLINE void add(const Member<Z>& m, const Real& modulus, double offset, const Real& warmth) {
    const Z z = m.z;
    const Real share = where(m.present, m.y / z(m.rows.density()));
    z.put(m.rows.share(), share);
    const Real own = where(m.present, share / modulus);
    const Real scale = 1 / (compliance + own);
    const Real weight = where(m.present, own * scale);
    const Real kept = select(m.present, compliance * scale, 1.0);
    const Real own_pressure = where(m.present, z(m.rows.pressure()) - offset);
    const Real own_slope = where(m.present, z(m.rows.dp_dT()) * warmth);
    const Real own_stress = where(m.present, m.stress());
    const Real coupling = own * kept * (own_stress - stress);
    cv += fnma(coupling, own_slope - dp_dT, where(m.present, m.y * z(m.rows.de_dT()) * warmth));
    release = fnma(coupling, own_pressure - pressure, release);
    pressure = fma(weight, own_pressure, kept * pressure);
    dp_dT = fma(weight, own_slope, kept * dp_dT);
    stress = fma(weight, own_stress, kept * stress);
    compliance += own;
    volume += share;
    const Real own_energy = where(m.present, m.y * z(m.rows.energy()));
    energy += own_energy;
    energy_size += abs(own_energy);
  }
};

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
