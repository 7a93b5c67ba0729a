#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "kernels.hpp"
#include "spline-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

template <class Z>
HWY_INLINE void add(Z z, double* row, const RealOf<Z>& value) {
  z.put(row, z(row) + value);
}

void add_ideal(const exp6::IdealGas& gas, const eosmix_block& b, const double* mass_fraction) {
  const bool with_entropy = has(b, EOSMIX_WANT_ENTROPY);
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const Real y = z(mass_fraction);
    const Real t = z(b.temperature);
    Real energy = fma(t, gas.cv, gas.e_ref);
    Real cv = gas.cv;
    Real entropy = gas.s_ref;
    for (const double theta : gas.vibrations) {
      const Real x = min(theta / t, 700.0);
      const Real boltzmann = exp(-x);
      const Real rest = select(x < 1e-5, x * fnma(x, 0.5, 1.0), 1 - boltzmann);
      const Real occupied = x * boltzmann / rest;
      energy += gas.r * t * occupied;
      cv += gas.r * occupied * x / rest;
      if (with_entropy) entropy += gas.r * (occupied - log(rest));
    }
    const Real r = y * gas.r;
    add(z, b.pressure, r * t * z(b.density));
    add(z, b.dp_drho, r * t);
    add(z, b.dp_dT, r * z(b.density));
    add(z, b.energy, y * energy);
    add(z, b.de_dT, y * cv);
    if (!with_entropy) return;
    entropy += gas.cv * log(t / gas.T_ref) - gas.r * (log(z(b.density) / gas.rho_ref) + log(y));
    add(z, b.entropy, where(y > 0, y * entropy));
  });
}

// One fluid of the table, for the zones that lie outside its box.
class SplineBox : public exp6::Box {
 public:
  explicit SplineBox(double alpha) : fluid_(AnyAlpha<Real>(alpha)) {
    span = {spline::table.log_coldest, scalar(fluid_.alphas.log_hottest)};
    density_cap = std::exp(scalar(fluid_.alphas.log_cap));
    x_step = 0.3 / spline::x_steps;  // four points within the last cubic
    s_step = 1e-3;
  }
  [[nodiscard]] Jet log_edge(double s) const override {
    const auto edge = fluid_.log_edge(place_of(s));
    return {scalar(edge[0]), 0, scalar(edge[1]), 0, 0, scalar(edge[2])};
  }
  [[nodiscard]] Jet per_density(double x, double s) const override {
    const auto h = fluid_.per_density(x, place_of(s));
    return {scalar(h.value), scalar(h.x), scalar(h.y), scalar(h.xx), scalar(h.xy), scalar(h.yy)};
  }

 private:
  using Real = Pack<1>;
  static double scalar(const Real& value) { return hn::GetLane(value.v[0]); }
  [[nodiscard]] Fluids<Real>::Temperature place_of(double s) const {
    return Fluids<Real>::Temperature(fluid_.share_of(s));
  }

  Fluids<Real> fluid_;
};

HWY_NOINLINE void add_continued(const eosmix_block& b, const eosmix_exp6_fluids& fluids,
                                int64_t zone) {
  exp6::add_excess(SplineBox(fluids.alpha[zone]), false, b, fluids, zone);
}

// alphas_of(z) is an AnyAlpha or a OneAlpha.
template <int InFlight, class Alphas>
HWY_INLINE void add_spline(const eosmix_block& b, const eosmix_exp6_fluids& fluids,
                           const Alphas& alphas_of) {
  // Two shorter passes keep more zones in flight than one long one would.
  std::array<std::array<double, EOSMIX_MAX_BLOCK>, 2> reduced;  // rho and ln T
  for_zones<2>(b.count, [&](auto z) EOSMIX_INLINE {
    const auto r_min = z(fluids.r_min);
    z.put(reduced[0].data(),
          z(b.density) * (avogadro * r_min * r_min * r_min / z(fluids.molar_mass)));
    z.put(reduced[1].data(), log(z(b.temperature) / z(fluids.epsilon)));
  });
  for_zones<InFlight>(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const Real alpha = z(fluids.alpha);
    const Real n = z(reduced[0].data());
    const Real s = z(reduced[1].data());
    const Fluids<Real, decltype(alphas_of(z))> fluid(alphas_of(z));
    const Real share = fluid.share_of(s);
    const Place<Real, spline::q_steps> q(share);
    const auto [edge, drift, bend] = fluid.log_edge(q);
    const Real x = n * exp(-edge);
    const Surface<Real> h = fluid.per_density(x, q);
    const auto in_box = (x <= 1) & (share >= 0) & (share <= 1);

    // a = n h, and its derivatives in ln rho and s, along which x changes as x and as -x drift.
    const Real hx = x * h.x;
    const Real hxx = fma(x * x, h.xx, hx);
    const Real hxy = x * h.xy;
    const Real hs = fnma(drift, hx, h.y);
    const Real hxs = fnma(drift, hxx, hxy);
    const Real hss = fnma(drift, hxs + hxy, fnma(bend, hx, h.yy));
    const Real t = z(b.temperature);
    const Real r = where(in_box, n * gas_constant / z(fluids.molar_mass));
    const Real excess_z = h.value + hx;
    const Real rho = z(b.density);
    add(z, b.pressure, where(in_box, r * t * excess_z * rho));
    add(z, b.dp_drho, where(in_box, r * t * (2 * excess_z + hx + hxx)));
    add(z, b.dp_dT, where(in_box, r * rho * (excess_z + hs + hxs)));
    add(z, b.energy, where(in_box, -r * t * hs));
    add(z, b.de_drho, where(in_box, -r / rho * t * (hs + hxs)));
    add(z, b.de_dT, where(in_box, -r * (hs + hss)));
    if (has(b, EOSMIX_WANT_ENTROPY)) add(z, b.entropy, where(in_box, -r * (h.value + hs)));

    constexpr double slack = 1e-9;
    const auto holds =
        fluid.holds(n, x, share, q) & (s >= std::log(exp6::least_temperature) - slack) &
        (alpha >= spline::least_alpha - slack) & (alpha <= spline::greatest_alpha + slack);
    if (HWY_LIKELY(all(in_box & holds))) return;
    z.each(in_box & ~holds, [&](int64_t i) { exp6::flag_beyond_theory(b, fluids, i); });
    z.each(~in_box, [&](int64_t i) EOSMIX_INLINE { add_continued(b, fluids, i); });
  });
}

void add_fast_excess(const eosmix_block& b, const eosmix_exp6_fluids& fluids) {
  add_spline<1>(b, fluids, [&](auto z) EOSMIX_INLINE { return AnyAlpha(z(fluids.alpha)); });
}

void add_blended_excess(const spline::Blended& table, const eosmix_block& b,
                        const eosmix_exp6_fluids& fluids) {
  add_spline<2>(b, fluids,
                [&](auto z) EOSMIX_INLINE { return OneAlpha<RealOf<decltype(z)>>{table}; });
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

exp6::Kernels exp6::best_kernels() {
  return {EOSMIX_BEST_VERSION(add_ideal), EOSMIX_BEST_VERSION(add_fast_excess),
          EOSMIX_BEST_VERSION(add_blended_excess)};
}

}  // namespace eosmix
#endif
