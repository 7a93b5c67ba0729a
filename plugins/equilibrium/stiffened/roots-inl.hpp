// The pressure of a mixture of stiffened gases. Compiled once for each instruction set.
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

template <int Count, class Z>
HWY_INLINE GasZones<Z, Count> gas_zones(const StiffenedMixture& mixture, const eosmix_block& block,
                                        Z z) {
  return {mixture, mixture.gases.data(), block, z};
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
