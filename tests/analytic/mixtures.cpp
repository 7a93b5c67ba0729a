// The analytic models as components, and the pairs and outputs of every material.
#include "analytic/samples.hpp"
#include "support/catch.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

const std::string helium = "[materials.gas]\nmodel = \"ideal_gas\"\ngamma = 1.66\ncv = 3100\n";

}  // namespace

TEST_CASE("each analytic model is a component under every rule") {
  for (const Sample& each : samples()) {
    const Material alone = load(each.entry(), "m");
    const Zone own = at(alone, Rho, 0.9 * each.greatest_density, T, 700);
    const Zone gas = at(load(helium, "gas"), P, own[P], T, 700);
    const double rho = 1 / (0.99 / own[Rho] + 0.01 / gas[Rho]);
    const auto mixed = [&](const char* rule, const std::string& keys = "") {
      return load(helium + each.entry() + mixture_entry("mix", rule, {"m", "gas"}, keys), "mix");
    };
    CAPTURE(each.model);
    const std::string reference = cat("reference_temperature = 700\nreference_pressure = ", own[P]);
    for (const Material& mix :
         {mixed("pressure_temperature"), mixed("uniform_strain", reference)}) {
      const Zone zone = at(mix, Rho, rho, E, 0.99 * own[E] + 0.01 * gas[E], {0.99, 0.01});
      CHECK(zone.status() == EOSMIX_OK);
      CHECK_THAT(zone[P], near(own[P], 1e-8));
      CHECK_THAT(zone(EOSMIX_COMPONENT_SOUND_SPEEDS, 0), near(own[C], 1e-7));
      CHECK_THAT(zone(EOSMIX_COMPONENT_CVS, 1), near(3100, 1e-14));
      CHECK_THAT(zone(EOSMIX_COMPONENT_GRUNEISENS, 0), near(own[EOSMIX_GRUNEISEN], 1e-7));
    }
    const Zone zone(
        mixed("pressure"),
        {{Rho, {rho}}, {Y, {0.99, 0.01}}, {EOSMIX_COMPONENT_ENERGIES, {own[E], gas[E]}}});
    const double wood =
        0.99 / std::pow(own[Rho] * own[C], 2) + 0.01 / std::pow(gas[Rho] * gas[C], 2);
    CHECK(zone.status() == EOSMIX_OK);
    CHECK_THAT(zone[P], near(own[P], 1e-8));
    CHECK_THAT(zone[C], near(1 / (rho * std::sqrt(wood)), 1e-8));
    if (each.model == "tait") CHECK(zone[EOSMIX_GRUNEISEN] == 0);
  }
}

TEST_CASE("gases with covolumes take the closed path, and agree with the general solver") {
  const std::string deck = helium + sample("nasg").entry("scale = 1.1") +
                           "[materials.n]\nmodel = \"nasg\"\ngamma = 1.3\ncv = 900\nb = 1e-3\n";
  for (const char* rule : {"pressure_temperature", "pressure"}) {
    const Material closed = load(deck + mixture_entry("mix", rule, {"gas", "m", "n"}), "mix");
    const Material general =
        load(deck + mixture_entry("mix", rule, {"gas", "m", "n"}, "solver = \"general\""), "mix");
    Random random(8);
    for (int n = 0; n < 50; ++n) {
      const auto y = random.simplex(3);
      const Zone state =
          at(general, P, random.log_uniform(1e4, 1e10), T, random.uniform(300, 3000), y);
      const Zone zone = at(closed, Rho, state[Rho], T, state[T], y);
      for (const int32_t q : {P, E, S, C, int32_t{EOSMIX_CV}, int32_t{EOSMIX_GRUNEISEN},
                              int32_t{EOSMIX_DP_DRHO}, int32_t{EOSMIX_DP_DT}})
        CHECK_THAT(zone[q], near(state[q], 1e-9));
      for (const int32_t q : {EOSMIX_VOLUME_FRACTIONS, EOSMIX_COMPONENT_DENSITIES})
        CHECK_THAT(zone(q, 1), near(state(q, 1), 1e-9));
    }
    CHECK_THAT(at(closed, Rho, 1100, T, 300, {0, 0, 1}).reason(), mentions("pole"));
  }
  const Material pair =
      load(deck + mixture_entry("mix", "pressure_temperature", {"gas", "m"}), "mix");
  CHECK(at(pair, Rho, 100, E, 1e6, {0.1, 0.9})[EOSMIX_ITERATIONS] == 0);
}

TEST_CASE("the pairs with the pressure find boiling zones too, alone and mixed") {
  const std::string deck = helium + sample("peng_robinson").entry("loops = \"maxwell\"", "fluid") +
                           table_entry("water", impact_table("water.ses"), "loops = \"maxwell\"") +
                           mixture_entry("mix", "pressure_temperature", {"fluid", "gas"},
                                         "mass_fractions = [0.999, 0.001]");
  for (const auto& [name, coldest, densest] :
       {std::tuple("fluid", 110, 500), {"water", 300, 1100}, {"mix", 110, 400}}) {
    const Material material = load(deck, name);
    Random random(9);
    Zones states(material, 200);
    for (double& rho : states.input(Rho)) rho = random.log_uniform(0.1, densest);
    for (double& t : states.input(T)) t = coldest * random.uniform(1, 2.5);
    states.want({P, E, S, EOSMIX_ENTHALPY, EOSMIX_DP_DRHO});
    states.evaluate();
    CHECK(std::ranges::count(states.output(EOSMIX_DP_DRHO), 0.0) > 20);
    for (const int32_t other : {E, S, int32_t{EOSMIX_ENTHALPY}}) {
      CAPTURE(name, other);
      Zones back = inputs_from(material, states, {P, other});
      back.want({Rho, T});
      back.evaluate();
      CHECK(worst_error(back.output(Rho), states.input(Rho)) < 1e-7);
      CHECK(worst_error(back.output(T), states.input(T)) < 1e-7);
    }
  }
  const Zone none = at(load(helium, "gas"), P, 1e5, EOSMIX_ENTHALPY, -1);
  CHECK_THAT(none.reason(), mentions("no_solution: no state gives h = -1"));
}

TEST_CASE("h, g, the bulk modulus and the slopes of p(rho, e) are those of the ideal gas") {
  const Zone zone = at(load(helium, "gas"), Rho, 2, E, 1e6);
  CHECK_THAT(zone[EOSMIX_ENTHALPY], near(1.66e6, 1e-14));
  CHECK_THAT(zone[EOSMIX_GIBBS_ENERGY], near(1.66e6 - zone[T] * zone[S], 1e-13));
  CHECK_THAT(zone[EOSMIX_BULK_MODULUS], near(1.66 * 0.66 * 2e6, 1e-14));
  CHECK_THAT(zone[EOSMIX_DP_DE], near(0.66 * 2, 1e-14));
  CHECK_THAT(zone[EOSMIX_DP_DRHO_E], near(0.66e6, 1e-14));
}

TEST_CASE("the command takes h beside p, and carries it through beside any other pair") {
  write_file("gas.toml", helium);
  const Outcome found = run("eosmix eval gas.toml gas p=1320000 h=1660000 --output rho,dp_de");
  CHECK_THAT(parse_csv(found.out).at("rho").at(0), near(2, 1e-12));
  CHECK(run("eosmix eval gas.toml gas rho=2 e=1e6 h=wide --output e").out == "h,e\nwide,1000000\n");
}

TEST_CASE("a law on doubles, in C++ or Fortran, gets the completion of the bundled one") {
  const std::string keys = "rho0 = 2700\ncv = 900\nc0 = 5300\n";
  std::vector<std::string> models = {"legacy_solid"};
#ifdef EOSMIX_HAS_FORTRAN
  models.emplace_back("linear_solid");
#endif
  const Material exact = load(
      "[materials.m]\nmodel = \"polynomial\"\nrho0 = 2700\ncv = 900\nC1 = 75843e6\nC4 = 2\nC5 = 2",
      "m");
  for (const std::string& model : models) {
    const Material law =
        load(cat("[materials.m]\nmodel = \"", model, "\"\ngamma = 2\n", keys), "m");
    for (const double rho : {2400.0, 2700.0, 3500.0}) {
      for (const int32_t q : {P, T, S, C})
        CHECK_THAT(at(law, Rho, rho, E, 2e6)[q], near(at(exact, Rho, rho, E, 2e6)[q], 1e-9));
    }
  }
}
