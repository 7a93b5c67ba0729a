// Chooses among the versions of a Highway kernel, once, when a material is made.
#pragma once

#include <hwy/targets.h>

#include <cstdint>
#include <cstdlib>

#include "eosmix/sdk/text.hpp"

namespace eosmix {

// The instruction sets that the CPU has, up to the one that EOSMIX_SIMD names. This leaves
// Highway's own process-wide choice to the host, which may use Highway too.
inline int64_t vector_targets() {
  const char* const variable = std::getenv("EOSMIX_SIMD");
  const std::string cap = lower_case(variable != nullptr ? variable : "");
  int64_t best = 1;  // better targets have lower bits
  if (cap == "avx2") best = HWY_AVX2;
  if (cap == "sse4") best = HWY_SSE4;
  if (cap == "scalar") best = HWY_EMU128;
  return hwy::SupportedTargets() & ~(best - 1);
}

// The best entry of a table that HWY_EXPORT has made.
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
