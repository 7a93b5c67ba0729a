// eosmix check on models, and the example plugins.
#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

Outcome check(const std::string& deck, const std::string& name, const std::string& options = "") {
  write_file("check.toml", deck);
  return run(cat("eosmix check check.toml ", name, " ", options));
}

void check_passes(const std::string& deck, const std::string& name,
                  const std::string& options = "") {
  const Outcome outcome = check(deck, name, options);
  INFO(outcome.out << outcome.err);
  CHECK(outcome.status == 0);
}

}  // namespace

TEST_CASE("all bundled and example models conform") {
  for (const char* name : {"water", "pipeline", "water_air_frozen"}) check_passes(fluids(), name);
  const std::string dense = read_file(in_source("examples/decks/dense_fluids.toml"));
  for (const char* name : {"N2", "H2", "N2_He"}) check_passes(dense, name);
  for (const char* model : {"van_der_waals", "one_formula", "formula_1_0"})
    check_passes(cat("[materials.m]\nmodel = \"", model, '"'), "m");
  for (const char* rule : {"uniform_strain", "pressure_temperature"}) {
    check_passes(fluids() + mixture_entry("m", rule, {"water", "air"},
                                          "pressure_offsets = [0, 1e3]\ndissolved = [\"air\"]"),
                 "m");
  }
  check_passes(example_deck("mie_gruneisen"), "aluminium");
  check_passes(example_deck("partial_pressure"), "gas");
#ifdef EOSMIX_HAS_FORTRAN
  check_passes(example_deck("noble_abel"), "propellant_gas");
#endif
}

TEST_CASE("each scheme conforms on a real table", "[shared]") {
  check_passes(real_table("t", "93270littlebin",
                          cat("interpolation = \"",
                              GENERATE("monotone", "rational", "consistent", "bilinear"), '"')),
               "t", "--conformance");
}

TEST_CASE("a planted fault is caught and named") {
  const auto [fault, test] =
      GENERATE(table<std::string, std::string>({{"derivative", "dp_dT"},
                                                {"entropy", "ds_dT"},
                                                {"nan", "defined"},
                                                {"error", "defined"},
                                                {"state", "repeat"},
                                                {"neighbours", "one_zone"}}));
  const Outcome outcome =
      check(cat("[materials.m]\nmodel = \"van_der_waals\"\nfault = \"", fault, '"'), "m");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, mentions("FAIL  " + test) && mentions("ok    de_dT"));
}

TEST_CASE("the example plugins have their closed forms") {
  const Material metal = load(example_deck("mie_gruneisen"), "aluminium");
  CHECK_THAT(at(metal, P, 1e5, T, 298)[Rho], near(2700, 2e-6));
  for (const double up : {100.0, 2000.0, 8000.0}) {
    const double us = 5350 + 1.34 * up;
    CHECK_THAT(at(metal, Rho, 2700 * us / (us - up), E, up * up / 2)[P],
               near(2700 * us * up, 1e-12));
  }
  CHECK_THAT(at(load(example_deck("partial_pressure"), "gas"), Rho, 2, E,
                300 * (0.9 * 742 + 0.1 * 3116))[P],
             near(2 * 300 * (0.9 * 0.4 * 742 + 0.1 * 0.6667 * 3116), 1e-12));
  const Zone by_formula =
      at(load("[materials.m]\nmodel = \"one_formula\"", "m"), Rho, 500, T, 1000);
  const Zone by_hand = at(load("[materials.m]\nmodel = \"van_der_waals\"", "m"), Rho, 500, T, 1000);
  for (const int32_t q : {P, E, S, C}) CHECK_THAT(by_formula[q], near(by_hand[q], 1e-13));
#ifdef EOSMIX_HAS_FORTRAN
  const Material gas = load(example_deck("noble_abel"), "propellant_gas");
  CHECK_THAT(at(gas, P, 3e8, T, 3000)[Rho], near(1 / (350 * 3000 / 3e8 + 1e-3), 1e-12));
  CHECK_THAT(at(gas, Rho, 1001, T, 3000).reason(), mentions("1/covolume"));
  CHECK_THAT(refusal("[materials.m]\nmodel = \"noble_abel\"\ngamma = 1\ncv = 1"),
             mentions(":3: materials.m: gamma = 1 must be greater"));
#endif
}
