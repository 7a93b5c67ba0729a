// The coexistence curve, the phase that a zone takes, and the tension cut-off.
#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

// The critical point is at 740.74 K, 37.04 MPa and 333.3 kg/m3.
Material van_der_waals(const std::string& keys = "") {
  return load("[materials.fluid]\nmodel = \"van_der_waals\"\n" + keys, "fluid");
}

struct Textbook {
  double t, p, liquid, vapour;
};
// Lekner's (1982) closed form, in half the entropy of boiling over the gas constant.
Textbook textbook_dome(double y) {
  const double f = (y * std::cosh(y) - std::sinh(y)) / (std::sinh(y) * std::cosh(y) - y);
  const double g = 1 + 2 * f * std::cosh(y) + f * f;
  return {.t = 8e3 / (27 * 0.4) * 27 * f * (f + std::cosh(y)) / (4 * g * g),
          .p = 1e9 * f * f * (1 - f * f) / (g * g),
          .liquid = 1e3 * f * (f + std::exp(y)) / g,
          .vapour = 1e3 * f * (f + std::exp(-y)) / g};
}

eosmix_saturated saturated(const Material& material, double t) {
  eosmix_saturated phases{};
  phases.size = sizeof phases;
  REQUIRE(eosmix_material_saturate(material.handle(), t, &phases) == EOSMIX_OK);
  return phases;
}

// dp/dT of the curve over that which Clapeyron's relation gives.
double clapeyron_ratio(const Material& material, double t) {
  const eosmix_saturated s = saturated(material, t);
  const double slope =
      (saturated(material, t * 1.0001).pressure - saturated(material, t * 0.9999).pressure) / 2e-4;
  return slope / (s.pressure + (s.vapour_energy - s.liquid_energy) /
                                   (1 / s.vapour_density - 1 / s.liquid_density));
}

}  // namespace

TEST_CASE("a plugin with nothing but (rho, T) gets van der Waals's dome") {
  const Material fluid = van_der_waals();
  CHECK_THAT(fluid.info().critical_temperature, near(8e3 / (27 * 0.4), 1e-6));
  CHECK_THAT(fluid.info().critical_pressure, near(1e9 / 27, 1e-6));
  Random random(30);
  for (int i = 0; i < 200; ++i) {
    const Textbook exact = textbook_dome(random.uniform(0.05, 3.5));
    const eosmix_saturated found = saturated(fluid, exact.t);
    REQUIRE_THAT(found.pressure, near(exact.p, 1e-6));
    REQUIRE_THAT(found.liquid_density, near(exact.liquid, 1e-6));
    REQUIRE_THAT(found.vapour_density, near(exact.vapour, 1e-6));
  }
  eosmix_saturated none{};
  none.size = sizeof none;
  CHECK(eosmix_material_saturate(fluid.handle(), 800, &none) == EOSMIX_NO_SOLUTION);
  CHECK(eosmix_material_saturate(load(fluids(), "air").handle(), 80, &none) ==
        EOSMIX_ERROR_UNAVAILABLE);
}

TEST_CASE("(p, T) gives the stable phase, unless the deck asks for the densest root") {
  const Textbook dome = textbook_dome(1);
  const Material fluid = van_der_waals();
  const Zone below = at(fluid, P, dome.p * (1 - 1e-5), T, dome.t);
  const Zone above = at(fluid, P, dome.p * (1 + 1e-5), T, dome.t);
  CHECK_THAT(below[Rho], near(dome.vapour, 1e-4));
  CHECK_THAT(above[Rho], near(dome.liquid, 1e-4));
  CHECK((below[EOSMIX_VAPOUR_FRACTION] == 1 && above[EOSMIX_VAPOUR_FRACTION] == 0));
  CHECK_THAT(at(van_der_waals("roots = \"densest\""), P, dome.p * (1 - 1e-5), T, dome.t)[Rho],
             near(dome.liquid, 1e-4));
  // In tension: 2 roots of rho R T/(1 - b rho) - a rho^2 = p, of which the liquid is the denser.
  CHECK_THAT(at(fluid, P, 750 * 400 * 400 / 0.25 - 1e3 * 750 * 750, T, 400)[Rho], near(750, 1e-12));
}

TEST_CASE("the Maxwell construction is the lever rule, and changes no bit outside the dome") {
  const Material loops = van_der_waals();
  const Material fluid = van_der_waals("loops = \"maxwell\"");
  Random random(31);
  for (int i = 0; i < 100; ++i) {
    const Textbook dome = textbook_dome(random.uniform(0.3, 3));
    const double x = random.uniform(0.001, 0.999);
    const double rho = 1 / (x / dome.vapour + (1 - x) / dome.liquid);
    const Zone zone = at(fluid, Rho, rho, T, dome.t);
    REQUIRE(zone.status() == EOSMIX_OK);
    REQUIRE_THAT(zone[P], near(dome.p, 1e-6));
    REQUIRE_THAT(zone[EOSMIX_VAPOUR_FRACTION], near(x, 0, 1e-5));
    REQUIRE_THAT(zone[E], near(1e3 * (dome.t - std::lerp(dome.liquid, dome.vapour, x)), 0, 5));
    REQUIRE(zone[EOSMIX_FROZEN_SOUND_SPEED] > zone[C]);
    for (const int32_t q : {E, S, P})
      REQUIRE_THAT(at(fluid, Rho, rho, q, zone[q])[T], near(dome.t, 1e-10));
    const auto along_isentrope = [&](double step) {
      return at(fluid, Rho, rho * (1 + step), E, zone[E] + zone[P] * step / rho)[P];
    };
    REQUIRE_THAT(zone[C] * zone[C],
                 near((along_isentrope(1e-6) - along_isentrope(-1e-6)) / (2e-6 * rho), 1e-4));
    for (const double outside : {dome.vapour * 0.999, dome.liquid * 1.001}) {
      for (const int32_t q : {P, E, C})
        REQUIRE(at(fluid, Rho, outside, T, dome.t)[q] == at(loops, Rho, outside, T, dome.t)[q]);
    }
  }
}

TEST_CASE("beyond p_min a material lies beside void, at that pressure") {
  const auto water = [](const std::string& keys) {
    return load(
        "[materials.w]\nmodel = \"stiffened_gas\"\ngamma = 3\np_inf = 1e9\ncv = 1500\n" + keys,
        "w");
  };
  const double p_min = GENERATE(0.0, -2e8);
  const Material cut = water(cat("p_min = ", p_min));
  const double edge = (1e9 + p_min) / (3000 * 300);
  const Zone whole = at(water(""), Rho, edge, T, 300);
  for (const double rho : {0.999 * edge, 0.5 * edge, 1e-3 * edge}) {
    const Zone zone = at(cut, Rho, rho, T, 300);
    CHECK((zone.status() == EOSMIX_OK && zone[C] == 0 && zone[P] == p_min));
    CHECK_THAT(zone[E], near(whole[E] - p_min * (1 / rho - 1 / edge), 1e-7));
    CHECK_THAT(zone[S], near(whole[S], 0, 1e-3));
    CHECK_THAT(zone[EOSMIX_CV], near(4500, 1e-5));
    CHECK_THAT(zone[EOSMIX_FROZEN_SOUND_SPEED], near(whole[C], 1e-6));
    CHECK_THAT(at(cut, Rho, rho, E, zone[E])[T], near(300, 1e-10));
  }
  CHECK(at(cut, Rho, 1.001 * edge, T, 300)[P] == at(water(""), Rho, 1.001 * edge, T, 300)[P]);
  CHECK(at(cut, P, p_min - 1, T, 300).status() == EOSMIX_NO_SOLUTION);
  CHECK_THROWS_WITH(water("p_min = 1"), mentions("p_min"));
}

TEST_CASE("EXP-6 carbon dioxide is a gas at 1 bar and 300 K") {
  const Material co2 = load(read_file(in_source("examples/decks/dense_fluids.toml")), "CO2");
  CHECK_THAT(at(co2, P, 1e5, T, 300)[Rho], near(1.77, 0.005));
}

TEST_CASE("the command prints and plots a saturation curve") {
  write_file("fluid.toml", "[materials.fluid]\nmodel = \"van_der_waals\"\n");
  const Textbook dome = textbook_dome(1);
  const Outcome outcome = run(cat("eosmix curve fluid.toml fluid saturation --T ",
                                  Digits{dome.t, 17}, ",800 --plot dome.svg"));
  CHECK(outcome.out.starts_with("T,p,rho_liquid,rho_vapour,e_liquid,e_vapour,status\n"));
  CHECK_THAT(parse_csv(outcome.out)["rho_vapour"].at(0), near(dome.vapour, 1e-6));
  CHECK_THAT(outcome.out, mentions("no_solution"));
  CHECK_THAT(outcome.err, mentions("740.741 K"));
  CHECK(run("xmllint --noout dome.svg").status == 0);
}

TEST_CASE("aluminium's record 301 gives the dome of its record 401", "[shared]") {
  struct Row {
    double t, p, liquid;
  };
  // Rows of record 401, and the most by which the table's p and e miss Clapeyron's relation.
  const auto [file, rows] =
      GENERATE(table<std::string, std::vector<Row>>({{"93270littlebin",
                                                      {{2611.09, 16352.5, 1389.77},
                                                       {2901.21, 57337.8, 1228.12},
                                                       {3481.45, 451515, 990.46},
                                                       {4061.7, 2070560, 860.76},
                                                       {4641.94, 6709530, 746.22},
                                                       {5222.18, 17032300, 650.53},
                                                       {5802.43, 36615900, 575.14}}},
                                                     {"ses003721",
                                                      {{2301.89, 9703.27, 1930.08},
                                                       {2685.85, 75438.1, 1803.6},
                                                       {3133.48, 516385, 1676.46},
                                                       {3655.3, 3065370, 1529.39},
                                                       {4264.01, 15211800, 1315.28},
                                                       {4605.39, 31294300, 1090.57},
                                                       {4974.09, 59987100, 933.05},
                                                       {5372.32, 108898000, 813.98}}}}));
  const Material metal = load(real_table("t", file), "t");
  for (size_t i = 0; i < rows.size(); ++i) {
    CAPTURE(file, rows[i].t);
    CHECK_THAT(saturated(metal, rows[i].t).pressure, near(rows[i].p, 0.01));
    CHECK_THAT(saturated(metal, rows[i].t).liquid_density, near(rows[i].liquid, 0.005));
    if (i > 0) CHECK_THAT(clapeyron_ratio(metal, (rows[i - 1].t + rows[i].t) / 2), near(1, 0.06));
  }
}

TEST_CASE("real tables give vapour below the saturation pressure, and a sound liquid above",
          "[shared]") {
  const auto real = [](const std::string& file, const std::string& loops) {
    return load(real_table("t", file, cat("loops = \"", loops, '"')), "t");
  };
  const Material metal = real("93270littlebin", "keep");
  CHECK_THAT(at(metal, P, 12404.8, T, 3500)[Rho], near(0.01, 1e-4));
  const Zone kept = at(metal, P, 1e5, T, 300);
  CHECK_THAT(kept[C], near(5358, 1e-3));
  CHECK_THAT(kept[Rho], near(2699.7, 1e-4));
  const Zone constructed = at(real("93270littlebin", "maxwell"), P, 1e5, T, 300);
  for (const int32_t q : {Rho, E, S, C}) CHECK(constructed[q] == kept[q]);
  CHECK_THAT(at(real("SESAME_steam_7152.txt", "keep"), P, 1e5, T, 450)[Rho], near(0.485, 0.002));
  CHECK_THAT(at(real("SESAME_steam_7152.txt", "maxwell"), P, 1e5, T, 298.15)[Rho],
             near(997.2, 1e-4));
}
