#pragma once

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
    asm volatile("fnstcw %0" : "=m"(x87_)::"memory");
    if (x87_traps()) {
      const uint16_t masked = x87_ | exception_bits;
      asm volatile("fldcw %0" ::"m"(masked) : "memory");
    }
  }
  ~DefaultFloatEnvironment() {
    if (x87_traps()) {
      // A flag that a plugin's long double left set would trap once it is unmasked.
      uint16_t flags = 0;
      asm volatile("fnstsw %0" : "=m"(flags)::"memory");
      if ((flags & ~x87_ & exception_bits) != 0) asm volatile("fnclex");
      asm volatile("fldcw %0" ::"m"(x87_) : "memory");
    }
    _mm_setcsr(sse_);
  }

 private:
  static constexpr uint32_t exception_bits = 0x3F;
  static constexpr uint32_t sse_default = 0x1F80;
  [[nodiscard]] bool x87_traps() const { return (x87_ & exception_bits) != exception_bits; }

  uint32_t sse_;
  uint16_t x87_ = 0;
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
