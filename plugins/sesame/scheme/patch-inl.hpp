// One bicubic Hermite patch a lane.
// Compiled once for each instruction set, as part of monotone_kernels.cpp.
#include "eosmix/sdk/lanes.hpp"
#include "scheme/monotone.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

using sesame::Monotone;

template <class Real>
using Addresses = std::array<const double*, Real::lanes>;

// An interval of a grid.
template <class Real>
struct Span {
  Real start, inverse_width, width, end;

  HWY_INLINE explicit Span(const Addresses<Real>& intervals) {
    gather_pair(intervals.data(), 0, start, inverse_width);
    gather_pair(intervals.data(), 2, width, end);
  }
  // For values alone, which need only the width.
  HWY_INLINE Span(const Real& from, const Real& wide)
      : start(from), inverse_width(0), width(wide), end(from + wide) {}
  [[nodiscard]] HWY_INLINE Real local(const Real& x) const { return (x - start) * inverse_width; }
};

// A cubic from its value at the start, its rise, and its slopes at both ends. Working with the rise
// keeps flat data exactly flat.
template <class Real>
struct Cubic {
  Real start, rise, first_slope, last_slope;
};

// The Hermite basis, and its derivative, at local coordinate u.
template <class Real>
struct Weights {
  Real rise, first, last;
  Real d_rise, d_first, d_last;

  HWY_INLINE Weights(const Span<Real>& span, const Real& u) {
    const Real rest = 1 - u;
    const Real hump = u * rest;
    const Real wide_hump = hump * span.width;
    rise = u * u * fnma(u, 2.0, 3.0);
    first = wide_hump * rest;
    last = -wide_hump * u;
    d_rise = hump * (6 * span.inverse_width);
    d_first = fnma(hump, 3.0, rest);
    d_last = fnma(hump, 3.0, u);
  }
  // Beyond the interval the secant goes on, as in Scheme::at.
  HWY_INLINE void extend(const Span<Real>& span, const Real& u, const typename Real::Mask& beyond) {
    rise = select(beyond, u, rise);
    d_rise = select(beyond, span.inverse_width, d_rise);
    first = where(~beyond, first);
    last = where(~beyond, last);
    d_first = where(~beyond, d_first);
    d_last = where(~beyond, d_last);
  }
  [[nodiscard]] HWY_INLINE Real value(const Cubic<Real>& f) const {
    return f.start + fma(f.rise, rise, fma(f.first_slope, first, f.last_slope * last));
  }
  [[nodiscard]] HWY_INLINE Real slope(const Cubic<Real>& f) const {
    return fma(f.rise, d_rise, fma(f.first_slope, d_first, f.last_slope * d_last));
  }
};

// A field, and its derivative across, as cubics along its monotone axis.
template <class Real>
struct Section {
  Cubic<Real> value;
  Cubic<Real> across;
};

// Where a field's four nodes lie, in doubles from each lane's address.
struct Corners {
  int64_t first, along_step, across_step;
};

// Across a cell, from one node to the other: with the far value in place of the rise.
template <class Real>
HWY_INLINE Cubic<Real> edge_of(const Addresses<Real>& near, int64_t near_offset,
                               const Addresses<Real>& far, int64_t far_offset) {
  Cubic<Real> f;
  gather_pair(near.data(), near_offset, f.start, f.first_slope);
  gather_pair(far.data(), far_offset, f.rise, f.last_slope);
  return f;
}

// load(side, offset) is an edge_of the cell. With `kinks`, the slopes along a flat edge count as 0,
// in the lanes in which bends(start, end) does not hold: see IsKink.
template <class Real, class Load, class Bends>
HWY_INLINE Section<Real> section_from(const Load& load, const Weights<Real>& across, bool kinks,
                                      const Bends& bends) {
  const auto blend = [&](Cubic<Real> f, Real& value, Real& slope) EOSMIX_INLINE {
    f.rise = f.rise - f.start;
    value = across.value(f);
    slope = across.slope(f);
  };
  Section<Real> s;
  const Cubic<Real> start = load(0, 0);
  blend(start, s.value.start, s.across.start);
  const Cubic<Real> end = load(1, 0);
  blend(end, s.value.rise, s.across.rise);
  const auto slopes = [&](int side) EOSMIX_INLINE {
    const Cubic<Real> f = load(side, 2);
    if (!kinks) return f;
    const auto near = bends(start.start, end.start);
    const auto far = bends(start.rise, end.rise);
    return Cubic<Real>{where(near, f.start), where(far, f.rise), where(near, f.first_slope),
                       where(far, f.last_slope)};
  };
  blend(slopes(0), s.value.first_slope, s.across.first_slope);
  blend(slopes(1), s.value.last_slope, s.across.last_slope);
  s.value.rise = s.value.rise - s.value.start;
  s.across.rise = s.across.rise - s.across.start;
  return s;
}

template <class Real>
HWY_INLINE Section<Real> section_of(const Addresses<Real>& nodes, Corners corners,
                                    const Weights<Real>& across, bool kinks = false) {
  const auto load = [&](int side, int64_t offset) EOSMIX_INLINE {
    offset += corners.first + side * corners.along_step;
    return edge_of<Real>(nodes, offset, nodes, offset + corners.across_step);
  };
  return section_from(load, across, kinks,
                      [](const Real& a, const Real& b) EOSMIX_INLINE { return ~equal(a, b); });
}

// p on the isotherm through these nodes, and its slope in T.
template <class Real>
HWY_INLINE std::array<Real, 2> pressure_on_isotherm(const Addresses<Real>& nodes, int64_t first,
                                                    int64_t column_step,
                                                    const Weights<Real>& in_rho, bool kinks) {
  Cubic<Real> p;
  Cubic<Real> slope;
  gather_pair(nodes.data(), first, p.start, slope.start);
  gather_pair(nodes.data(), first + 2, p.first_slope, slope.first_slope);
  gather_pair(nodes.data(), first + column_step, p.rise, slope.rise);
  gather_pair(nodes.data(), first + column_step + 2, p.last_slope, slope.last_slope);
  const auto bends = ~equal(p.start, p.rise);
  for (Cubic<Real>* f : {&p, &slope}) {
    f->rise = f->rise - f->start;
    if (!kinks) continue;
    f->first_slope = where(bends, f->first_slope);
    f->last_slope = where(bends, f->last_slope);
  }
  return {in_rho.value(p), in_rho.value(slope)};
}

// The cells of some zones.
template <class Real>
struct Patches {
  const Monotone& table;
  Addresses<Real> nodes, densities, temperatures;

  // cell_of(lane) is a Cell.
  template <class Cells>
  HWY_INLINE Patches(const Monotone& of, const Cells& cell_of) : table(of) {
    const int64_t rows = table.grid.rows();
    for (int lane = 0; lane < Real::lanes; ++lane) {
      const Cell cell = cell_of(lane);
      nodes[lane] = &table.nodes[cell.i * rows + cell.j].pressure.value;
      densities[lane] = table.densities.interval(cell.i);
      temperatures[lane] = table.temperatures.interval(cell.j);
    }
  }

  [[nodiscard]] HWY_INLINE int64_t column_step() const { return int64_t{8} * table.grid.rows(); }
  [[nodiscard]] HWY_INLINE Section<Real> pressure(const Weights<Real>& in_t) const {
    return section_of<Real>(nodes, {0, column_step(), 8}, in_t, table.has_kinks);
  }
  [[nodiscard]] HWY_INLINE Cubic<Real> pressure_in_t(const Weights<Real>& in_rho) const {
    const auto cold = pressure_on_isotherm(nodes, 0, column_step(), in_rho, table.has_kinks);
    const auto hot = pressure_on_isotherm(nodes, 8, column_step(), in_rho, table.has_kinks);
    return {cold[0], hot[0] - cold[0], cold[1], hot[1]};
  }
  [[nodiscard]] HWY_INLINE Section<Real> energy(const Weights<Real>& in_rho) const {
    return section_of<Real>(nodes, {4, 8, column_step()}, in_rho);
  }
  [[nodiscard]] HWY_INLINE Cubic<Real> entropy(const Weights<Real>& in_rho) const {
    Addresses<Real> own;
    for (int lane = 0; lane < Real::lanes; ++lane) {
      own[lane] =
          &table.entropy_nodes[0].value + (nodes[lane] - &table.nodes[0].pressure.value) / 2;
    }
    return section_of<Real>(own, {0, 4, column_step() / 2}, in_rho).value;
  }
};

// A u in 0..1 at which a cubic rises through the target.
template <class Real>
HWY_INLINE Real solve_cubic(const Cubic<Real>& f, const Real& width, const Real& target,
                            Real& iterations) {
  const Real goal = min(max(target - f.start, 0.0), f.rise);
  const Real c1 = f.first_slope * width;
  const Real c3 = fma(f.last_slope, width, fnma(f.rise, 2.0, c1));
  const Real c2 = f.rise - c1 - c3;
  // The start is the root of the parabola that shares the cubic's ends and middle.
  const Real b = fnma(c3, 0.5, c1);
  const Real a = f.rise - b;
  const Real guess = 2 * goal / (b + sqrt(max(fma(b, b, 4 * a * goal), 0.0)));
  auto active = (goal > 0) & (goal < f.rise);
  Real u = select(guess < 1, guess, 1.0);
  u = select(active, select(u > 0, u, 0.5), where(target - f.start >= max(f.rise, 0.0), 1.0));
  Real low = 0;
  Real high = 1;
  for (int n = 0; n < 100 && any(active); ++n) {
    const Real residual = fma(fma(fma(c3, u, c2), u, c1), u, -goal);
    const Real step = residual / fma(fma(3 * c3, u, 2 * c2), u, c1);
    const Real next = u - step;
    low = select(residual < 0, u, low);
    high = select(residual < 0, high, u);
    const auto exact = abs(residual) <= goal * 0x1p-52;
    const auto trusted = (next >= low) & (next <= high);
    u = select(active & ~exact, select(trusted, next, 0.5 * (low + high)), u);
    iterations += where(active, 1.0);
    active = active & ~(exact | (trusted & (abs(step) <= 4e-9 * u)));
  }
  return u;
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
