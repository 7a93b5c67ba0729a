// Pressure equilibrium of any materials. Each solution is checked against its components alone.
#include "benchmarks/workloads.hpp"
#include "support/catch.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

constexpr int32_t Densities = EOSMIX_COMPONENT_DENSITIES;
constexpr int32_t Energies = EOSMIX_COMPONENT_ENERGIES;
constexpr int32_t Temperatures = EOSMIX_COMPONENT_TEMPERATURES;

// Al.mexport repeats its column of 0.0027 kg/m3 at all lower densities. In a mixture a gas stands
// in there, which the table alone cannot confirm.
double least_real_density(const std::string& deck, const std::string& name) {
  return deck.find(real_table(name, "Al.mexport")) != std::string::npos ? 0.0027 : 0;
}

// Component k by itself, at its density and temperature in each zone.
Zones component_alone(std::string deck, const std::string& name, const Zones& zones, int64_t k,
                      const std::string& keys) {
  const std::string header = cat("[materials.", name, "]\n");
  if (const size_t at = deck.find(header); at != std::string::npos)
    deck.insert(at + header.size(), keys);
  Zones alone(load(deck, name), zones.count());
  for (int64_t i = 0; i < zones.count(); ++i) {
    alone.input(Rho)[i] = zones.value(Densities, i, k);
    alone.input(T)[i] = zones.value(Temperatures, i, k);
  }
  alone.want({P, E, EOSMIX_DP_DT, EOSMIX_DP_DRHO, EOSMIX_CV});
  alone.evaluate();
  return alone;
}

// Solves the zones, and counts those that fail or are no equilibrium. A component is in phase
// equilibrium unless it is in tension. Split components are not states of their own model, so for
// those only the sums are checked.
int64_t count_unconverged(const std::string& deck, const Material& mix, Zones& zones,
                          const std::string& keys = "loops = \"maxwell\"\n") {
  zones.want({P, E, Densities, Energies, Temperatures});
  zones.evaluate();
  const int64_t count = zones.count();
  const int64_t components = mix.info().component_count;
  std::vector<double> volume(count);
  std::vector<double> energy(count);
  std::vector<double> scale(count);
  std::vector<char> wrong(count);
  for (int64_t k = 0; k < components; ++k) {
    const Zones stretched = component_alone(deck, mix.info().component_names[k], zones, k, "");
    const Zones stable = component_alone(deck, mix.info().component_names[k], zones, k, keys);
    const double least = least_real_density(deck, mix.info().component_names[k]);
    for (int64_t i = 0; i < count; ++i) {
      const double y = zones.value(Y, i, k);
      if (y == 0) continue;
      const Zones& alone = zones.value(P, i) < 0 ? stretched : stable;
      const bool split = zones.status(i) == EOSMIX_UNSTABLE || alone.value(Rho, i) < least;
      const double e = split ? zones.value(Energies, i, k) : alone.value(E, i);
      volume[i] += y / alone.value(Rho, i);
      energy[i] += y * e;
      scale[i] += y * (std::abs(e) + alone.value(T, i) * std::abs(alone.value(EOSMIX_CV, i)));
      const double allowed =
          1e-9 * std::abs(zones.value(P, i)) +
          2e-15 * (std::abs(alone.value(Rho, i) * alone.value(EOSMIX_DP_DRHO, i)) +
                   std::abs(alone.value(T, i) * alone.value(EOSMIX_DP_DT, i)));
      if (!split && !(std::abs(alone.value(P, i) - zones.value(P, i)) <= allowed)) wrong[i] = 1;
    }
  }
  int64_t total = 0;
  for (int64_t i = 0; i < count; ++i) {
    const bool adds_up = std::abs(volume[i] * zones.value(Rho, i) - 1) <= 1e-12 &&
                         std::abs(energy[i] - zones.value(E, i)) <= 1e-12 * scale[i];
    if (adds_up && wrong[i] == 0) continue;
    if (++total <= 3) {
      UNSCOPED_INFO(
          cat("rho ", Digits{zones.value(Rho, i), 17}, " e ",
              Digits{zones.gives(E) ? zones.input(E)[i] : energy[i], 17}, " y ",
              Digits{zones.value(Y, i, 0), 17}, " volume ", volume[i] * zones.value(Rho, i) - 1,
              " energy ", (energy[i] - zones.value(E, i)) / scale[i], " T ",
              zones.value(Temperatures, i, 0), " p ", zones.value(P, i), " ", zones.explain(i)));
    }
  }
  return total;
}

// From cold, warm and bad guesses.
void check_recovered(Workload workload) {
  for (const int start : {0, 1, 2}) {
    CAPTURE(start);
    if (start == 1) workload.zones.warm_up();
    if (start == 2) spoil_guesses(workload.zones);
    Zones zones = workload.zones;
    CHECK(count_unconverged(workload.deck, workload.material, zones) == 0);
    CHECK(worst_error(zones.output(T), workload.solution.input(T)) < 1e-8);
  }
}

const std::string fluid_entry = "[materials.fluid]\nmodel = \"van_der_waals\"\n";

// Half the volume each.
Zone half_and_half(const std::string& deck, const Zone& first, const Zone& air,
                   const Zone::Inputs& guesses = {}) {
  return {load(deck + mixture_entry("mix", "pressure_temperature", {"first", "air"}), "mix"),
          {{EOSMIX_PARTIAL_DENSITIES, {first[Rho] / 2, air[Rho] / 2}},
           {EOSMIX_ENERGY_PER_VOLUME, {(first[Rho] * first[E] + air[Rho] * air[E]) / 2}}},
          guesses};
}

}  // namespace

TEST_CASE("hard zones of stiffened gases are solved by both paths, which agree") {
  const std::string name = GENERATE("hard_stiffened", "hard_water_air");
  Workload closed = make_workload(name, 4000);
  check_recovered(closed);
  const auto& info = closed.material.info();
  const std::string deck =
      fluids() + mixture_entry("general", "pressure_temperature",
                               {info.component_names, info.component_names + info.component_count},
                               "solver = \"general\"");
  Workload general = mixed_workload(deck, "general", {1e3, 1e9, 280, 2000, false, true}, 4000);
  check_recovered(general);
  for (const int32_t q : {Rho, E}) general.zones.input(q) = closed.zones.input(q);
  general.zones.evaluate();
  closed.zones.evaluate();
  // At 1 kPa, one unit in the last place of water's density is 3e-10 of the pressure.
  CHECK(worst_error(general.zones.output(P), closed.zones.output(P), 1e4) < 1e-9);
  for (const int32_t q : {T, C})
    CHECK(worst_error(general.zones.output(q), closed.zones.output(q)) < 2e-9);
}

TEST_CASE("aluminium with helium is solved, hard zones too", "[shared]") {
  check_recovered(make_workload(GENERATE("table_mix", "hard_table_mix"), 10000));
}

TEST_CASE("any zone with enough energy has a solution, whatever branch it lies between") {
  const bool densest = GENERATE(false, true);
  const std::string deck = fluids() + fluid_entry + (densest ? "roots = \"densest\"\n" : "") +
                           mixture_entry("mix", "pressure_temperature", {"fluid", "air"});
  const Material mix = load(deck, "mix");
  Random random(19);
  Zones zones(mix, 300);
  for (int64_t i = 0; i < zones.count(); ++i) {
    zones.input(Rho)[i] = random.log_uniform(1, 800);
    zones.input(E)[i] = random.uniform(1e4, 8e5);
    std::copy_n(random.traces(2, 1e-6).begin(), 2, &zones.input(Y)[2 * i]);
  }
  if (densest) {
    CHECK(count_unconverged(deck, mix, zones, "") == 0);
    CHECK(count_status(zones, EOSMIX_UNSTABLE) > 10);
  } else {
    CHECK(count_unconverged(deck, mix, zones) == 0);
    CHECK(count_status(zones, EOSMIX_UNSTABLE) == 0);
  }
}

TEST_CASE("real tables have a solution at any (rho, T, y), and find it again from e", "[shared]") {
  const auto [first, second, top] = GENERATE(
      table<std::string, std::string, double>({{"ses003721", "matr_009999.ses", 1e4},
                                               {"93270littlebin", "h2o_table_v8.3bNT.txt", 4e3},
                                               {"Al.mexport", "quartz_maneos_STD.TXT", 1e4}}));
  CAPTURE(first, second);
  const std::string deck = real_table("a", first) + real_table("b", second) +
                           mixture_entry("mix", "pressure_temperature", {"a", "b"});
  const Material mix = load(deck, "mix");
  Random random(20);
  Zones zones(mix, 400);
  for (int64_t i = 0; i < zones.count(); ++i) {
    zones.input(Rho)[i] = random.log_uniform(0.1, top);
    zones.input(T)[i] = random.log_uniform(250, 5e4);
    std::copy_n((i % 2 == 0 ? random.traces(2) : random.simplex(2)).begin(), 2,
                &zones.input(Y)[2 * i]);
  }
  CHECK(count_unconverged(deck, mix, zones) == 0);
  Zones inverse = inputs_from(mix, zones, {Rho, E});
  CHECK(count_unconverged(deck, mix, inverse) == 0);
}

TEST_CASE("a component splits by the lever rule where its densest root jumps") {
  // At 700 K the liquid ends at its spinodal, where 2 a rho (1 - b rho)^2 = R T.
  double liquid = 500;
  for (int n = 0; n < 60; ++n) liquid = (1 - std::sqrt(400 * 700 / (2000 * liquid))) / 1e-3;
  const double p = liquid * 400 * 700 / (1 - 1e-3 * liquid) - 1000 * liquid * liquid;
  const Zone zone = at(load(fluids() + fluid_entry + "roots = \"densest\"\n" +
                                mixture_entry("mix", "pressure_temperature", {"fluid", "air"}),
                            "mix"),
                       Rho, 300, T, 700, {0.99, 0.01});
  CHECK_THAT(zone.reason(), mentions("unstable: component fluid lies between two branches"));
  CHECK_THAT(zone[P], near(p, 1e-7));
  CHECK_THAT(zone(Densities, 1), near(p / 288.2 / 700, 1e-7));
}

TEST_CASE("water on its plateau takes the density that the volume asks for", "[shared]") {
  const std::string deck = fluids() + real_table("first", "h2o_table_v8.3bNT.txt");
  const Zone water = at(load(deck, "first"), Rho, 505, T, 297.6);
  const Zone zone = half_and_half(deck, water, at(load(deck, "air"), P, water[P], T, 297.6));
  CHECK(zone.status() == EOSMIX_OK);
  CHECK_THAT(zone[P], near(water[P], 1e-9));
  CHECK_THAT(zone(Densities, 0), near(505, 1e-9));
}

TEST_CASE("aluminium and air find their halves from a wrong guess", "[shared]") {
  const std::string deck = fluids() + real_table("first", "93270littlebin");
  const Zone metal = at(load(deck, "first"), P, 1e5, T, 298);
  const Zone air = at(load(deck, "air"), P, 1e5, T, 298);
  const Zone zone =
      half_and_half(deck, metal, air, {{T, {298}}, {Densities, {metal[Rho] / 1.8, air[Rho] * 5}}});
  CHECK(zone.status() == EOSMIX_OK);
  CHECK_THAT(zone[P], near(1e5, 1e-9));
  CHECK_THAT(zone(EOSMIX_VOLUME_FRACTIONS, 0), near(0.5, 1e-10));

  const Material mix =
      load(deck + mixture_entry("mix", "pressure_temperature", {"first", "air"}), "mix");
  CHECK(at(mix, Rho, metal[Rho], E, metal[E], {1, 0})[P] ==
        at(load(deck, "first"), Rho, metal[Rho], E, metal[E])[P]);
  CHECK_THAT(at(mix, Rho, metal[Rho], E, metal[E], {1, 1e-300})[P], near(1e5, 1e-8));
  const Zone stretched = at(mix, Rho, 2000, E, metal[E], {1, 1e-300});
  CHECK((stretched.status() == EOSMIX_OK && stretched[P] > 0));
  const Material boiling = load(deck + "loops = \"maxwell\"", "first");
  CHECK_THAT(stretched[P], near(at(boiling, Rho, 2000, E, metal[E])[P], 1e-6));
}

TEST_CASE(
    "all five pairs work for any components, nested mixtures too, with the same bits in any "
    "batch") {
  const std::string deck =
      fluids() + fluid_entry +
      mixture_entry("mix", "pressure_temperature", {"fluid", "water_air", "co2"});
  Workload workload = mixed_workload(deck, "mix", {1e6, 3e8, 800, 4000, true, false}, 40);
  check_recovered(workload);
  workload.zones.evaluate();
  for (int64_t i = 0; i < 40; ++i) {
    const std::vector<double> y(&workload.zones.input(Y)[3 * i],
                                &workload.zones.input(Y)[3 * i] + 3);
    const Zone zone =
        at(workload.material, Rho, workload.zones.value(Rho, i), E, workload.zones.value(E, i), y);
    REQUIRE((zone[P] == workload.zones.value(P, i) && zone[C] == workload.zones.value(C, i)));
    for (const auto& [first, second] : {std::pair(Rho, T), {Rho, P}, {Rho, S}, {P, T}}) {
      const Zone back = at(workload.material, first, zone[first], second, zone[second], y);
      for (const int32_t q : {Rho, T, P, E, C}) REQUIRE_THAT(back[q], near(zone[q], 1e-9));
    }
  }
}

namespace {

void check_own_energies(const std::string& deck, const Draw& draw, int64_t count) {
  const Material mix = load(deck, "mix");
  const int64_t components = mix.info().component_count;
  Random random(21);
  Zones forward(mix, count);
  for (double& p : forward.input(P)) p = random.log_uniform(draw.least_p, draw.most_p);
  for (double& t : forward.input(Temperatures)) t = random.log_uniform(draw.least_t, draw.most_t);
  for (int64_t i = 0; i < count; ++i) {
    std::copy_n((i % 2 == 0 ? random.traces(components) : random.simplex(components)).begin(),
                components, &forward.input(Y)[components * i]);
  }
  forward.want({Rho, Energies, C});
  REQUIRE_FALSE(failed(forward.evaluate()));
  Zones zones = inputs_from(mix, forward, {Rho, Energies});
  CHECK(count_unconverged(deck, mix, zones) == 0);
  // Cold, dense helium has p fall with rho at a fixed energy, and so several equilibria.
  if (mix.info().is_consistent != 0) CHECK(worst_error(zones.output(P), forward.input(P)) < 1e-8);
}

}  // namespace

TEST_CASE("rule pressure works for any models, and its two paths agree") {
  check_own_energies(
      fluids() + fluid_entry + mixture_entry("mix", "pressure", {"fluid", "water", "air"}),
      {1e5, 1e9, 800, 4000, true, true}, 500);
  const Zone::Inputs inputs = {{Rho, {700}}, {Y, {0.9, 0.1}}, {Energies, {1.5e6, 4e5}}};
  const Zone closed(load(fluids(), "water_air_frozen"), inputs);
  const Zone general(
      load(fluids() + mixture_entry("mix", "pressure", {"water", "air"}, "solver = \"general\""),
           "mix"),
      inputs);
  for (const int32_t q :
       std::vector<int32_t>{P, T, C, S, EOSMIX_GRUNEISEN, EOSMIX_CV, EOSMIX_DP_DT})
    CHECK_THAT(general[q], near(closed[q], 1e-9));
}

TEST_CASE("rule pressure works for tables", "[shared]") {
  check_own_energies(aluminium_helium("pressure"), {1e8, 1e12, 300, 1e6, true, true}, 3000);
}

TEST_CASE("a zone of one component is that material, alone or beside mixed zones") {
  const std::string deck =
      fluids() + fluid_entry + mixture_entry("mix", "pressure_temperature", {"air", "fluid"});
  const Material mix = load(deck, "mix");
  const Zone pure = at(load(deck, "fluid"), Rho, 300, T, 900);
  const Zone alone = at(mix, Rho, 300, E, pure[E], {0, 1});
  Zones zones(mix, 2);
  zones.input(Rho) = {300, 300};
  zones.input(E) = {pure[E], pure[E]};
  zones.input(Y) = {0.5, 0.5, 0, 1};
  zones.want({T, P, C, Densities, Energies, EOSMIX_VOLUME_FRACTIONS});
  zones.evaluate();
  for (const int32_t q : {T, P, C}) {
    CHECK_THAT(alone[q], near(pure[q], 1e-12));
    CHECK(alone[q] == zones.value(q, 1));
  }
  for (const int32_t q : {Densities, Energies, int32_t{EOSMIX_VOLUME_FRACTIONS}}) {
    CHECK((alone(q, 0) == 0 && zones.value(q, 1, 0) == 0));
    CHECK((alone(q, 1) != 0 && alone(q, 1) == zones.value(q, 1, 1)));
  }
}

TEST_CASE("a zone that a component cannot join says which") {
  const auto reason = [](const std::string& keys, int32_t first, double x, int32_t second,
                         double y) {
    return at(load(fluids() + fluid_entry + keys +
                       mixture_entry("mix", "pressure_temperature", {"air", "fluid"}),
                   "mix"),
              first, x, second, y, {0.5, 0.5})
        .reason();
  };
  CHECK_THAT(reason("", Rho, 10, T, 6000),
             mentions("extrapolated: component fluid") && mentions("T 100 to 5000 K"));
  CHECK_THAT(reason("out_of_range = \"error\"\n", Rho, 10, T, 6000),
             mentions("out_of_range: component fluid"));
  CHECK_THAT(reason("out_of_range = \"error\"\n", Rho, 10, P, 3e7),
             mentions("out_of_range: component fluid"));
  CHECK_THAT(reason("", P, -1e6, T, 500), mentions("no_solution: component air"));
  CHECK_THAT(reason("", Rho, 10, E, -1e7), mentions("no_solution"));
}
