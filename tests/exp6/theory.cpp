// The theories by quadrature, against check values and simulations.
#include <cstdio>

#include "exp6/reduced.hpp"
#include "theory/hard_spheres.hpp"
#include "theory/theories.hpp"

using namespace eosmix;
using namespace eosmix::test;

TEST_CASE("the cavity function has its check values") {
  const exp6::Cavity y(0.4);
  CHECK_THAT(y.outside(1), near(3.702308, 0, 1e-6));
  CHECK_THAT(y.inside(0.9), near(6.244255, 0, 1e-6));
  CHECK_THAT(y.outside(1.5), near(0.756607, 0, 1e-6));
  CHECK_THAT(y.outside(2.2), near(1.107826, 0, 1e-6));
  CHECK_THAT(exp6::Potential(13.5).core, near(0.223818, 0, 1e-6));
}

TEST_CASE("KLRR has the check values of an independent implementation") {
  const auto [alpha, t, rho, d, a, z, u] =
      GENERATE(table<double, double, double, double, double, double, double>(
          {{13.5, 2.5, 0.59, 0.863377, -0.07308, 1.1051, -2.3107},
           {13.5, 5, 1.35, 0.821964, 1.69985, 5.0571, -2.1512},
           {11.5, 20, 2.44, 0.670499, 3.31745, 7.1946, 28.7033},
           {15.5, 100, 3.54, 0.628852, 6.25751, 13.6740, 336.8389},
           {17.5, 2.5, 1.33, 0.878418, 1.78788, 7.6465, -3.8643},
           {10.5, 5, 2.32, 0.722087, 3.72384, 11.3282, 4.7489}}));
  // Those are for a smoothing exponent of 120; the product's, 30, moves them a little.
  const exp6::Solution sharp = exp6::klrr(exp6::Potential(alpha), t, rho, 0, 120);
  CHECK_THAT(sharp.diameter, near(d, 0, 1e-6));
  CHECK_THAT(sharp.free_energy, near(a, 0, 1e-5));
  const Zone zone = ReducedFluid(alpha, "direct", "second_virial = \"perturbative\"")(rho, t);
  CHECK_THAT(ReducedFluid::z(zone), near(z, 1e-3));
  CHECK_THAT(ReducedFluid::u(zone), near(u, 2e-3));
}

TEST_CASE("the theories meet the simulations", "[shared]") {
  Columns data = parse_csv(read_file(in_shared("reference/exp6-pure.csv")));
  REQUIRE(data["Z"].size() == 85);
  std::puts("mean error, %     alpha  |dZ|  |dU|/max(|U|,T)  |dU|/|U|");
  const auto mean_errors = [&](const char* title, const std::string& method,
                               const std::string& keys) {
    std::map<double, std::array<double, 4>> sums;  // by alpha, and 99 for all
    std::map<double, ReducedFluid> fluids;
    for (size_t i = 0; i < 85; ++i) {
      const double alpha = data["alpha"][i];
      const double t = data["T_star"][i];
      const double u = data["U_star"][i];
      const Zone zone =
          fluids.try_emplace(alpha, alpha, method, keys).first->second(data["rho_star"][i], t);
      const double miss = std::abs(ReducedFluid::u(zone) - u);
      const std::array errors = {std::abs(ReducedFluid::z(zone) / data["Z"][i] - 1),
                                 miss / std::max(std::abs(u), t), miss / std::abs(u), 0.01};
      for (size_t k = 0; k < 8; ++k) sums[k < 4 ? alpha : 99][k % 4] += errors[k % 4];
    }
    for (const auto& [alpha, sum] : sums) {
      std::printf("%-17s %5s %5.2f %16.2f %9.2f\n", title, alpha < 99 ? cat(alpha).c_str() : "all",
                  sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3]);
    }
    return std::pair(sums[99][0] / 0.85, sums[99][1] / 0.85);
  };
  const auto corrected = mean_errors("KLRR", "direct", "");
  const auto plain = mean_errors("KLRR, uncorrected", "direct", "second_virial = \"perturbative\"");
  CHECK((plain.first <= 0.6 && plain.second <= 1.0));
  CHECK((corrected.first < plain.first && corrected.second < plain.second));
  CHECK_THAT(mean_errors("MCRSR", "mcrsr", "").first, near(1.8, 0, 0.05));
}

TEST_CASE("the fast method is within 1e-4 of the direct one in Z and U, and 1e-3 in c") {
  const double alpha = GENERATE(10.5, 10.85, 11.9, 13.0, 14.7, 17.5);
  const ReducedFluid fast(alpha, "fast");
  const ReducedFluid direct(alpha, "direct");
  Random random(22);
  std::array<double, 3> worst{};
  for (int compared = 0; compared < 60;) {
    const double t = compared % 10 == 0 ? 2 : random.log_uniform(2, 1000);
    const double rho = random.uniform(0, 1.9) * std::pow(t / 2, 0.4);
    const Zone zone = fast(rho, t);
    if (zone.status() != EOSMIX_OK) continue;
    const Zone exact = direct(rho, t);
    REQUIRE(std::isfinite(zone[P] + zone[E] + zone[C] + exact[P] + exact[E] + exact[C]));
    const double u = ReducedFluid::u(exact);
    worst = {std::max(worst[0], std::abs(zone[P] / exact[P] - 1)),
             std::max(worst[1], std::abs(ReducedFluid::u(zone) - u) / std::max(std::abs(u), t)),
             std::max(worst[2], std::abs(zone[C] / exact[C] - 1))};
    ++compared;
  }
  std::printf("fast against direct, alpha %.2f: Z %.1e, U %.1e, c %.1e\n", alpha, worst[0],
              worst[1], worst[2]);
  CHECK((worst[0] < 1e-4 && worst[1] < 1e-4 && worst[2] < 1e-3));
}

TEST_CASE("the slow methods flag and continue as the fast one does") {
  const ReducedFluid fast(13, "fast");
  const ReducedFluid slow(13, GENERATE("direct", "mcrsr"));
  for (const auto& [rho, t] : {std::pair(2.4, 3.0),
                               {30.0, 50.0},
                               {1.0, 1.5},
                               {3.0, 3000.0},
                               {60.0, 3000.0},
                               {18.0, 600.0}}) {
    CAPTURE(rho, t);
    const Zone zone = slow(rho, t);
    CHECK((zone.status() == EOSMIX_EXTRAPOLATED && fast(rho, t).status() == EOSMIX_EXTRAPOLATED));
    CHECK_THAT(zone[P], near(fast(rho, t)[P], 0.5));
  }
  for (const double alpha : {7.2, 9.0, 25.0})
    CHECK_FALSE(failed(ReducedFluid(alpha, "direct")(1, 5).status()));
}
