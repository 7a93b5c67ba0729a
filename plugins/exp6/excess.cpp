// One zone's excess part, from the reduced free energy.
#include "eosmix/sdk/helmholtz.hpp"
#include "kernels.hpp"
#include "spline_layout.hpp"

namespace eosmix::exp6 {

void flag_beyond_theory(const eosmix_block& block, const eosmix_exp6_fluids& fluids, int64_t zone) {
  if (block.status[zone] != EOSMIX_OK) return;
  const double alpha = fluids.alpha[zone];
  const bool tabulated = alpha >= spline::least_alpha && alpha <= spline::greatest_alpha;
  report(
      block, zone, EOSMIX_EXTRAPOLATED, "at alpha = ", alpha,
      ", T* = ", block.temperature[zone] / fluids.epsilon[zone], ", rho* = ",
      block.density[zone] * reducing_factor(fluids.r_min[zone], fluids.molar_mass[zone]),
      " the fluid is past freezing, below T* = 2, or within reach of the potential's inner maximum",
      tabulated ? ""
                : "; or use method = \"direct\", since the fast method covers alpha 10.5 to 17.5");
}

void add_excess(const Box& box, bool holds, const eosmix_block& block,
                const eosmix_exp6_fluids& fluids, int64_t zone) {
  const double rho = block.density[zone];
  const double t = block.temperature[zone];
  if (!(t > 0)) return report(block, zone, EOSMIX_NO_SOLUTION, "an EXP-6 fluid needs T > 0");
  const Jet reduced =
      continued_free_energy(box, rho * reducing_factor(fluids.r_min[zone], fluids.molar_mass[zone]),
                            t / fluids.epsilon[zone]);
  const Jet temperature(t, 0, 1);
  const State excess = state_from_free_energy(rho, t,
                                              gas_constant / fluids.molar_mass[zone] * temperature *
                                                  compose(reduced, Jet(0, 1, 0), log(temperature)));
  for (const auto& [row, term] : {std::pair(block.pressure, excess.pressure),
                                  {block.energy, excess.energy},
                                  {block.entropy, excess.entropy},
                                  {block.dp_drho, excess.dp_drho},
                                  {block.dp_dT, excess.dp_dT},
                                  {block.de_drho, excess.de_drho},
                                  {block.de_dT, excess.de_dT}}) {
    row[zone] += term;
  }
  if (!holds) flag_beyond_theory(block, fluids, zone);
}

}  // namespace eosmix::exp6
