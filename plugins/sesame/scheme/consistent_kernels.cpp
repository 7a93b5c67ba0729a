// The consistent scheme on whole blocks: a bicubic Hermite patch of a(x = ln rho, T) in each lane.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scheme/consistent_kernels.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "scheme/consistent.hpp"
#include "scheme/patch-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE::consistent {

using sesame::Consistent;

// In doubles, within a Consistent::Node and to the next in T.
enum : int64_t { a_at = 0, s_at = 2, e_at = 4, next_row = 6 };

// A cubic's value and its first two derivatives, at the share q of an interval.
template <class Real>
HWY_INLINE std::array<Real, 3> hermite(const Real& q, const Real& width, const Real& per_width,
                                       const Real& f0, const Real& f1, const Real& slope0,
                                       const Real& slope1) {
  const Real rise = f1 - f0;
  const Real c1 = slope0 * width;
  const Real c3 = fma(slope1, width, fnma(rise, 2.0, c1));
  const Real c2 = rise - c1 - c3;
  const Real half_bend = fma(3 * c3, q, c2);
  return {fma(fma(fma(c3, q, c2), q, c1), q, f0), fma(half_bend + c2, q * per_width, slope0),
          2 * half_bend * per_width * per_width};
}

// The isochores of some zones, from the isotherm at the start of each one's cell on.
template <class Z>
struct Isochores {
  using Real = RealOf<Z>;

  Addresses<Real> nodes;
  int64_t next_column;
  Real q, width, per_width;

  // The derivative rows hold each zone's place between its densities, until the end.
  HWY_INLINE Isochores(const Consistent& table, const eosmix_block& b, const Cell* cells, Z z)
      : next_column(next_row * table.grid.rows()),
        q(z(b.dp_drho)),
        width(z(b.dp_dT)),
        per_width(z(b.de_drho)) {
    for (int lane = 0; lane < z.lanes; ++lane)
      nodes[lane] = &table.nodes[cells[lane].i * table.grid.rows() + cells[lane].j].a;
  }

  [[nodiscard]] HWY_INLINE std::array<Real, 3> at(int64_t offset) const {
    std::array<Real, 4> f;
    gather_pair(nodes.data(), offset, f[0], f[2]);
    gather_pair(nodes.data(), offset + next_column, f[1], f[3]);
    return hermite(q, width, per_width, f[0], f[1], f[2], f[3]);
  }
};

template <class Z>
HWY_INLINE Span<RealOf<Z>> temperatures_of(const Consistent& table, const Cell* cells, Z z) {
  Addresses<RealOf<Z>> intervals;
  for (int lane = 0; lane < z.lanes; ++lane)
    intervals[lane] = table.temperatures.interval(cells[lane].j);
  return Span<RealOf<Z>>(intervals);
}

// Since de/dT = -T a_TT, the energy is a cubic in T too.
template <class Z>
HWY_INLINE Cubic<RealOf<Z>> energy_in_t(const Isochores<Z>& own, const Span<RealOf<Z>>& span) {
  using Real = RealOf<Z>;
  const Real s0 = own.at(s_at)[0];
  const Real s1 = own.at(next_row + s_at)[0];
  const Real mean = (own.at(a_at)[0] - own.at(next_row + a_at)[0]) * span.inverse_width;
  const Real e = own.at(e_at)[0];
  return {e, own.at(next_row + e_at)[0] - e,
          span.start * span.inverse_width * (6 * mean - 4 * s0 - 2 * s1),
          span.end * span.inverse_width * (4 * s1 + 2 * s0 - 6 * mean)};
}

// Gives NaN where the root is not surely the greatest: where e does not rise through the whole
// cell, or may dip to the target in the next.
HWY_NOINLINE void find_temperatures(const Consistent& table, const eosmix_block& b, Cell* cells) {
  const int32_t last = table.grid.rows() - 2;
  for (auto step = static_cast<int32_t>(std::bit_floor(static_cast<uint32_t>(last))); step > 0;
       step /= 2) {
    for_zones(b.count, [&](auto z) EOSMIX_INLINE {
      std::array<Cell, z.lanes> probes;
      Cell* const own = cells + z.first;
      for (int lane = 0; lane < z.lanes; ++lane)
        probes[lane] = {own[lane].i, std::min(own[lane].j + step, last)};
      const uint32_t below = bits(Isochores(table, b, probes.data(), z).at(e_at)[0] <= z(b.energy));
      for (int lane = 0; lane < z.lanes; ++lane)
        own[lane].j += (probes[lane].j - own[lane].j) & -static_cast<int32_t>(below >> lane & 1U);
    });
  }
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const Cell* const own = cells + z.first;
    std::array<Cell, z.lanes> next;
    for (int lane = 0; lane < z.lanes; ++lane)
      next[lane] = {own[lane].i, std::min(own[lane].j + 1, last)};
    const Span<Real> span = temperatures_of(table, own, z);
    const Span<Real> above = temperatures_of(table, next.data(), z);
    const Cubic<Real> e = energy_in_t(Isochores(table, b, own, z), span);
    const Real dip =
        energy_in_t(Isochores(table, b, next.data(), z), above).first_slope * above.width;
    const Real excess = z(b.energy) - e.start;
    const auto found = (excess >= 0) & (excess < e.rise + min(0.5 * dip, 0.0)) &
                       (e.first_slope >= 0) & (e.last_slope > 0);
    Real iterations = 0;
    const Real u = solve_cubic(e, span.width, z(b.energy), iterations);
    z.put(b.temperature, select(found, min(fma(u, span.width, span.start), span.end), no_value));
    z.put(b.iterations, iterations);
  });
}

HWY_INLINE void put_interval(const Consistent& table, const eosmix_block& b, int64_t zone,
                             int32_t column) {
  const Consistent::Interval& interval = table.intervals[column];
  b.dp_drho[zone] = b.density[zone] * interval.per_start;
  b.dp_dT[zone] = interval.width;
  b.de_drho[zone] = interval.per_width;
}

template <class Z>
HWY_INLINE void put_place(const eosmix_block& b, Z z) {
  z.put(b.dp_drho, log(z(b.dp_drho)) * z(b.de_drho));
}

// Returns where the state lies within the table.
template <class Z>
HWY_INLINE auto put_state(const Consistent& table, const eosmix_block& b, const Cell* cells, Z z) {
  using Real = RealOf<Z>;
  const Isochores own(table, b, cells, z);
  const Span<Real> span = temperatures_of(table, cells, z);
  const Real rho = z(b.density);
  const Real t = z(b.temperature);
  const std::array ends = {own.at(a_at), own.at(next_row + a_at), own.at(s_at),
                           own.at(next_row + s_at)};
  const auto in_t = [&](size_t order) EOSMIX_INLINE {  // of the derivative in x
    return hermite(span.local(t), span.width, span.inverse_width, ends[0][order], ends[1][order],
                   -ends[2][order], -ends[3][order]);
  };
  const auto a = in_t(0);
  const auto work = in_t(1);
  z.put(b.pressure, rho * work[0]);
  if (b.given != EOSMIX_PAIR_RHO_E) z.put(b.energy, fnma(t, a[1], a[0]));
  z.put(b.entropy, -a[1]);
  z.put(b.dp_drho, work[0] + in_t(2)[0]);
  z.put(b.dp_dT, rho * work[1]);
  z.put(b.de_drho, fnma(t, work[1], work[0]) / rho);
  z.put(b.de_dT, -t * a[2]);
  return (rho >= table.grid.density[table.first_column()]) & (rho <= table.grid.density.back()) &
         (t >= span.start) & (t <= span.end);
}

void evaluate(const Consistent& table, const eosmix_block& b, Consistent::Pass& pass) {
  const bool from_energy = b.given == EOSMIX_PAIR_RHO_E;
  for (int64_t i = 0; i < b.count; ++i) {
    const int32_t column = std::max(table.densities.find(b.density[i]), table.first_column());
    pass.cells[i] = {column, from_energy
                                 ? std::min(table.energy_runs[column].first, table.grid.rows() - 2)
                                 : table.temperatures.find(b.temperature[i])};
    put_interval(table, b, i, column);
  }
  for_zones<2>(b.count, [&](auto z) EOSMIX_INLINE { put_place(b, z); });
  if (from_energy) find_temperatures(table, b, pass.cells.data());
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    z.each(~put_state(table, b, &pass.cells[z.first], z),
           [&](int64_t i) { pass.leftovers.add(i); });
  });
}

State evaluate_zone(const Consistent& table, Cell cell, double rho, double t) {
  std::array<double, block_rows> rows;
  Workspace workspace(rows.data(), 1);
  eosmix_block b = make_block(workspace);
  b.flags = EOSMIX_WANT_ENTROPY;
  b.density[0] = rho;
  b.temperature[0] = t;
  put_interval(table, b, 0, cell.i);
  put_place(b, Zones<1>{0});
  put_state(table, b, &cell, Zones<1>{0});
  return load_state(b, 0);
}

}  // namespace eosmix::HWY_NAMESPACE::consistent
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

sesame::Consistent::Kernels sesame::Consistent::best_kernels() {
  return {EOSMIX_BEST_VERSION(consistent::evaluate),
          EOSMIX_BEST_VERSION(consistent::evaluate_zone)};
}

}  // namespace eosmix
#endif
