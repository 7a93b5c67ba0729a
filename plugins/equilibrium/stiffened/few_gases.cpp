// The kernels from (rho, e) for two gases and for three, whose loops are unrolled.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stiffened/few_gases.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "stiffened/total_energy-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

void solve_two_gases(const StiffenedMixture& mixture, const eosmix_block& block) {
  solve_problem_2<2>(mixture, block);
}

void solve_three_gases(const StiffenedMixture& mixture, const eosmix_block& block) {
  solve_problem_2<3>(mixture, block);
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

StiffenedMixture::Kernel StiffenedMixture::best_for_few_gases(size_t gas_count) {
  return gas_count == 2 ? EOSMIX_BEST_VERSION(solve_two_gases)
                        : EOSMIX_BEST_VERSION(solve_three_gases);
}

}  // namespace eosmix
#endif
