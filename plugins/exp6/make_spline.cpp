// Makes the fast method's table from the direct method: make_spline OUTPUT.cpp
#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <cstdio>
#include <future>
#include <memory>
#include <vector>

#include "direct.hpp"
#include "spline_layout.hpp"

namespace {

using namespace eosmix::exp6;
using namespace eosmix::exp6::spline;

// Replaces the values at steps + 1 nodes by the steps + 3 coefficients of the not-a-knot cubic
// spline through them. With that end condition, the second and the last but one node are no knots,
// so their coefficients follow from three values, and the rest is a tridiagonal system.
void fit(double* data, size_t stride, int steps) {
  std::vector<double> f(steps + 1);
  for (int n = 0; n <= steps; ++n) f[n] = data[n * stride];
  std::vector<double> c(steps + 1);
  for (const int n : {1, steps - 1}) c[n] = f[n] - (f[n - 1] - 2 * f[n] + f[n + 1]) / 6;
  std::vector<double> ratio(steps + 1);
  for (int n = 2; n < steps - 1; ++n) {
    ratio[n] = 1 / (4 - ratio[n - 1]);
    c[n] = (6 * f[n] - c[n - 1]) * ratio[n];
  }
  for (int n = steps - 2; n >= 2; --n) c[n] -= ratio[n] * c[n + 1];
  c[0] = 6 * f[1] - 4 * c[1] - c[2];
  c[steps] = 6 * f[steps - 1] - 4 * c[steps - 1] - c[steps - 2];
  for (int n = 0; n <= steps; ++n) data[(n + 1) * stride] = c[n];
  data[0] = 6 * f[0] - 4 * c[0] - c[1];
  data[(steps + 2) * stride] = 6 * f[steps] - 4 * c[steps] - c[steps - 1];
}

// The x at which the spheres freeze, or 1.5 where they do not within the box.
double freezing_point(const DirectBox& theory, double t, double edge) {
  const auto excess = [&](double x) {
    return theory.solve(t, x * edge).packing_fraction - greatest_packing;
  };
  if (excess(1) < 0) return 1.5;
  uintmax_t steps = 30;
  return boost::math::tools::toms748_solve(excess, 0.05, 1.0,
                                           boost::math::tools::eps_tolerance<double>(20), steps)
      .first;
}

void sample(Table& out, int a) {
  const double root = std::lerp(first_root, last_root, 1.0 * a / alpha_steps);
  const Potential u(alpha_origin + root * root);
  const DirectBox theory(Theory::klrr_uncorrected, u.alpha);
  const auto [low, high] = theory.span;
  if (a == 0) out.log_coldest = low;
  out.limits[a][0] = high;
  out.limits[a][1] = std::log(theory.density_cap);
  for (int q = 0; q <= q_steps; ++q) {
    const double t = std::exp(low + (high - low) * q / q_steps);
    const double edge = box_density(u, t);
    out.log_edge[q][a] = std::log(edge);
    out.freezing[q][a] = freezing_point(theory, t, edge);
    const double virial_error = second_virial_error(u, t);
    double diameter = 0;
    for (int x = 0; x <= x_steps; ++x) {
      const double rho = std::max(edge * x / x_steps, 1e-9);
      const Solution solution = theory.solve(t, rho, diameter);
      out.per_density[q][x][a] =
          solution.free_energy / rho + virial_error * virial_weight(solution.packing_fraction);
      diameter = solution.diameter;
    }
  }
  for (int x = 0; x <= x_steps; ++x) {
    out.barrier[x][a] =
        (std::log(barrier(u, least_barrier, theory.density_cap * x / x_steps)) - low) /
        (high - low);
  }
}

void fit_all(Table& out) {
  for (int k = 0; k < 2; ++k) fit(&out.limits[0][k], 2, alpha_steps);
  for (int q = 0; q <= q_steps; ++q) {
    fit(out.log_edge[q], 1, alpha_steps);
    for (int x = 0; x <= x_steps; ++x) fit(out.per_density[q][x], 1, alpha_steps);
    for (int a = 0; a < alphas; ++a) fit(&out.per_density[q][0][a], alphas, x_steps);
  }
  for (int a = 0; a < alphas; ++a) {
    fit(&out.log_edge[0][a], alphas, q_steps);
    for (int x = 0; x < x_steps + 3; ++x)
      fit(&out.per_density[0][x][a], (x_steps + 3) * alphas, q_steps);
  }
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) return 2;
  const auto made = std::make_unique<Table>();
  std::vector<std::future<void>> jobs;
  for (int a = 0; a <= alpha_steps; ++a)
    jobs.push_back(std::async(std::launch::async, sample, std::ref(*made), a));
  for (auto& job : jobs) job.get();
  fit_all(*made);

  std::FILE* const file = std::fopen(argv[1], "w");
  if (file == nullptr) return 1;
  std::fputs(
      "#include \"spline_layout.hpp\"\nconst eosmix::exp6::spline::Table "
      "eosmix::exp6::spline::table = {\n",
      file);
  const auto* const words = reinterpret_cast<const double*>(made.get());
  for (size_t i = 0; i < sizeof(Table) / sizeof(double); ++i) std::fprintf(file, "%a,\n", words[i]);
  std::fputs("};\n", file);
  return std::fclose(file) == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "make_spline: %s\n", error.what());
  return 1;
}
