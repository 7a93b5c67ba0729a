// The free energy of an atom's three vibrations, over kT and without the zero point, at y =
// theta/T.
#pragma once

#include <numbers>

#include "eosmix/sdk/taylor.hpp"

namespace eosmix::analytic {

// D3(y) = 3 y^-3 times the integral of t^3/(e^t - 1) from 0 to y. `decay` is e^-y.
inline formula::Numbers debye_function(const formula::Numbers& y, const formula::Numbers& decay) {
  // t/(e^t - 1) = sum b_n t^n, where sum b_j/(n + 1 - j)! = 0. From n = 2 on, b_n = 0 for odd n.
  static constexpr auto even = [] {
    std::array<long double, 42> b = {1};
    std::array<double, 21> c = {1};
    for (size_t n = 1; n < b.size(); ++n) {
      long double factorial = 1;
      for (size_t j = n; j-- > 0 && (n == 1 || n % 2 == 0);)
        b[n] -= b[j] / (factorial *= static_cast<long double>(n + 1 - j));
      if (n % 2 == 0) c[n / 2] = static_cast<double>(3 * b[n] / static_cast<long double>(n + 3));
    }
    return c;
  }();
  // Beyond y = 3 the rest of the integral is a sum of polylogarithms, Li_s(x) = x sum x^n/(n +
  // 1)^s.
  static constexpr auto polylogarithm = [] {
    std::array<std::array<double, 11>, 4> c{};
    for (size_t n = 0; n < c[0].size(); ++n) {
      for (size_t s = 0; s < 4; ++s)
        c[s][n] = (s == 0 ? 1 : c[s - 1][n]) / static_cast<double>(n + 1);
    }
    return c;
  }();
  constexpr double pi_squared = std::numbers::pi * std::numbers::pi;
  const formula::Numbers hot = polynomial(y * y, even) - 0.375 * y;
  if (!any(y >= 3)) return hot;
  const auto li = [&](size_t s) { return polynomial(decay, polylogarithm[s - 1]); };
  const formula::Numbers r = 1 / y;
  const formula::Numbers rest = decay * (li(1) + 3 * r * (li(2) + 2 * r * (li(3) + r * li(4))));
  return select(y >= 3, pi_squared * pi_squared / 5 * (r * r * r) - 3 * rest, hot);
}

// Debye's is 3 ln(1 - e^-y) - D3(y), and Einstein's its first term.
auto vibrations(const auto& y, bool debye) {
  const formula::Numbers at = value_of(y);
  const formula::Exponential decay(-at);
  const formula::Numbers einstein = 3 * log(-decay.less_one());
  const formula::Numbers occupied = decay.whole() / -decay.less_one();
  if (!debye) return chain(y, einstein, 3 * occupied, -3 * occupied * (1 + occupied));
  const formula::Numbers d3 = debye_function(at, decay.whole());
  const formula::Numbers r = 1 / at;
  return chain(y, einstein - d3, 3 * d3 * r, (9 * occupied - 12 * d3 * r) * r);
}

}  // namespace eosmix::analytic
