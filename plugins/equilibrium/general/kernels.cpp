// Newton's method for the equilibrium of any components, and the mixture's derivatives.
//
// Each component's equation couples only to the common p and T, so the Jacobian is an arrow, and a
// step is a few sums over the components.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "general/kernels.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "general/slots.hpp"
#include "stiffened/iteration-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// One component in some slots. Where it is absent, its rows may hold anything.
template <class Z>
struct Member {
  using Real = RealOf<Z>;

  Z z;
  double* rows;
  int64_t pitch;
  Real y;
  typename Real::Mask present;

  HWY_INLINE Member(const Slots& slots, int64_t k, Z zones)
      : z(zones),
        rows(slots.row(k, 0)),
        pitch(slots.pitch),
        y(z(slots.fraction + k * pitch)),
        present(y > 0) {}

  HWY_INLINE Real operator[](Slots::RowIndex index) const { return z(rows + index * pitch); }
  HWY_INLINE void put(Slots::RowIndex index, const Real& value) const {
    z.put(rows + index * pitch, value);
  }
  [[nodiscard]] HWY_INLINE Real modulus(const Real& slope) const {
    return max((*this)[Slots::density] * slope,
               fma(abs((*this)[Slots::pressure]), softest_modulus, 1e-290));
  }
};

// Components under one pressure are springs in series. These are the means of their properties,
// weighted by compliance, and the covariances that the energy needs. Each component is merged into
// the running means, so that one of all but infinite compliance costs no digits.
template <class Real>
struct Series {
  Real volume, energy, energy_size, compliance;
  Real pressure, dp_dT, stress;  // the stress is rho^2 de/drho
  Real cv;                       // at constant total volume
  Real release;                  // the energy gained as the pressures equalise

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
  HWY_INLINE void add(const Member<Z>& m, double offset, const Real& warmth) {
    const Real rho = m[Slots::density];
    const Real share = where(m.present, m.y / rho);
    const Real own = where(m.present, share / m.modulus(m[Slots::dp_drho]));
    const Real total = compliance + own;
    const Real weight = where(m.present, own / total);
    const Real dp = where(m.present, m[Slots::pressure] - offset - pressure);
    const Real dslope = where(m.present, fma(m[Slots::dp_dT], warmth, -dp_dT));
    const Real dstress = where(m.present, fma(rho * m[Slots::de_drho], rho, -stress));
    const Real coupling = compliance * weight * dstress;
    cv += fnma(coupling, dslope, where(m.present, m.y * m[Slots::de_dT] * warmth));
    release = fnma(coupling, dp, release);
    pressure = fma(weight, dp, pressure);
    dp_dT = fma(weight, dslope, dp_dT);
    stress = fma(weight, dstress, stress);
    compliance = total;
    volume += share;
    const Real own_energy = where(m.present, m.y * m[Slots::energy]);
    energy += own_energy;
    energy_size += abs(own_energy);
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

template <int Count, class Z>
class Stepper {
 public:
  using Real = RealOf<Z>;
  using Mask = typename Real::Mask;

  HWY_INLINE Stepper(const Slots& of, Z zones)
      : slots_(of),
        z_(zones),
        nearest_(-infinity),
        noise_(0),
        sound_(z_(of.volume) > 0),
        still_(sound_) {}

  HWY_INLINE void at_common_temperature() {
    Series<Real> series;
    each_member<Count>(slots_, z_, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
      series.add(m, slots_.mixture.offsets[k], 1.0);
    });
    const Real t = z_(slots_.whole.temperature);
    Real next = z_(slots_.target);
    Real noise_in_t = 0;
    if (slots_.block.given == EOSMIX_PAIR_RHO_E) {
      const Real lacking =
          fnma(series.stress, series.volume - z_(slots_.volume), next - series.energy) -
          series.release;
      const Real per_cv = 1 / series.cv;
      sound_ = sound_ & (series.cv > 0);
      noise_in_t = rounding * per_cv * fma(abs(series.stress), series.volume, series.energy_size);
      next = t + damped(t, lacking * per_cv);
    }
    const Real warming = next - t;
    still_ = abs(warming) <= fma(t, tolerance, min(noise_in_t, most_noise * t));
    noise_ = fma(abs(series.dp_dT), noise_in_t, rounding * series.volume / series.compliance);
    const Real ratio = select(t > 0, next / t, 1.0);
    z_.put(slots_.whole.temperature, next);

    each_member<Count>(slots_, z_, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
      const Real rise = m[Slots::dp_dT] * warming;
      const Real modulus = m.modulus(m[Slots::dp_drho]);
      // A gas stiffens in proportion to T, and a solid hardly.
      const Real warmed =
          min(max(modulus + rise, modulus * min(ratio, 1.0)), modulus * max(ratio, 1.0));
      set_pole(k, m, m[Slots::pressure] + rise, warmed);
    });
    balance_volumes([&](int64_t /*k*/, const Member<Z>& /*m*/, const Real& /*drho*/)
                        EOSMIX_INLINE { return next; });
  }

  // Each component keeps its energy, so its temperature follows its density.
  HWY_INLINE void at_own_energies() {
    const auto lacking = [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
      return z_(slots_.own_target + k * slots_.pitch) - m[Slots::energy];
    };
    Real compliance = 0;
    each_member<Count>(slots_, z_, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
      const Real thrust = m[Slots::dp_dT] / m[Slots::de_dT];
      const Real slope = fnma(thrust, m[Slots::de_drho], m[Slots::dp_drho]);
      const Real modulus = m.modulus(slope);
      sound_ = sound_ & (~m.present | ((m[Slots::de_dT] > 0) & (slope >= 0)));
      compliance += where(m.present, m.y / (m[Slots::density] * modulus));
      set_pole(k, m, fma(thrust, lacking(k, m), m[Slots::pressure]), modulus);
    });
    noise_ = rounding * z_(slots_.volume) / compliance;
    balance_volumes([&](int64_t k, const Member<Z>& m, const Real& drho) EOSMIX_INLINE {
      const Real t = m[Slots::temperature];
      const Real warming = fnma(m[Slots::de_drho], drho, lacking(k, m)) / m[Slots::de_dT];
      const Real noise = min(rounding * abs(m[Slots::energy]) / m[Slots::de_dT], most_noise * t);
      still_ = still_ & (~m.present | (abs(warming) <= fma(t, tolerance, noise)));
      return min(max(t + warming, 0.4 * t), 2.5 * t);
    });
  }

 private:
  // The last step is added to the states linearly, so their error is its square; but the
  // derivatives stay those from before it.
  static constexpr double tolerance = 1e-10;
  static constexpr double rounding = 16 * epsilon;
  // Rounding in a stiff component's pressure moves a soft one by more than the tolerance.
  static constexpr double most_noise = 1e-7;

  // Each change of direction shortens the reach, which breaks Newton's cycles on an S-shaped e(T).
  HWY_INLINE Real damped(const Real& t, const Real& warming) {
    const auto turned = (warming * z_(slots_.last_warming) < 0) &
                        (abs(warming) > 0.5 * abs(z_(slots_.last_warming)));
    const Real reach = select(turned, fma(z_(slots_.reach), 0.6, 0.4), z_(slots_.reach));
    const Real step = min(max(warming, t / reach - t), fma(t, reach, -t));
    z_.put(slots_.reach, reach);
    z_.put(slots_.last_warming, step);
    return step;
  }

  // With p linear in rho, a component is a stiffened gas, whose volume has a pole in p.
  HWY_INLINE void set_pole(int64_t k, const Member<Z>& m, const Real& pressure,
                           const Real& modulus) {
    const Real pole = pressure - slots_.mixture.offsets[k] - modulus;
    nearest_ = max(nearest_, select(m.present, pole, -infinity));
    z_.put(slots_.pole + k * slots_.pitch, pole);
    z_.put(slots_.weight + k * slots_.pitch, modulus);
  }

  // So the volumes balance at the root of Flåtten's Problem 1, at which all densities are positive.
  HWY_INLINE Real pressure_above_pole() {
    const auto terms = [&](int64_t k) EOSMIX_INLINE {
      const Member<Z> m(slots_, k, z_);
      return Term<Real>{where(m.present, m.y * z_(slots_.weight + k * slots_.pitch) /
                                             (m[Slots::density] * z_(slots_.volume))),
                        where(m.present, nearest_ - z_(slots_.pole + k * slots_.pitch))};
    };
    TwoPoles<Real> poles;
    each_member<Count>(slots_, z_, [&](int64_t k, const Member<Z>& /*m*/) EOSMIX_INLINE {
      poles.add_softest_alone(terms(k));
    });
    Real x = poles.root(0, 1.0, 1.0);
    if (Count == 0) {
      // The latest pressure is the better start once the steps are small.
      x = max(x, min(z_(slots_.whole.pressure) - nearest_, poles.near + poles.far));
      Real iterations = 0;
      const int64_t count = slots_.mixture.count();
      converge(x, iterations, x > 0, count,
               [&](const Real& at) EOSMIX_INLINE { return mechanical_step(at, count, terms); });
    }
    return x;
  }

  // next_temperature(k, member, change of density) completes a component's step.
  template <class Temperatures>
  HWY_INLINE void balance_volumes(const Temperatures& next_temperature) {
    const Real x = pressure_above_pole();
    const Real pressure = x + nearest_;
    z_.put(slots_.whole.pressure, pressure);
    sound_ = sound_ & finite(pressure) & (x > 0);
    each_member<Count>(slots_, z_, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
      const Real modulus = z_(slots_.weight + k * slots_.pitch);
      const Real softness = 1 / modulus;
      const Real ratio = (x + (nearest_ - z_(slots_.pole + k * slots_.pitch))) * softness;
      const Real rho = m[Slots::density];
      const Real drho = fma(rho, ratio, -rho);
      const Real t = next_temperature(k, m, drho);
      const Real warming = t - m[Slots::temperature];
      still_ = still_ &
               (~m.present | (abs(ratio - 1) <= tolerance + min(noise_ * softness, most_noise)));
      sound_ = sound_ & (~m.present | (finite(fma(rho, ratio, t)) & (rho * ratio > 0)));
      // A long step is right for a gas, but would take a solid far off its curve.
      const auto gaseous = abs(modulus - m[Slots::pressure]) < 0.7 * modulus;
      z_.put(slots_.adrift + k * slots_.pitch,
             where(((ratio > 1.5) | (ratio < 0.8)) & ~gaseous, 1.0));

      m.put(Slots::energy,
            fma(m[Slots::de_drho], drho, fma(m[Slots::de_dT], warming, m[Slots::energy])));
      if (has(slots_.block, EOSMIX_WANT_ENTROPY)) {
        const Real heating = where(t > 0, m[Slots::de_dT] * warming / t);
        m.put(Slots::entropy, fnma(m[Slots::dp_dT] / rho, ratio - 1, m[Slots::entropy] + heating));
      }
      m.put(Slots::density, rho * ratio);
      m.put(Slots::temperature, t);
      m.put(Slots::pressure, pressure + slots_.mixture.offsets[k]);
    });
    const Real progress = select(sound_, where(still_, Slots::settled), Slots::lost);
    z_.put(slots_.progress, max(progress, z_(slots_.progress)));
  }

  const Slots& slots_;
  Z z_;
  Real nearest_;  // of the poles
  Real noise_;    // in the pressure
  Mask sound_;    // the step can be trusted
  Mask still_;    // it is within the tolerance
};

template <int Count>
HWY_NOINLINE void step_slots(const Slots& slots) {
  for_zones<Count == 2 ? 2 : 1>(slots.count, [&](auto z) EOSMIX_INLINE {
    Stepper<Count, decltype(z)>(slots, z).at_common_temperature();
  });
}

void step(const Slots& slots) {
  if (slots.block.given == EOSMIX_PAIR_RHO_COMPONENT_E) {
    for_zones(slots.count,
              [&](auto z) EOSMIX_INLINE { Stepper<0, decltype(z)>(slots, z).at_own_energies(); });
  } else if (slots.mixture.count() == 2) {
    step_slots<2>(slots);
  } else {
    step_slots<0>(slots);
  }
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
    const Real rho = m[Slots::density];
    const Real gruneisen = m[Slots::dp_dT] / (rho * m[Slots::de_dT]);
    const Real c2 =
        fma(gruneisen, fnma(rho, m[Slots::de_drho], m[Slots::pressure] / rho), m[Slots::dp_drho]);
    stable = stable & (~m.present | ((c2 > 0) & (m[Slots::de_dT] > 0)));
    compliance += where(m.present, m.y / (rho * c2) / rho);
    inverse_gruneisen += where(m.present, m.y / (rho * gruneisen));
  });
  z.put(slots.sound_speed_squared, where(stable, volume * volume / compliance));
  z.put(slots.gruneisen, where(stable, volume / inverse_gruneisen));
}

void summarise(const Slots& slots) {
  const eosmix_block& out = slots.whole;
  const bool separate = slots.block.given >= EOSMIX_PAIR_RHO_COMPONENT_E;
  for_zones(slots.count, [&](auto z) EOSMIX_INLINE {
    using Z = decltype(z);
    using Real = RealOf<Z>;
    const auto done = equal(z(slots.progress), Slots::settled);
    if (!any(done)) return;
    if (separate) {  // their mean by mass; the derivatives keep their ratios
      Real mean = 0;
      each_member<0>(slots, z, [&](int64_t /*k*/, const Member<Z>& m) EOSMIX_INLINE {
        mean += where(m.present, m.y * m[Slots::temperature]);
      });
      z.put(out.temperature, mean);
    }
    const Real t = z(out.temperature);
    Series<Real> series;
    Real entropy = 0;
    each_member<0>(slots, z, [&](int64_t /*k*/, const Member<Z>& m) EOSMIX_INLINE {
      series.add(m, 0, separate ? select(t > 0, m[Slots::temperature] / t, 1.0) : Real(1));
      if (has(slots.block, EOSMIX_WANT_ENTROPY))
        entropy += where(m.present, m.y * m[Slots::entropy]);
    });
    z.put(out.density, 1 / series.volume);
    z.put(out.energy, series.energy);
    z.put(out.entropy, entropy);
    z.put(out.dp_drho, series.volume / series.compliance * series.volume);
    z.put(out.dp_dT, series.dp_dT);
    z.put(out.de_drho, series.stress * series.volume * series.volume);
    z.put(out.de_dT, series.cv);
    if (slots.mixture.closure == Closure::pressure) put_frozen_acoustics(slots, z, series.volume);
  });
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

HWY_EXPORT(step);
HWY_EXPORT(summarise);
GeneralMixture::Kernels GeneralMixture::best_kernels() {
  return {best_version(HWY_DISPATCH_TABLE(step)), best_version(HWY_DISPATCH_TABLE(summarise))};
}

}  // namespace eosmix
#endif
