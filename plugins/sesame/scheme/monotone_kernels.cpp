// The monotone scheme on whole blocks: look-ups, and inversions along a field's monotone axis.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scheme/monotone_kernels.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "scheme/patch-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

using Cells = std::array<Cell, EOSMIX_MAX_BLOCK>;

template <class Z>
HWY_INLINE Patches<RealOf<Z>> patches_of(const Monotone& table, const Cells& cells, Z z) {
  return {table, [&](int lane) { return cells[z.first + lane]; }};
}

template <class Z, class Real>
HWY_INLINE void put_pressure(const eosmix_block& b, Z z, const Section<Real>& p,
                             const Weights<Real>& in_rho) {
  if (b.given != EOSMIX_PAIR_P_T) z.put(b.pressure, in_rho.value(p.value));
  z.put(b.dp_drho, in_rho.slope(p.value));
  z.put(b.dp_dT, in_rho.value(p.across));
}

template <class Z, class Real>
HWY_INLINE void put_energy(const eosmix_block& b, Z z, const Section<Real>& e,
                           const Weights<Real>& in_t) {
  if (b.given != EOSMIX_PAIR_RHO_E) z.put(b.energy, in_t.value(e.value));
  z.put(b.de_dT, in_t.slope(e.value));
  z.put(b.de_drho, in_t.value(e.across));
}

template <class Z, class Mask>
HWY_INLINE void leave(Z z, const Mask& lanes, Monotone::Leftovers& leftovers) {
  if (HWY_LIKELY(!any(lanes))) return;
  z.each(lanes, [&](int64_t i) { leftovers.zones[leftovers.count++] = static_cast<int16_t>(i); });
}

template <class Real>
HWY_INLINE typename Real::Mask outside(const Span<Real>& span, const Real& x) {
  return (x < span.start) | (x > span.end);
}

HWY_INLINE void look_up(const Monotone& table, const eosmix_block& b,
                        Monotone::Leftovers& leftovers) {
  Cells cells;
  for (int64_t i = 0; i < b.count; ++i) cells[i] = table.cell_of(b.density[i], b.temperature[i]);
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const auto patches = patches_of(table, cells, z);
    const Span<Real> across(patches.densities);
    const Span<Real> up(patches.temperatures);
    const Weights<Real> in_rho(across, across.local(z(b.density)));
    const Weights<Real> in_t(up, up.local(z(b.temperature)));
    leave(z, outside(across, z(b.density)) | outside(up, z(b.temperature)), leftovers);
    put_pressure(b, z, patches.pressure(in_t), in_rho);
    put_energy(b, z, patches.energy(in_rho), in_t);
    if (has(b, EOSMIX_WANT_ENTROPY)) z.put(b.entropy, in_t.value(patches.entropy(in_rho)));
  });
}

// Bisects the run of cells in which the field never falls, for the last grid line at which it is at
// most the target. The zones take each step together, so that their loads overlap.
template <bool ForTemperature>
HWY_INLINE void find_cells(const Monotone& table, const eosmix_block& b, Cells& cells) {
  const int64_t column_step = int64_t{8} * table.grid.rows();
  const int64_t along_step = ForTemperature ? 8 : column_step;
  const int64_t across_step = ForTemperature ? column_step : 8;
  const int32_t last = (ForTemperature ? table.grid.rows() : table.grid.columns()) - 2;
  const sesame::CellIndex& fixed_axis = ForTemperature ? table.densities : table.temperatures;
  const int32_t* const rising = (ForTemperature ? table.rising_row : table.rising_column).data();
  const double* const fixed = ForTemperature ? b.density : b.temperature;
  const double* const target = ForTemperature ? b.energy : b.pressure;
  const double* const field =
      ForTemperature ? &table.nodes[0].energy.value : &table.nodes[0].pressure.value;
  // The derivative rows are free until the end.
  const std::array<double*, 3> weights = {b.dp_drho, b.dp_dT, b.de_drho};
  const auto along = [&](int64_t i) -> int32_t& {
    return ForTemperature ? cells[i].j : cells[i].i;
  };
  const auto across = [&](int64_t i) -> int32_t& {
    return ForTemperature ? cells[i].i : cells[i].j;
  };

  for (int64_t i = 0; i < b.count; ++i) {
    across(i) = fixed_axis.find(fixed[i]);
    along(i) = std::min(rising[across(i)], last);
  }
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    Addresses<Real> intervals;
    for (int lane = 0; lane < z.lanes; ++lane)
      intervals[lane] = fixed_axis.interval(across(z.first + lane));
    const Span<Real> span(intervals);
    const Weights<Real> w(span, span.local(z(fixed)));
    z.put(weights[0], w.rise);
    z.put(weights[1], w.first);
    z.put(weights[2], w.last);
  });
  for (auto step = static_cast<int32_t>(std::bit_floor(static_cast<uint32_t>(last))); step > 0;
       step /= 2) {
    for_zones(b.count, [&](auto z) EOSMIX_INLINE {
      using Real = RealOf<decltype(z)>;
      Addresses<Real> nodes;
      std::array<int32_t, Real::lanes> probes;
      for (int lane = 0; lane < z.lanes; ++lane) {
        probes[lane] = std::min(along(z.first + lane) + step, last);
        nodes[lane] = field + probes[lane] * along_step + across(z.first + lane) * across_step;
      }
      Cubic<Real> f;
      gather_pair(nodes.data(), 0, f.start, f.first_slope);
      gather_pair(nodes.data(), across_step, f.rise, f.last_slope);
      const Real value =  // as Weights::value has it, bit for bit
          f.start + fma(f.rise - f.start, z(weights[0]),
                        fma(f.first_slope, z(weights[1]), f.last_slope * z(weights[2])));
      const uint32_t below = bits(value <= z(target));
      for (int lane = 0; lane < z.lanes; ++lane) {
        int32_t& at = along(z.first + lane);
        at += (probes[lane] - at) & -static_cast<int32_t>(below >> lane & 1U);
      }
    });
  }
}

template <bool ForTemperature>
HWY_NOINLINE void invert(const Monotone& table, const eosmix_block& b,
                         Monotone::Leftovers& leftovers) {
  const auto& rising = ForTemperature ? table.rising_row : table.rising_column;
  double* const unknown = ForTemperature ? b.temperature : b.density;
  const double* const fixed = ForTemperature ? b.density : b.temperature;
  const double* const target = ForTemperature ? b.energy : b.pressure;
  Cells cells;
  find_cells<ForTemperature>(table, b, cells);
  for_zones<2>(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const auto patches = patches_of(table, cells, z);
    const Span<Real> across(ForTemperature ? patches.densities : patches.temperatures);
    const Span<Real> along(ForTemperature ? patches.temperatures : patches.densities);
    const Weights<Real> in_fixed(across, across.local(z(fixed)));
    const Section<Real> field =
        ForTemperature ? patches.energy(in_fixed) : patches.pressure(in_fixed);
    Real iterations = 0;
    const Real u = solve_cubic(field.value, along.width, z(target), iterations);
    const Real root = min(fma(u, along.width, along.start), along.end);
    z.put(unknown, root);
    z.put(b.iterations, iterations);

    const Weights<Real> in_root(along, u);
    const Weights<Real>& in_rho = ForTemperature ? in_fixed : in_root;
    const Weights<Real>& in_t = ForTemperature ? in_root : in_fixed;
    put_pressure(b, z, ForTemperature ? patches.pressure(in_t) : field, in_rho);
    put_energy(b, z, ForTemperature ? field : patches.energy(in_rho), in_t);
    if (has(b, EOSMIX_WANT_ENTROPY)) z.put(b.entropy, in_t.value(patches.entropy(in_rho)));

    std::array<double, Real::lanes> in_run;
    for (int lane = 0; lane < z.lanes; ++lane) {
      const Cell cell = cells[z.first + lane];
      in_run[lane] = ForTemperature ? cell.j - rising[cell.i] : cell.i - rising[cell.j];
    }
    const Real excess = z(target) - field.value.start;
    auto found = (excess >= 0) & (excess < field.value.rise) & (Real::load(in_run.data()) >= 0);
    if (!ForTemperature) found = found & (root > 0);
    leave(z, ~found | outside(across, z(fixed)), leftovers);
  });
}

void evaluate_block(const Monotone& table, const eosmix_block& block,
                    Monotone::Leftovers& leftovers) {
  if (block.given == EOSMIX_PAIR_RHO_T) return look_up(table, block, leftovers);
  if (block.given == EOSMIX_PAIR_RHO_E) return invert<true>(table, block, leftovers);
  invert<false>(table, block, leftovers);
}

State evaluate_zone(const Monotone& table, Cell cell, double rho, double t, double* ds_dT) {
  using Real = Pack<1>;
  const Patches<Real> patch(table, [&](int /*lane*/) { return cell; });
  const Span<Real> across(patch.densities);
  const Span<Real> up(patch.temperatures);
  const Weights<Real> in_rho(across, across.local(rho));
  const Weights<Real> in_t(up, up.local(t));
  const Section<Real> p = patch.pressure(in_t);
  const Section<Real> e = patch.energy(in_rho);
  State state{rho, t, 0, 0, 0, 0, 0, 0, 0};
  in_rho.value(p.value).store(&state.pressure);
  in_rho.slope(p.value).store(&state.dp_drho);
  in_rho.value(p.across).store(&state.dp_dT);
  in_t.value(e.value).store(&state.energy);
  in_t.slope(e.value).store(&state.de_dT);
  in_t.value(e.across).store(&state.de_drho);
  if (ds_dT != nullptr) {
    const Cubic<Real> s = patch.entropy(in_rho);
    in_t.value(s).store(&state.entropy);
    in_t.slope(s).store(ds_dT);
  }
  return state;
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

HWY_EXPORT(evaluate_block);
HWY_EXPORT(evaluate_zone);
sesame::Monotone::Kernels sesame::Monotone::best_kernels() {
  return {best_version(HWY_DISPATCH_TABLE(evaluate_block)),
          best_version(HWY_DISPATCH_TABLE(evaluate_zone))};
}

}  // namespace eosmix
#endif
