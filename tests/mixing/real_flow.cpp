// Mixed zones as an Eulerian host makes them: in domes, in tension, and with traces.
#include <numeric>

#include "benchmarks/workloads.hpp"
#include "support/catch.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

constexpr int32_t Rho_k = EOSMIX_COMPONENT_DENSITIES;
constexpr int32_t Frozen = EOSMIX_FROZEN_SOUND_SPEED;

const std::string air = "[materials.air]\nmodel = \"stiffened_gas\"\ngamma = 1.4\ncv = 717.5\n";
const std::string metal = real_table("metal", "93270littlebin");
const std::string rock = real_table("rock", "quartz_maneos_STD.TXT");
const std::string water = real_table("water", "h2o_table_v8.3bNT.txt");

Material mixture_of(const std::string& deck, const std::vector<std::string>& components,
                    const std::string& keys = "") {
  return load(deck + mixture_entry("mix", "pressure_temperature", components, keys), "mix");
}

// Over whole domes. Each component is absent, a trace down to the least denormal, or plentiful.
Zones zones_over_domes(const Material& mix, const Draw& draw, double densest, int64_t count) {
  const int64_t components = mix.info().component_count;
  Random random(35);
  Zones zones(mix, count);
  for (int64_t i = 0; i < count; ++i) {
    zones.input(Rho)[i] =
        i % 2 == 0 ? random.log_uniform(1e-4, densest) : random.uniform(1, densest);
    zones.input(T)[i] = random.log_uniform(draw.least_t, draw.most_t);
    auto y = random.simplex(components);
    const size_t main = random.below(components);
    for (size_t k = 0; k < y.size(); ++k) {
      if (k != main)
        y[k] *= std::array{0.0, 5e-324 / y[k], random.log_uniform(1e-320, 1),
                           random.log_uniform(1e-12, 1), 1.0}[random.below(5)];
    }
    y[main] = 0;
    y[main] = 1 - std::accumulate(y.begin(), y.end(), 0.0);
    std::copy(y.begin(), y.end(), &zones.input(Y)[components * i]);
  }
  zones.want({P, E, C, Frozen, Rho_k, EOSMIX_VAPOUR_FRACTION});
  zones.evaluate();
  return zones;
}

// No zone fails; volumes add up; and from (rho, e) the zones come back, cold, warm and misled.
void check_over_domes(const Material& mix, double coldest, double hottest, double densest,
                      int64_t count) {
  Zones forward = zones_over_domes(mix, {0, 0, coldest, hottest, true, true}, densest, count);
  REQUIRE(count_failed(forward) == 0);
  for (int64_t i = 0; i < count; ++i) {
    CAPTURE(i, forward.value(Rho, i), forward.value(T, i));
    REQUIRE(forward.value(Frozen, i) > 0);
    REQUIRE(forward.value(Frozen, i) >= forward.value(C, i));
    REQUIRE_THAT(forward.value(EOSMIX_VAPOUR_FRACTION, i), near(0.5, 1, 1e-12));
  }
  Zones inverse = inputs_from(mix, forward, {Rho, E});
  inverse.want({T, P});
  for (const int start : {0, 1, 2}) {
    if (start == 1) inverse.warm_up();
    if (start == 2) spoil_guesses(inverse);
    inverse.evaluate();
    for (int64_t i = 0; i < count; ++i) {
      CAPTURE(start, i, forward.value(Rho, i), forward.value(T, i), forward.value(Y, i, 0),
              forward.value(Y, i, 1));
      REQUIRE_THAT(inverse.value(T, i), near(forward.value(T, i), 1e-7));
    }
  }
}

}  // namespace

TEST_CASE("a boiling component pins the pressure, and the air takes the volume of that pressure") {
  const std::string deck = air + "[materials.fluid]\nmodel = \"van_der_waals\"\n";
  const Material mix = mixture_of(deck, {"fluid", "air"});
  // At 0.9 of the critical temperature: the textbook's reduced pressure and densities.
  const double t = 0.9 * 8e3 / (27 * 0.4);
  const double p = 0.64699835 * 1e9 / 27;
  const double volume = 3e-3 * (0.25 / 0.42574164 + 0.75 / 1.65727021);
  const double rho = 1 / (0.9 * volume + 0.1 * 287 * t / p);
  const Zone zone = at(mix, Rho, rho, T, t, {0.9, 0.1});
  CHECK(zone.status() == EOSMIX_OK);
  CHECK_THAT(zone[P], near(p, 1e-6));
  CHECK_THAT(zone(Rho_k, 0), near(1 / volume, 1e-5));
  CHECK_THAT(zone(EOSMIX_COMPONENT_VAPOUR_FRACTIONS, 0), near(0.25, 1e-5));
  CHECK_THAT(zone[EOSMIX_VAPOUR_FRACTION], near(0.9 * 0.25 + 0.1, 1e-5));
  const auto along_isentrope = [&](double step) {
    return at(mix, Rho, rho * (1 + step), E, zone[E] + zone[P] * step / rho, {0.9, 0.1})[P];
  };
  CHECK_THAT(zone[C] * zone[C],
             near((along_isentrope(1e-5) - along_isentrope(-1e-5)) / (2e-5 * rho), 1e-5));
  const Material fluid = load(deck, "fluid");
  const auto squared = [&](double density) {
    return std::pow(at(fluid, Rho, density, T, t)[C], 2);
  };
  CHECK_THAT(zone[Frozen],
             near(std::sqrt(0.9 * (0.25 * squared(141.91388) + 0.75 * squared(552.4234)) +
                            0.1 * 1.4 * 287 * t),
                  1e-5));
}

TEST_CASE("zones over the domes of the project's own tables are solved, whatever their traces") {
  check_over_domes(
      load(air + table_entry("water", impact_table("water.ses"), "loops = \"maxwell\"") +
               table_entry("metal", impact_table("aluminium.ses"), "loops = \"maxwell\"") +
               mixture_entry("mix", "pressure_temperature", {"metal", "water", "air"}),
           "mix"),
      250, 2e4, 1500, 1500);
}

TEST_CASE("zones over the domes of real tables are solved, whatever their traces", "[shared]") {
  const std::string keys = "loops = \"maxwell\"\n";
  check_over_domes(mixture_of(air + metal + keys + rock + keys + water + keys,
                              {"metal", "rock", "water", "air"}),
                   280, 2e4, 1500, 4000);
}

TEST_CASE("a trace of air ends all tension, unless least_fraction drops it") {
  const std::string deck = fluids();
  const Zone pure = at(load(deck, "water"), P, -1e8, T, 300);
  const auto with_trace = [&](const std::string& keys) {
    return at(mixture_of(deck, {"water", "air"}, keys), Rho, pure[Rho], E, pure[E], {1, 1e-30});
  };
  CHECK_THAT(with_trace("")[P], near(0, 0, 1e-10));
  const Zone dropped = with_trace("least_fraction = 1e-20");
  CHECK_THAT(dropped[P], near(-1e8, 1e-12));
  CHECK(dropped(EOSMIX_VOLUME_FRACTIONS, 1) == 0);
  CHECK_THROWS_WITH(with_trace("least_fraction = 0.9"), mentions("least_fraction"));
}

TEST_CASE("too little energy gives the coldest state under clamp, and else the least energy") {
  const std::string deck = air + table_entry("water", impact_table("water.ses"));
  const Zone refused = at(mixture_of(deck, {"water", "air"}), Rho, 10, E, -1e6, {0.5, 0.5});
  CHECK(refused.status() == EOSMIX_NO_SOLUTION);
  CHECK_THAT(refused.reason(), mentions("least") && mentions("out_of_range = \"clamp\""));
  const Material mix = mixture_of(deck, {"water", "air"}, "out_of_range = \"clamp\"");
  const Zone clamped = at(mix, Rho, 10, E, -1e6, {0.5, 0.5});
  CHECK((clamped.status() == EOSMIX_EXTRAPOLATED && clamped[T] < 1e-6 && clamped[Frozen] > 0));
  const Zone warm = at(mix, Rho, 10, T, 300, {0.5, 0.5});
  CHECK(at(mix, Rho, 10, E, warm[E], {0.5, 0.5}).status() == EOSMIX_OK);
}

TEST_CASE("two materials in tension open void at the weaker one's p_min") {
  const auto liquid = [](const std::string& name, double p_inf, double p_min) {
    return cat("[materials.", name,
               "]\nmodel = \"stiffened_gas\"\ngamma = 3\ncv = 1500\np_inf = ", p_inf,
               "\np_min = ", p_min, "\n");
  };
  const Material mix =
      mixture_of(liquid("weak", 1e9, -1e8) + liquid("strong", 3e9, -1e9), {"weak", "strong"});
  const auto density_at = [](double p) { return 2 / (9e5 / (1e9 + p) + 9e5 / (3e9 + p)); };
  CHECK_THAT(at(mix, Rho, density_at(-5e7), T, 300, {0.5, 0.5})[P], near(-5e7, 1e-10));
  const Zone torn = at(mix, Rho, density_at(-5e8), T, 300, {0.5, 0.5});
  CHECK((torn.status() == EOSMIX_OK && torn[C] == 0 && torn[Frozen] > 1000));
  CHECK_THAT(torn[P], near(-1e8, 1e-12));
  CHECK_THAT(torn(Rho_k, 1), near(2.9e9 / 9e5, 1e-10));
  CHECK_THAT(at(mix, Rho, torn[Rho], E, torn[E], {0.5, 0.5})[T], near(300, 1e-10));
}

TEST_CASE("a metal with no vapour of its own has a state beside air") {
  const Material mix = mixture_of(example_deck("mie_gruneisen") + air, {"aluminium", "air"});
  const Zone zone = at(mix, Rho, 11.125, E, 3.16451e6, {0.795066, 0.204934});
  REQUIRE_FALSE(failed(zone.status()));
  CHECK_THAT(zone[P], near(zone(Rho_k, 1) * 287 * zone[T], 1e-9));
  CHECK_THAT(0.795066 / zone(Rho_k, 0) + 0.204934 / zone(Rho_k, 1), near(1 / 11.125, 1e-11));
}

TEST_CASE("rule pressure lets a component boil at its own temperature") {
  const std::string deck = air + "[materials.fluid]\nmodel = \"van_der_waals\"\n";
  const Zone wet = at(load(deck + "loops = \"maxwell\"", "fluid"), Rho, 200, T, 600);
  const double rho = 2 / (1 / 200.0 + 287 * 300 / wet[P]);
  const Zone zone(
      load(deck + mixture_entry("mix", "pressure", {"fluid", "air"}), "mix"),
      {{Rho, {rho}}, {Y, {0.5, 0.5}}, {EOSMIX_COMPONENT_ENERGIES, {wet[E], 717.5 * 300}}});
  CHECK(zone.status() == EOSMIX_OK);
  CHECK_THAT(zone[P], near(wet[P], 1e-9));
  CHECK_THAT(zone(EOSMIX_COMPONENT_TEMPERATURES, 0), near(600, 1e-9));
}

TEST_CASE("tabulate writes the T = 0 row of a mixture that holds a gas") {
  write_file("wet.toml", air + table_entry("water", impact_table("water.ses")) +
                             mixture_entry("mix", "pressure_temperature", {"water", "air"},
                                           "mass_fractions = [0.5, 0.5]"));
  REQUIRE(
      run("eosmix tabulate wet.toml mix --rho 1,10,100 --T 0,300,600 --id 1 -o wet.ses").status ==
      0);
  CHECK_THAT(at(load(table_entry("t", "wet.ses"), "t"), Rho, 10, T, 0)[P], near(0, 0, 1e-3));
}

TEST_CASE("a trace of air leaves aluminium in the phase that it has alone", "[shared]") {
  const Material mix = mixture_of(air + metal, {"metal", "air"});
  CHECK_THAT(at(mix, Rho, 0.1, T, 5000, {1 - 1e-6, 1e-6})[P], near(178721, 1e-4));
  const Zone wet = at(mix, Rho, 0.1, E, 1.4e7, {1 - 1e-6, 1e-6});
  CHECK_THAT(wet[T], near(3228, 0.002));
  CHECK_THAT(wet[C], near(1134, 0.01));
}

TEST_CASE("(rho, p) takes the greatest rising root in a mixture too", "[shared]") {
  CHECK_THAT(
      at(mixture_of(metal + water, {"metal", "water"}), Rho, 1880, P, 101325, {0.75, 0.25})[T],
      near(327, 0.02));
}

TEST_CASE("air with a denormal trace of quartz is air", "[shared]") {
  const Zone zone =
      at(mixture_of(air + rock, {"air", "rock"}), Rho, 1.16144, E, 215250, {1, 1e-310});
  CHECK_THAT(zone[T], near(300, 1e-12));
  CHECK_THAT(zone[P], near(1e5, 1e-6));
}

TEST_CASE("wet steam with air takes a few iterations, under any scheme", "[shared]") {
  const Material mix = mixture_of(
      air + water + cat("interpolation = \"", GENERATE("monotone", "rational", "bilinear"), "\"\n"),
      {"water", "air"});
  for (const Zone& zone : {at(mix, Rho, 60.88, E, 2.2113e6, {0.9845, 0.0155}),
                           at(mix, Rho, 1.28047, E, 395334, {0.0834, 0.9166})}) {
    CHECK(zone.status() == EOSMIX_OK);
    CHECK(zone[EOSMIX_ITERATIONS] <= 12);
  }
}

TEST_CASE("two solids in release have one state, warm or cold, and it is stable", "[shared]") {
  const auto [first, second] =
      GENERATE(table<std::string, std::string>({{"93270littlebin", "quartz_maneos_STD.TXT"},
                                                {"ses003721", "SESAME_basalt_7530.txt"},
                                                {"Al.mexport", "quartz_maneos_STD.TXT"}}));
  CAPTURE(first, second);
  const Material mix = mixture_of(real_table("a", first) + real_table("b", second), {"a", "b"});
  Random random(36);
  Zones forward(mix, 2000);
  for (int64_t i = 0; i < forward.count(); ++i) {
    forward.input(Rho)[i] = random.uniform(10, 2800);
    forward.input(T)[i] = random.log_uniform(300, 8000);
    std::copy_n(random.simplex(2).begin(), 2, &forward.input(Y)[2 * i]);
  }
  forward.want({E});
  forward.evaluate();
  Zones cold = inputs_from(mix, forward, {Rho, E});
  cold.want({T, C});
  Zones warm = cold;
  warm.array(EOSMIX_GUESS, T) = forward.input(T);
  cold.evaluate();
  warm.evaluate();
  CHECK(count_failed(cold) + count_failed(warm) == 0);
  CHECK(count_status(cold, EOSMIX_UNSTABLE) <= 10);
  CHECK(worst_error(warm.output(T), cold.output(T)) < 1e-7);
}

TEST_CASE("aluminium over its dome is solved with traces of helium", "[shared]") {
  Workload traces = make_workload("trace_mix", 10000);
  traces.zones.evaluate();
  CHECK(worst_error(traces.zones.output(T), traces.solution.input(T)) < 1e-8);
}

TEST_CASE("an energy within the jump that an offset makes at a dome has an answer", "[shared]") {
  const Material mix = load(aluminium_helium() + "pressure_offsets = [0, 1e7]\n", "mix");
  // This isochore leaves aluminium's dome beside its critical point.
  const std::vector<double> y = {0.692267, 0.307733};
  const double rho = 46.6416;
  const double cold = at(mix, Rho, rho, T, 5600, y)[E];
  const double hot = at(mix, Rho, rho, T, 5800, y)[E];
  for (int n = 1; n < 100; ++n) {
    const Zone zone = at(mix, Rho, rho, E, std::lerp(cold, hot, n / 100.0), y);
    REQUIRE_FALSE(failed(zone.status()));
    CHECK((zone[T] > 5600 && zone[T] < 5800));
    if (zone.status() == EOSMIX_OK)
      CHECK_THAT(at(mix, Rho, rho, T, zone[T], y)[E], near(zone[E], 1e-9));
  }
}

TEST_CASE("beside that jump, cv and c are those of the zone's own side", "[shared]") {
  const Material mix = load(aluminium_helium() + "pressure_offsets = [0, 1e7]\n", "mix");
  const auto state = [&](double t) { return at(mix, Rho, 46.6416, T, t, {0.692267, 0.307733}); };
  double wet = 5600;
  double dry = 5800;
  while (dry - wet > 1e-6) {
    const double middle = std::midpoint(wet, dry);
    (state(middle)(EOSMIX_COMPONENT_VAPOUR_FRACTIONS, 0) < 1 - 1e-6 ? wet : dry) = middle;
  }
  for (const double side : {-1.0, 1.0}) {
    const Zone far = state(wet + side);
    for (const double distance : {1e-4, 1e-3, 1e-2, 0.1}) {
      CAPTURE(side, distance);
      const Zone close = state(wet + side * distance);
      const double slope = (far[E] - close[E]) / (far[T] - close[T]);
      CHECK_THAT(close[EOSMIX_CV], near(slope, 0.02));
      CHECK_THAT(close[C], near(far[C], 0.02));
    }
  }
}

TEST_CASE("a nested mixture has the state of the flat one, in domes too") {
  const std::string rule = "pressure_temperature";
  const std::string deck =
      fluids() + table_entry("wet", impact_table("water.ses")) +
      table_entry("metal", impact_table("aluminium.ses")) +
      mixture_entry("mist", rule, {"wet", "co2", "air"}, "mass_fractions = [0.75, 0, 0.25]") +
      mixture_entry("nested", rule, {"mist", "metal"}) +
      mixture_entry("flat", rule, {"wet", "air", "metal"});
  const Material nested = load(deck, "nested");
  const Material flat = load(deck, "flat");
  const Material mist = load(deck, "mist");
  Random random(31);
  for (int n = 0; n < 200; ++n) {
    const double y = std::array{0.0, 1.0, 1e-9, random.uniform()}[n % 4];
    const double rho = random.log_uniform(0.1, 1500);
    const Zone expected =
        at(flat, Rho, rho, T, random.log_uniform(300, 3000), {0.75 * y, 0.25 * y, 1 - y});
    const Zone zone = at(nested, Rho, rho, E, expected[E], {y, 1 - y});
    CAPTURE(y, rho, expected[T]);
    REQUIRE(zone.status() == expected.status());
    for (const int32_t q : {T, P, S}) CHECK_THAT(zone[q], near(expected[q], 1e-7));
    constexpr int32_t alpha = EOSMIX_VOLUME_FRACTIONS;
    CHECK_THAT(zone(alpha, 0), near(expected(alpha, 0) + expected(alpha, 1), 1e-7));
    if (y == 0) continue;
    const Zone alone = at(mist, Rho, zone(Rho_k, 0), T, zone[T]);
    CHECK_THAT(alone[P], near(zone[P], 1e-7));
    CHECK_THAT(alone[E], near(zone(EOSMIX_COMPONENT_ENERGIES, 0), 1e-7));
  }
}
