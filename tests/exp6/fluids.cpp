// The fast method, and mixtures of its fluids.
#include <cstdio>
#include <numbers>

#include "exp6/reduced.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

std::string dense_fluids() { return read_file(in_source("examples/decks/dense_fluids.toml")); }

std::string fluid_entry(const std::string& name, double depth, double size, double alpha,
                        double molar_mass) {
  return cat("[materials.", name, "]\nmodel = \"exp6\"\nepsilon = ", Digits{depth, 17},
             "\nr_min = ", Digits{size * 1e-10, 17}, "\nalpha = ", Digits{alpha, 17},
             "\nmolar_mass = ", Digits{molar_mass, 17}, "\n");
}

}  // namespace

TEST_CASE("a thin gas has the exact second virial coefficient, and its vibrations") {
  const double t = GENERATE(2.5, 10.0, 100.0);
  double virial =
      std::pow(0.3, 3) / 3 - 13.5 / 7.5 / t / 3 / std::pow(20, 3);  // the core and the tail
  for (int i = 0; i < 197000; ++i) {
    const double r = 0.3 + (i + 0.5) * 1e-4;
    virial -= std::expm1(-(6 * std::exp(13.5 * (1 - r)) - 13.5 / std::pow(r, 6)) / 7.5 / t) * r *
              r * 1e-4;
  }
  CHECK_THAT((ReducedFluid::z(ReducedFluid(13.5, "fast")(1e-5, t)) - 1) / 1e-5,
             near(2 * std::numbers::pi * virial, 0, 2e-4));
  const double x = 3374.0 / 2000;
  CHECK_THAT(
      at(load(dense_fluids(), "N2"), Rho, 1e-9, T, 2000)[EOSMIX_CV],
      near(gas_constant / 0.028014 * (2.5 + x * x * std::exp(x) / std::pow(std::expm1(x), 2)),
           1e-10));
}

TEST_CASE("the fluid is stable far beyond the theory, and smooth on the way there") {
  const ReducedFluid fluid(GENERATE(10.5, 11.1, 13.0, 15.0, 17.5), "fast");
  Random random(23);
  Zones zones(fluid.material, 5000);
  for (double& rho : zones.input(Rho)) rho = random.log_uniform(1e-3, 1e4);
  for (double& t : zones.input(T)) t = random.log_uniform(1.8, 1e5);  // above the critical point
  zones.want({EOSMIX_DP_DRHO});
  CHECK(zones.evaluate() == EOSMIX_EXTRAPOLATED);
  CHECK(*std::min_element(zones.output(EOSMIX_DP_DRHO).begin(),
                          zones.output(EOSMIX_DP_DRHO).end()) > 0);

  // Across the edges of the table nothing jumps: the greatest step shrinks with the sampling.
  const auto greatest_step = [&](int32_t quantity, double isotherm, int64_t count) {
    Zones line(fluid.material, count);
    for (int64_t i = 0; i < count; ++i) {
      const double along = static_cast<double>(i) / static_cast<double>(count);
      line.input(Rho)[i] = isotherm > 0 ? std::pow(40, along) : 1.2;
      line.input(T)[i] = isotherm > 0 ? isotherm : 1.7 * std::pow(2000, along);
    }
    line.want({quantity});
    line.evaluate();
    const auto& values = line.output(quantity);
    return worst_error({values.begin() + 1, values.end()}, {values.begin(), values.end() - 1});
  };
  for (const auto& [quantity, isotherm] : {std::pair<int32_t, double>(C, 4),
                                           {EOSMIX_CV, 4},
                                           {C, 0},
                                           {EOSMIX_CV, 0},
                                           {P, 1.8},
                                           {P, 3000}}) {
    CAPTURE(quantity, isotherm);
    CHECK(greatest_step(quantity, isotherm, 8000) < greatest_step(quantity, isotherm, 2000) / 3);
  }
}

TEST_CASE("freezing, cold and the inner maximum are flagged") {
  const ReducedFluid fluid(13.5, "fast");
  CHECK(fluid(1.6, 2.5).status() == EOSMIX_OK);  // the packing fraction is 0.5 at rho* = 1.66
  CHECK_THAT(fluid(1.72, 2.5).reason(), mentions("extrapolated") && mentions("freezing"));
  CHECK(fluid(1, 1.95).status() == EOSMIX_EXTRAPOLATED);
  CHECK(fluid(0.1, 1400).status() == EOSMIX_OK);  // the barrier is 14,120 eps
  CHECK(fluid(0.1, 1420).status() == EOSMIX_EXTRAPOLATED);
  CHECK(fluid(1, 0).status() == EOSMIX_NO_SOLUTION);
}

TEST_CASE("all five input pairs work, with the same bits alone and among others") {
  const Material material = load(dense_fluids(), GENERATE("CO2", "products"));
  Random random(24);
  Zones forward(material, 60);
  for (double& rho : forward.input(Rho)) rho = random.log_uniform(1, 4000);
  for (double& t : forward.input(T)) t = random.log_uniform(400, 2e4);
  forward.want({P, E, S, C});
  forward.evaluate();
  for (const auto& [first, second] : {std::pair(Rho, T), {Rho, E}, {Rho, P}, {Rho, S}, {P, T}}) {
    Zones back = inputs_from(material, forward, {first, second});
    back.want({Rho, T, P, C});
    back.evaluate();
    for (const int32_t q : {Rho, T}) CHECK(worst_error(back.output(q), forward.input(q)) < 1e-11);
    CHECK(worst_error(back.output(P), forward.output(P)) < 1e-11);
    CHECK(worst_error(back.output(C), forward.output(C)) < 1e-9);
    for (int64_t i = 0; i < 60; ++i)
      REQUIRE(at(material, first, back.value(first, i), second, back.value(second, i))[C] ==
              back.value(C, i));
  }
}

TEST_CASE("one fluid is the pure fluid of the averaged parameters, with the entropy of mixing") {
  const auto [keys, powers, factor] = GENERATE(table<std::string, std::array<double, 6>, double>(
      {{"", {3, 3, 1, 3, 1, 1}, 1},
       {"powers = \"optimized\"", {3.151, 3.087, 1.517, 3.547, 0.249, 1.087}, 1},
       {"powers = [2, 3, 1.2, 3, 1, 2]\nepsilon_factors = [[1, 0.8], [0.8, 1]]",
        {2, 3, 1.2, 3, 1, 2},
        0.8}}));
  const auto [a, b, c, d, e, f] = powers;
  std::array<double, 3> sums{};
  for (const auto& [weight, depth, size, alpha] :
       {std::array{0.09, 100.0, 4.0, 13.0},
        {0.42, factor * std::sqrt(100 * 200), 3.8, std::sqrt(13 * 15)},
        {0.49, 200, 3.6, 15}}) {
    sums[0] += weight * std::pow(size, a);
    sums[1] += weight * std::pow(depth, c) * std::pow(size, b);
    sums[2] += weight * std::pow(alpha, f) * std::pow(depth, e) * std::pow(size, d);
  }
  const double size = std::pow(sums[0], 1 / a);
  const double depth = std::pow(sums[1] / std::pow(size, b), 1 / c);
  const std::string deck =
      fluid_entry("a", 100, 4, 13, 0.03) + fluid_entry("b", 200, 3.6, 15, 0.03) +
      fluid_entry("mean", depth, size,
                  std::pow(sums[2] / std::pow(depth, e) / std::pow(size, d), 1 / f), 0.03) +
      mixture_entry("mix", "one_fluid", {"a", "b"}, keys);
  const Zone mixed = at(load(deck, "mix"), Rho, 1400, T, 3000, {0.3, 0.7});
  const Zone mean = at(load(deck, "mean"), Rho, 1400, T, 3000);
  for (const int32_t q : {P, E, C}) CHECK_THAT(mixed[q], near(mean[q], 1e-12));
  CHECK_THAT(mixed[S] - mean[S],
             near(-gas_constant / 0.03 * (0.3 * std::log(0.3) + 0.7 * std::log(0.7)), 1e-11));
  CHECK_THAT(0.3 * mixed(EOSMIX_COMPONENT_ENERGIES, 0) + 0.7 * mixed(EOSMIX_COMPONENT_ENERGIES, 1),
             near(mixed[E], 1e-14));
  for (const int32_t q : {P, S})
    CHECK_THAT(at(load(deck, "mix"), Rho, 1400, T, 3000, {0, 1})[q],
               near(at(load(deck, "b"), Rho, 1400, T, 3000)[q], 1e-12));
}

TEST_CASE("one fluid meets the simulations of binary mixtures", "[shared]") {
  Columns data = parse_csv(read_file(in_shared("reference/exp6-mixtures.csv")));
  const auto errors = [&](const std::string& powers) {
    std::array<double, 2> sums{};  // of the total and of the excess pressure, over the total
    for (size_t i = 0; i < 15; ++i) {
      const double x = data["x_A"].at(i);
      if (x == 0 || x == 1) continue;
      const Material mix = load(
          fluid_entry("a", data["eps_A_K"][i], data["rm_A_angstrom"][i], data["alpha_A"][i], 1) +
              fluid_entry("b", data["eps_B_K"][i], data["rm_B_angstrom"][i], data["alpha_B"][i],
                          1) +
              mixture_entry("mix", "one_fluid", {"a", "b"}, cat("powers = \"", powers, '"')),
          "mix");
      const auto pressure = [&](double share) {
        return at(mix, Rho, 1e6 / data["Vm_cm3_per_mol"][i], T, data["T_K"][i],
                  {share, 1 - share})[P] /
               1e9;
      };
      sums[0] += std::abs(pressure(x) / data["P_GPa"][i] - 1) / 0.09;
      sums[1] += std::abs(pressure(x) - x * pressure(1) - (1 - x) * pressure(0) -
                          data["P_excess_GPa"][i]) /
                 data["P_GPa"][i] / 0.09;
    }
    std::printf("%s: mean error of the total pressure %.2f %%, of the excess %.2f %%\n",
                powers.c_str(), sums[0], sums[1]);
    return sums;
  };
  const auto optimized = errors("optimized");
  const auto plain = errors("vdw1f");
  CHECK_THAT(optimized[0], near(0.7, 0, 0.15));
  CHECK_THAT(plain[0], near(2.2, 0, 0.15));
  CHECK(optimized[1] < plain[1] / 2);
}

TEST_CASE("a one-fluid mixture shares a zone with a table and a stiffened gas", "[shared]") {
  const std::string deck =
      dense_fluids() + fluids().substr(fluids().find("[materials")) +
      real_table("al", "ses003721") +
      mixture_entry("mix", "pressure_temperature", {"products", "al", "water"});
  const std::vector<double> y = {0.5, 0.3, 0.2};
  double volume = 0;
  double energy = 0;
  for (size_t k = 0; k < 3; ++k) {
    const Zone alone = at(load(deck, std::array{"products", "al", "water"}[k]), P, 1e10, T, 3000);
    volume += y[k] / alone[Rho];
    energy += y[k] * alone[E];
  }
  const Zone zone = at(load(deck, "mix"), Rho, 1 / volume, E, energy, y);
  CHECK(zone.status() == EOSMIX_OK);
  CHECK_THAT(zone[P], near(1e10, 1e-10));
  CHECK_THAT(zone[T], near(3000, 1e-10));
}

TEST_CASE("the range of alpha applies to the mixed one, and bad parameters are refused") {
  const std::string soft =
      fluid_entry("a", 100, 4.1, 10.6, 0.03) + fluid_entry("b", 10, 2.9, 10.6, 0.03);
  CHECK_THAT(at(load(soft + mixture_entry("mix", "one_fluid", {"a", "b"}, "powers = \"optimized\""),
                     "mix"),
                Rho, 500, T, 300, {0.5, 0.5})
                 .reason(),
             mentions("extrapolated") && mentions("method = \"direct\""));
  CHECK_THAT(refusal(fluid_entry("a", 100, 4, 7, 1)), mentions("alpha = 7 must be greater than 7"));
  CHECK_THAT(refusal(fluid_entry("a", 100, 4, 18, 1)), mentions("set method = \"direct\""));
  CHECK_THAT(refusal(fluid_entry("a", 0, 4, 13, 1)),
             mentions("epsilon = 0 must be greater than 0"));
  CHECK_THAT(refusal(fluid_entry("a", 100, -4, 13, 1)),
             mentions("r_min = -4e-10 must be greater than 0"));
  CHECK_THAT(refusal(fluid_entry("a", 100, 4e10, 13, 1)), mentions("give its unit"));
  CHECK_THAT(refusal(fluid_entry("a", 100, 4, 13, 0)),
             mentions("molar_mass = 0 must be greater than 0"));
  CHECK_THAT(refusal(fluids() + soft + mixture_entry("mix", "one_fluid", {"a", "air"})),
             mentions("air is not"));
  CHECK_THAT(refusal(soft + mixture_entry("mix", "one_fluid", {"a", "b"}, "powers = [1, 2]")),
             mentions("six numbers"));
  CHECK_THAT(refusal(soft + mixture_entry("mix", "one_fluid", {"a", "b"},
                                          "alpha_factors = [[1, 2], [3, 1]]")),
             mentions("symmetric"));
}
