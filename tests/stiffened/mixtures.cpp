#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

struct Gas {
  double gamma, p_inf, cp, e_ref = 0;

  // Eqs. 14 and 26.
  [[nodiscard]] long double volume(double p, double t) const {
    return (gamma - 1.0L) / gamma * cp * t / (static_cast<long double>(p) + p_inf);
  }
  [[nodiscard]] long double energy(double p, double t) const {
    return static_cast<long double>(cp) * t + e_ref - p * volume(p, t);
  }
};

Material mixture_of(const std::vector<Gas>& gases, const std::string& rule,
                    const std::string& keys = "") {
  std::string deck;
  std::vector<std::string> names;
  for (const Gas& gas : gases) {
    names.push_back(cat("\"g", names.size(), '"'));
    deck += cat("[materials.", names.back(),
                "]\nmodel = \"stiffened_gas\"\ngamma = ", Digits{gas.gamma, 17},
                "\np_inf = ", Digits{gas.p_inf, 17}, "\ncp = ", Digits{gas.cp, 17},
                "\ne_ref = ", Digits{gas.e_ref, 17}, "\n");
  }
  return load(
      cat(deck, "[mixtures.mix]\nrule = \"", rule, "\"\ncomponents = [", join(names), "]\n", keys),
      "mix");
}

// The inputs of the zone whose components have this pressure and these temperatures.
Zone::Inputs built(const std::vector<Gas>& gases, const std::vector<double>& y, double p,
                   const std::vector<double>& temperatures, bool separate) {
  long double volume = 0;
  long double energy = 0;
  std::vector<double> energies;
  for (size_t k = 0; k < gases.size(); ++k) {
    const double t = temperatures[separate ? k : 0];
    energies.push_back(y[k] > 0 ? static_cast<double>(gases[k].energy(p, t)) : no_value);
    volume += y[k] > 0 ? y[k] * gases[k].volume(p, t) : 0;
    energy += y[k] > 0 ? y[k] * gases[k].energy(p, t) : 0;
  }
  Zone::Inputs inputs = {{Rho, {static_cast<double>(1 / volume)}}, {Y, y}};
  if (separate) {
    inputs[EOSMIX_COMPONENT_ENERGIES] = energies;
  } else {
    inputs[E] = {static_cast<double>(energy)};
  }
  return inputs;
}

const std::vector<Gas> water_air = {{2.8, 8.5e8, 4186}, {1.4, 0, 1008.7}};
const std::vector<Gas> pipeline = {
    {1.03, 13.47e6, 3877}, {2.85, 833.02e6, 4155}, {1.23, 10.94e6, 2930}};
const std::array<std::string, 2> rules = {"pressure_temperature", "pressure"};

}  // namespace

TEST_CASE("zones built from (p, T) are recovered, for 1 to 32 components and traces to 1e-300") {
  const bool separate = GENERATE(false, true);
  const int count = GENERATE(1, 2, 3, 4, 7, 16, 32);
  Random random(count);
  std::vector<Gas> gases(count);
  for (Gas& gas : gases) {
    gas = {random.uniform(1.03, 4), random.below(3) == 0 ? 0 : random.log_uniform(1e5, 1e9),
           random.uniform(500, 5000), random.uniform(-1e6, 1e6)};
  }
  const Material mix = mixture_of(gases, rules.at(separate ? 1 : 0));
  for (int i = 0; i < 300; ++i) {
    const auto y =
        i % 3 == 0 ? random.simplex(count) : random.traces(count, i % 3 == 1 ? 1e-12 : 1e-300);
    const double p = random.log_uniform(1e3, 1e10);
    std::vector<double> temperatures(count);
    for (double& t : temperatures) t = random.uniform(280, 2000);
    const Zone zone(mix, built(gases, y, p, temperatures, separate));
    CAPTURE(count, separate, i);
    REQUIRE(zone.status() == EOSMIX_OK);
    REQUIRE_THAT(zone[P], near(p, 1e-8));
    REQUIRE_THAT(zone(EOSMIX_COMPONENT_TEMPERATURES, 0), near(temperatures[0], 1e-8));
    REQUIRE(zone[EOSMIX_ITERATIONS] <= (count <= 2 ? 0 : 30));
  }
}

TEST_CASE("negative pressures and negative p_inf work") {
  const bool separate = GENERATE(false, true);
  const auto [gases, low, high] = GENERATE(table<std::vector<Gas>, double, double>(
      {{pipeline, -10.9e6, -1e5},
       {{{1.4, -1e6, 1000}, {2, 1e8, 3000, 1e5}, {1.6, -2e5, 700}}, 1.5e6, 1e7}}));
  const Material mix = mixture_of(gases, rules.at(separate ? 1 : 0));
  Random random(7);
  for (int i = 0; i < 200; ++i) {
    const double p = random.uniform(low, high);
    const Zone zone(mix, built(gases, random.traces(3), p, {300, 400, 500}, separate));
    REQUIRE_THAT(zone[P], near(p, 1e-8));
  }
}

TEST_CASE("a trace of gas holds up the pressure of a stretched liquid") {
  const double trace = GENERATE(1e-12, 1e-100, 1e-300);
  auto gases = water_air;
  gases.push_back({1.6, 1e3, 500});
  const Zone zone = at(mixture_of(gases, rules[0]), Rho, 500, E, 4186 * 300, {1, trace, trace});
  REQUIRE(zone.status() == EOSMIX_OK);
  const double void_fraction =
      1 - 500 * static_cast<double>(gases[0].volume(0, 300) + trace * gases[2].volume(0, 300));
  CHECK_THAT(zone(EOSMIX_VOLUME_FRACTIONS, 1), near(void_fraction, 1e-8));
  CHECK_THAT(zone[P], near(trace * 500 * 288.2 * 300 / void_fraction, 1e-8));
}

TEST_CASE("a vanished component leaves the others' equilibrium unchanged") {
  const bool separate = GENERATE(false, true);
  auto gases = pipeline;
  gases.push_back({1.4, 0, 1000});  // present, it would forbid the negative pressure
  const Zone zone(mixture_of(gases, rules.at(separate ? 1 : 0)),
                  built(gases, {0.5, 0.3, 0.2, 0}, -5e6, {300, 310, 320, 330}, separate));
  CHECK_THAT(zone[P], near(-5e6, 1e-12));
  CHECK((zone(EOSMIX_VOLUME_FRACTIONS, 3) == 0 && zone(EOSMIX_COMPONENT_DENSITIES, 3) == 0));
}

TEST_CASE("a zone that breaks an existence condition is told which") {
  const Material thermal = mixture_of(pipeline, rules[0]);
  CHECK(at(thermal, Rho, 1000, E, 10.95e3, {0.3, 0.3, 0.4}).status() == EOSMIX_OK);
  CHECK_THAT(at(thermal, Rho, 1000, E, 10.93e3, {0.3, 0.3, 0.4}).reason(),
             mentions("no_solution") && mentions("Restriction 7"));
  const Material mechanical = mixture_of(pipeline, rules[1]);
  const auto with = [&](const std::vector<double>& energies) {
    return Zone(mechanical,
                {{Rho, {100}}, {Y, {0.5, 0.5, 0}}, {EOSMIX_COMPONENT_ENERGIES, energies}});
  };
  CHECK_THAT(with({1e6, -1, 0}).reason(), mentions("energy of g1") && mentions("Restriction 3"));
  CHECK_THAT(with({1e5, 1e5, 0}).reason(), mentions("no_solution") && mentions("Restriction 4"));
}

TEST_CASE("validity picks the paper's classes of solution") {
  const std::vector<Gas> soft = {{1.4, -1e6, 1000}, {2, 1e8, 3000}};  // e > e_ref needs p > 1.4e6
  const auto status = [](const auto& gases, const std::string& rule, const char* validity,
                         double p) {
    std::vector<double> y(gases.size(), 1.0 / static_cast<double>(gases.size()));
    return Zone(mixture_of(gases, rule, cat("validity = \"", validity, '"')),
                built(gases, y, p, {300, 300, 300}, rule == "pressure"))
        .reason();
  };
  CHECK(status(soft, rules[0], "physical", 1.3e6) == "ok");
  CHECK(status(soft, rules[0], "positive_energy", 1.5e6) == "ok");
  CHECK_THAT(status(soft, rules[0], "positive_energy", 1.3e6), mentions("Proposition 5"));
  CHECK(status(pipeline, rules[0], "strict", 1) == "ok");
  CHECK_THAT(status(pipeline, rules[0], "strict", -1), mentions("Restriction 8"));
  CHECK_THAT(status(pipeline, rules[1], "strict", -1), mentions("Restriction 5"));
}

TEST_CASE("the other input pairs find the same thermal equilibrium") {
  const Material mix = mixture_of(pipeline, rules[0]);
  Random random(8);
  for (int i = 0; i < 100; ++i) {
    const auto y = random.traces(3);
    const Zone zone(
        mix, built(pipeline, y, random.log_uniform(1e6, 1e9), {random.uniform(280, 2000)}, false));
    for (const auto& [first, second] : {std::pair(Rho, T), {Rho, P}, {Rho, S}, {P, T}}) {
      const Zone back = at(mix, first, zone[first], second, zone[second], y);
      for (const int32_t q : {Rho, T, P, E, C}) REQUIRE_THAT(back[q], near(zone[q], 1e-10));
    }
  }
}

TEST_CASE("the sound speed and Grüneisen coefficient are the slopes of each closure") {
  constexpr double h = 1e-5;
  const std::vector<double> y = {0.99, 0.01};
  const Material thermal = mixture_of(water_air, rules[0]);
  const Zone zone = at(thermal, P, 1e7, T, 400, y);
  const auto pressure = [&](double drho, double de) {
    return at(thermal, Rho, zone[Rho] + drho, E, zone[E] + de, y)[P];
  };
  const double drho = h * zone[Rho];
  const double work = 1e7 * h / zone[Rho];
  CHECK_THAT(zone[C] * zone[C],
             near((pressure(drho, work) - pressure(-drho, -work)) / (2 * drho), 1e-7));
  CHECK_THAT(zone[EOSMIX_GRUNEISEN],
             near((pressure(0, 10) - pressure(0, -10)) / (20 * zone[Rho]), 1e-7));
  CHECK_THAT(zone[EOSMIX_CP], near(0.99 * 4186 + 0.01 * 1008.7, 1e-13));

  // Without heat exchange each component follows its own isentrope, eq. 17.
  const Material mechanical = mixture_of(water_air, rules[1]);
  const auto compressed = [&](double p) {
    const auto t = [&](size_t k, double start) {
      return start * std::pow((p + water_air[k].p_inf) / (1e7 + water_air[k].p_inf),
                              1 - 1 / water_air[k].gamma);
    };
    return Zone(mechanical,
                {{P, {p}}, {Y, y}, {EOSMIX_COMPONENT_TEMPERATURES, {t(0, 300), t(1, 900)}}});
  };
  const Zone frozen = compressed(1e7);
  CHECK_THAT(frozen[C] * frozen[C],
             near(200 / (compressed(1e7 + 100)[Rho] - compressed(1e7 - 100)[Rho]), 1e-7));
  const double alpha = frozen(EOSMIX_VOLUME_FRACTIONS, 0);
  CHECK_THAT(1 / frozen[EOSMIX_GRUNEISEN], near(alpha / 1.8 + (1 - alpha) / 0.4, 1e-13));
  CHECK_THAT(frozen[Rho], near(built(water_air, y, 1e7, {300, 900}, true)[Rho][0], 1e-14));
  CHECK_THAT(at(mechanical, P, 1e7, T, 400, y)(EOSMIX_COMPONENT_ENERGIES, 1),
             near(1008.7 / 1.4 * 400, 1e-14));
}
