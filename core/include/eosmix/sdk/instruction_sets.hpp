// Which of x86's vector instruction sets the kernels may use.
#pragma once

#include <cstdlib>
#include <optional>

#include "eosmix/sdk/text.hpp"

namespace eosmix {

enum class InstructionSet { scalar, sse4, avx2, avx512 };

// The best that EOSMIX_SIMD allows; nothing where its value is unknown.
inline std::optional<InstructionSet> instruction_set_cap() {
  const char* const variable = std::getenv("EOSMIX_SIMD");
  const std::string cap = lower_case(variable != nullptr ? variable : "");
  if (cap.empty() || cap == "best" || cap == "avx512") return InstructionSet::avx512;
  if (cap == "avx2") return InstructionSet::avx2;
  if (cap == "sse4") return InstructionSet::sse4;
  if (cap == "scalar") return InstructionSet::scalar;
  return std::nullopt;
}

// The best that the CPU has, with all that Highway's target of that name assumes.
inline InstructionSet instruction_set_of_cpu() {
#if defined(__x86_64__)
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("sse4.2") || !__builtin_cpu_supports("aes") ||
      !__builtin_cpu_supports("pclmul"))
    return InstructionSet::scalar;
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") ||
      !__builtin_cpu_supports("bmi2"))
    return InstructionSet::sse4;
  const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                    __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  return wide ? InstructionSet::avx512 : InstructionSet::avx2;
#else
  return InstructionSet::scalar;
#endif
}

inline InstructionSet instruction_set() {
  return std::min(instruction_set_of_cpu(), instruction_set_cap().value_or(InstructionSet::avx512));
}

}  // namespace eosmix
