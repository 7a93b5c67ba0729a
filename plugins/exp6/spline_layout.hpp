// The fast method's table: cubic B-splines over the box of theories.hpp, in steps of alpha,
// of q (ln T, from 0 to 1 across the box) and of x (rho over the box's greatest). make_spline.cpp
// writes it during the build.
#pragma once

namespace eosmix::exp6::spline {

// Decks may use the first range. The table reaches further, to be as accurate at its ends.
inline constexpr double least_alpha = 10.5;
inline constexpr double greatest_alpha = 17.5;
// The box changes fastest at low alpha, so the steps are uniform in sqrt(alpha - alpha_origin).
inline constexpr double alpha_origin = 9.8;
inline constexpr double first_root = 0.7;  // alpha = 10.29
inline constexpr double last_root = 2.82;  // alpha = 17.75

// Intervals. A spline has three coefficients more.
inline constexpr int alpha_steps = 30;
inline constexpr int q_steps = 128;
inline constexpr int x_steps = 48;
inline constexpr int alphas = alpha_steps + 3;

struct Table {
  double log_coldest;                                    // ln T at q = 0
  double limits[alphas][2];                              // ln T at q = 1, and ln of the density cap
  double log_edge[q_steps + 3][alphas];                  // ln rho at x = 1
  double per_density[q_steps + 3][x_steps + 3][alphas];  // a/rho

  // Where the theory holds, as values at the nodes, to be interpolated linearly.
  double freezing[q_steps + 1][alphas];  // the x at which the spheres freeze
  double barrier[x_steps + 1][alphas];   // the greatest q, at rho/cap in place of x
};

extern const Table table;

// The same at one alpha.
struct Blended {
  explicit Blended(double own_alpha);

  double log_hottest = 0, log_cap = 0, per_cap;
  double log_edge[q_steps + 3];
  double per_density[q_steps + 3][x_steps + 3];
  double freezing[q_steps + 1];
  double barrier[x_steps + 1];
};

}  // namespace eosmix::exp6::spline
