#pragma once

#include <vector>

#include "continuation.hpp"
#include "eosmix/sdk/block.hpp"
#include "spline_layout.hpp"

namespace eosmix::exp6 {

// Constant cv, and harmonic vibrations. In SI.
struct IdealGas {
  double r;
  double cv;
  std::vector<double> vibrations;  // their temperatures
  double e_ref, s_ref, T_ref, rho_ref;
};

// The vector code. Each adds to a block, as eosmix_exp6_extension has it.
struct Kernels {
  void (*add_ideal)(const IdealGas&, const eosmix_block&, const double* mass_fraction);
  void (*add_fast_excess)(const eosmix_block&, const eosmix_exp6_fluids&);
  void (*add_blended_excess)(const spline::Blended&, const eosmix_block&,
                             const eosmix_exp6_fluids&);
};
Kernels best_kernels();

// The molecules in a cube of edge r_min, for each kg/m3.
inline double reducing_factor(double r_min, double molar_mass) {
  return avogadro * r_min * r_min * r_min / molar_mass;
}

// Adds one zone's excess part from any box, and flags it unless the theory `holds` there.
void add_excess(const Box& box, bool holds, const eosmix_block& block,
                const eosmix_exp6_fluids& fluids, int64_t zone);
[[gnu::cold]] void flag_beyond_theory(const eosmix_block& block, const eosmix_exp6_fluids& fluids,
                                      int64_t zone);

}  // namespace eosmix::exp6
