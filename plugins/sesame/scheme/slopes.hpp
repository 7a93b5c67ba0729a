#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace eosmix::sesame {

// The slope at point i of the parabola through the three nearest of the values f(n).
template <class Values>
double parabola_slope(const std::vector<double>& x, int32_t i, const Values& f) {
  const auto secant = [&](int32_t n) { return (f(n + 1) - f(n)) / (x[n + 1] - x[n]); };
  if (x.size() == 2) return secant(0);
  const int32_t m = std::clamp(i, 1, static_cast<int32_t>(x.size()) - 2);
  const double curve = (secant(m) - secant(m - 1)) / (x[m + 1] - x[m - 1]);
  return secant(m - 1) + curve * ((x[i] - x[m - 1]) + (x[i] - x[m]));
}

// The same, limited after Steffen (1990) so that a cubic between two points is monotone: 0 at an
// extremum, and at most twice either secant. At an end it keeps a tenth of the secant.
template <class Values>
double monotone_slope(const std::vector<double>& x, int32_t i, const Values& f) {
  const auto secant = [&](int32_t n) { return (f(n + 1) - f(n)) / (x[n + 1] - x[n]); };
  const int32_t last = static_cast<int32_t>(x.size()) - 1;
  const double before = secant(std::max(i - 1, 0));
  const double after = secant(std::min(i, last - 1));
  if (!((before > 0 && after > 0) || (before < 0 && after < 0))) return 0;
  const double sign = before > 0 ? 1 : -1;
  const double least = std::min(sign * before, sign * after);
  return sign * std::clamp(sign * parabola_slope(x, i, f), least / 10, 2 * least);
}

}  // namespace eosmix::sesame
