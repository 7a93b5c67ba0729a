#include "phases/isochore_scan.hpp"

namespace eosmix {

bool scan_isochore(const eosmix_block& zone, std::span<const double> temperatures,
                   Forward forward) {
  struct Sample {
    double t, residual, slope;
  };
  const Row row = given_rows(zone.given)[1];
  const double target = (zone.*row)[0];
  eosmix_block trial = zone;
  trial.given = EOSMIX_PAIR_RHO_T;
  trial.flags |= zone.given == EOSMIX_PAIR_RHO_S ? EOSMIX_WANT_ENTROPY : 0;
  const auto at = [&](double t) {
    trial.temperature[0] = t;
    trial.status[0] = EOSMIX_OK;
    forward(trial);
    return Sample{t, (trial.*row)[0] - target,
                  zone.given == EOSMIX_PAIR_RHO_P ? trial.dp_dT[0] : trial.de_dT[0]};
  };
  const auto bisect = [&](Sample low, Sample high, double Sample::*value) {
    for (int n = 0; n < 55; ++n) {
      const Sample middle = at((low.t + high.t) / 2);
      (middle.*value * low.*value > 0 ? low : high) = middle;
    }
    return high;
  };
  for (size_t n = temperatures.size(); n-- > 1;) {
    Sample upper = at(temperatures[n]);
    for (const double share : {1 - 1e-9, 0.75, 0.5, 0.25, 1e-9, 0.0}) {  // slopes jump at the ends
      const Sample lower = at(std::lerp(temperatures[n - 1], temperatures[n], share));
      const bool dips = lower.slope < 0 && upper.slope > 0 && lower.residual > 0;
      const Sample least = dips ? bisect(lower, upper, &Sample::slope) : lower;
      if (least.residual <= 4 * epsilon * std::abs(target) && upper.residual > least.residual) {
        at(least.residual < 0 ? bisect(least, upper, &Sample::residual).t : least.t);
        const bool found = std::abs((zone.*row)[0] - target) <= 1e-9 * std::abs(target);
        (zone.*row)[0] = target;
        if (found) return true;
      }
      upper = lower;
    }
  }
  return false;
}

}  // namespace eosmix
