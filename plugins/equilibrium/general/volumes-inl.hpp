// Steps 2 and 3 of kernels.cpp: the phases, the pressure and the densities at the new temperature.
// Compiled once for each instruction set, as part of kernels.cpp, after series-inl.hpp.
#include "stiffened/iteration-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// A component's volume near a state, as rest + weight/(p - pole). With p linear in rho, the rest is
// 0: that is a stiffened gas. A gas that is softer than an ideal one has its pole at p = 0 instead,
// or a trace of it would keep the pressure from falling.
template <class Real>
struct Spring {
  Real rest, weight, pole;
  typename Real::Mask is_gas;

  HWY_INLINE Spring(const Real& share, const Real& p, const Real& modulus, double offset)
      : is_gas((modulus > 0.3 * p) & (modulus < p * (1 + 1e-12))) {
    const Real soft = any(is_gas) ? select(is_gas, share * (p / modulus), share) : share;
    rest = share - soft;
    weight = soft * select(is_gas, p, modulus);
    pole = where(~is_gas, p - modulus) - offset;
  }
};

template <class Z>
class VolumeBalance {
 public:
  using Real = RealOf<Z>;
  using Mask = typename Real::Mask;

  HWY_INLINE VolumeBalance(const Slots& of, Z zones)
      : slots_(of),
        z_(zones),
        volume_(z_(of.volume)),
        pinned_(volume_ < 0),
        still_(z_(of.temperature_noise) >= 0),
        sound_(volume_ > 0),
        small_(pinned_),
        pressure_(0),
        room_(0),
        nearest_(-infinity) {}

  HWY_INLINE void run() {
    const Mask in_reach = slots_.near_curves ? may_change_phase() : pinned_;
    const Mask short_step =
        ~in_reach & (abs(z_(slots_.warming)) <= 0.1 * z_(slots_.whole.temperature));
    Real linear_pressure = 0;
    if (any(short_step)) linear_pressure = try_small_step(short_step);
    if (all(small_)) {
      pressure_ = linear_pressure;
      each_member<0>(slots_, z_, [&](int64_t /*k*/, const Member<Z>& m) EOSMIX_INLINE {
        const Real ratio = z_(m.rows.scratch(small_ratio));
        still_ = still_ & ~(m.present & exceeds_noise(ratio, z_(m.rows.scratch(small_noise))));
        set_density(m, z_(m.rows.density()) * ratio);
      });
    } else {
      take_full_step(any(in_reach), linear_pressure);
    }
    z_.put(slots_.whole.pressure, pressure_);
    if (any(still_))
      each_member<0>(slots_, z_,
                     [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE { complete(k, m); });
    z_.set(slots_.progress, still_ & z_.is(slots_.progress, Progress::moving), Progress::settled);
    z_.set(slots_.progress, ~sound_, Progress::lost);
  }

 private:
  // The scratch rows. The first two later hold the spring that was chosen.
  enum {
    dense_weight,
    dense_pole,
    thin_weight,
    thin_pole,
    thin_rest,
    small_ratio,
    small_noise,
    earlier_density = thin_rest
  };

  // Near the root, and away from any curve, plain linear springs do as well and cost much less.
  // Returns their common pressure, and marks the lanes in which they serve.
  HWY_INLINE Real try_small_step(const Mask& candidates) {
    const Real earlier = z_(slots_.whole.pressure);
    Real excess = -volume_;
    Real compliance = 0;
    each_member<0>(slots_, z_, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
      const Real softness = 1 / z_(m.rows.modulus());
      const Real own = where(m.present, z_(m.rows.share()) * softness);
      const Real above = z_(m.rows.pressure()) - (earlier + slots_.mixture.offsets[k]);
      excess += where(m.present, fma(own, above, z_(m.rows.share())));
      compliance += own;
      z_.put(m.rows.scratch(small_noise), softness);
    });
    const Real p = earlier + excess / compliance;
    small_ = candidates & (abs(p - earlier) * compliance < volume_);
    each_member<0>(slots_, z_, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
      const Real softness = z_(m.rows.scratch(small_noise));
      const Real strain = (p + slots_.mixture.offsets[k] - z_(m.rows.pressure())) * softness;
      const Real noise = z_(slots_.pressure_noise) * softness;
      const Mask stiff = abs(z_(m.rows.pressure())) * softness < 3;
      small_ = small_ & (~m.present | ((abs(strain) < 3e-3) & (noise < 1e-7) & stiff &
                                       z_.is(m.rows.source(), Source::density)));
      z_.put(m.rows.scratch(small_ratio), 1 + strain);
      z_.put(m.rows.scratch(small_noise), noise);
    });
    return p;
  }

  HWY_INLINE void take_full_step(bool in_reach, const Real& linear_pressure) {
    if (in_reach) {
      choose_phases();
      // Which curves are in reach was judged by the earlier pressure.
      const Real change = abs(pressure_ - z_(slots_.whole.pressure));
      still_ = still_ & (~pinned_ | (change <= 0.1 * abs(pressure_)));
    }
    const Real above_pole = pressure_above_pole();
    pressure_ = select(small_, linear_pressure, select(pinned_, pressure_, above_pole + nearest_));
    sound_ = small_ | (sound_ & finite(pressure_) & (above_pole > 0));
    each_member<0>(slots_, z_, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
      move(k, m, above_pole, in_reach);
    });
  }

  [[nodiscard]] HWY_INLINE Mask exceeds_noise(const Real& ratio, const Real& noise) const {
    return ~(abs(ratio - 1) <= slots_.mixture.last_step + noise);
  }
  HWY_INLINE void set_density(const Member<Z>& m, const Real& next) {
    const Real rho = z_(m.rows.density());
    const Mask usable = (next > 0) & (next < infinity);
    sound_ = sound_ & (~m.present | usable);
    z_.put(m.rows.scratch(earlier_density), rho);
    z_.put(m.rows.density(), select(m.present & usable, next, rho));
  }

  [[nodiscard]] HWY_INLINE bool has_curve(int64_t k) const {
    return slots_.curve(k) != nullptr && !slots_.keeps_energies();
  }
  // The common pressure at which component k changes phase, or -infinity.
  [[nodiscard]] HWY_INLINE Real threshold(int64_t k, const Member<Z>& m) const {
    if (!has_curve(k)) return -infinity;
    return select(m.present, z_(m.rows.saturation().pressure) - slots_.mixture.offsets[k],
                  -infinity);
  }
  [[nodiscard]] HWY_INLINE Spring<Real> own_spring(int64_t k, const Member<Z>& m) const {
    return {z_(m.rows.share()), z_(m.rows.pressure()), z_(m.rows.modulus()),
            slots_.mixture.offsets[k]};
  }

  [[nodiscard]] HWY_INLINE Mask may_change_phase() const {
    Mask some = pinned_;
    each_member<0>(slots_, z_, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
      if (has_curve(k))
        some = some | (threshold(k, m) > -infinity) |
               (m.present & z_.is(m.rows.source(), Source::lever_rule));
    });
    return some;
  }

  // Whether the evaluated state can stand for the liquid, and for the vapour, at the new T.
  HWY_INLINE void own_phase(const Member<Z>& m, Mask& dense, Mask& thin) const {
    const eosmix_saturation saturated = m.rows.saturation();
    const Real rho = z_(m.rows.density());
    const Real modulus = z_(m.rows.modulus());
    const Mask single = ~z_.is(m.rows.source(), Source::lever_rule);
    dense = single & ((rho >= z_(saturated.liquid_density) * (1 - 1e-8)) |
                      ((rho > 0.9 * z_(saturated.liquid_density)) &
                       (modulus > 0.5 * z_(saturated.liquid_modulus))));
    thin = single & ~dense &
           ((rho <= z_(saturated.vapour_density) * (1 + 1e-6)) |
            (abs(modulus - z_(m.rows.pressure())) < modulus));
  }

  HWY_INLINE void put_both_springs(int64_t k, const Member<Z>& m) const {
    const Spring<Real> own = own_spring(k, m);
    Mask dense = m.present;
    Mask thin = m.present;
    Real liquid_weight = 0;
    Real liquid_pole = 0;
    Real vapour_weight = 0;
    if (has_curve(k)) {
      const eosmix_saturation saturated = m.rows.saturation();
      const Mask single = ~(threshold(k, m) > -infinity);
      own_phase(m, dense, thin);
      dense = dense | single;
      thin = thin | single;
      liquid_weight = m.y * z_(saturated.liquid_modulus) / z_(saturated.liquid_density);
      liquid_pole = threshold(k, m) - z_(saturated.liquid_modulus);
      const Mask has_vapour = z_(saturated.vapour_density) > 0;
      vapour_weight = select(
          has_vapour, m.y * (z_(saturated.pressure) / z_(saturated.vapour_density)), infinity);
    }
    z_.put(m.rows.scratch(dense_weight), select(dense, own.weight, liquid_weight));
    z_.put(m.rows.scratch(dense_pole), select(dense, own.pole, liquid_pole));
    z_.put(m.rows.scratch(thin_weight), select(thin, own.weight, vapour_weight));
    z_.put(m.rows.scratch(thin_pole), select(thin, own.pole, -slots_.mixture.offsets[k]));
    z_.put(m.rows.scratch(thin_rest), own.rest);
  }

  // What the others leave to component k at its own threshold. Of two that boil alike, the first
  // does.
  [[nodiscard]] HWY_INLINE Real room_at(int64_t k, const Real& p) const {
    Real room = volume_;
    each_member<0>(slots_, z_, [&](int64_t other, const Member<Z>& m) EOSMIX_INLINE {
      if (other == k) return;
      const Mask thin = other < k ? p <= threshold(other, m) : p < threshold(other, m);
      const auto of = [&](int thin_row, int dense_row) EOSMIX_INLINE {
        return select(thin, z_(m.rows.scratch(thin_row)), z_(m.rows.scratch(dense_row)));
      };
      const Real gap = p - of(thin_pole, dense_pole);
      const Real weight = of(thin_weight, dense_weight);
      const Real free = select(gap > 0, weight / gap, infinity);
      // The rest belongs to the evaluated state's own spring, and holds only near that.
      const Real rest = max(z_(m.rows.scratch(thin_rest)), -0.7 * free);
      room = room - where(m.present, free + rest);
    });
    return room;
  }

  // A component that changes phase starts anew from the saturated state.
  HWY_INLINE void choose_phases() {
    each_member<0>(slots_, z_,
                   [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE { put_both_springs(k, m); });
    each_member<0>(slots_, z_, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
      if (!has_curve(k)) return;
      const eosmix_saturation saturated = m.rows.saturation();
      const Real p = threshold(k, m);
      const Mask on_curve = p > -infinity;
      const Mask boiled = m.present & z_.is(m.rows.source(), Source::lever_rule);
      if (!any(on_curve | boiled)) return;
      const Real room = room_at(k, p);
      const Mask liquid = on_curve & ~(room * z_(saturated.liquid_density) > m.y);
      const Mask vapour = on_curve & ~liquid & (room * z_(saturated.vapour_density) >= m.y);
      const Mask boils = on_curve & ~liquid & ~vapour & ~pinned_;
      pinned_ = pinned_ | boils;
      pressure_ = select(boils, p, pressure_);
      room_ = select(boils, room, room_);

      Mask dense;
      Mask thin;
      own_phase(m, dense, thin);
      const Mask condenses = on_curve & ~vapour & ~boils & ~dense;
      const Mask evaporates = vapour & ~thin;
      const Mask leaves_curve = boiled & ~on_curve;  // above the critical point
      still_ = still_ & ~(condenses | evaporates | leaves_curve | (boils & ~boiled));
      const auto restart = [&](double* row, const Real& as_liquid,
                               const Real& as_vapour) EOSMIX_INLINE {
        z_.put(row, select(condenses, as_liquid, select(evaporates, as_vapour, z_(row))));
      };
      restart(m.rows.density(), z_(saturated.liquid_density), z_(saturated.vapour_density));
      z_.put(m.rows.share(),
             select(condenses | evaporates, m.y / z_(m.rows.density()), z_(m.rows.share())));
      restart(m.rows.pressure(), z_(saturated.pressure), z_(saturated.pressure));
      restart(m.rows.modulus(), max(z_(saturated.liquid_modulus), least_modulus),
              z_(saturated.pressure));
      z_.put(m.rows.modulus(), select(leaves_curve, abs(z_(m.rows.pressure())) + least_modulus,
                                      z_(m.rows.modulus())));
      z_.set(m.rows.source(), m.present, Source::density);
      z_.set(m.rows.source(), boils, Source::lever_rule);
      // The densities that its phase allows.
      z_.put(saturated.liquid_density,
             select(vapour | boils, 0.0, where(on_curve, z_(saturated.liquid_density))));
      z_.put(saturated.vapour_density, select(vapour, z_(saturated.vapour_density), infinity));
    });
  }

  // The root at which all densities are positive; where one boils, the threshold's height.
  HWY_INLINE Real pressure_above_pole() {
    Real free = volume_;
    for (int64_t k = 0; k < slots_.mixture.count(); ++k) {
      const Member<Z> m(slots_, k, z_);
      const Mask sprung = m.present & ~z_.is(m.rows.source(), Source::lever_rule);
      const Spring<Real> spring = own_spring(k, m);
      free = free - where(sprung, spring.rest);
      nearest_ = max(nearest_, select(sprung, spring.pole, -infinity));
      z_.put(m.rows.scratch(dense_weight), where(sprung, spring.weight));
      z_.put(m.rows.scratch(dense_pole), select(sprung, spring.pole, -1e300));
    }
    const Real scale = 1 / free;
    const auto terms = [&](int64_t k) EOSMIX_INLINE {
      const ComponentRows rows = slots_[k];
      const Real weight = z_(rows.scratch(dense_weight)) * scale;
      return Term<Real>{weight, where(weight > 0, nearest_ - z_(rows.scratch(dense_pole)))};
    };
    const int64_t count = slots_.mixture.count();
    TwoPoles<Real> poles;
    for (int64_t k = 0; k < count; ++k) poles.add_softest_alone(terms(k));
    Real x = poles.root(0, 1.0, 1.0);
    if (count > 2) {
      // The latest pressure is the better start once the steps are small.
      x = max(x, min(z_(slots_.whole.pressure) - nearest_, poles.near + poles.far));
      Real iterations = 0;
      converge(x, iterations, (x > 0) & ~pinned_, count,
               [&](const Real& at) EOSMIX_INLINE { return mechanical_step(at, count, terms); });
    }
    return select(pinned_, pressure_ - nearest_, x);
  }

  // The factor on a single phase's density, by its spring; and whether to find it from p instead.
  // Returns where that is a move.
  HWY_INLINE Mask spring_ratio(const Member<Z>& m, const Real& above_pole, Real& bounded,
                               Mask& from_pressure) {
    const Real p = z_(m.rows.pressure());
    const Real modulus = z_(m.rows.modulus());
    const Real softness = 1 / modulus;
    const Real height = above_pole + (nearest_ - z_(m.rows.scratch(dense_pole)));
    const Mask soft = modulus <= fma(abs(p), 0.3, 2 * least_modulus);
    const Mask gas = ~soft & (modulus < p * (1 + 1e-12));
    const Mask stiff_gas = ~soft & ~gas & (modulus < 3 * p);
    Real ratio = height * softness;
    if (any(m.present & (gas | (stiff_gas & (ratio < 0.8))))) {
      const Real growth = select(gas, height, height + (p - modulus)) / p;
      const Real compliance = p * softness;
      ratio = select(gas, growth / fma(1 - compliance, min(growth, 1.3), compliance), ratio);
      ratio = select(stiff_gas & (ratio < 0.8) & (growth > 0) & (growth < 0.3),
                     min(ratio, 2 * growth), ratio);
    }
    bounded = select(soft, min(max(ratio, 0.5), 2.0), ratio);
    if (slots_.finds_temperature && slots_.relaxation() < 1) {
      const Mask wide = ~gas & ~stiff_gas & (abs(bounded - 1) > 4e-3);
      bounded = select(wide, fma(bounded - 1, slots_.relaxation(), 1.0), bounded);
    }
    // A long step is right for a gas, but would take a solid far off its curve.
    from_pressure = ~soft & (((ratio > 1.5) | (ratio < 0.8)) & ~gas & ~stiff_gas);
    from_pressure =
        from_pressure | ((ratio > 1.1) & (p < 0) & (pressure_ > 0));  // torn by an earlier step
    const Real noise =
        min(z_(slots_.pressure_noise) * softness, select(gas | stiff_gas, 1e-3, Real(1e-7)));
    return exceeds_noise(ratio, noise);
  }

  HWY_INLINE void move(int64_t k, const Member<Z>& m, const Real& above_pole, bool in_reach) {
    const Real rho = z_(m.rows.density());
    Real ratio;
    Mask from_pressure;
    Mask moves = spring_ratio(m, above_pole, ratio, from_pressure);
    if (any(small_)) {
      ratio = select(small_, z_(m.rows.scratch(small_ratio)), ratio);
      moves = (small_ & exceeds_noise(ratio, z_(m.rows.scratch(small_noise)))) | (~small_ & moves);
      from_pressure = from_pressure & ~small_;
    }
    Real next = rho * ratio;
    if (in_reach && has_curve(k)) {
      const eosmix_saturation saturated = m.rows.saturation();
      const Mask boils = z_.is(m.rows.source(), Source::lever_rule);
      const Real allowed = min(max(next, z_(saturated.liquid_density) * (1 - 1e-8)),
                               z_(saturated.vapour_density) * (1 + 1e-6));
      next = select(boils, m.y / room_, select(threshold(k, m) > -infinity, allowed, next));
      const Real noise = slots_.mixture.last_step + min(rounding * volume_ / room_, 1e-3);
      moves = (boils & ~(abs(next - rho) <= noise * rho)) | (~boils & moves);
      from_pressure = from_pressure & ~boils;
    }
    still_ = still_ & ~(m.present & moves);
    z_.set(m.rows.source(), m.present & from_pressure, Source::pressure);
    set_density(m, next);
  }

  // The last step is added to the rest of the state too.
  HWY_INLINE void complete(int64_t k, const Member<Z>& m) const {
    const Real rho = z_(m.rows.scratch(earlier_density));
    const Real swelling =
        (rho - z_(m.rows.density())) / z_(m.rows.density());  // the lever rule is linear in it
    const Real expansion = rho * z_(m.rows.de_drho()) * swelling;
    Real warming = z_(slots_.warming);
    Real t = z_(slots_.whole.temperature);
    if (slots_.keeps_energies()) {
      warming = (z_(m.rows.own_energy()) - z_(m.rows.energy()) + expansion) / z_(m.rows.de_dT());
      t = max(z_(m.rows.temperature()) + warming, 0.0);
    }
    z_.put(m.rows.energy(), fma(z_(m.rows.de_dT()), warming, z_(m.rows.energy()) - expansion));
    if (has(slots_.block, EOSMIX_WANT_ENTROPY)) {
      const Real heating = where(t > 0, z_(m.rows.de_dT()) * warming / t);
      z_.put(m.rows.entropy(),
             fma(z_(m.rows.dp_dT()) / rho, swelling, z_(m.rows.entropy()) + heating));
    }
    z_.put(m.rows.temperature(), t);
    z_.put(m.rows.pressure(), pressure_ + slots_.mixture.offsets[k]);
  }

  const Slots& slots_;
  Z z_;
  Real volume_;
  Mask pinned_;    // a component boils
  Mask still_;     // the step is within the tolerance
  Mask sound_;     // it can be trusted
  Mask small_;     // it is that of linear springs
  Real pressure_;  // the common one
  Real room_;      // that the boiling component fills
  Real nearest_;   // of the poles
};

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
