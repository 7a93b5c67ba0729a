#pragma once

#include <array>
#include <cfenv>
#include <cstdint>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace eosmix {

// While it lives, arithmetic is IEEE's default: no trap, rounding to nearest, subnormals kept. The
// host gets its own modes and exception flags back.
class DefaultFloatEnvironment {
 public:
  DefaultFloatEnvironment(const DefaultFloatEnvironment&) = delete;
  DefaultFloatEnvironment& operator=(const DefaultFloatEnvironment&) = delete;

#if defined(__x86_64__)
  // fegetenv and fesetenv would cost more than a zone does.
  DefaultFloatEnvironment() : sse_(_mm_getcsr()) {
    if ((sse_ & ~exception_bits) != sse_default) _mm_setcsr(sse_default | (sse_ & exception_bits));
    asm volatile("fnstcw %0" : "=m"(x87_control_)::"memory");
    if (x87_control_ != x87_default) {
      // Unlike fldcw, neither fnstenv nor fnclex delivers a trap that the host has left pending.
      asm volatile("fnstenv %0; fnclex; fldcw %1" : "=m"(x87_) : "m"(x87_default) : "memory");
    }
  }
  ~DefaultFloatEnvironment() {
    if (x87_control_ != x87_default) asm volatile("fnclex; fldenv %0" ::"m"(x87_) : "memory");
    _mm_setcsr(sse_);
  }

 private:
  static constexpr uint32_t exception_bits = 0x3F;
  static constexpr uint32_t sse_default = 0x1F80;
  static constexpr uint16_t x87_default = 0x037F;

  uint32_t sse_;
  uint16_t x87_control_ = 0;
  std::array<char, 28> x87_;  // the host's whole environment, where it is not the default
#else
  DefaultFloatEnvironment() {
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~DefaultFloatEnvironment() { std::fesetenv(&saved_); }

 private:
  std::fenv_t saved_{};
#endif
};

}  // namespace eosmix
