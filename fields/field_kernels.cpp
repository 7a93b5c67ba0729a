// Field, on vectors.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "field_kernels.cpp"
#include <hwy/foreach_target.h>

#include <limits>

#include "eosmix/sdk/dispatch.hpp"
#include "eosmix/sdk/lanes.hpp"
#include "field.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE::fields {

// In doubles, within a Field::Node and to the next in y.
constexpr int64_t in_x = 2;
constexpr int64_t in_y = 4;
constexpr int64_t next_row = 6;

template <class Real>
using Addresses = std::array<const double*, Real::lanes>;

// Edge, in each lane.
template <class Real>
struct Edges {
  Real left, right;

  HWY_INLINE Edges(const Addresses<Real>& nodes, int64_t offset, bool bowed) : left(0), right(0) {
    if (bowed) gather_pair(nodes.data(), offset, left, right);
  }
  // The bow's height at u; its slope is added to `slope`.
  HWY_INLINE Real bow(const Real& u, Real& slope) const {
    const Real share = u * abs(left);
    const Real w = share / fma(1 - u, abs(right), share + flat_edge);
    const Real shift = w * (right - left);
    const Real curvature = left + shift;
    slope = fnma(1 - w, shift, fma(curvature, u + u - 1, slope));
    return curvature * u * (u - 1);
  }
  [[nodiscard]] HWY_INLINE Real bow(const Real& u) const {
    Real unused = 0;
    return bow(u, unused);
  }
};

// The cells of some points.
template <class Z>
struct Patches {
  using Real = RealOf<Z>;

  Addresses<Real> nodes, x_intervals, y_intervals;
  int64_t next_column;

  HWY_INLINE Patches(const Field& field, const Field::Points& points, Z z)
      : next_column(next_row * field.rows()) {
    for (int lane = 0; lane < z.lanes; ++lane) {
      const Cell cell = points.cells[z.first + lane];
      nodes[lane] = &field.node(cell.i, cell.j).value;
      x_intervals[lane] = points.x_axis.interval(cell.i);
      y_intervals[lane] = points.y_axis.interval(cell.j);
    }
  }
};

template <class Real>
HWY_INLINE Real local(const Addresses<Real>& intervals, const Real& x, Real& inverse_width) {
  Real start;
  gather_pair(intervals.data(), 0, start, inverse_width);
  return (x - start) * inverse_width;
}

void look_up(const Field& field, const Field::Points& given, double* value, double* d_dx,
             double* d_dy) {
  const Field::Points points = given;
  for_zones(points.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const Patches at(field, points, z);
    Real per_x;
    Real per_y;
    const Real u = local(at.x_intervals, z(points.x), per_x);
    const Real v = local(at.y_intervals, z(points.y), per_y);
    std::array<Real, 4> corners;
    gather_pair(at.nodes.data(), 0, corners[0], corners[1]);
    gather_pair(at.nodes.data(), next_row, corners[2], corners[3]);
    const Real across = corners[1] - corners[0];
    const Real up = corners[2] - corners[0];
    const Real twist = (corners[3] - corners[2]) - across;
    Real by_u = fma(v, twist, across);
    Real by_v = fma(u, twist, up);
    Real rise = fma(u, across, v * by_v);
    const auto add_bows = [&](int64_t edge, int64_t next, const Real& along, const Real& blend,
                              Real& by_along, Real& by_blend) EOSMIX_INLINE {
      std::array<Real, 2> slopes = {0.0, 0.0};
      const Real near = Edges<Real>(at.nodes, edge, true).bow(along, slopes[0]);
      const Real gain = Edges<Real>(at.nodes, edge + next, true).bow(along, slopes[1]) - near;
      rise += fma(blend, gain, near);
      by_along += fma(blend, slopes[1] - slopes[0], slopes[0]);
      by_blend += gain;
    };
    if (points.bowed) {
      add_bows(in_x, next_row, u, v, by_u, by_v);
      add_bows(in_y, at.next_column, v, u, by_v, by_u);
    }
    z.put(value, corners[0] + rise);
    z.put(d_dx, by_u * per_x);
    z.put(d_dy, by_v * per_y);
  });
}

// The field on the grid line through these nodes, at the local coordinate that is held.
template <bool ForY, class Real>
HWY_INLINE Real on_line(const Addresses<Real>& nodes, int64_t offset, const Real& held,
                        bool bowed) {
  Real start;
  Real end;
  Real unused;
  gather_pair(nodes.data(), offset, start, ForY ? end : unused);
  if (!ForY) gather_pair(nodes.data(), offset + next_row, end, unused);
  const Real chord = held * (end - start);
  if (!bowed) return start + chord;
  return start + (chord + Edges<Real>(nodes, offset + (ForY ? in_x : in_y), true).bow(held));
}

// The points take each step together, so that their loads overlap.
template <bool ForY>
HWY_INLINE void bisect(const Field& field, const Field::Points& points, const int32_t* ends,
                       const double* held, const double* target) {
  constexpr auto along = ForY ? &Cell::j : &Cell::i;
  std::array<int32_t, EOSMIX_MAX_BLOCK> spans;
  int32_t widest = 1;
  for (int64_t n = 0; n < points.count; ++n) {
    spans[n] = ends[n] - points.cells[n].*along;
    widest = std::max(widest, spans[n]);
  }
  for (; widest > 1; widest -= widest / 2) {
    for_zones(points.count, [&](auto z) EOSMIX_INLINE {
      using Real = RealOf<decltype(z)>;
      Addresses<Real> nodes;
      for (int lane = 0; lane < z.lanes; ++lane) {
        Cell middle = points.cells[z.first + lane];
        middle.*along += spans[z.first + lane] >> 1;
        nodes[lane] = &field.node(middle.i, middle.j).value;
      }
      const uint32_t below = bits(on_line<ForY>(nodes, 0, z(held), points.bowed) <= z(target));
      for (int lane = 0; lane < z.lanes; ++lane) {
        int32_t& span = spans[z.first + lane];
        const auto onward = static_cast<int32_t>(below >> lane & 1U);
        points.cells[z.first + lane].*along += (span >> 1) & -onward;
        span = (span + onward) >> 1;
      }
    });
  }
}

// The v in 0..1 at which rise v, with the blend of two bows, is `goal`: Newton's method within a
// bracket, from the root of the parabola that shares the curve's ends and middle.
template <class Real>
HWY_INLINE Real solve_bowed(const std::array<Edges<Real>, 2>& edges, const Real& blend,
                            const Real& rise, const Real& goal, Real& iterations) {
  const auto bows = [&](const Real& v, Real& slope) EOSMIX_INLINE {
    std::array<Real, 2> slopes = {rise, rise};
    const Real near = edges[0].bow(v, slopes[0]);
    const Real gain = edges[1].bow(v, slopes[1]) - near;
    slope = fma(blend, slopes[1] - slopes[0], slopes[0]);
    return fma(blend, gain, near);
  };
  Real slope;
  const Real b = fma(bows(0.5, slope), 4.0, rise);
  const Real guess = 2 * goal / (b + sqrt(max(fma(b, b, 4 * (rise - b) * goal), 0.0)));
  auto active = (goal > 0) & (goal < rise);
  Real v = select(active, select((guess > 0) & (guess < 1), guess, 0.5), where(goal > 0, 1.0));
  Real low = 0;
  Real high = 1;
  for (int n = 0; n < 100 && any(active); ++n) {
    const Real residual = fma(rise, v, -goal) + bows(v, slope);
    const Real step = residual / slope;
    const Real next = v - step;
    low = select(residual < 0, v, low);
    high = select(residual < 0, high, v);
    const auto exact = abs(residual) <= goal * 0x1p-52;
    const auto trusted = (next >= low) & (next <= high);
    v = select(active & ~exact, select(trusted, next, 0.5 * (low + high)), v);
    iterations += where(active, 1.0);
    active = active & ~(exact | (trusted & (abs(step) <= 1e-9 * min(v, 1 - v + 1e-6))));
  }
  return v;
}

template <bool ForY>
HWY_NOINLINE void solve_along(const Field& field, const Field::Points points, const int32_t* ends,
                              const double* target, double* share, int32_t* iterations) {
  double* const held = share;  // until the end
  for_zones(points.count, [&](auto z) EOSMIX_INLINE {
    const Patches at(field, points, z);
    RealOf<decltype(z)> unused;
    z.put(held,
          local(ForY ? at.x_intervals : at.y_intervals, z(ForY ? points.x : points.y), unused));
  });
  bisect<ForY>(field, points, ends, held, target);
  for_zones<2>(points.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const Patches at(field, points, z);
    const int64_t ahead = ForY ? next_row : at.next_column;
    const int64_t beside = ForY ? at.next_column : next_row;
    const Real first = on_line<ForY>(at.nodes, 0, z(held), points.bowed);
    const Real rise = on_line<ForY>(at.nodes, ahead, z(held), points.bowed) - first;
    const Real goal = z(target) - first;
    Real v = select(rise > 0, goal / rise,
                    select(equal(goal, 0.0), 0.0, Real(std::numeric_limits<double>::quiet_NaN())));
    Real steps = 0;
    if (points.bowed) {
      constexpr int64_t edge = ForY ? in_y : in_x;
      const std::array edges = {Edges<Real>(at.nodes, edge, true),
                                Edges<Real>(at.nodes, edge + beside, true)};
      v = select((v > 0) & (v < 1), solve_bowed(edges, z(held), rise, goal, steps), v);
    }
    const Addresses<Real>& intervals = ForY ? at.y_intervals : at.x_intervals;
    std::array<Real, 4> span;  // as CellIndex::interval has it
    gather_pair(intervals.data(), 0, span[0], span[1]);
    gather_pair(intervals.data(), 2, span[2], span[3]);
    const Real root = fma(where(equal(v, v), v), span[2], span[0]);
    z.put(ForY ? points.y : points.x, select(v <= 1, min(root, span[3]), root));
    z.put(share, v);
    z.put(iterations, steps);
  });
}

void solve(const Field& field, const Field::Points& points, bool for_y, const int32_t* ends,
           const double* target, double* share, int32_t* iterations) {
  (for_y ? solve_along<true> : solve_along<false>)(field, points, ends, target, share, iterations);
}

}  // namespace eosmix::HWY_NAMESPACE::fields
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

Field::Kernels Field::best_kernels() {
  return {EOSMIX_BEST_VERSION(fields::look_up), EOSMIX_BEST_VERSION(fields::solve)};
}

}  // namespace eosmix
#endif
