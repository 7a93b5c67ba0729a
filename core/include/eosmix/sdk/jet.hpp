// Automatic differentiation to second order in two variables, x and y.
#pragma once

#include <cmath>

namespace eosmix {

struct Jet {
  double value = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;

  Jet() = default;
  Jet(double constant) : value(constant) {}  // NOLINT(google-explicit-constructor)
  Jet(double f, double fx, double fy, double fxx = 0, double fxy = 0, double fyy = 0)
      : value(f), x(fx), y(fy), xx(fxx), xy(fxy), yy(fyy) {}

  // g(this), from g and its first two derivatives at `value`.
  [[nodiscard]] Jet chain(double g, double slope, double curve) const {
    return {g,
            slope * x,
            slope * y,
            slope * xx + curve * x * x,
            slope * xy + curve * x * y,
            slope * yy + curve * y * y};
  }
};

inline Jet operator+(const Jet& a, const Jet& b) {
  return {a.value + b.value, a.x + b.x, a.y + b.y, a.xx + b.xx, a.xy + b.xy, a.yy + b.yy};
}
inline Jet operator*(double a, const Jet& b) {
  return {a * b.value, a * b.x, a * b.y, a * b.xx, a * b.xy, a * b.yy};
}
inline Jet operator*(const Jet& a, double b) { return b * a; }
inline Jet operator-(const Jet& a) { return -1.0 * a; }
inline Jet operator-(const Jet& a, const Jet& b) { return a + -b; }
inline Jet operator*(const Jet& a, const Jet& b) {
  return {a.value * b.value,
          a.x * b.value + a.value * b.x,
          a.y * b.value + a.value * b.y,
          a.xx * b.value + 2 * a.x * b.x + a.value * b.xx,
          a.xy * b.value + a.x * b.y + a.y * b.x + a.value * b.xy,
          a.yy * b.value + 2 * a.y * b.y + a.value * b.yy};
}
inline Jet operator/(const Jet& a, double b) { return (1 / b) * a; }
inline Jet operator/(const Jet& a, const Jet& b) {
  const double r = 1 / b.value;
  return a * b.chain(r, -r * r, 2 * r * r * r);
}
inline Jet& operator+=(Jet& a, const Jet& b) { return a = a + b; }
inline Jet& operator-=(Jet& a, const Jet& b) { return a = a - b; }
inline Jet& operator*=(Jet& a, const Jet& b) { return a = a * b; }

// f(u, v), from f's own jet at their values.
inline Jet compose(const Jet& f, const Jet& u, const Jet& v) {
  const Jet du = u - u.value;
  const Jet dv = v - v.value;
  return f.value + du * (f.x + f.xx / 2 * du + f.xy * dv) + dv * (f.y + f.yy / 2 * dv);
}

inline Jet log(const Jet& a) {
  return a.chain(std::log(a.value), 1 / a.value, -1 / (a.value * a.value));
}
inline Jet log1p(const Jet& a) {
  const double r = 1 / (1 + a.value);
  return a.chain(std::log1p(a.value), r, -r * r);
}
inline Jet exp(const Jet& a) {
  const double e = std::exp(a.value);
  return a.chain(e, e, e);
}
inline Jet pow(const Jet& a, double n) {
  const double power = std::pow(a.value, n);
  return a.chain(power, n * power / a.value, n * (n - 1) * power / (a.value * a.value));
}
inline Jet sqrt(const Jet& a) { return pow(a, 0.5); }

}  // namespace eosmix
