#include <cstring>
#include <numbers>

#include "analytic/samples.hpp"
#include "checks/findings.hpp"
#include "support/catch.hpp"

using namespace eosmix;
using namespace eosmix::test;

TEST_CASE("the analytic models and modifiers meet the reference's check values", "[shared]") {
  const std::string deck = read_file(in_shared("reference/models-check.toml"));
  std::map<std::string, Material> materials;
  int checked = 0;
  for (const std::string& line : split(read_file(in_shared("reference/models-check.csv")), '\n')) {
    const auto cells = split(line, ',');
    if (cells.size() != 6 || cells[0] == "material") continue;
    CAPTURE(line);
    const size_t start = deck.find(cat("[materials.", cells[0], "]"));
    const std::string entry = deck.substr(start, deck.find("\n[", start) - start);
    if (!materials.contains(cells[0])) materials.emplace(cells[0], load(entry, cells[0]));
    const auto cell = [&](size_t n) { return std::stod(cells[n]); };
    const Zone zone = at(materials.at(cells[0]), Rho, cell(1), E, cell(2));
    const bool tabulated =
        entry.find("simple") == std::string::npos &&
        std::ranges::any_of(
            std::array{"\"gruneisen\"", "us_up", "polynomial", "tillotson"},
            [&](const char* model) { return entry.find(model) != std::string::npos; });
    const bool beside_void = cells[0].starts_with("ramp") || cells[0].starts_with("cutoff");
    const int32_t when_warm = cell(5) == 0 && !beside_void ? EOSMIX_UNSTABLE : EOSMIX_OK;
    CHECK(zone.status() == (cell(4) == 0 ? EOSMIX_EXTRAPOLATED : when_warm));
    CHECK_THAT(zone[P],
               near(cell(3), 0, 1e-9 * std::max(std::abs(cell(3)), cell(1) * cell(5) * cell(5))));
    CHECK_THAT(zone[T], near(cell(4), tabulated ? 1e-7 : 1e-9));
    CHECK_THAT(zone[C], near(cell(5), 1e-9));
    ++checked;
  }
  CHECK(checked == 285);
}

TEST_CASE("each analytic model conforms, bare and under the modifiers") {
  for (const Sample& each : samples()) {
    for (const char* more : {"", "scale = 1.5\ne_shift = 1e5"}) {
      for (const client::TestMap& map :
           client::test_conformance(load(each.entry(more), "m")).tests) {
        CAPTURE(each.model, more, map.name);
        CHECK(std::count(map.verdicts.begin(), map.verdicts.end(), client::Verdict::fault) == 0);
      }
    }
  }
}

TEST_CASE("every pair that determines a state gives it back") {
  const std::vector<std::vector<int32_t>> pairs = {
      {Rho, E}, {Rho, P}, {Rho, S}, {P, T}, {P, E}, {P, S}, {P, EOSMIX_ENTHALPY}};
  for (const Sample& each : samples()) {
    const Material material = load(each.entry(), "m");
    Zones states = each.states(material);
    for (const auto& pair : pairs) {
      if (pair[1] == S && material.info().has_entropy == 0) continue;
      CAPTURE(each.model, pair);
      Zones back = inputs_from(material, states, pair);
      back.want({Rho, T});
      if (each.model == "tait" && pair[1] == P) {
        CHECK_THROWS_WITH(back.evaluate(), mentions("does not depend on its temperature"));
        continue;
      }
      CHECK(back.evaluate() == EOSMIX_OK);
      CHECK(worst_error(back.output(Rho), states.output(Rho)) < 1e-10);
      CHECK(worst_error(back.output(T), states.output(T)) < 1e-9);
    }
  }
}

TEST_CASE("at and beyond a pole a zone has a status and no numbers") {
  const double critical = gas_constant / 0.02 * 200 / 5e6;
  for (const auto& [model, pole] : {std::pair("us_up", 4000 * 1.3 / 0.3),
                                    {"gruneisen", 4000 / (1 - (std::sqrt(2.09) - 1.3) / 0.2)},
                                    {"nasg", 2500},
                                    {"carnahan_starling", 2500},
                                    {"peng_robinson", 1 / (0.077796073903888456 * critical)}}) {
    const Material material = load(sample(model).entry(), "m");
    CAPTURE(model);
    CHECK(!failed(at(material, Rho, 0.98 * pole, T, 1000).status()));
    for (const double beyond : {1 + 1e-12, 1.1, 3.0, 1e4}) {
      for (const int32_t other : {T, E}) {
        const Zone zone = at(material, Rho, beyond * pole, other, 1e7);
        CHECK(failed(zone.status()));
        CHECK_THAT(zone.reason(), mentions("pole"));
      }
    }
  }
  CHECK(failed(at(load(sample("tillotson").entry(), "m"), Rho, 40, E, -1e4).status()));
}

TEST_CASE("a stretched cold zone needs the simple temperature law, and is told so") {
  const Zone completed = at(load(sample("gruneisen").entry(), "m"), Rho, 3000, E, 0);
  CHECK(completed.status() == EOSMIX_NO_SOLUTION);
  CHECK_THAT(completed.reason(), mentions("temperature = \"simple\""));
  const Material simple = load(sample("gruneisen").entry("temperature = \"simple\""), "m");
  CHECK_THAT(at(simple, Rho, 3000, E, 0)[P], near(-25e6 * 1000, 1e-14));
  CHECK_THAT(at(simple, Rho, 3000, E, 6e4)[T], near(400, 1e-14));
  CHECK(simple.info().has_entropy == 0);
}

TEST_CASE("a polynomial gas is the ideal gas, down to a vacuum") {
  const Material gas = load(
      "[materials.m]\nmodel = \"polynomial\"\nrho0 = 1\nC4 = 0.5\nC5 = 0.5\nT0 = 256\ncv = 512\n"
      "e0 = 131072",
      "m");
  for (const double rho : {1e-40, 1e-9, 0.3, 1e3}) {
    const Zone zone = at(gas, Rho, rho, T, 1000);
    CHECK_THAT(zone[P], near(256e3 * rho, 1e-13));
    CHECK_THAT(zone[S], near(512 * std::log(1000 / 256.0) - 256 * std::log(rho), 1e-6));
  }
}

TEST_CASE("an ideal gas at e = 0 has p = 0 and T = 0") {
  const Zone zone = at(load(sample("ideal_gas").entry(), "m"), Rho, 1, E, 0);
  CHECK(!failed(zone.status()));
  CHECK(zone[P] == 0);
  CHECK(zone[T] == 0);
}

TEST_CASE("Debye's solid has the T^3 law when cold, and Dulong and Petit's when hot") {
  const Material solid = load(sample("birch_murnaghan").entry(), "m");
  const double r = gas_constant / 0.04;
  CHECK_THAT(at(solid, Rho, 4000, T, 9)[EOSMIX_CV],
             near(2.4 * std::pow(std::numbers::pi, 4) * r * 1e-6, 1e-10));
  CHECK_THAT(at(solid, Rho, 4000, T, 9e5)[EOSMIX_CV], near(3 * r * (1 - 1e-6 / 20), 1e-12));
  const Zone cold = at(solid, Rho, 4100, T, 20);
  CHECK_THAT(at(solid, Rho, 4100, E, cold[E])[T], near(20, 1e-9));
}

TEST_CASE("every energy of a NASA-7 gas has one temperature, where its ranges do not meet too") {
  const Material gas = load(sample("nasa7").entry(), "m");
  const double middle = at(gas, Rho, 1, T, 1000)[E];
  double earlier = 0;
  for (int n = -20; n < 400; ++n) {
    const Zone zone = at(gas, Rho, 1, E, middle + 0.1 * n);
    REQUIRE(zone.status() == EOSMIX_OK);
    CHECK(zone[T] > std::exchange(earlier, zone[T]));
  }
  const Zone hot = at(gas, Rho, 1, T, 3e4);
  CHECK(hot.status() == EOSMIX_EXTRAPOLATED);
  CHECK_THAT(hot[EOSMIX_CP], near(4.6 * gas_constant / 0.03, 1e-12));
}

TEST_CASE("Peng and Robinson's dome has equal fugacities") {
  const Material fluid = load(sample("peng_robinson").entry(), "m");
  CHECK_THAT(fluid.info().critical_temperature, near(200, 1e-5));
  CHECK_THAT(fluid.info().critical_pressure, near(5e6, 1e-4));
  for (const double t : {80.0, 110.0, 140.0, 170.0, 190.0, 199.0}) {
    eosmix_saturated phases{};
    phases.size = sizeof phases;
    REQUIRE(eosmix_material_saturate(fluid.handle(), t, &phases) == EOSMIX_OK);
    // The textbook's form, in the compressibility factor.
    const double u = 1 + (0.37464 + 0.154226 - 0.0026992) * (1 - std::sqrt(t / 200));
    const double a = 0.45723552892138219 * u * u * phases.pressure / 5e6 * std::pow(200 / t, 2);
    const double b = 0.077796073903888456 * phases.pressure / 5e6 * 200 / t;
    const auto log_fugacity = [&](double rho) {
      const double z = phases.pressure * 0.02 / (rho * gas_constant * t);
      const double root = std::numbers::sqrt2;
      return z - 1 - std::log(z - b) -
             a / (2 * root * b) * std::log((z + (1 + root) * b) / (z + (1 - root) * b));
    };
    CHECK(phases.liquid_density > 1.3 * phases.vapour_density);
    CHECK_THAT(log_fugacity(phases.liquid_density),
               near(log_fugacity(phases.vapour_density), 0, 1e-6));
  }
}

TEST_CASE("a parameter outside its sense is refused by name, and units work") {
  for (const auto& [model, from, to] :
       {std::array{"ideal_gas", "gamma = 1.3", "gamma = 1"},
        {"nasg", "b = 4e-4", "b = -1"},
        {"carnahan_starling", "cv = 400", "cv = 0"},
        {"tait", "n = 6", "n = 0"},
        {"nasa7", "low = [3, 1e-3, 0, 0, 0, -900, 4]", "low = [3, 1]"},
        {"nasa7", "temperatures = [200, 1000, 4000]", "temperatures = [200, 100, 4000]"},
        {"peng_robinson", "p_critical = 5e6", "p_critical = -1"},
        {"us_up", "c0 = 5000", "c0 = 0"},
        {"gruneisen", "gamma0 = 1.5", "gamma0 = -1"},
        {"tillotson", "E_cv = 1.2e7", "E_cv = 1e6"},
        {"polynomial", "C1 = 1e11", "C1 = -1"},
        {"vinet", "K0_prime = 4.5", "K0_prime = 1"},
        {"birch_murnaghan", "theta0 = 900", "theta0 = 0"},
        {"jwl", "R1 = 6", "R1 = 0"}}) {
    std::string entry = sample(model).entry();
    entry.replace(entry.find(from), std::strlen(from), to);
    CHECK_THAT(refusal(entry), mentions(cat("materials.m: ", split(to, ' ')[0], " = ")));
  }
  const Material in_mbar = load(
      "units = \"mbar\"\n[materials.m]\nmodel = \"us_up\"\nrho0 = 4\nc0 = 0.5\ns = 1.3\n"
      "gamma0 = 1.5\nT0 = 300\ncv = \"0.6 J/(g K)\"",
      "m", "SI");
  CHECK_THAT(at(in_mbar, Rho, 5000, E, 1e6)[T],
             near(at(load(sample("us_up").entry(), "m"), Rho, 5000, E, 1e6)[T], 1e-10));
}

TEST_CASE("the deck of inert materials has their handbook sound speeds") {
  const std::string deck = read_file(in_source("examples/decks/inert.toml"));
  for (const auto& [name, speed] : {std::pair("copper", 3940.0),
                                    {"aluminium", 5240.0},
                                    {"basalt", std::sqrt(26.7e9 / 2700)},
                                    {"air", 346.0}}) {
    CHECK_THAT(at(load(deck, name), P, 1e5, T, 298.15)[C], near(speed, 1e-3));
  }
  CHECK_THAT(at(load(deck, "water"), P, 1e5, T, 298.15)[Rho], near(997, 0.06));
}
