// What the core makes of a model that gives only (rho, T): tests/plugins/van_der_waals.c.
#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

// a = 1000, b = 0.001, R = 400, cv = 1000: the critical point is at 333.3 kg/m3 and 740.7 K.
Material fluid(const std::string& keys = "") {
  return load("[materials.fluid]\nmodel = \"van_der_waals\"\n" + keys, "fluid");
}
double pressure(double rho, double t) {
  return rho * 400 * t / (1 - 1e-3 * rho) - 1000 * rho * rho;
}

}  // namespace

TEST_CASE("all five input pairs find the same state, from any guess") {
  const Material material = fluid();
  Random random(4);
  for (int i = 0; i < 200; ++i) {
    const Zone zone =
        at(material, Rho, random.log_uniform(0.02, 890), T, random.uniform(800, 4900));
    const double guess = std::array{no_value, -1.0, 1e-20, 1e25, infinity, 1000.0}[i % 6];
    for (const auto& [first, second] : {std::pair(Rho, E), {Rho, P}, {Rho, S}, {P, T}}) {
      const Zone back(material, {{first, {zone[first]}}, {second, {zone[second]}}},
                      {{first == P ? Rho : T, {guess}}});
      REQUIRE(back.status() == EOSMIX_OK);
      for (const int32_t q : {Rho, T, P, E, C}) REQUIRE_THAT(back[q], near(zone[q], 1e-12));
    }
  }
}

TEST_CASE("derived properties meet the closed forms") {
  const Zone zone = at(fluid(), Rho, 500, T, 1000);
  CHECK_THAT(zone[C], near(std::sqrt(1.4 * 400 * 1000 / 0.25 - 1e6), 1e-14));
  CHECK_THAT(zone[EOSMIX_GRUNEISEN], near(0.4 / 0.5, 1e-14));
  CHECK_THAT(zone[EOSMIX_CP], near(1000 + 400 / (1 - 1e6 * 0.25 / 4e5), 1e-14));
  CHECK_THAT(zone[A], near(zone[E] - 1000 * zone[S], 1e-14));
  CHECK((zone[EOSMIX_P_ION] == zone[P] && zone[EOSMIX_E_COLD] == 0));
}

TEST_CASE("(p, T) takes the densest root on request, whatever the guess") {
  const Material material = fluid("roots = \"densest\"");
  Random random(5);
  for (int i = 0; i < 300; ++i) {
    const double t = random.uniform(400, 760);
    const double p = i % 3 == 0 ? random.uniform(-1e8, 0) : random.log_uniform(1e4, 1e8);
    double densest = 999;
    while (densest > 0 && pressure(densest, t) > p) densest -= 0.05;
    const Zone zone(material, {{P, {p}}, {T, {t}}}, {{Rho, {1.0}}});
    CAPTURE(p, t);
    if (densest <= 0 && p < 0) {
      REQUIRE(zone.status() == EOSMIX_NO_SOLUTION);
    } else {
      REQUIRE_THAT(zone[Rho], near(densest + 0.025, 0, 0.026));
    }
  }
}

TEST_CASE("a state inside the spinodal is unstable, with c = 0") {
  const Zone zone = at(fluid(), Rho, 330, T, 300);
  CHECK(zone.status() == EOSMIX_UNSTABLE);
  CHECK(zone[C] == 0);
  CHECK_THAT(zone[P], near(pressure(330, 300), 1e-14));
  CHECK_THAT(zone.reason(), mentions("c^2 = -"));
}

TEST_CASE("out_of_range extrapolates, clamps or refuses") {
  const double hot = 1000 * 6000 - 1000 * 100;  // e at 6000 K, where the range ends at 5000 K
  const Zone extrapolated = at(fluid(), Rho, 100, E, hot);
  CHECK(extrapolated.status() == EOSMIX_EXTRAPOLATED);
  CHECK_THAT(extrapolated[P], near(pressure(100, 6000), 1e-13));
  CHECK_THAT(extrapolated.reason(), mentions("T 100 to 5000 K"));

  const Material clamping = fluid("out_of_range = \"clamp\"");
  const Zone clamped = at(clamping, Rho, 100, E, hot);
  CHECK((clamped.status() == EOSMIX_EXTRAPOLATED && clamped[E] == hot && clamped[T] == 5000));
  CHECK_THAT(clamped[P], near(pressure(100, 5000), 1e-13));
  CHECK(at(clamping, Rho, 1, E, -1e9)[T] == 100);
  CHECK_THAT(at(clamping, Rho, 2000, T, 900)[P], near(pressure(900, 900), 1e-13));
  CHECK(at(clamping, P, 1, T, 900)[Rho] == 0.01);
  CHECK(at(clamping, Rho, 100, T, 900).status() == EOSMIX_OK);

  CHECK(at(fluid("out_of_range = \"error\""), Rho, 100, E, hot).status() == EOSMIX_OUT_OF_RANGE);
  CHECK(at(fluid(), Rho, 1, E, -1e9).status() == EOSMIX_NO_SOLUTION);
}

TEST_CASE("a plugin's NaN, error or unknown status fails that zone alone") {
  const auto [fault, words] = GENERATE(table<std::string, std::string>(
      {{"nan", "gave a NaN"}, {"error", "error code 7"}, {"status", "unknown status 99"}}));
  const Material material = fluid(cat("fault = \"", fault, "\""));
  Zones zones(material, 3);
  zones.input(Rho) = {10, 10, 10};
  zones.input(T) = {1000, 5000, 2000};
  zones.want({P});
  CHECK(zones.evaluate() == EOSMIX_NO_SOLUTION);
  CHECK(count_failed(zones) == 1);
  CHECK_THAT(zones.value(P, 2), near(pressure(10, 2000), 1e-14));
  CHECK_THAT(zones.explain(1), mentions(words));
}

TEST_CASE("an output that a model cannot give fails the call") {
  const Material material = fluid("fault = \"no_entropy\"");
  Zones zones(material, 1);
  zones.input(Rho) = zones.input(T) = {200};
  zones.want({A});
  CHECK_THROWS_WITH(zones.evaluate(), "fluid: cannot give free energy: it was left out");
}
