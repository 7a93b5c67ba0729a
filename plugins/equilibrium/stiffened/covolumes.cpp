// A Noble-Abel stiffened gas is a stiffened gas in its free volume, v - b. So a mixture of them is
// solved in v - sum Y b, and the covolumes are added again.
#include "stiffened/mixture.hpp"

namespace eosmix {

void StiffenedMixture::evaluate_with_covolumes(const eosmix_block& block) const {
  const int64_t count = block.count;
  std::array<double, EOSMIX_MAX_BLOCK> taken;
  std::fill_n(taken.begin(), count, 0);
  for (int64_t k = 0; k < std::ssize(gases); ++k) {
    const double* const y = block.mass_fraction + k * block.pitch;
    const double b = gases[k].covolume;
    for (int64_t i = 0; b > 0 && i < count; ++i) taken[i] += y[i] * b;
  }
  eosmix_block free = block;
  free.density = block.workspace;
  double* const rho = block.density;
  const bool finds_density = (block.given & (EOSMIX_PAIR_P_T | EOSMIX_PAIR_P_COMPONENT_T)) != 0;
  for (int64_t i = 0; !finds_density && i < count; ++i)
    free.density[i] = rho[i] / (1 - taken[i] * rho[i]);
  for (int64_t i = 0; !finds_density && i < count; ++i) {
    if (taken[i] * rho[i] < 1) continue;
    free.density[i] = rho[i];
    report(block, i, EOSMIX_OUT_OF_RANGE, "rho = ", rho[i],
           " is at or beyond the pole that the covolumes make, ", 1 / taken[i], " kg/m3");
  }
  solve(free);

  for (int64_t i = 0; i < count; ++i) taken[i] = 1 + taken[i] * free.density[i];  // v/(v - b)
  for (int64_t i = 0; finds_density && i < count; ++i) rho[i] = free.density[i] / taken[i];
  for (int64_t i = 0; i < count; ++i) block.gruneisen[i] *= taken[i];
  for (double* row : {block.dp_drho, block.de_drho, block.sound_speed_squared}) {
    for (int64_t i = 0; i < count; ++i) row[i] *= taken[i] * taken[i];
  }
  for (int64_t k = 0; has(block, EOSMIX_WANT_COMPONENTS) && k < std::ssize(gases); ++k) {
    for (int64_t i = 0, at = k * block.pitch; i < count; ++i, ++at) {
      const double growth = 1 + gases[k].covolume * block.component_density[at];
      block.component_density[at] /= growth;
      block.volume_fraction[at] = std::min(block.volume_fraction[at] * growth / taken[i], 1.0);
    }
  }
}

}  // namespace eosmix
