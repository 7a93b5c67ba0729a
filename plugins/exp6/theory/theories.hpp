// The perturbation theories, by quadrature, in the reduced units of potential.hpp.
#pragma once

#include "theory/potential.hpp"

namespace eosmix::exp6 {

struct Solution {
  double free_energy;  // the excess, over NkT
  double diameter;     // of the reference hard spheres
  double packing_fraction;
};

// The break point is a smooth minimum of 1 and the close-packed distance, with this exponent.
inline constexpr double default_smoothing = 30;

double break_point(double rho, double smoothing = default_smoothing);
// The height of the inner maximum above the perturbation, over kT.
double barrier(const Potential& u, double t, double rho);

// Kang, Lee, Ree and Ree. `nearby` is the diameter of a neighbouring state, or 0.
Solution klrr(const Potential& u, double t, double rho, double nearby = 0,
              double smoothing = default_smoothing);
// The exact second virial coefficient less KLRR's. Times rho and virial_weight, it is added to the
// free energy. The weight is the hard spheres' compressibility, which damps any second-order term.
double second_virial_error(const Potential& u, double t);
double virial_weight(double packing_fraction);
// Ross's variational theory.
Solution mcrsr(const Potential& u, double t, double rho, double nearby = 0);

// Where the theories hold: below freezing, and far from the inner maximum.
inline constexpr double greatest_packing = 0.5;
inline constexpr double least_barrier = 10;
inline constexpr double least_temperature = 2;

// The theories are evaluated within a box that holds all of that, and continued beyond it.
struct TemperatureSpan {
  double low, high;  // of ln T
};
TemperatureSpan box_temperatures(const Potential& u);
// A little past freezing, and short of where the barrier collapses. It is smooth in alpha and T,
// and bends gently, since its bends would show in the cv of the continuation.
double box_density(const Potential& u, double t);
// What box_density stays below.
double box_density_cap(const Potential& u);

}  // namespace eosmix::exp6
