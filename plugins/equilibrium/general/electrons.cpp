// Under two temperatures the solver's T and e are the ions', and its pressures are totals. With
// T_electron given, nothing else changes. With the electrons' energy given there is one more
// equation, sum y_k e_electron_k = e_electron, and Newton's step is a system in T_ion, T_electron
// and p. It is solved here for T_electron alone. Each component's pressure is then carried to that
// temperature, which leaves the rest of the step to the one-temperature code.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "general/electrons.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "general/series-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// Series, with two temperatures and several energies. Each energy changes by
//   by[ions] dT_ion + by[electrons] dT_electron + by[imbalance] - stress dV,
// where the imbalance is that of the components' pressures, as they equalise.
template <class Real, size_t Energies>
struct CoupledSeries {
  enum { ions, electrons, imbalance, causes };
  struct Energy {
    Real stress;
    std::array<Real, causes> by;
  };

  Real compliance;
  std::array<Real, causes> push;  // dp/dT_ion, dp/dT_electron and p, weighted by compliance
  std::array<Energy, Energies> energies;

  HWY_INLINE CoupledSeries() : compliance(0), push{0.0, 0.0, 0.0} {
    for (Energy& each : energies) each = {0.0, {0.0, 0.0, 0.0}};
  }

  template <class Z>
  HWY_INLINE void add(const Member<Z>& m, const Real& modulus, const double* own) {
    const auto of = [&](const double* row) EOSMIX_INLINE { return where(m.present, m.z(row)); };
    const auto electron = [&](int64_t row) EOSMIX_INLINE { return of(own + row * m.rows.pitch); };
    const Real rho = of(m.rows.density());
    const Real softness = where(m.present, m.y / (rho * modulus));
    const Real scale = 1 / (compliance + softness);
    const Real weight = where(m.present, softness * scale);
    const Real kept = select(m.present, compliance * scale, 1.0);
    const std::array<Real, causes> pushes = {of(m.rows.dp_dT()), electron(EOSMIX_ELECTRON_DP_DT),
                                             of(m.rows.pressure())};
    const auto merge = [&](Energy& sum, const Real& stress, const Real& by_ions,
                           const Real& by_electrons) EOSMIX_INLINE {
      const Real coupling = softness * kept * (stress - sum.stress);
      sum.by[ions] = fma(m.y, by_ions, sum.by[ions]);
      sum.by[electrons] = fma(m.y, by_electrons, sum.by[electrons]);
      for (size_t n = 0; n < causes; ++n)
        sum.by[n] = fnma(coupling, pushes[n] - push[n], sum.by[n]);
      sum.stress = fma(weight, stress, kept * sum.stress);
    };
    merge(energies[0], rho * of(m.rows.de_drho()) * rho, of(m.rows.de_dT()),
          electron(EOSMIX_ION_DE_DT_ELECTRON));
    merge(energies[1], rho * electron(EOSMIX_ELECTRON_DE_DRHO) * rho,
          electron(EOSMIX_ELECTRON_DE_DT_ION), electron(EOSMIX_ELECTRON_DE_DT));
    if constexpr (Energies > 2) {
      merge(energies[2], -electron(EOSMIX_ELECTRON_WORK_DV), electron(EOSMIX_ELECTRON_WORK_DT_ION),
            electron(EOSMIX_ELECTRON_WORK_DT));
    }
    for (size_t n = 0; n < causes; ++n) push[n] = fma(weight, pushes[n], kept * push[n]);
    compliance += softness;
  }
};

// The step in T_electron. Far from the root their energy is taken to be a power of it.
template <class Z>
HWY_INLINE RealOf<Z> electron_step(const Slots& slots, Z z) {
  using Real = RealOf<Z>;
  CoupledSeries<Real, 2> series;
  Real room = z(slots.volume);
  std::array<Real, 2> held = {0.0, 0.0};
  each_member<0>(slots, z, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
    const double* const own = slots.states.electrons_of(k);
    series.add(m, m.modulus_in_step(z(m.rows.dp_drho()), z(slots.whole.pressure), slots.stride(k)),
               own);
    room = room - where(m.present, m.y / z(m.rows.density()));
    held[0] += where(m.present, m.y * z(m.rows.energy()));
    held[1] += where(m.present, m.y * z(own + EOSMIX_ELECTRON_E * slots.pitch));
  });
  const auto& [ion, electron] = series.energies;
  const Real target = z(slots.electron_energy);
  const Real ion_lacks = fma(ion.stress, room, z(slots.energy) - held[0]) - ion.by[2];
  const Real moved = min(max(fnma(electron.stress, room, electron.by[2]), -0.7 * held[1]), held[1]);
  const Real lacks = target - held[1] - select(held[1] > 0, moved, 0.0);
  const Real ion_t = z(slots.whole.temperature);
  const Real ion_step = fnma(ion.by[1], lacks, ion_lacks * electron.by[1]) /
                        fnma(ion.by[1], electron.by[0], ion.by[0] * electron.by[1]);
  const Real t = z(slots.electron_temperature);
  const Real strain = fnma(electron.by[0], min(max(ion_step, -0.7 * ion_t), 2 * ion_t), lacks) /
                      (electron.by[1] * t);
  z.set(slots.progress, ~((electron.by[1] > 0) & finite(strain) & (t > 1e-2) & (target > 0)),
        Progress::lost);
  const auto far = abs(strain) > 0.01;
  if (!any(far)) return where(finite(strain), strain * t);
  const Real power = min(max(electron.by[1] * t / max(held[1], 1e-300), 1.0), 20.0);
  const Real growth = exp(log(min(max(fma(power, strain, 1.0), 1e-3), 1e30)) / power);
  return where(finite(strain), t * select(far, min(max(growth, 0.1), 10.0) - 1, strain));
}

void step_electrons(const Slots& slots) {
  for_zones(slots.count, [&](auto z) EOSMIX_INLINE {
    using Z = decltype(z);
    using Real = RealOf<Z>;
    const Real step = slots.finds_electron_temperature ? electron_step(slots, z) : Real(0);
    const Real t = z(slots.electron_temperature);
    z.put(slots.electron_warming, step);
    z.put(slots.electron_temperature, t + step);
    each_member<0>(slots, z, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
      z.put(slots.evaluated_density + k * slots.pitch, z(m.rows.density()));
      if (!slots.finds_electron_temperature) return;
      const auto electron = [&](int64_t row) EOSMIX_INLINE {
        return z(slots.states.electrons_of(k) + row * slots.pitch);
      };
      const Real p = z(m.rows.pressure());
      const Real rise = max(electron(EOSMIX_ELECTRON_DP_DT) * step,
                            -fma(abs(p), 0.01, abs(electron(EOSMIX_ELECTRON_P))));
      const Real slope = z(m.rows.dp_drho());
      z.put(m.rows.pressure(), p + rise);
      z.put(m.rows.dp_drho(),
            where(slope > 0, max(slope + rise / z(m.rows.density()), 0.1 * slope)));
      z.put(m.rows.energy(), fma(electron(EOSMIX_ION_DE_DT_ELECTRON), step, z(m.rows.energy())));
    });
  });
}

void summarise_electrons(const Slots& slots) {
  for_zones(slots.count, [&](auto z) EOSMIX_INLINE {
    using Z = decltype(z);
    using Real = RealOf<Z>;
    const auto settled = z.is(slots.progress, Progress::settled);
    if (!any(settled)) return;
    CoupledSeries<Real, 3> series;
    Real volume = 0;
    Real gained = 0;  // entropy
    std::array<Real, 4> sums = {z(slots.electron_temperature), 0.0, 0.0, 0.0};
    each_member<0>(slots, z, [&](int64_t k, const Member<Z>& m) EOSMIX_INLINE {
      double* const own = slots.states.electrons_of(k);
      const auto row = [&](int64_t n) EOSMIX_INLINE { return own + n * slots.pitch; };
      const Real rho = z(m.rows.density());
      // The last step is added to their energy and entropy too.
      const Real squeeze = rho - z(slots.evaluated_density + k * slots.pitch);
      const Real heat = z(row(EOSMIX_ELECTRON_DE_DT)) * z(slots.electron_warming);
      const Real energy =
          fma(z(row(EOSMIX_ELECTRON_DE_DRHO)), squeeze, z(row(EOSMIX_ELECTRON_E)) + heat);
      gained += where(m.present, m.y * (where(sums[0] > 0, heat / sums[0]) -
                                        z(row(EOSMIX_ELECTRON_DP_DT)) / rho * (squeeze / rho)));
      z.put(row(EOSMIX_ELECTRON_E), energy);
      const auto flat = equal(z(m.rows.dp_drho()), 0.0);
      series.add(
          m, m.modulus(z(m.rows.dp_drho()), select(flat, boiling_modulus, Real(softest_modulus))),
          own);
      volume += where(m.present, m.y / rho);
      sums[EOSMIX_ELECTRON_P] += where(m.present, m.y / rho * z(row(EOSMIX_ELECTRON_P)));
      sums[EOSMIX_ELECTRON_E] += where(m.present, m.y * energy);
      sums[EOSMIX_ELECTRON_S] += where(m.present, m.y * z(row(EOSMIX_ELECTRON_S)));
    });
    sums[EOSMIX_ELECTRON_S] += gained;
    z.put(slots.whole.entropy, z(slots.whole.entropy) + gained);
    const auto& [ion, electron, work] = series.energies;
    const std::array<Real, EOSMIX_ELECTRON_ROWS> rows = {
        sums[0],        sums[1] / volume, sums[2],
        sums[3],        series.push[1],   electron.stress * volume * volume,
        electron.by[1], electron.by[0],   ion.by[1],
        -work.stress,   work.by[0],       work.by[1]};
    for (size_t n = 0; n < rows.size(); ++n)
      z.put(electron_row(slots.whole, static_cast<int64_t>(n)), rows[n]);
  });
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

ElectronKernels ElectronKernels::best() {
  return {EOSMIX_BEST_VERSION(step_electrons), EOSMIX_BEST_VERSION(summarise_electrons)};
}

}  // namespace eosmix
#endif
