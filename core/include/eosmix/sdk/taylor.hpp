// Automatic differentiation of Numbers, to second order in two variables, x and y.
//
// The type says on which of them a value depends. So a derivative that is 0 by construction takes
// no arithmetic, and one that nobody reads is removed by the compiler.
#pragma once

#include <type_traits>

#include "eosmix/sdk/numbers.hpp"

namespace eosmix::formula {

struct Zero {};
inline Zero operator-(Zero /*a*/) { return {}; }
inline Zero operator+(Zero /*a*/, Zero /*b*/) { return {}; }
inline Zero operator-(Zero /*a*/, Zero /*b*/) { return {}; }
inline Zero operator*(Zero /*a*/, Zero /*b*/) { return {}; }
inline Zero operator*(Zero /*a*/, const Numbers& /*b*/) { return {}; }
inline Zero operator*(const Numbers& /*a*/, Zero /*b*/) { return {}; }
inline Numbers operator+(Zero /*a*/, const Numbers& b) { return b; }
inline Numbers operator+(const Numbers& a, Zero /*b*/) { return a; }
inline Numbers operator-(Zero /*a*/, const Numbers& b) { return -b; }
inline Numbers operator-(const Numbers& a, Zero /*b*/) { return a; }
inline Numbers numbers(Zero /*a*/) { return 0; }
inline Numbers numbers(const Numbers& a) { return a; }

inline constexpr int on_x = 1;
inline constexpr int on_y = 2;

template <int On>
struct Taylor {
  template <int Needs>
  using Part = std::conditional_t<(On & Needs) == Needs, Numbers, Zero>;

  Numbers value;
  Part<on_x> x;
  Part<on_y> y;
  Part<on_x> xx;
  Part<on_x | on_y> xy;
  Part<on_y> yy;

  // Each derivative is Numbers or Zero.
  static Taylor of(const Numbers& f, const auto& fx, const auto& fy, const auto& fxx,
                   const auto& fxy, const auto& fyy) {
    return {f,
            part<on_x>(fx),
            part<on_y>(fy),
            part<on_x>(fxx),
            part<on_x | on_y>(fxy),
            part<on_y>(fyy)};
  }

 private:
  template <int Needs>
  static Part<Needs> part(const auto& derivative) {
    if constexpr ((On & Needs) == Needs) return numbers(derivative);
    return {};
  }
};

template <int On>
const Taylor<On>& taylor(const Taylor<On>& a) {
  return a;
}
inline Taylor<0> taylor(const Numbers& a) { return {a, {}, {}, {}, {}, {}}; }
// Without its derivatives.
Numbers value_of(const auto& a) { return taylor(a).value; }

template <class A>
inline constexpr int dependence = std::is_convertible_v<A, Numbers> ? 0 : -1;
template <int On>
inline constexpr int dependence<Taylor<On>> = On;

// Two operands, of which at least one has derivatives.
template <class A, class B>
concept Varying = (dependence<A> | dependence<B>) > 0;
template <class A, class B>
using Joint = Taylor<dependence<A> | dependence<B>>;

template <class A, class B>
requires Varying<A, B> Joint<A, B>
operator+(const A& left, const B& right) {
  const auto& a = taylor(left);
  const auto& b = taylor(right);
  return Joint<A, B>::of(a.value + b.value, a.x + b.x, a.y + b.y, a.xx + b.xx, a.xy + b.xy,
                         a.yy + b.yy);
}
template <int On>
Taylor<On> operator-(const Taylor<On>& a) {
  return {-a.value, -a.x, -a.y, -a.xx, -a.xy, -a.yy};
}
template <class A, class B>
requires Varying<A, B> Joint<A, B>
operator-(const A& a, const B& b) { return a + -b; }

template <class A, class B>
requires Varying<A, B> Joint<A, B>
operator*(const A& left, const B& right) {
  const auto& a = taylor(left);
  const auto& b = taylor(right);
  return Joint<A, B>::of(a.value * b.value, a.x * b.value + a.value * b.x,
                         a.y * b.value + a.value * b.y,
                         a.xx * b.value + a.value * b.xx + a.x * b.x * 2,
                         a.xy * b.value + a.value * b.xy + (a.x * b.y + a.y * b.x),
                         a.yy * b.value + a.value * b.yy + a.y * b.y * 2);
}

// In a form that squares no reciprocal, which would overflow in a near vacuum.
template <class A, class B>
requires Varying<A, B> Joint<A, B>
operator/(const A& left, const B& right) {
  const auto& a = taylor(left);
  const auto& b = taylor(right);
  const Numbers r = 1 / b.value;
  const Numbers q = a.value * r;
  const auto x = (a.x - q * b.x) * r;
  const auto y = (a.y - q * b.y) * r;
  return Joint<A, B>::of(q, x, y, (a.xx - q * b.xx - x * b.x * 2) * r,
                         (a.xy - q * b.xy - (x * b.y + y * b.x)) * r,
                         (a.yy - q * b.yy - y * b.y * 2) * r);
}

template <class A, class B>
requires Varying<A, B> Mask operator<(const A& a, const B& b) { return value_of(a) < value_of(b); }
template <class A, class B>
requires Varying<A, B> Mask operator>(const A& a, const B& b) { return value_of(a) > value_of(b); }
template <class A, class B>
requires Varying<A, B> Mask operator<=(const A& a, const B& b) {
  return value_of(a) <= value_of(b);
}
template <class A, class B>
requires Varying<A, B> Mask operator>=(const A& a, const B& b) {
  return value_of(a) >= value_of(b);
}

// Both sides are computed; a NaN in the one that is not taken does no harm.
template <class A, class B>
requires Varying<A, B> Joint<A, B> select(const Mask& mask, const A& yes, const B& no) {
  const auto& a = taylor(yes);
  const auto& b = taylor(no);
  const auto pick = [&](const auto& u, const auto& v) {
    return select(mask, numbers(u), numbers(v));
  };
  return Joint<A, B>::of(pick(a.value, b.value), pick(a.x, b.x), pick(a.y, b.y), pick(a.xx, b.xx),
                         pick(a.xy, b.xy), pick(a.yy, b.yy));
}
template <class A, class B>
requires Varying<A, B> Joint<A, B> min(const A& a, const B& b) { return select(b < a, b, a); }
template <class A, class B>
requires Varying<A, B> Joint<A, B> max(const A& a, const B& b) { return select(a < b, b, a); }

// g(a), from g and its first two derivatives at the value of a: for a function of one's own.
template <int On>
Taylor<On> chain(const Taylor<On>& a, const Numbers& g, const Numbers& slope,
                 const Numbers& curve) {
  return {g,
          slope * a.x,
          slope * a.y,
          slope * a.xx + curve * a.x * a.x,
          slope * a.xy + curve * a.x * a.y,
          slope * a.yy + curve * a.y * a.y};
}
inline Numbers chain(const Numbers& /*a*/, const Numbers& g, const Numbers& /*slope*/,
                     const Numbers& /*curve*/) {
  return g;
}

// A function with the derivatives of ln(a), and this value.
template <int On>
Taylor<On> like_log(const Taylor<On>& a, const Numbers& value) {
  const Numbers r = 1 / a.value;
  const auto x = a.x * r;
  const auto y = a.y * r;
  return {value, x, y, a.xx * r - x * x, a.xy * r - x * y, a.yy * r - y * y};
}
template <int On>
Taylor<On> log(const Taylor<On>& a) {
  return like_log(a, log(a.value));
}
template <int On>
Taylor<On> log1p(const Taylor<On>& a) {
  return like_log(1 + a, log1p(a.value));
}
template <int On>
Taylor<On> exp(const Taylor<On>& a) {
  const Numbers e = exp(a.value);
  return chain(a, e, e, e);
}
template <int On>
Taylor<On> expm1(const Taylor<On>& a) {
  const Exponential e(a.value);
  return chain(a, e.less_one(), e.whole(), e.whole());
}
template <int On>
Taylor<On> sqrt(const Taylor<On>& a) {
  const Numbers root = sqrt(a.value);
  return chain(like_log(a, 0), root, 0.5 * root, 0.25 * root);
}
template <class A, class B>
requires Varying<A, B> Joint<A, B> pow(const A& a, const B& n) {
  if constexpr (dependence<A> == 0) {
    return exp(n * log(Numbers(a)));
  } else {
    return exp(n * log(a));
  }
}

// The variables. With x = ln(rho), no derivative overflows in a near vacuum.
inline Taylor<on_x> in_logarithm(const Numbers& a) { return {a, a, {}, a, {}, {}}; }
inline Taylor<on_x> as_x(const Numbers& a) { return {a, 1, {}, 0, {}, {}}; }
inline Taylor<on_y> as_y(const Numbers& a) { return {a, {}, 1, {}, {}, 0}; }

}  // namespace eosmix::formula
