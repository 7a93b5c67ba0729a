#include "analytic/samples.hpp"
#include "support/catch.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

const std::string modifiers = "scale = 1.25\ne_shift = 3e5\n";
const std::string ramp = "ramp_density = 3000\nramp_a = 5e9\nramp_b = 2e9\nramp_c = 0.97\n";
const std::string air = "[materials.air]\nmodel = \"ideal_gas\"\ngamma = 1.4\ncv = 717.5\n";

// `changed` is `base` under the modifiers above, through each pair.
void check_scaled(const Material& base, const Material& changed, double rho, double t,
                  double tolerance = 1e-10) {
  CAPTURE(rho, t);
  const Zone own = at(base, Rho, 1.25 * rho, T, t);
  const Zone zone = at(changed, Rho, rho, T, t);
  REQUIRE(zone.status() == own.status());
  CHECK_THAT(zone[P], near(own[P], tolerance));
  CHECK_THAT(zone[E], near(1.25 * own[E] + 3e5, tolerance));
  CHECK_THAT(zone[C], near(std::sqrt(1.25) * own[C], 1e3 * tolerance));
  CHECK_THAT(zone[EOSMIX_CV], near(1.25 * own[EOSMIX_CV], 1e3 * tolerance));
  CHECK_THAT(at(changed, Rho, rho, E, zone[E])[T], near(t, 1e-8));
  if (zone[EOSMIX_DP_DRHO] > 0) CHECK_THAT(at(changed, P, zone[P], T, t)[Rho], near(rho, 1e-8));
  if (changed.info().has_entropy == 0) return;
  CHECK_THAT(zone[S], near(1.25 * own[S], tolerance, 1e-6));
  CHECK_THAT(at(changed, Rho, rho, S, zone[S])[T], near(t, 1e-8));
}

}  // namespace

TEST_CASE("scale and e_shift act on any model as their formula says") {
  const auto both = [](const std::string& entry, double rho, double t, double tolerance = 1e-10) {
    CAPTURE(entry);
    check_scaled(load(entry, "m"), load(entry + modifiers, "m"), rho, t, tolerance);
  };
  for (const Sample& each : samples()) both(each.entry(), each.greatest_density / 1.3, 700);
  both("[materials.m]\nmodel = \"van_der_waals\"\n", 100, 3000);
  const std::string table = table_entry("m", impact_table("water.ses"), "loops = \"maxwell\"");
  both(table, 1000, 400);
  both(table, 100, 450, 1e-6);  // in its dome
}

TEST_CASE("on a mixture they act on the whole, whatever its rule") {
  const std::string gases = air + sample("nasg").entry("scale = 2\ne_shift = -1e4");
  const std::string dense = read_file(in_source("examples/decks/dense_fluids.toml"));
  for (const auto& [deck, rule, first, second] :
       {std::array<std::string, 4>{gases, "pressure_temperature", "air", "m"},
        {gases, "uniform_strain", "air", "m"},
        {air + sample("gruneisen").entry(ramp), "pressure_temperature", "air", "m"},
        {dense, "one_fluid", "N2", "CO2"}}) {
    const std::string mixed =
        deck + mixture_entry("both", rule, {first, second}, "mass_fractions = [0.1, 0.9]\n");
    CAPTURE(rule, second);
    check_scaled(load(mixed, "both"), load(mixed + modifiers, "both"),
                 rule == "uniform_strain" ? 10 : 600, 2000, 1e-8);
  }
}

TEST_CASE("a scaled table's parts add up, with the shift in the cold one", "[shared]") {
  const Zone own = at(load(real_table("m", "ses003721"), "m"), Rho, 5000, T, 2e4);
  const Zone zone = at(load(real_table("m", "ses003721", modifiers), "m"), Rho, 4000, T, 2e4);
  CHECK_THAT(zone[EOSMIX_P_ELECTRON], near(own[EOSMIX_P_ELECTRON], 1e-12));
  CHECK_THAT(zone[EOSMIX_E_ION], near(1.25 * own[EOSMIX_E_ION], 1e-12));
  CHECK_THAT(zone[EOSMIX_E_COLD], near(1.25 * own[EOSMIX_E_COLD] + 3e5, 1e-12));
}

TEST_CASE("with a ramp, p is the greater of the ramp's and the material's, and T is sound") {
  for (const std::string& entry :
       {sample("gruneisen").entry(), sample("vinet").entry(), sample("tillotson").entry(),
        table_entry("m", impact_table("aluminium.ses"), "scale = 0.675")}) {
    CAPTURE(entry);
    const Material solid = load(entry, "m");
    const Material porous = load(entry + ramp, "m");
    const double rest = at(porous, Rho, 3000, T, 300)[E];
    Random random(5);
    for (int n = 0; n < 300; ++n) {
      const double rho = random.uniform(1000, 4500);
      const double e = rest + random.uniform(3e5, 6e5);
      CAPTURE(rho, e);
      const double ratio = rho / 3000;
      const double line = std::max(0.0, std::min(5e9 * (ratio - 1), 2e9 * (ratio - 0.97)));
      const Zone base = at(solid, Rho, rho, E, e);
      const Zone zone = at(porous, Rho, rho, E, e);
      REQUIRE(zone.status() == EOSMIX_OK);
      CHECK_THAT(zone[P], near(rho > 3500 ? std::max(line, base[P]) : line, 1e-9, 1e-3));
      CHECK(zone[EOSMIX_FROZEN_SOUND_SPEED] > 1000);
      CHECK_THAT(at(porous, Rho, rho, T, zone[T])[E], near(e, 1e-9));
      if (zone[P] > 0) CHECK_THAT(at(porous, P, zone[P], T, zone[T])[Rho], near(rho, 1e-9));
    }
    CHECK(at(porous, P, -1e5, T, 300).status() == EOSMIX_NO_SOLUTION);
  }
}

TEST_CASE("crushing along a ramp is reversible, and does not heat") {
  const Material porous = load(sample("gruneisen").entry(ramp), "m");
  const Zone rest = at(porous, P, 0, T, 300);
  CHECK(rest[Rho] == 3000);
  CHECK_THAT(rest[C], near(std::sqrt(5e9 / 3000), 1e-12));
  const Zone crushed = at(porous, Rho, 3050, S, rest[S]);
  CHECK_THAT(crushed[T], near(300, 1e-9));
  CHECK_THAT(crushed[E] - rest[E],
             near(5e9 / 3000 * (std::log(3050 / 3000.0) + 3000 / 3050.0 - 1), 1e-7));
}

TEST_CASE("a porous solid mixes, from a vacuum to full density") {
  const std::string deck =
      air + table_entry("m", impact_table("aluminium.ses"), "scale = 0.675\n" + ramp) +
      sample("gruneisen").entry(ramp, "n") +
      mixture_entry("mix", "pressure_temperature", {"air", "m", "n"});
  const Material mix = load(deck, "mix");
  Random random(6);
  Zones zones(mix, 1000);
  for (int64_t i = 0; i < zones.count(); ++i) {
    zones.input(Rho)[i] = i % 2 == 0 ? random.uniform(2500, 4500) : random.log_uniform(1e-3, 3000);
    zones.input(T)[i] = random.log_uniform(200, 2e4);
    const auto y = random.traces(3);
    std::copy(y.begin(), y.end(), &zones.input(Y)[3 * i]);
  }
  zones.want({Rho, E, P});
  zones.evaluate();
  Zones back = inputs_from(mix, zones, {Rho, E});
  back.want({T});
  back.evaluate();
  CHECK(count_failed(zones) + count_failed(back) == 0);
  CHECK(worst_error(back.output(T), zones.input(T)) < 1e-6);
}

TEST_CASE("modifiers that make no sense are refused by name") {
  const auto with = [](const std::string& keys) { return refusal(sample("us_up").entry(keys)); };
  CHECK_THAT(with("scale = 0"), mentions("scale = 0 must"));
  CHECK_THAT(with("ramp_a = 1e9"), mentions("needs ramp_density"));
  CHECK_THAT(with("ramp_density = 3000\nramp_a = 1e9\nramp_b = 1e8"), mentions("needs ramp_c"));
  CHECK_THAT(with("ramp_density = 3000\nramp_a = 1e9\nramp_b = 1e8\nramp_c = 2"),
             mentions("ramp_c = 2 must be at most 1"));
  CHECK_THAT(refusal(air + "ramp_density = 1\nramp_a = 1e12"), mentions("ramp_density = 1 gives"));
}
