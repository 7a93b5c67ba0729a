// Evaluating the fast method's table, for one fluid a lane.
// Compiled once for each instruction set, as part of kernels.cpp.
#include <array>

#include "eosmix/sdk/lanes.hpp"
#include "spline_layout.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

namespace spline = exp6::spline;

// A place on an axis of `Steps` intervals.
template <class Real, int Steps>
struct Place {
  std::array<int32_t, Real::lanes> cell;
  Real u;  // within the cell

  // `share` runs from 0 to 1. Outside of that, and for a NaN, the place is at an end.
  HWY_INLINE explicit Place(const Real& share) {
    const Real steps = min(where(share > 0, share), 1.0) * Steps;
    const Real whole = min(floor(steps), Steps - 1);
    whole.store(cell.data());
    u = steps - whole;
  }

  // The cubic B-spline with these four coefficients, and its derivatives in `share`.
  HWY_INLINE std::array<Real, 3> curve(const std::array<Real, 4>& c) const {
    const Real second = (c[0] - c[1]) + (c[2] - c[1]);
    const Real third = fma(c[1] - c[2], 3.0, c[3] - c[0]);
    const Real first = 0.5 * (c[2] - c[0]);
    const Real bend = fma(third, u, second);
    return {
        fma(fma(fma(third, u * (1.0 / 6), 0.5 * second), u, first), u, fma(second, 1.0 / 6, c[1])),
        fma(second + bend, 0.5 * u, first) * Steps, bend * (Steps * Steps)};
  }
};

// A function of two variables to second order.
template <class Real>
struct Surface {
  Real value, x, y, xx, xy, yy;
};

template <class Real>
using Addresses = std::array<const double*, Real::lanes>;
template <class Real>
using Indices = std::array<int32_t, Real::lanes>;

// The table's numbers for each lane's own alpha.
template <class Real>
class AnyAlpha {
 public:
  HWY_INLINE explicit AnyAlpha(const Real& alpha)
      : place_((sqrt(alpha - spline::alpha_origin) - spline::first_root) *
               (1 / (spline::last_root - spline::first_root))) {
    const Real u = place_.u;
    const Real v = 1 - u;
    weights_ = {v * v * v * (1.0 / 6), fma(u * u, fma(u, 0.5, -1.0), 2.0 / 3),
                fma(v * v, fma(v, 0.5, -1.0), 2.0 / 3), u * u * u * (1.0 / 6)};
    Addresses<Real> rows;
    for (int lane = 0; lane < Real::lanes; ++lane)
      rows[lane] = spline::table.limits[place_.cell[lane]];
    log_hottest = log_cap = 0;
    for (int k = 0; k < 4; ++k) {
      Real hottest;
      Real cap;
      gather_pair(rows.data(), 2 * k, hottest, cap);
      log_hottest = fma(weights_[k], hottest, log_hottest);
      log_cap = fma(weights_[k], cap, log_cap);
    }
  }

  [[nodiscard]] HWY_INLINE const spline::Table& table() const { return spline::table; }
  [[nodiscard]] HWY_INLINE Real per_cap() const { return exp(-log_cap); }
  [[nodiscard]] HWY_INLINE Addresses<Real> rows_of(const void* first,
                                                   const Indices<Real>& rows) const {
    Addresses<Real> addresses;
    for (int lane = 0; lane < Real::lanes; ++lane) {
      addresses[lane] =
          static_cast<const double*>(first) + rows[lane] * spline::alphas + place_.cell[lane];
    }
    return addresses;
  }
  // Four coefficients in turn, from `row` rows further on.
  [[nodiscard]] HWY_INLINE std::array<Real, 4> four(const Addresses<Real>& rows, int row) const {
    return {blend(rows, row), blend(rows, row + 1), blend(rows, row + 2), blend(rows, row + 3)};
  }
  // The values at two nodes in turn.
  [[nodiscard]] HWY_INLINE std::array<Real, 2> two(const Addresses<Real>& rows) const {
    std::array<Real, 4> c;
    gather_pair(rows.data(), 0, c[0], c[1]);
    gather_pair(rows.data(), spline::alphas, c[2], c[3]);
    return {fma(c[1] - c[0], place_.u, c[0]), fma(c[3] - c[2], place_.u, c[2])};
  }

  Real log_hottest;
  Real log_cap;

 private:
  [[nodiscard]] HWY_INLINE Real blend(const Addresses<Real>& rows, int row) const {
    std::array<Real, 4> c;
    gather_pair(rows.data(), row * spline::alphas, c[0], c[1]);
    gather_pair(rows.data(), row * spline::alphas + 2, c[2], c[3]);
    return fma(weights_[0], c[0], weights_[1] * c[1]) + fma(weights_[2], c[2], weights_[3] * c[3]);
  }

  Place<Real, spline::alpha_steps> place_;
  std::array<Real, 4> weights_;
};

// The same, where one alpha has been blended beforehand.
template <class Real>
struct OneAlpha {
  const spline::Blended& blended;
  Real log_hottest = blended.log_hottest;

  [[nodiscard]] HWY_INLINE const spline::Blended& table() const { return blended; }
  [[nodiscard]] HWY_INLINE Real per_cap() const { return blended.per_cap; }
  static HWY_INLINE Addresses<Real> rows_of(const void* first, const Indices<Real>& rows) {
    Addresses<Real> addresses;
    for (int lane = 0; lane < Real::lanes; ++lane)
      addresses[lane] = static_cast<const double*>(first) + rows[lane];
    return addresses;
  }
  static HWY_INLINE std::array<Real, 4> four(const Addresses<Real>& rows, int row) {
    std::array<Real, 4> c;
    gather_pair(rows.data(), row, c[0], c[1]);
    gather_pair(rows.data(), row + 2, c[2], c[3]);
    return c;
  }
  static HWY_INLINE std::array<Real, 2> two(const Addresses<Real>& rows) {
    std::array<Real, 2> c;
    gather_pair(rows.data(), 0, c[0], c[1]);
    return c;
  }
};

template <class Real, class Alphas = AnyAlpha<Real>>
class Fluids {
 public:
  using Temperature = Place<Real, spline::q_steps>;

  HWY_INLINE explicit Fluids(const Alphas& own)
      : alphas(own), per_span_(1 / (own.log_hottest - spline::table.log_coldest)) {}

  // q at s = ln T.
  [[nodiscard]] HWY_INLINE Real share_of(const Real& s) const {
    return (s - spline::table.log_coldest) * per_span_;
  }

  // With its derivatives in s.
  [[nodiscard]] HWY_INLINE std::array<Real, 3> log_edge(const Temperature& q) const {
    const auto c = q.curve(alphas.four(alphas.rows_of(alphas.table().log_edge, q.cell), 0));
    return {c[0], c[1] * per_span_, c[2] * per_span_ * per_span_};
  }

  // a/rho, in x and y = s.
  [[nodiscard]] HWY_INLINE Surface<Real> per_density(const Real& x, const Temperature& q) const {
    constexpr int columns = spline::x_steps + 3;
    const Place<Real, spline::x_steps> across(x);
    Indices<Real> nodes;
    for (int lane = 0; lane < Real::lanes; ++lane)
      nodes[lane] = q.cell[lane] * columns + across.cell[lane];
    const Addresses<Real> rows = alphas.rows_of(alphas.table().per_density, nodes);
    std::array<std::array<Real, 4>, 3> in_q;
    for (int j = 0; j < 4; ++j) {
      const auto c = across.curve(alphas.four(rows, j * columns));
      for (int order = 0; order < 3; ++order) in_q[order][j] = c[order];
    }
    const auto value = q.curve(in_q[0]);
    const auto slope = q.curve(in_q[1]);
    return {value[0],
            slope[0],
            value[1] * per_span_,
            q.curve(in_q[2])[0],
            slope[1] * per_span_,
            value[2] * per_span_ * per_span_};
  }

  // Whether the theory holds, for a state within the box.
  [[nodiscard]] HWY_INLINE typename Real::Mask holds(const Real& rho, const Real& x,
                                                     const Real& share,
                                                     const Temperature& q) const {
    const Place<Real, spline::x_steps> crowding(rho * alphas.per_cap());
    return (x <= linear(alphas.table().freezing, q)) &
           (share <= linear(alphas.table().barrier, crowding));
  }

  Alphas alphas;

 private:
  template <class Axis>
  [[nodiscard]] HWY_INLINE Real linear(const void* first, const Axis& along) const {
    const auto [near, far] = alphas.two(alphas.rows_of(first, along.cell));
    return fma(far - near, along.u, near);
  }

  Real per_span_;
};

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
