#include "sesame/properties.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

const std::vector<std::string> physical_tables = {"93270littlebin",
                                                  "ses003721",
                                                  "matr_009999.ses",
                                                  "Al.mexport",
                                                  "proxium.asc",
                                                  "h2o_table_v8.3bNT.txt",
                                                  "SESAME_basalt_7530.txt",
                                                  "quartz_maneos_STD.TXT"};

Material real(const std::string& file, const std::string& keys = "") {
  return load(real_table("t", file, keys), "t");
}

}  // namespace

TEST_CASE("every real file has the nodes that an independent reader finds", "[shared]") {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(in_shared("tables/nodes"))) {
    const std::string stem = entry.path().stem();
    CAPTURE(stem);
    const size_t mark = stem.rfind('_');
    const Material table = real(stem.substr(0, mark), "id = " + stem.substr(mark + 1));
    Columns nodes = parse_csv(read_file(entry.path()));
    Zones zones(table, std::ssize(nodes["rho"]));
    zones.input(Rho) = nodes["rho"];
    zones.input(T) = nodes["T"];
    zones.want({P, E});
    zones.evaluate();
    CHECK(worst_error(zones.output(P), nodes["p"]) < 1e-12);
    CHECK(worst_error(zones.output(E), nodes["e"]) < 1e-12);
    ++files;
  }
  CHECK(files == 15);
  CHECK_THAT(refusal(real_table("t", "sesame_medium.ascii")),
             mentions(":17: material 99999, record 301: density 2"));
}

TEST_CASE("the monotone scheme has no wiggle in any real table, and inverts exactly", "[shared]") {
  const std::string file = GENERATE(from_range(physical_tables));
  CAPTURE(file);
  const Material table = real(file, "roots = \"densest\"");
  CHECK(count_wiggles(table) == 0);
  check_round_trips(table, 10000);
}

TEST_CASE("the other schemes invert on real tables", "[shared]") {
  const std::string scheme = GENERATE("rational", "bilinear", "consistent");
  const std::string file = GENERATE("93270littlebin", "quartz_maneos_STD.TXT");
  CAPTURE(scheme, file);
  const Material table = real(file, cat("interpolation = \"", scheme, '"'));
  Zones forward = random_states(table, 3000, 14);
  Zones inverse = inputs_from(table, forward, {Rho, E});
  inverse.want({Rho, T});
  inverse.evaluate();
  Zones again = inputs_from(table, inverse, {Rho, T});
  again.want({E});
  again.evaluate();
  CHECK(worst_error(again.output(E), forward.output(E), 1e5) < 1e-11);
}

TEST_CASE("the rational scheme has EOSPAC's values", "[shared]") {
  const std::string stem =
      GENERATE("ses003721_3721", "matr_009999.ses_9999", "93270littlebin_93720");
  const Material table =
      load(real_table("t", stem.substr(0, stem.rfind('_')), "interpolation = \"rational\""), "t",
           "sesame");
  Columns expected =
      parse_csv(read_file(in_shared(cat("reference/eospac-rational/", stem, ".csv"))));
  REQUIRE(expected["rho"].size() == 300);
  for (size_t i = 0; i < 300; ++i) {
    const Zone zone = at(table, Rho, expected["rho"][i], T, expected["T"][i]);
    const auto check = [&](int32_t slope, const char* name, int32_t of, int32_t in) {
      CHECK_THAT(zone[slope],
                 near(expected[name][i], 1e-10, 1e-12 * std::abs(zone[of]) / zone[in]));
    };
    CHECK_THAT(zone[P], near(expected["p"][i], 1e-10));
    CHECK_THAT(zone[E], near(expected["e"][i], 1e-10));
    check(EOSMIX_DP_DRHO, "dp_drho", P, Rho);
    check(EOSMIX_DP_DT, "dp_dT", P, T);
    check(EOSMIX_DE_DRHO, "de_drho", E, Rho);
    check(EOSMIX_CV, "de_dT", E, T);
  }
}

TEST_CASE("the consistent scheme keeps Maxwell's relation", "[shared]") {
  const Material table = real(GENERATE("93270littlebin", "ses003721", "h2o_table_v8.3bNT.txt"),
                              "interpolation = \"consistent\"");
  Zones zones = random_states(table, 5000, 15);
  double worst = 0;
  for (int64_t i = 0; i < zones.count(); ++i) {
    const double thermal = zones.value(T, i) * zones.value(EOSMIX_DP_DT, i);
    const double elastic = std::pow(zones.value(Rho, i), 2) * zones.value(EOSMIX_DE_DRHO, i);
    worst = std::max(worst, std::abs(zones.value(P, i) - thermal - elastic) /
                                (std::abs(thermal) + std::abs(elastic) + 1e-300));
  }
  CHECK(worst < 1e-10);
  CHECK((count_failed(zones) == 0 && count_status(zones, EOSMIX_UNSTABLE) > 0));
}

TEST_CASE("aluminium at room temperature is solid, in tension too", "[shared]") {
  const Material table = real(
      "93270littlebin",
      cat("interpolation = \"", GENERATE("monotone", "rational", "consistent", "bilinear"), '"'));
  CHECK_THAT(at(table, P, 1e5, T, 298.15)[Rho], near(2713.5, 0, 13.5));
  CHECK_THAT(at(table, P, -1e9, T, 298.15)[Rho], near(2646, 0, 27));
  CHECK(at(table, P, -1e11, T, 298.15).status() == EOSMIX_NO_SOLUTION);
}

TEST_CASE("tables that cannot be inverted say so", "[shared]") {
  const Material table = real("sesame3", cat("id = ", GENERATE(9001, 9002)));
  const Zones forward = random_states(table, 1, 16);
  CHECK(at(table, Rho, forward.value(Rho, 0), E, forward.value(E, 0)).status() == EOSMIX_UNSTABLE);
  CHECK(at(table, Rho, forward.value(Rho, 0), E, forward.value(E, 0) + 1e6).status() ==
        EOSMIX_NO_SOLUTION);
}

TEST_CASE("the parts of real tables have the sizes that physics gives them", "[shared]") {
  // The last number is record 305 over the ideal gas, at the nodes beside the hot state.
  const auto [file, ions] = GENERATE(table<std::string, double>(
      {{"93270littlebin", 1.0}, {"ses003721", 1.072}, {"Al.mexport", 1.072}}));
  const Material table = real(file);
  const Zone cold = at(table, Rho, 8100, T, 300);
  CHECK_THAT(cold[EOSMIX_P_COLD], near(cold[P], 0.02));
  // At 1e8 K the 13 electrons and the ion are nearly ideal gases.
  const Zone hot = at(table, Rho, 2700, T, 1e8);
  CHECK_THAT(hot[EOSMIX_P_ION], near(ions * 2700 * gas_constant / 0.0269815 * 1e8, 0.05));
  CHECK_THAT(hot[EOSMIX_P_ELECTRON], near(13 * 2700 * gas_constant / 0.0269815 * 1e8, 0.05));
}

TEST_CASE("the Maxwell construction leaves no loop in a real table", "[shared]") {
  const Material table = real(GENERATE("93270littlebin", "ses003721", "SESAME_basalt_7530.txt"),
                              "loops = \"maxwell\"");
  Zones zones = random_states(table, 20000, 17);
  for (int64_t i = 0; i < zones.count(); ++i) {
    const double p = zones.value(P, i);
    if (p < 0 || zones.value(EOSMIX_DP_DRHO, i) * zones.value(Rho, i) < -1e-12 * p)
      FAIL("at " << zones.value(Rho, i) << ", " << zones.value(T, i));
  }
  CHECK(count_failed(zones) == 0);
}
