// The monotone scheme on whole blocks: look-ups, and inversions along a field's monotone axis.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scheme/monotone_kernels.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "scheme/patch-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

using sesame::is_unbounded;
using Cells = std::array<Cell, EOSMIX_MAX_BLOCK>;

template <class Z>
HWY_INLINE Patches<RealOf<Z>> patches_of(const Monotone& table, const Cells& cells, Z z) {
  return {table, [&](int lane) { return cells[z.first + lane]; }};
}

template <class Z, class Real>
HWY_INLINE void put_pressure(const eosmix_block& b, Z z, const Section<Real>& p,
                             const Weights<Real>& in_rho) {
  if ((b.given & (EOSMIX_PAIR_P_T | EOSMIX_PAIR_RHO_P)) == 0)
    z.put(b.pressure, in_rho.value(p.value));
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
HWY_INLINE void add_lanes(Z z, const Mask& lanes, ZoneList& list) {
  if (HWY_UNLIKELY(any(lanes))) z.each(lanes, [&](int64_t i) { list.add(i); });
}

template <class Real>
HWY_INLINE typename Real::Mask outside(const Span<Real>& span, const Real& x) {
  return (x < span.start) | (x > span.end);
}

// A density beyond the table takes the weights of its edge, and continue_in_density() then follows.
template <class Real>
HWY_INLINE Weights<Real> density_weights(const Span<Real>& span, const Real& rho) {
  return {span, span.local(min(max(rho, span.start), span.end))};
}

template <class Real>
HWY_INLINE Weights<Real> temperature_weights(const Span<Real>& span, const Real& t) {
  Weights<Real> weights(span, span.local(t));
  if (HWY_UNLIKELY(any(outside(span, t)))) weights.extend(span, span.local(t), outside(span, t));
  return weights;
}

// A pass of its own, since few calls want it. The other rows are those at the nearest density.
HWY_NOINLINE void put_entropy(const Monotone& table, const eosmix_block& b, const Cells& cells) {
  const double hottest = table.grid.temperature.back();
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const auto patches = patches_of(table, cells, z);
    const Real t = z(b.temperature);
    Real s =
        temperature_weights(Span<Real>(patches.temperatures), min(t, hottest))
            .value(patches.entropy(density_weights(Span<Real>(patches.densities), z(b.density))));
    if (HWY_UNLIKELY(any(t > hottest)))
      s = select(t > hottest, fma(z(b.de_dT), log(t / hottest), s), s);
    z.put(b.entropy, s);
  });
}

HWY_NOINLINE void continue_in_density(const Monotone& table, const eosmix_block& b,
                                      const ZoneList& zones) {
  double unused = 0;
  for (const int16_t i : zones) {
    State edge = load_state(b, i);
    edge.density = std::clamp(edge.density, table.grid.density.front(), table.grid.density.back());
    if (b.given == EOSMIX_PAIR_P_T) edge.pressure = b.dp_drho[i];  // where invert() left it
    store_state(b, i,
                table.beyond_densities(edge, b.density[i],
                                       has(b, EOSMIX_WANT_ENTROPY) ? &unused : nullptr));
  }
}

HWY_INLINE void look_up(const Monotone& table, const eosmix_block& b, const Cells& cells,
                        ZoneList& beyond) {
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const auto patches = patches_of(table, cells, z);
    const Span<Real> across(patches.densities);
    const Weights<Real> in_rho = density_weights(across, z(b.density));
    const Weights<Real> in_t =
        temperature_weights(Span<Real>(patches.temperatures), z(b.temperature));
    add_lanes(z, outside(across, z(b.density)), beyond);
    put_pressure(b, z, patches.pressure(in_t), in_rho);
    put_energy(b, z, patches.energy(in_rho), in_t);
  });
}

// A zone that is alone has p in one lane and e in the other, with the bits of look_up(). Returns
// false beyond the table.
HWY_INLINE bool look_up_alone(const Monotone& table, const eosmix_block& b, Cell cell) {
  using Pair = Pack<2>;
  constexpr std::array<double, 2> lanes = {0, 1};
  const auto of_energy = Pair::load(lanes.data()) > 0;
  const double* const densities = table.densities.interval(cell.i);
  const double* const temperatures = table.temperatures.interval(cell.j);
  const Span<Pair> along({densities, temperatures});
  const Span<Pair> across({temperatures, densities});
  const Pair x = select(of_energy, b.temperature[0], b.density[0]);
  if (HWY_UNLIKELY(!all((x >= along.start) & (x <= along.end)))) return false;

  const Monotone::NodePair* const node = &table.nodes[int64_t{cell.i} * table.grid.rows() + cell.j];
  const Monotone::NodePair* const denser = node + table.grid.rows();
  const auto corner = [&](int on, int over) EOSMIX_INLINE {
    return Addresses<Pair>{&(on != 0 ? denser : node)[over].pressure.value,
                           &(over != 0 ? denser : node)[on].energy.value};
  };
  const Section<Pair> fields = section_from(
      [&](int side, int64_t offset)
          EOSMIX_INLINE { return edge_of<Pair>(corner(side, 0), offset, corner(side, 1), offset); },
      Weights<Pair>(across, across.local(select(of_energy, b.density[0], b.temperature[0]))),
      table.has_kinks,
      [&](const Pair& start, const Pair& end)
          EOSMIX_INLINE { return of_energy | ~equal(start, end); });
  const Weights<Pair> weights(along, along.local(x));
  const auto put = [](const Pair& both, double* of_p, double* of_e) EOSMIX_INLINE {
    std::array<double, 2> values;
    both.store(values.data());
    *of_p = values[0];
    *of_e = values[1];
  };
  put(weights.value(fields.value), b.pressure, b.energy);
  put(weights.slope(fields.value), b.dp_drho, b.de_dT);
  put(weights.value(fields.across), b.dp_dT, b.de_drho);
  return true;
}

// A field on the grid line through these nodes: as Weights::value has it, bit for bit.
template <class Real>
HWY_INLINE Real on_line(const Addresses<Real>& nodes, int64_t across_step, const Real& rise,
                        const Real& first, const Real& last) {
  const Cubic<Real> f = edge_of<Real>(nodes, 0, nodes, across_step);
  return f.start + fma(f.rise - f.start, rise, fma(f.first_slope, first, f.last_slope * last));
}

// A zone that is alone has no others to wait with. So the lanes take all the probes that its next
// three steps might, and the steps themselves are the same. below(probes) is a lane mask.
template <class Below>
HWY_INLINE int32_t bisect_alone(int32_t at, int32_t step, int32_t end, const Below& below) {
  for (; step > 0; step /= 8) {
    const int32_t unit = std::max(step / 4, 1);
    std::array<int32_t, 8> probes;
    for (int32_t lane = 0; lane < 8; ++lane) probes[lane] = std::min(at + lane * unit, end);
    const uint32_t passed = below(probes);
    uint32_t lane = 0;
    for (auto half = static_cast<uint32_t>(std::min(step, 4)); half > 0; half /= 2)
      lane += half & -(passed >> (lane + half) & 1U);
    at = std::min(at + static_cast<int32_t>(lane) * unit, end);
  }
  return at;
}

// Bisects a run of cells for the last grid line at which the field is at most the target. The run
// is that in which the field never falls, or the request's. The zones take each step together, so
// that their loads overlap.
template <bool ForTemperature>
HWY_NOINLINE void find_cells(const Monotone& table, const eosmix_block& b,
                             const eosmix_surface_request& request, Cells& cells) {
  const int64_t column_step = int64_t{8} * table.grid.rows();
  const int64_t along_step = ForTemperature ? 8 : column_step;
  const int64_t across_step = ForTemperature ? column_step : 8;
  const int32_t last = (ForTemperature ? table.grid.rows() : table.grid.columns()) - 2;
  const CellIndex& fixed_axis = ForTemperature ? table.densities : table.temperatures;
  const int32_t* const rising = (ForTemperature ? table.rising_row : table.rising_column).data();
  const double* const fixed = ForTemperature ? b.density : b.temperature;
  const double* const field =
      ForTemperature ? &table.nodes[0].energy.value : &table.nodes[0].pressure.value;
  // The derivative rows are free until the end.
  const std::array<double*, 3> weights = {b.dp_drho, b.dp_dT, b.de_drho};
  double* const target = b.de_dT;
  std::array<int32_t, EOSMIX_MAX_BLOCK> ends;
  const auto along = [&](int64_t i) -> int32_t& {
    return ForTemperature ? cells[i].j : cells[i].i;
  };
  const auto across = [&](int64_t i) -> int32_t& {
    return ForTemperature ? cells[i].i : cells[i].j;
  };

  for (int64_t i = 0; i < b.count; ++i) {
    across(i) = fixed_axis.find(fixed[i]);
    along(i) = std::min(rising[across(i)], last);
    if constexpr (!ForTemperature) {
      ends[i] = last;
      if (request.density_low == nullptr || is_unbounded(request, i)) continue;
      along(i) = table.densities.find(request.density_low[i]);
      ends[i] = table.densities.find(request.density_high[i]);
    }
  }
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    Addresses<Real> intervals;
    for (int lane = 0; lane < z.lanes; ++lane)
      intervals[lane] = fixed_axis.interval(across(z.first + lane));
    const Span<Real> span(intervals);
    const Weights<Real> w =
        ForTemperature ? density_weights(span, z(fixed)) : temperature_weights(span, z(fixed));
    z.put(weights[0], w.rise);
    z.put(weights[1], w.first);
    z.put(weights[2], w.last);
    z.put(target, z(ForTemperature ? b.energy : b.pressure));
    const double densest = table.grid.density.back();
    if (!ForTemperature || HWY_LIKELY(!any(z(fixed) > densest))) return;
    for (int64_t i = z.first; i < z.first + z.lanes; ++i) {
      if (fixed[i] > densest) target[i] -= table.dense.energy(fixed[i]);
    }
  });
  const auto longest = static_cast<int32_t>(std::bit_floor(static_cast<uint32_t>(last)));
  if (native_lanes >= 4 && b.count == 1) {
    const double* const line = field + across(0) * across_step;
    along(0) = bisect_alone(
        along(0), longest, ForTemperature ? last : ends[0], [&](const auto& probes) EOSMIX_INLINE {
          Addresses<Pack<8>> nodes;
          for (size_t n = 0; n < 8; ++n) nodes[n] = line + probes[n] * along_step;
          return bits(on_line<Pack<8>>(nodes, across_step, weights[0][0], weights[1][0],
                                       weights[2][0]) <= target[0]);
        });
    return;
  }
  for (int32_t step = longest; step > 0; step /= 2) {
    for_zones(b.count, [&](auto z) EOSMIX_INLINE {
      using Real = RealOf<decltype(z)>;
      Addresses<Real> nodes;
      std::array<int32_t, Real::lanes> probes;
      for (int lane = 0; lane < z.lanes; ++lane) {
        probes[lane] =
            std::min(along(z.first + lane) + step, ForTemperature ? last : ends[z.first + lane]);
        nodes[lane] = field + probes[lane] * along_step + across(z.first + lane) * across_step;
      }
      const Real value = on_line(nodes, across_step, z(weights[0]), z(weights[1]), z(weights[2]));
      const uint32_t below = bits(value <= z(target));
      for (int lane = 0; lane < z.lanes; ++lane) {
        int32_t& at = along(z.first + lane);
        at += (probes[lane] - at) & -static_cast<int32_t>(below >> lane & 1U);
      }
    });
  }
}

// A root beyond the table's temperatures, on the secant of an end cell. Returns where there is one.
template <class Real>
HWY_INLINE auto reach_temperature(const Monotone& table, const Span<Real>& span,
                                  const Cubic<Real>& e, const Real& excess, Real& t,
                                  Weights<Real>& in_t) {
  const Real u = excess / e.rise;
  const Real root = fma(u, span.width, span.start);
  const double hottest =
      table.hottest_has_most_energy ? double{table.grid.temperature.back()} : infinity;
  const auto reached = (e.rise > 0) & (root >= 0) &
                       (((u >= 1) & (span.end >= hottest)) |
                        ((u < 0) & (span.start <= table.grid.temperature.front())));
  t = select(reached, root, t);
  in_t.extend(span, u, reached);
  return reached;
}

// Likewise beyond its densities, as Scheme::beyond_densities goes on from the edge's pressure.
template <class Real>
HWY_INLINE auto reach_density(const Monotone& table, const Span<Real>& span, const Real& edge,
                              const Real& p, Real& rho) {
  const Real slope = table.dense.stiffness() + edge / span.end;
  const auto dense = (span.end >= table.grid.density.back()) & (p > edge) & (slope > 0);
  const auto thin = (span.start <= table.grid.density.front()) & (p < edge) & (p > 0);
  rho = select(thin, span.start * (p / edge), select(dense, span.end + (p - edge) / slope, rho));
  return thin | dense;
}

template <bool ForTemperature>
HWY_NOINLINE void invert(const Monotone& table, const eosmix_block& b,
                         const eosmix_surface_request& request, Monotone::Pass& pass,
                         ZoneList& beyond) {
  const Cells& cells = pass.cells;
  find_cells<ForTemperature>(table, b, request, pass.cells);
  for_zones<ForTemperature ? 2 : 1>(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const auto patches = patches_of(table, cells, z);
    const Span<Real> across(ForTemperature ? patches.densities : patches.temperatures);
    const Span<Real> along(ForTemperature ? patches.temperatures : patches.densities);
    const Weights<Real> in_fixed = ForTemperature ? density_weights(across, z(b.density))
                                                  : temperature_weights(across, z(b.temperature));
    const Section<Real> field =
        ForTemperature ? patches.energy(in_fixed) : patches.pressure(in_fixed);
    const Real target = z(b.de_dT);
    const Real excess = target - field.value.start;
    auto found = (excess >= 0) & (excess < field.value.rise);
    Real iterations = 0;
    const Real u = solve_cubic(field.value, along.width, target, iterations);
    Real root = min(fma(u, along.width, along.start), along.end);
    Weights<Real> in_root(along, u);
    z.put(b.iterations, iterations);

    if constexpr (ForTemperature) {
      if (HWY_UNLIKELY(!all(found)))
        found = found | reach_temperature(table, along, field.value, excess, root, in_root);
      z.put(b.temperature, root);
      put_pressure(b, z, patches.pressure(in_root), in_fixed);
      put_energy(b, z, field, in_root);
      add_lanes(z, found & outside(across, z(b.density)), beyond);
    } else {
      put_pressure(b, z, field, in_root);
      put_energy(b, z, patches.energy(in_root), in_fixed);
      if (HWY_UNLIKELY(!all(found))) {
        const Real edge = field.value.start + where(excess >= 0, field.value.rise);
        Real far = root;
        const auto reached = reach_density(table, along, edge, target, far) & ~found & (far > 0);
        root = select(reached, far, root);
        z.put(b.dp_drho, select(reached, edge, z(b.dp_drho)));
        add_lanes(z, reached, beyond);
        found = found | reached;
      }
      z.put(b.density, root);
    }
    add_lanes(z, ~found, pass.leftovers);
  });
}

HWY_NOINLINE void evaluate_many(const Monotone& table, const eosmix_block& block,
                                const eosmix_surface_request& request, Monotone::Pass& pass) {
  ZoneList beyond;  // the densities of the table
  if (block.given == EOSMIX_PAIR_RHO_E) {
    invert<true>(table, block, request, pass, beyond);
  } else if (block.given == EOSMIX_PAIR_P_T) {
    invert<false>(table, block, request, pass, beyond);
  } else {
    for (int64_t i = 0; block.given == EOSMIX_PAIR_RHO_T && i < block.count; ++i)
      pass.cells[i] = table.cell_of(block.density[i], block.temperature[i]);
    if (block.given != EOSMIX_PAIR_RHO_T) table.find_temperatures(block, pass);
    look_up(table, block, pass.cells, beyond);
    if (block.given != EOSMIX_PAIR_RHO_T) beyond.count = 0;  // they are among the leftovers
  }
  if (has(block, EOSMIX_WANT_ENTROPY) && block.given != EOSMIX_PAIR_RHO_S)
    put_entropy(table, block, pass.cells);
  if (beyond.count > 0) continue_in_density(table, block, beyond);
}

void evaluate_block(const Monotone& table, const eosmix_block& block,
                    const eosmix_surface_request& request, Monotone::Pass& pass) {
  if (block.count == 1 && block.given == EOSMIX_PAIR_RHO_T && !has(block, EOSMIX_WANT_ENTROPY)) {
    pass.cells[0] = table.cell_of(block.density[0], block.temperature[0]);
    if (look_up_alone(table, block, pass.cells[0])) return;
  }
  evaluate_many(table, block, request, pass);
}

void find_temperatures(const Monotone& table, const eosmix_block& b) {
  Cells cells;
  find_cells<true>(table, b, {}, cells);
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const auto patches = patches_of(table, cells, z);
    const Span<Real> along(patches.temperatures);
    const Cubic<Real> e =
        patches.energy(density_weights(Span<Real>(patches.densities), z(b.density))).value;
    Real iterations = 0;
    z.put(b.temperature,
          fma(solve_cubic(e, along.width, z(b.de_dT), iterations), along.width, along.start));
  });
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

sesame::Monotone::Kernels sesame::Monotone::best_kernels() {
  return {EOSMIX_BEST_VERSION(evaluate_block), EOSMIX_BEST_VERSION(find_temperatures),
          EOSMIX_BEST_VERSION(evaluate_zone), best_isochore_kernel()};
}

}  // namespace eosmix
#endif
