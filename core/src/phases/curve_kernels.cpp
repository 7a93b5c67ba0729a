// A coexistence curve on whole blocks. With v = 1/rho, the lever rule is
//   x = (v - v_l)/(v_v - v_l),   e = e_l + x (e_v - e_l) - p_min (v - v_l),   s = s_l + x (s_v -
//   s_l),
// where the term in p_min is the work of opening void against a tension cut-off.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "phases/curve_kernels.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "eosmix/sdk/lanes.hpp"
#include "phases/curve.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

using PieceList = std::array<const double*, EOSMIX_MAX_BLOCK>;

// A value and its derivative in T.
template <class Real>
struct Sloped {
  Real value, slope;
};

// One piece of the curve a lane.
template <class Real>
struct Pieces {
  const double* const* at;
  Real start, inverse_width;

  HWY_INLINE explicit Pieces(const double* const* addresses) : at(addresses) {
    gather_pair(at, 0, start, inverse_width);
  }
  [[nodiscard]] HWY_INLINE Real local(const Real& t) const { return (t - start) * inverse_width; }
  HWY_INLINE Sloped<Real> operator()(Curve::Field field, const Real& u) const {
    std::array<Real, 4> c;
    const int64_t offset = offsetof(Curve::Piece, fields) / sizeof(double) + 4 * field;
    gather_pair(at, offset, c[0], c[1]);
    gather_pair(at, offset + 2, c[2], c[3]);
    return {fma(fma(fma(c[3], u, c[2]), u, c[1]), u, c[0]),
            fma(fma(3 * c[3], u, 2 * c[2]), u, c[1]) * inverse_width};
  }
};

template <class Real>
HWY_INLINE Real exp_or_nothing(const Real& logarithm) {
  return where(logarithm > log_of_nothing, exp(max(logarithm, log_of_nothing)));
}

template <class Real>
struct Lever {
  Sloped<Real> liquid_volume;
  Real gain;        // v - v_l
  Real per_volume;  // 1/(v_v - v_l)
  Sloped<Real> x;

  HWY_INLINE Lever(const Pieces<Real>& pieces, const Real& u, const Real& v)
      : liquid_volume(pieces(Curve::liquid_volume, u)), gain(v - liquid_volume.value) {
    const Sloped<Real> logarithm = pieces(Curve::log_vapour_density, u);
    const Real rho = exp_or_nothing(logarithm.value);
    const Real scale = 1 / fnma(rho, liquid_volume.value, 1.0);
    per_volume = rho * scale;
    x.value = gain * per_volume;
    x.slope = fma(x.value * scale, fma(rho, liquid_volume.slope, logarithm.slope),
                  -liquid_volume.slope * per_volume);
  }
  // `work` is the base pressure for the energy, and 0 for the entropy.
  [[nodiscard]] HWY_INLINE Sloped<Real> mean(const Sloped<Real>& liquid, const Sloped<Real>& latent,
                                             double work) const {
    return {fnma(gain, work, fma(x.value, latent.value, liquid.value)),
            fma(liquid_volume.slope, work,
                fma(x.slope, latent.value, fma(x.value, latent.slope, liquid.slope)))};
  }
};

HWY_INLINE void locate(const Curve& curve, int64_t count, const double* t, PieceList& list) {
  for (int64_t i = 0; i < count; ++i) list[i] = &curve.pieces[curve.index.find(t[i])].start;
}

void saturate(const Curve& curve, int64_t count, const double* t, const eosmix_saturation& rows) {
  PieceList list;
  locate(curve, count, t, list);
  for_zones(count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const auto spanned = (z(t) >= curve.temperature_min) & (z(t) <= curve.temperature_max);
    Real p = -infinity;
    Real liquid = 0;
    Real vapour = 0;
    Real modulus = 0;
    if (any(spanned)) {
      const Pieces<Real> pieces(&list[z.first]);
      const Real u = where(spanned, pieces.local(z(t)));
      p = select(spanned,
                 exp_or_nothing(pieces(Curve::log_pressure, u).value) + curve.base_pressure, p);
      liquid = where(spanned, 1 / pieces(Curve::liquid_volume, u).value);
      vapour = where(spanned, exp_or_nothing(pieces(Curve::log_vapour_density, u).value));
      Real rise;
      gather_pair(pieces.at, 2, modulus, rise);
      modulus = where(spanned, fma(rise, u, modulus));
    }
    z.put(rows.pressure, p);
    z.put(rows.liquid_density, liquid);
    z.put(rows.vapour_density, vapour);
    z.put(rows.liquid_modulus, modulus);
  });
}

// A temperature that is NaN gives a NaN for the vapour fraction.
void lever(const Curve& curve, const eosmix_block& b, const Curve::Place& place) {
  PieceList list;
  locate(curve, b.count, b.temperature, list);
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const Pieces<Real> pieces(&list[z.first]);
    const Real u = pieces.local(z(b.temperature));
    const Real v = 1 / z(b.density);
    const Lever<Real> share(pieces, u, v);
    z.put(place.swelling, share.gain / share.liquid_volume.value);
    z.put(place.vapour_fraction, share.x.value);

    const Sloped<Real> logarithm = pieces(Curve::log_pressure, u);
    const Real p = exp_or_nothing(logarithm.value);
    if (b.given != EOSMIX_PAIR_RHO_P) z.put(b.pressure, p + curve.base_pressure);
    z.put(b.dp_dT, max(p * logarithm.slope, 0.0));
    z.put(b.dp_drho, Real(0));

    const Sloped<Real> latent = pieces(Curve::latent_energy, u);
    const Sloped<Real> e = share.mean(pieces(Curve::liquid_energy, u), latent, curve.base_pressure);
    if (b.given != EOSMIX_PAIR_RHO_E) z.put(b.energy, e.value);
    z.put(b.de_dT, e.slope);
    z.put(b.de_drho, fnma(latent.value, share.per_volume, curve.base_pressure) * v * v);
    if (has(b, EOSMIX_WANT_ENTROPY) && b.given != EOSMIX_PAIR_RHO_S) {
      z.put(
          b.entropy,
          share.mean(pieces(Curve::liquid_entropy, u), pieces(Curve::latent_entropy, u), 0).value);
    }
  });
}

// Bisects for the last piece at whose start the quantity is at most the target, and returns the
// chord's root in it; NaN where the curve does not reach the target.
HWY_INLINE void find_pieces(const Curve& curve, const Array<Curve::Line>& lines, int64_t count,
                            const double* v, const double* target, PieceList& list, double* u) {
  std::array<int32_t, EOSMIX_MAX_BLOCK> found;
  std::fill_n(found.begin(), count, 0);
  const auto last = static_cast<int32_t>(curve.pieces.size()) - 1;
  const auto value = [&](int32_t n, int64_t i) {
    return lines[n].intercept + lines[n].slope * v[i];
  };
  for (auto step = static_cast<int32_t>(std::bit_floor(curve.pieces.size())); step > 0; step /= 2) {
    for (int64_t i = 0; i < count; ++i) {
      const int32_t probe = std::min(found[i] + step, last);
      found[i] += (probe - found[i]) & -static_cast<int32_t>(value(probe, i) <= target[i]);
    }
  }
  for (int64_t i = 0; i < count; ++i) {
    list[i] = &curve.pieces[found[i]].start;
    const double first = value(found[i], i);
    const double chord = (target[i] - first) / (value(found[i] + 1, i) - first);
    u[i] = target[i] >= first && chord >= 0 && chord <= 1 ? chord : no_value;
  }
}

// The place's rows serve as scratch.
void find_temperature(const Curve& curve, const eosmix_block& b, const Curve::Place& place) {
  const bool from_energy = b.given == EOSMIX_PAIR_RHO_E;
  const bool from_pressure = b.given == EOSMIX_PAIR_RHO_P;
  double* const v = place.swelling;
  double* const target = place.vapour_fraction;
  for (int64_t i = 0; i < b.count; ++i) v[i] = 1 / b.density[i];
  std::copy_n(b.*given_rows(b.given)[1], b.count, target);
  for (int64_t i = 0; from_pressure && i < b.count; ++i)
    target[i] = std::max(std::log(target[i]), log_of_nothing - 1);
  PieceList list;
  find_pieces(curve, curve.lines[from_energy ? 0 : 1 + static_cast<int>(from_pressure)], b.count, v,
              target, list, b.temperature);

  const Curve::Field liquid = from_energy ? Curve::liquid_energy : Curve::liquid_entropy;
  const Curve::Field latent = from_energy ? Curve::latent_energy : Curve::latent_entropy;
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const Pieces<Real> pieces(&list[z.first]);
    Real u = z(b.temperature);
    Real low = 0;
    Real high = 1;
    Real iterations = 0;
    auto active = u >= 0;
    for (int n = 0; n < 60 && any(active); ++n) {
      const Sloped<Real> f = from_pressure ? pieces(Curve::log_pressure, u)
                                           : Lever<Real>(pieces, u, z(v))
                                                 .mean(pieces(liquid, u), pieces(latent, u),
                                                       from_energy ? curve.base_pressure : 0);
      const Real lacking = z(target) - f.value;
      low = select(lacking > 0, u, low);
      high = select(lacking > 0, high, u);
      const Real warming = lacking / f.slope;
      const Real next = fma(warming, pieces.inverse_width, u);
      const auto trusted = (next >= low) & (next <= high);
      const auto exact = abs(lacking) <= 2 * epsilon * abs(z(target));
      const auto last = trusted & (abs(next - u) <= 1e-6);  // a piece is all but straight
      u = select(active & ~exact, select(trusted, next, 0.5 * (low + high)), u);
      iterations += where(active, 1.0);
      active = active & ~(exact | last | (high - low <= 1e-13));
    }
    z.put(b.temperature, pieces.start + u / pieces.inverse_width);
    z.put(b.iterations, iterations);
  });
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

Curve::Kernels Curve::best_kernels() {
  return {EOSMIX_BEST_VERSION(saturate), EOSMIX_BEST_VERSION(lever),
          EOSMIX_BEST_VERSION(find_temperature)};
}

}  // namespace eosmix
#endif
