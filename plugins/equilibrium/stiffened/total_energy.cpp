// The kernel from (rho, e) for any number of gases.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stiffened/total_energy.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "stiffened/total_energy-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

void solve_many_gases(const StiffenedMixture& mixture, const eosmix_block& block) {
  solve_problem_2<0>(mixture, block);
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

StiffenedMixture::Kernel StiffenedMixture::best_for_total_energy(size_t gas_count) {
  if (gas_count == 2 || gas_count == 3) return best_for_few_gases(gas_count);
  return EOSMIX_BEST_VERSION(solve_many_gases);
}

}  // namespace eosmix
#endif
