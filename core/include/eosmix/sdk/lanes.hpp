// Arithmetic on N zones at a time, over Highway, so that a kernel reads like scalar code and is
// written once. Every lane count does the same IEEE operations, so a zone's bits do not depend on
// its place in a block; compile with -ffp-contract=off to keep it so.
//
// Include this after <hwy/foreach_target.h>: it is compiled once for each instruction set.
#if defined(EOSMIX_SDK_LANES_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef EOSMIX_SDK_LANES_HPP
#undef EOSMIX_SDK_LANES_HPP
#else
#define EOSMIX_SDK_LANES_HPP
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <cstdint>

// Follows the parameters of a kernel's lambda, which would else be a call with spilled vectors.
#define EOSMIX_INLINE HWY_ATTR __attribute__((always_inline))

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr int native_lanes = static_cast<int>(hn::MaxLanes(hn::ScalableTag<double>()));

// N lanes take one vector, or several whose operations are then in flight together.
template <int N>
struct Shape {
  static constexpr int width = N < native_lanes ? N : native_lanes;
  static constexpr int vectors = N / width;
  using Tag = hn::CappedTag<double, width>;
};

#define EOSMIX_EACH_VECTOR(Result, expression)                          \
  Result result;                                                        \
  _Pragma("GCC unroll 4") for (int k = 0; k < Shape<N>::vectors; ++k) { \
    result.v[k] = expression;                                           \
  }                                                                     \
  return result

template <int N>
struct Mask {
  hn::Mask<typename Shape<N>::Tag> v[Shape<N>::vectors];

#if HWY_ARCH_ARM        // GCC's implicit constructor lacks the target's attributes
  HWY_INLINE Mask() {}  // NOLINT(modernize-use-equals-default)
#endif
};

template <int N>
struct Pack {
  using Tag = typename Shape<N>::Tag;
  using Mask = eosmix::HWY_NAMESPACE::Mask<N>;
  static constexpr int lanes = N;
  static constexpr int64_t width = Shape<N>::width;

  hn::Vec<Tag> v[Shape<N>::vectors];

  Pack() = default;
  HWY_INLINE Pack(double value) {  // NOLINT(google-explicit-constructor): constants mix in freely
    for (auto& vector : v) vector = hn::Set(Tag(), value);
  }
  static HWY_INLINE Pack load(const double* from) {
    EOSMIX_EACH_VECTOR(Pack, hn::LoadU(Tag(), from + k * width));
  }
  static HWY_INLINE Pack load(const int32_t* from) {
    EOSMIX_EACH_VECTOR(
        Pack, hn::PromoteTo(Tag(), hn::LoadU(hn::Rebind<int32_t, Tag>(), from + k * width)));
  }
  HWY_INLINE void store(double* to) const {
    for (int k = 0; k < Shape<N>::vectors; ++k) hn::StoreU(v[k], Tag(), to + k * width);
  }
  HWY_INLINE void store(int32_t* to) const {
    const hn::Rebind<int32_t, Tag> narrow;
    for (int k = 0; k < Shape<N>::vectors; ++k) {
      hn::StoreU(hn::DemoteTo(narrow, v[k]), narrow, to + k * width);
    }
  }
};

// One operand decides N; the others may be plain numbers.
template <int N>
using Operand = std::type_identity_t<Pack<N>>;

// NOLINTBEGIN(bugprone-macro-parentheses): Result names a template
#define EOSMIX_BINARY(Result, name, Operation)                       \
  template <int N>                                                   \
  HWY_INLINE Result<N> name(const Pack<N>& a, const Operand<N>& b) { \
    EOSMIX_EACH_VECTOR(Result<N>, hn::Operation(a.v[k], b.v[k]));    \
  }                                                                  \
  template <int N>                                                   \
  HWY_INLINE Result<N> name(double a, const Pack<N>& b) {            \
    return name(Pack<N>(a), b);                                      \
  }
// NOLINTEND(bugprone-macro-parentheses)
EOSMIX_BINARY(Pack, operator+, Add)
EOSMIX_BINARY(Pack, operator-, Sub)
EOSMIX_BINARY(Pack, operator*, Mul)
EOSMIX_BINARY(Pack, operator/, Div)
EOSMIX_BINARY(Pack, min, Min)
EOSMIX_BINARY(Pack, max, Max)
EOSMIX_BINARY(Mask, operator<, Lt)
EOSMIX_BINARY(Mask, operator<=, Le)
EOSMIX_BINARY(Mask, operator>, Gt)
EOSMIX_BINARY(Mask, operator>=, Ge)
EOSMIX_BINARY(Mask, equal, Eq)
#undef EOSMIX_BINARY

#define EOSMIX_UNARY(name, expression)        \
  template <int N>                            \
  HWY_INLINE Pack<N> name(const Pack<N>& a) { \
    EOSMIX_EACH_VECTOR(Pack<N>, expression);  \
  }
EOSMIX_UNARY(operator-, hn::Neg(a.v[k]))
EOSMIX_UNARY(abs, hn::Abs(a.v[k]))
EOSMIX_UNARY(sqrt, hn::Sqrt(a.v[k]))
EOSMIX_UNARY(floor, hn::Floor(a.v[k]))
// For finite a > 0.
EOSMIX_UNARY(log, hn::Log(typename Shape<N>::Tag(), a.v[k]))
// For a < 706.
EOSMIX_UNARY(exp, hn::Exp(typename Shape<N>::Tag(), a.v[k]))
#undef EOSMIX_UNARY

template <int N>
HWY_INLINE void operator+=(Pack<N>& a, const Operand<N>& b) {
  a = a + b;
}

// a * b + c and c - a * b, fused where the instruction set can.
template <int N>
HWY_INLINE Pack<N> fma(const Pack<N>& a, const Operand<N>& b, const Operand<N>& c) {
  EOSMIX_EACH_VECTOR(Pack<N>, hn::MulAdd(a.v[k], b.v[k], c.v[k]));
}
template <int N>
HWY_INLINE Pack<N> fnma(const Pack<N>& a, const Operand<N>& b, const Operand<N>& c) {
  EOSMIX_EACH_VECTOR(Pack<N>, hn::NegMulAdd(a.v[k], b.v[k], c.v[k]));
}

template <int N>
HWY_INLINE Pack<N> select(const Mask<N>& mask, const Operand<N>& yes, const Operand<N>& no) {
  EOSMIX_EACH_VECTOR(Pack<N>, hn::IfThenElse(mask.v[k], yes.v[k], no.v[k]));
}
// `value` where the mask is set, and 0 elsewhere.
template <int N>
HWY_INLINE Pack<N> where(const Mask<N>& mask, const Operand<N>& value) {
  EOSMIX_EACH_VECTOR(Pack<N>, hn::IfThenElseZero(mask.v[k], value.v[k]));
}

template <int N>
HWY_INLINE Mask<N> operator&(const Mask<N>& a, const Mask<N>& b) {
  EOSMIX_EACH_VECTOR(Mask<N>, hn::And(a.v[k], b.v[k]));
}
template <int N>
HWY_INLINE Mask<N> operator|(const Mask<N>& a, const Mask<N>& b) {
  EOSMIX_EACH_VECTOR(Mask<N>, hn::Or(a.v[k], b.v[k]));
}
template <int N>
HWY_INLINE Mask<N> operator~(const Mask<N>& a) {
  EOSMIX_EACH_VECTOR(Mask<N>, hn::Not(a.v[k]));
}
template <int N>
HWY_INLINE Mask<N> finite(const Pack<N>& a) {
  return equal(a - a, 0.0);
}

// Bit i is lane i.
template <int N>
HWY_INLINE uint32_t bits(const Mask<N>& mask) {
  uint32_t all_lanes = 0;
  for (int k = 0; k < Shape<N>::vectors; ++k) {
    uint8_t bytes[8] = {};
    hn::StoreMaskBits(typename Shape<N>::Tag(), mask.v[k], bytes);
    all_lanes |= uint32_t{bytes[0]} << static_cast<unsigned>(k * Shape<N>::width);
  }
  return all_lanes;
}
template <int N>
HWY_INLINE bool any(const Mask<N>& mask) {
  return bits(mask) != 0;
}
template <int N>
HWY_INLINE bool all(const Mask<N>& mask) {
  return bits(mask) == (uint64_t{1} << static_cast<unsigned>(N)) - 1;
}

// Neighbouring doubles at from[lane][offset] and [offset + 1], a vector of each. Loading pairs and
// interleaving them is several times faster than a gather instruction.
template <class Tag>
HWY_INLINE hn::Vec<Tag> every_other_lane(Tag tag, const double* const* from, int64_t offset) {
  constexpr size_t lanes = hn::MaxLanes(Tag());
  if constexpr (lanes <= 2) {
    return hn::LoadU(tag, from[0] + offset);
  } else {
#if HWY_TARGET != HWY_SCALAR
    const hn::Half<Tag> half;
    return hn::Combine(tag, every_other_lane(half, from + lanes / 2, offset),
                       every_other_lane(half, from, offset));
#endif
  }
}
template <int N>
HWY_INLINE void gather_pair(const double* const* from, int64_t offset, Pack<N>& first,
                            Pack<N>& second) {
  const typename Shape<N>::Tag tag;
  for (int k = 0; k < Shape<N>::vectors; ++k, from += Shape<N>::width) {
    if constexpr (Shape<N>::width == 1) {
      first.v[k] = hn::LoadU(tag, from[0] + offset);
      second.v[k] = hn::LoadU(tag, from[0] + offset + 1);
    } else {
#if HWY_TARGET != HWY_SCALAR
      const auto even = every_other_lane(tag, from, offset);
      const auto odd = every_other_lane(tag, from + 1, offset);
      first.v[k] = hn::InterleaveLower(tag, even, odd);
      second.v[k] = hn::InterleaveUpper(tag, even, odd);
#endif
    }
  }
}
#undef EOSMIX_EACH_VECTOR

// The zones first..first+N of a block.
template <int N>
struct Zones {
  using Real = Pack<N>;
  static constexpr int lanes = N;
  int64_t first;

  HWY_INLINE Real operator()(const double* row) const { return Real::load(row + first); }
  template <class T>
  HWY_INLINE void put(T* row, const Real& value) const {
    value.store(row + first);
  }
  // For a row of an enumeration on int32_t: where it holds `value`, and setting it to that.
  template <class Enum>
  HWY_INLINE Mask<N> is(const Enum* row, Enum value) const {
    return equal(Real::load(reinterpret_cast<const int32_t*>(row) + first),
                 static_cast<double>(value));
  }
  template <class Enum>
  HWY_INLINE void set(Enum* row, const Mask<N>& mask, Enum value) const {
    int32_t* const numbers = reinterpret_cast<int32_t*>(row) + first;
    select(mask, static_cast<double>(value), Real::load(numbers)).store(numbers);
  }
  // Calls visit(zone) for each lane that is set.
  template <class Visit>
  HWY_INLINE void each(const Mask<N>& mask, const Visit& visit) const {
    for (uint32_t left = bits(mask); left != 0; left &= left - 1) {
      visit(first + static_cast<int64_t>(hwy::Num0BitsBelowLS1Bit_Nonzero32(left)));
    }
  }
};

template <class Z>
using RealOf = typename Z::Real;

// Calls kernel(Zones<N>) over `count` zones: `InFlight` vectors at a time, and then the rest.
template <int InFlight = 1, class Kernel>
HWY_INLINE void for_zones(int64_t count, const Kernel& kernel) {
  constexpr int wide = InFlight * native_lanes;
  int64_t i = 0;
  if constexpr (InFlight > 1 && native_lanes > 1) {
    for (; i + wide <= count; i += wide) kernel(Zones<wide>{i});
  }
  if constexpr (native_lanes > 1) {
    for (; i + native_lanes <= count; i += native_lanes) kernel(Zones<native_lanes>{i});
  }
  for (; i < count; ++i) kernel(Zones<1>{i});
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
