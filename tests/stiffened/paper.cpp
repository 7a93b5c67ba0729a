// The tables of Flåtten et al. (2011), with the misprints of Tables 1, 5 and 8 corrected. The
// iterations are the plugin's own source, run here in 50 digits, as the tables' last rows need.
#include <boost/multiprecision/cpp_bin_float.hpp>

#include "stiffened/iteration-inl.hpp"
#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

using Wide = boost::multiprecision::cpp_bin_float_50;
namespace kernel = eosmix::HWY_NAMESPACE;

const std::vector<double> table_1_masses = {0.22520283174544693, 820.13270959930196};  // air, water
const std::vector<double> table_1_energies = {50000, 1057822222.2222222};
const std::vector<double> table_5_masses = {623.52592210472014, 93.769421406966533,
                                            1.2739872384626799};
constexpr double table_5_energy = 833226418.56639248;

Wide next_of_problem_1(const Wide& p) {
  const auto terms = [](int64_t k) {
    return k == 0 ? kernel::Term<Wide>{0.4 * table_1_energies[0], 0}
                  : kernel::Term<Wide>{1.8 * table_1_energies[1], 2.8 * 8.5e8};
  };
  return p * (1 + kernel::mechanical_step(p, 2, terms).ratio);
}

Wide next_of_problem_2(const Wide& p) {
  constexpr std::array gamma = {1.03, 2.85, 1.23};
  constexpr std::array p_inf = {13.47e6, 833.02e6, 10.94e6};
  constexpr std::array cp = {3877.0, 4155.0, 2930.0};
  Wide capacity = 0;
  for (size_t k = 0; k < 3; ++k) capacity += table_5_masses[k] * cp[k];
  const auto terms = [&](int64_t k) {
    return kernel::Term<Wide>{table_5_masses[k] * cp[k] * (gamma[k] - 1) / gamma[k],
                              p_inf[k] - p_inf[2]};
  };
  const Wide x = p + p_inf[2];
  return x * (1 + kernel::thermal_step<Wide>(x, table_5_energy - p_inf[2], 1 / capacity, 3, terms)
                      .ratio) -
         p_inf[2];
}

// Each row is an iterate and its error. The paper cuts its digits, so they hold to one unit.
void check_table(Wide (*next)(const Wide&), double start, double solution,
                 const std::vector<std::pair<double, double>>& rows) {
  Wide root = start;
  for (int n = 0; n < 30; ++n) root = next(root);
  CHECK_THAT(static_cast<double>(root), near(solution, 1e-11));
  const auto unit = [](double value, int digits) {
    return std::pow(10.0, std::floor(std::log10(std::abs(value))) + 1 - digits);
  };
  Wide p = start;
  for (const auto& [iterate, error] : rows) {
    p = next(p);
    CHECK_THAT(static_cast<double>(p), near(iterate, 0, unit(iterate, 4)));
    CHECK_THAT(static_cast<double>(p - root), near(error, 0, unit(error, 3)));
  }
}

}  // namespace

TEST_CASE("iteration 147 gives Tables 3 and 4") {
  check_table(next_of_problem_1, 1e4, 1e5,
              {{1.900e4, -8.10e4},
               {3.439e4, -6.56e4},
               {5.695e4, -4.30e4},
               {8.147e4, -1.85e4},
               {9.656e4, -3.43e3},
               {9.988e4, -1.17e2},
               {1e5, -1.38e-1},
               {1e5, -1.92e-7},
               {1e5, -3.70e-19}});
  check_table(next_of_problem_1, 1e12, 1e5,
              {{1.895e9, 1.89e9},
               {4.975e8, 4.97e8},
               {1.257e8, 1.25e8},
               {1.731e7, 1.72e7},
               {5.642e5, 4.64e5},
               {1.003e5, 3.61e2},
               {1e5, 2.19e-4},
               {1e5, 8.09e-17}});
}

// The iterates are the paper's. Four of its errors (6.20e6, 1.59e2, 1.58e-4, 1.58e-16) are up to 3
// % below what eq. 173 as printed gives in 50 digits from Table 5; those rows hold the latter.
TEST_CASE("iteration 173 gives Table 8") {
  check_table(next_of_problem_2, 1e10, 1e7,
              {{4.803e9, 4.79e9},
               {2.213e9, 2.20e9},
               {9.357e8, 9.25e8},
               {3.290e8, 3.19e8},
               {8.005e7, 7.00e7},
               {1.621e7, 6.21e6},
               {1.016e7, 1.60e5},
               {1e7, 1.60e2},
               {1e7, 1.61e-4},
               {1e7, 1.62e-16}});
}

TEST_CASE("iteration 173 rises monotonically from just above the pole, where Table 7 starts") {
  Wide p = -10.94e6 + 1e-3;
  int steps = 0;
  for (; p < 1e7 - 1e-3 && steps < 100; ++steps) {
    const Wide next = next_of_problem_2(p);
    REQUIRE((next > p && next < 1e7 + 1e-3));
    p = next;
  }
  CHECK(steps < 40);
}

TEST_CASE("rule pressure gives Table 1") {
  const Zone zone(load(fluids(), "water_air_frozen"),
                  {{EOSMIX_PARTIAL_DENSITIES, {table_1_masses[1], table_1_masses[0]}},
                   {EOSMIX_PARTIAL_ENERGIES, {table_1_energies[1], table_1_energies[0]}}});
  CHECK_THAT(zone[P], near(1e5, 1e-13));
  CHECK_THAT(zone(EOSMIX_VOLUME_FRACTIONS, 0), near(0.8, 1e-14));
  for (const int k : {0, 1})
    CHECK_THAT(zone(EOSMIX_COMPONENT_TEMPERATURES, k), near(308.15, 1e-13));
  CHECK(zone[EOSMIX_ITERATIONS] == 0);
}

TEST_CASE("rule pressure_temperature gives Table 5") {
  const Zone zone(load(fluids(), "pipeline"), {{EOSMIX_PARTIAL_DENSITIES, table_5_masses},
                                               {EOSMIX_ENERGY_PER_VOLUME, {table_5_energy}}});
  CHECK_THAT(zone[P], near(1e7, 1e-13));
  CHECK_THAT(zone[T], near(300, 1e-14));
  for (const int k : {0, 1, 2}) {
    CHECK_THAT(zone(EOSMIX_VOLUME_FRACTIONS, k), near(std::array{0.9, 0.09, 0.01}[k], 1e-13));
  }
}

TEST_CASE("the stiffened gas is section 2, for each input pair") {
  const Material gas = load(R"([materials.gas]
      model = "stiffened_gas"
      gamma = 2.5
      p_inf = 3e8
      cv = 1200
      e_ref = -1e6
      s_ref = 70
      T_ref = 350
      rho_ref = 900)",
                            "gas");
  const double rho = 1100;
  const double t = 500;
  const double a =
      1200 * t * (1 - std::log(t / 350) + 1.5 * std::log(rho / 900)) - 70 * t + 3e8 / rho - 1e6;
  const double p = rho * 1.5 * 1200 * t - 3e8;
  const double e = 1200 * t * (p + 2.5 * 3e8) / (p + 3e8) - 1e6;
  const std::map<int32_t, double> expected = {{Rho, rho},
                                              {T, t},
                                              {A, a},
                                              {P, p},
                                              {E, e},
                                              {S, (e - a) / t},  // eqs. 9, 12, 14 and 16
                                              {C, std::sqrt(2.5 * (p + 3e8) / rho)},
                                              {EOSMIX_CP, 3000},
                                              {EOSMIX_GRUNEISEN, 1.5}};
  for (const auto& [first, second] : {std::pair(Rho, T), {Rho, E}, {Rho, P}, {Rho, S}, {P, T}}) {
    const Zone zone = at(gas, first, expected.at(first), second, expected.at(second));
    for (const auto& [quantity, value] : expected) CHECK_THAT(zone[quantity], near(value, 1e-13));
  }
  CHECK(at(gas, P, -3e8, T, 300).status() == EOSMIX_NO_SOLUTION);
}
