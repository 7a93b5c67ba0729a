// The monotone scheme's temperatures from (rho, p) and (rho, s), within the table.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scheme/monotone_isochores.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "scheme/patch-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// The given field on each lane's isotherm.
template <class Real>
HWY_INLINE Real given_on_isotherm(const Monotone& table, bool of_entropy, const Cell* cells,
                                  const Weights<Real>& in_rho) {
  const int64_t rows = table.grid.rows();
  Addresses<Real> nodes;
  for (int lane = 0; lane < Real::lanes; ++lane) {
    const size_t n = table.index(cells[lane]);
    nodes[lane] = of_entropy ? &table.entropy_nodes[n].value : &table.nodes[n].pressure.value;
  }
  if (!of_entropy) return pressure_on_isotherm(nodes, 0, 8 * rows, in_rho, table.has_kinks)[0];
  Cubic<Real> s;
  gather_pair(nodes.data(), 0, s.start, s.first_slope);
  gather_pair(nodes.data(), 4 * rows, s.rise, s.last_slope);
  s.rise = s.rise - s.start;
  return in_rho.value(s);
}

void solve_on_isochores(const Monotone& table, const eosmix_block& b, Monotone::Pass& pass) {
  const bool of_entropy = b.given == EOSMIX_PAIR_RHO_S;
  const double* const target = of_entropy ? b.entropy : b.pressure;
  const auto& runs = of_entropy ? table.entropy_runs : table.pressure_runs;
  const int32_t last = table.grid.rows() - 2;
  for (int64_t i = 0; i < b.count; ++i) {
    const int32_t column = table.densities.find(b.density[i]);
    pass.cells[i] = {column, std::min(runs[column].first, last)};
    // The derivative rows are free until the end.
    const double* const interval = table.densities.interval(column);
    b.dp_drho[i] = (b.density[i] - interval[0]) * interval[1];
    b.dp_dT[i] = interval[2];
  }
  const auto weights_at = [&](auto z) EOSMIX_INLINE {
    Span<RealOf<decltype(z)>> span(0.0, z(b.dp_dT));
    return Weights(span, z(b.dp_drho));
  };
  for (auto step = static_cast<int32_t>(std::bit_floor(static_cast<uint32_t>(last))); step > 0;
       step /= 2) {
    for_zones(b.count, [&](auto z) EOSMIX_INLINE {
      std::array<Cell, z.lanes> probes;
      Cell* const own = &pass.cells[z.first];
      for (int lane = 0; lane < z.lanes; ++lane)
        probes[lane] = {own[lane].i, std::min(own[lane].j + step, last)};
      const uint32_t below =
          bits(given_on_isotherm(table, of_entropy, probes.data(), weights_at(z)) <= z(target));
      for (int lane = 0; lane < z.lanes; ++lane)
        own[lane].j += (probes[lane].j - own[lane].j) & -static_cast<int32_t>(below >> lane & 1U);
    });
  }
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const Patches<Real> patches(table, [&](int lane) { return pass.cells[z.first + lane]; });
    const Cubic<Real> f =
        of_entropy ? patches.entropy(weights_at(z)) : patches.pressure_in_t(weights_at(z));
    const Span<Real> along(patches.temperatures);
    Real iterations = 0;
    const Real u = solve_cubic(f, along.width, z(target), iterations);
    z.put(b.temperature, min(fma(u, along.width, along.start), along.end));
    z.put(b.iterations, iterations);
    const Real excess = z(target) - f.start;
    const Real rho = z(b.density);
    const uint32_t found =
        bits((excess >= 0) & (excess < f.rise) & (rho >= table.grid.density.front()) &
             (rho <= table.grid.density.back()));
    for (int lane = 0; lane < z.lanes; ++lane) {
      const Cell cell = pass.cells[z.first + lane];
      pass.leftovers.add_if((found >> lane & 1U) == 0 || cell.j < runs[cell.i].first,
                            z.first + lane);
    }
  });
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

sesame::Monotone::IsochoreKernel sesame::Monotone::best_isochore_kernel() {
  return EOSMIX_BEST_VERSION(solve_on_isochores);
}

}  // namespace eosmix
#endif
