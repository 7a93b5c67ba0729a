// What a model's formula computes with: the numbers of four zones at once, in the compiler's own
// vectors. They mix freely with doubles. A comparison gives a Mask, for select() in place of `if`.
//
// No operation is fused, so a zone has the same bits in every lane and on every instruction set.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <limits>

// Its functions are found through their arguments, so that they take no name from a plugin.
namespace eosmix::formula {

inline constexpr int lanes = 4;
using Doubles = double __attribute__((vector_size(8 * lanes)));
using Integers = int64_t __attribute__((vector_size(8 * lanes)));
using Bits = uint64_t __attribute__((vector_size(8 * lanes)));

// Four lanes out of two vectors, by their numbers. GCC 11 has only the second form.
#if __has_builtin(__builtin_shufflevector)
#define EOSMIX_SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define EOSMIX_SHUFFLE(a, b, ...) __builtin_shuffle(a, b, eosmix::formula::Integers{__VA_ARGS__})
#endif

// With a copy constructor of their own, both are passed in memory. So code for one instruction set
// can call a function that was compiled for another.
// NOLINTBEGIN(modernize-use-equals-default, google-explicit-constructor)
struct Mask {
  Integers v;

  explicit Mask(const Integers& each) : v(each) {}
  Mask(const Mask& other) : v(other.v) {}
  Mask& operator=(const Mask&) = default;
};

struct Numbers {
  Doubles v;

  Numbers(double all = 0) : v{all, all, all, all} {}
  explicit Numbers(const Doubles& each) : v(each) {}
  Numbers(const Numbers& other) : v(other.v) {}
  Numbers& operator=(const Numbers&) = default;
};
// NOLINTEND(modernize-use-equals-default, google-explicit-constructor)

inline Numbers operator+(const Numbers& a, const Numbers& b) { return Numbers(a.v + b.v); }
inline Numbers operator-(const Numbers& a, const Numbers& b) { return Numbers(a.v - b.v); }
inline Numbers operator*(const Numbers& a, const Numbers& b) { return Numbers(a.v * b.v); }
inline Numbers operator/(const Numbers& a, const Numbers& b) { return Numbers(a.v / b.v); }
inline Numbers operator-(const Numbers& a) { return Numbers(-a.v); }

inline Mask operator<(const Numbers& a, const Numbers& b) { return Mask(Integers(a.v < b.v)); }
inline Mask operator<=(const Numbers& a, const Numbers& b) { return Mask(Integers(a.v <= b.v)); }
inline Mask operator>(const Numbers& a, const Numbers& b) { return b < a; }
inline Mask operator>=(const Numbers& a, const Numbers& b) { return b <= a; }
inline Mask operator&(const Mask& a, const Mask& b) { return Mask(a.v & b.v); }
inline Mask operator|(const Mask& a, const Mask& b) { return Mask(a.v | b.v); }
inline Mask operator~(const Mask& a) { return Mask(~a.v); }

inline bool any(const Mask& mask) {
  const Integers folded = mask.v | EOSMIX_SHUFFLE(mask.v, mask.v, 2, 3, 0, 1);
  return (folded[0] | folded[1]) != 0;
}
inline Numbers select(const Mask& mask, const Numbers& yes, const Numbers& no) {
  return Numbers(Doubles((Integers(yes.v) & mask.v) | (Integers(no.v) & ~mask.v)));
}

// A NaN in `a` stays.
inline Numbers min(const Numbers& a, const Numbers& b) { return select(b < a, b, a); }
inline Numbers max(const Numbers& a, const Numbers& b) { return select(a < b, b, a); }
inline Numbers abs(const Numbers& a) { return Numbers(Doubles(Bits(a.v) << 1U >> 1U)); }
inline Numbers sqrt(const Numbers& a) {
  return Numbers(Doubles{__builtin_sqrt(a.v[0]), __builtin_sqrt(a.v[1]), __builtin_sqrt(a.v[2]),
                         __builtin_sqrt(a.v[3])});
}

// c[0] + c[1] x + ..., by Estrin's scheme, whose multiplications do not wait for each other.
template <class Coefficient, size_t Count>
Numbers polynomial(const Numbers& x, const std::array<Coefficient, Count>& c) {
  if constexpr (Count == 1) {
    return c[0];
  } else {
    std::array<Numbers, (Count + 1) / 2> pairs;
#pragma GCC unroll 16
    for (size_t n = 0; n < Count / 2; ++n) pairs[n] = c[2 * n] + c[2 * n + 1] * x;
    if constexpr (Count % 2 == 1) pairs.back() = c.back();
    return polynomial(x * x, pairs);
  }
}

inline constexpr double ln2_high = 0x1.62e42feep-1;  // its multiples are exact
inline constexpr double ln2_low = 0x1.a39ef35793c76p-33;

// NaN unless 0 < a < infinity. With a = 2^k m, ln m = 2 artanh((m - 1)/(m + 1)).
inline Numbers log(const Numbers& a) {
  constexpr uint64_t root_half = 0x3FE6A09E667F3BCD;
  constexpr uint64_t one = 0x3FF0000000000000;
  constexpr uint64_t two_to_52 = 0x4330000000000000;
  const Mask tiny = a < 0x1p-1000;
  const Bits moved = Bits((a * select(tiny, 0x1p100, 1.0)).v) + (one - root_half);
  const Numbers k =
      Numbers(Doubles((moved >> 52U) | two_to_52)) - select(tiny, 0x1p52 + 1123, 0x1p52 + 1023);
  const Numbers f = Numbers(Doubles((moved << 12U >> 12U) + root_half)) - 1;
  const Numbers s = f / (f + 2);
  constexpr std::array odd = {2.0 / 3,  2.0 / 5,  2.0 / 7,  2.0 / 9,  2.0 / 11,
                              2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21};
  const Numbers rest = s * (s * s * polynomial(s * s, odd) - f);
  return select((a > 0) & (a <= std::numeric_limits<double>::max()),
                k * ln2_high + (f + (rest + k * ln2_low)),
                std::numeric_limits<double>::quiet_NaN());
}

// e^a = scale (1 + rest). Below -600 it stands still, so that products with it stay normal numbers.
struct Exponential {
  Numbers scale, rest;

  explicit Exponential(const Numbers& a) {
    constexpr double rounder = 0x1.8p52 + 1023;  // leaves the biased exponent in the last bits
    constexpr auto taylor = [] {
      std::array<double, 12> c = {0.5};
      for (size_t n = 1; n < c.size(); ++n) c[n] = c[n - 1] / static_cast<double>(n + 2);
      return c;
    }();
    const Numbers x = min(max(a, -600), 710);
    const Numbers rounded = x * 1.4426950408889634 + rounder;
    const Numbers k = rounded - rounder;
    const Numbers r = x - k * ln2_high - k * ln2_low;
    scale = Numbers(Doubles(Bits(rounded.v) << 52U));
    rest = r + r * r * polynomial(r, taylor);
  }
  [[nodiscard]] Numbers whole() const { return scale * (1 + rest); }
  [[nodiscard]] Numbers less_one() const { return scale * rest + (scale - 1); }
};

inline Numbers exp(const Numbers& a) { return Exponential(a).whole(); }
inline Numbers expm1(const Numbers& a) { return Exponential(a).less_one(); }
inline Numbers log1p(const Numbers& a) {
  const Numbers sum = 1 + a;
  return log(sum) + (a - (sum - 1)) / sum;
}
// For a > 0.
inline Numbers pow(const Numbers& a, const Numbers& n) { return exp(n * log(a)); }

// Up to four neighbouring zones of a block. Spare lanes repeat the last zone.
struct Group {
  int64_t first, count;

  Numbers operator()(const double* row) const {
    const double* const at = row + first;
    Numbers values;
    if (__builtin_expect(count == lanes, 1)) {
      std::memcpy(&values.v, at, sizeof values.v);
    } else {
      values.v = Doubles{at[0], at[count / 2], at[count - 1], at[count - 1]};
    }
    return values;
  }
  void put(double* row, const Numbers& values) const {
    double* const at = row + first;
    if (__builtin_expect(count == lanes, 1)) {
      // Clang lowers the alignment only in a typedef, and not in an alias.
      typedef Doubles Unaligned __attribute__((aligned(8)));
      *reinterpret_cast<Unaligned*>(at) = values.v;
      return;
    }
    at[0] = values.v[0];
    if (count > 1) at[1] = values.v[1];
    if (count > 2) at[2] = values.v[2];
  }
};

}  // namespace eosmix::formula
