// Chooses among the versions of a Highway kernel, once, when a material is made. This leaves
// Highway's own process-wide choice to the host, which may use Highway too.
#pragma once

#include <hwy/targets.h>

#include <cstdint>

#include "eosmix/sdk/instruction_sets.hpp"

// The best version of a function that <hwy/foreach_target.h> has compiled for each instruction set.
// It needs nothing of Highway's library.
#define EOSMIX_BEST_VERSION(function)                                                        \
  eosmix::best_of<decltype(&HWY_STATIC_DISPATCH(function))>(                                 \
      {&HWY_STATIC_DISPATCH(function), HWY_CHOOSE_SSE4(function), HWY_CHOOSE_AVX2(function), \
       HWY_CHOOSE_AVX3(function)})

namespace eosmix {

// By InstructionSet. The first is the compiler's baseline, and any other may be NULL.
template <class Function>
Function best_of(const std::array<Function, 4>& versions) {
  auto n = static_cast<size_t>(instruction_set());
  while (versions[n] == nullptr) --n;
  return versions[n];
}

// For plugins that link Highway's library: its targets that the CPU has and EOSMIX_SIMD allows.
inline int64_t vector_targets() {
  constexpr std::array<int64_t, 4> best = {HWY_EMU128, HWY_SSE4, HWY_AVX2, 1};  // in the low bits
  const auto cap = static_cast<size_t>(instruction_set_cap().value_or(InstructionSet::avx512));
  return hwy::SupportedTargets() & ~(best[cap] - 1);
}

// Likewise: the best entry of a table that HWY_EXPORT has made.
template <class Function, size_t Count>
Function best_version(const Function (&table)[Count]) {
  if constexpr (Count == 1) {
    return table[0];
  } else {
    hwy::ChosenTarget chosen;
    chosen.Update(vector_targets() & HWY_TARGETS);
    return table[chosen.GetIndex()];
  }
}

}  // namespace eosmix
