#include "general/falling_branch.hpp"

namespace eosmix {

bool settle_on_falling_branch(Slots& slots, int64_t j, int64_t full) {
  const auto each = [&](const auto& visit) {
    for (int64_t k = 0; k < slots.mixture.count(); ++k) {
      const ComponentRows own = slots[k];
      if (own.fraction()[j] > 0) visit(k, own, own.fraction()[j] / own.density()[j]);
    }
  };
  double room = slots.volume[j];
  double taken = 0;
  each([&](int64_t k, const ComponentRows& /*own*/, double share) {
    room -= k == full ? share : 0;
    taken += k == full ? 0 : share;
  });
  each([&](int64_t k, const ComponentRows& own, double /*share*/) {
    if (k != full) own.density()[j] *= taken / room;
  });

  for (int step = 0; step < 30; ++step) {
    double excess = -slots.volume[j];
    double compliance = 0;
    double weighted_pressure = 0;
    each([&](int64_t k, const ComponentRows& own, double share) {
      if (!(share > 0 && share < infinity)) excess = no_value;
      if (std::isnan(excess)) return;
      const auto [s, status] = slots.states.solve(k, EOSMIX_PAIR_RHO_E, own.density()[j],
                                                  own.own_energy()[j], slots.regime_flags());
      own.put(j, s);
      own.status()[j] = status;
      own.modulus()[j] = s.density * (s.dp_drho - s.dp_dT * s.de_drho / s.de_dT);
      excess += failed(status) ? no_value : share;
      compliance += share / own.modulus()[j];
      weighted_pressure += share / own.modulus()[j] * s.pressure;
    });
    const double p = slots.whole.pressure[j] = (weighted_pressure + excess) / compliance;
    if (!std::isfinite(p)) return false;
    const auto strain = [&](const ComponentRows& own) {
      return (p - own.pressure()[j]) / own.modulus()[j];
    };
    double greatest = 0;
    each([&](int64_t /*k*/, const ComponentRows& own, double /*share*/) {
      greatest = std::max(greatest, std::abs(strain(own)));
    });
    if (greatest < 1e-13) return true;
    each([&](int64_t /*k*/, const ComponentRows& own, double /*share*/) {
      own.density()[j] /= 1 - strain(own);
    });
  }
  return false;
}

}  // namespace eosmix
