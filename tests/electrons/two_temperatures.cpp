#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

constexpr int32_t Ti = EOSMIX_ION_TEMPERATURE;
constexpr int32_t Te = EOSMIX_ELECTRON_TEMPERATURE;
constexpr int32_t Ee = EOSMIX_E_ELECTRON;
constexpr int32_t Pe = EOSMIX_P_ELECTRON;
constexpr int32_t Se = EOSMIX_S_ELECTRON;

Zone apart(const Material& material, double rho, double ions, double electrons,
           const std::vector<double>& y = {}) {
  Zone::Inputs inputs = {{Rho, {rho}}, {Ti, {ions}}, {Te, {electrons}}};
  if (!y.empty()) inputs[Y] = y;
  return {material, inputs};
}

Zone from_energies(const Material& material, double rho, double e, double e_electron,
                   const std::vector<double>& y = {}) {
  Zone::Inputs inputs = {{Rho, {rho}}, {E, {e}}, {Ee, {e_electron}}};
  if (!y.empty()) inputs[Y] = y;
  return {material, inputs};
}

std::string plasma() { return read_file(in_source("examples/decks/plasma.toml")); }

// A plugin's metal, a solid that is split by number, and a gas, in every kind of mixture.
std::string metals() {
  const std::string fractions = "mass_fractions = [0.6, 0.4]\n";
  return plasma() + "[materials.metal]\nmodel = \"metal\"\n[materials.twin]\nmodel = \"metal\"\n" +
         "[materials.heavy]\nmodel = \"metal\"\nscale = 0.5\ne_shift = 1e5\n" +
         "[materials.solid]\nmodel = \"stiffened_gas\"\ngamma = 2\np_inf = 1e9\ncv = "
         "900\nmean_charge = 2\n" +
         mixture_entry("mix", "pressure_temperature", {"metal", "solid"}, fractions) +
         mixture_entry("same", "pressure_temperature", {"metal", "twin"}, fractions) +
         mixture_entry("strained", "uniform_strain", {"heavy", "helium"}, fractions) +
         mixture_entry("nested", "pressure_temperature", {"mix", "helium"}, fractions) +
         mixture_entry("flat", "pressure_temperature", {"metal", "solid", "helium"},
                       "mass_fractions = [0.36, 0.24, 0.4]");
}

// The slope of p at constant entropies of both species, by Newton's method on differences.
double isentropic_slope(const Material& material, double rho, double ions, double electrons) {
  const Zone middle = apart(material, rho, ions, electrons);
  const auto slope = [&](int32_t q, int n) {
    const auto moved = [&](double by) {
      const Zone zone = apart(material, rho * (n == 0 ? by : 1), ions * (n == 1 ? by : 1),
                              electrons * (n == 2 ? by : 1));
      return zone[q] - (q == S ? zone[Se] : 0);
    };
    return (moved(1 + 1e-5) - moved(1 - 1e-5)) / 2e-5;
  };
  const double determinant = slope(S, 1) * slope(Se, 2) - slope(S, 2) * slope(Se, 1);
  const double by_ions = (slope(S, 2) * slope(Se, 0) - slope(S, 0) * slope(Se, 2)) / determinant;
  const double by_electrons =
      (slope(S, 0) * slope(Se, 1) - slope(S, 1) * slope(Se, 0)) / determinant;
  return (slope(P, 0) + slope(P, 1) * by_ions + slope(P, 2) * by_electrons) / middle[Rho];
}

std::string aluminium_helium() {
  return real_table("al", "ses003721") + real_table("he", "matr_009999.ses") +
         mixture_entry("mix", "pressure_temperature", {"al", "he"});
}

}  // namespace

TEST_CASE("a plugin's electrons are at their own temperature, and its ions are the rest") {
  const Zone zone = apart(load(metals(), "metal"), 8, 2000, 300);
  CHECK_THAT(zone[Ee], near(5 * 9e4 / 8, 1e-14));
  CHECK_THAT(zone[E] - zone[Ee], near(450 * 2000, 1e-13));
  CHECK_THAT(zone[P], near(8 * 300 * 2000 + 8 * zone[Ee] / 1.5, 1e-13));
  CHECK_THAT(zone[EOSMIX_CV_ION], near(450, 1e-13));
  CHECK_THAT(zone[EOSMIX_CV_ELECTRON], near(375, 1e-14));
  CHECK_THAT(zone[Se], near(375, 1e-14));
  CHECK_THAT(zone[C], near(std::sqrt(5 * zone[P] / 24), 1e-13));
}

TEST_CASE("equal temperatures give the one-temperature state, and the energies give any two back") {
  for (const char* name : {"metal", "heavy", "solid", "plasma", "mix", "strained", "nested"}) {
    const Material material = load(metals(), name);
    Random random(14);
    for (int n = 0; n < 40; ++n) {
      const double rho = random.log_uniform(1, 3000);
      const double t = random.log_uniform(3e3, 1e6);
      const double electrons = t * random.log_uniform(0.01, 100);
      CAPTURE(name, rho, t, electrons);
      for (const int32_t q : {P, E, S})
        CHECK_THAT(apart(material, rho, t, t)[q], near(at(material, Rho, rho, T, t)[q], 1e-11));
      const Zone zone = apart(material, rho, t, electrons);
      const Zone back = from_energies(material, rho, zone[E], zone[Ee]);
      REQUIRE(back.status() == EOSMIX_OK);
      CHECK_THAT(back[Ti], near(t, 1e-7));
      CHECK_THAT(back[Te], near(electrons, 1e-9));
      CHECK_THAT(Zone(material, {{P, {zone[P]}}, {Ti, {t}}, {Te, {electrons}}})[Rho],
                 near(rho, 1e-8));
    }
  }
}

TEST_CASE("a material mixed with itself is unchanged, and a nested mixture is the flat one") {
  for (const auto& [first, second] : {std::pair("same", "metal"), {"nested", "flat"}}) {
    const Zone one = apart(load(metals(), first), 500, 1e4, 2e5);
    const Zone other = apart(load(metals(), second), 500, 1e4, 2e5);
    for (const int32_t q :
         {P, E, C, Pe, Ee, Se, int32_t{EOSMIX_CV_ION}, int32_t{EOSMIX_CV_ELECTRON}})
      CHECK_THAT(one[q], near(other[q], 1e-9));
  }
}

TEST_CASE("ideal plasmas share the volume by N (T_ion + Z T_electron), with c^2 = 5p/(3 rho)") {
  const Zone zone = apart(load(plasma(), "plasma"), 0.1, 4e5, 1e5);
  const std::array ions = {0.7 * gas_constant / 1.008e-3, 0.3 * gas_constant / 4.0026e-3};
  const std::array thrust = {ions[0] * (4e5 + 1e5), ions[1] * (4e5 + 2e5)};
  CHECK_THAT(zone[P], near(0.1 * (thrust[0] + thrust[1]), 1e-6));
  CHECK_THAT(zone[Pe], near(0.1 * 1e5 * (ions[0] + 2 * ions[1]), 1e-6));
  CHECK_THAT(zone(EOSMIX_VOLUME_FRACTIONS, 0), near(thrust[0] / (thrust[0] + thrust[1]), 1e-6));
  CHECK_THAT(zone(EOSMIX_COMPONENT_ENERGIES, 1), near(1.5 * thrust[1] / 0.3, 1e-6));
  CHECK_THAT(zone[C], near(std::sqrt(5 * zone[P] / 0.3), 1e-10));
  CHECK_THAT(zone[EOSMIX_FROZEN_SOUND_SPEED], near(zone[C], 0.05));
  CHECK_THAT(zone[EOSMIX_MEAN_CHARGE], near((ions[0] + 2 * ions[1]) / (ions[0] + ions[1]), 1e-14));
}

TEST_CASE("c is the slope of p with no heat passing between the species") {
  for (const char* name : {"solid", "mix", "strained", "nested"}) {
    const Material material = load(metals(), name);
    for (const double electrons : {1e3, 3e5}) {
      CAPTURE(name, electrons);
      CHECK_THAT(std::pow(apart(material, 800, 2e4, electrons)[C], 2),
                 near(isentropic_slope(material, 800, 2e4, electrons), 1e-5));
    }
  }
}

TEST_CASE("the cold curve stays with the ions, and cold electrons still get an answer") {
  const Material solid = load(metals(), "solid");
  const Zone zone = apart(solid, 1000, 600, 0);
  CHECK_THAT(zone[P], near(1000 * 900 * 600 / 3.0 - 1e9, 1e-12));
  CHECK_THAT(zone[Ee], near(0, 0, 1e-6));
  CHECK_THAT(at(solid, Rho, 1000, T, 600)[Pe], near(1000 * 900 * 400, 1e-12));
  for (const char* name : {"metal", "solid", "mix", "strained"}) {
    const Material material = load(metals(), name);
    const Zone back = from_energies(material, 1000, apart(material, 1000, 600, 0)[E], 0);
    CAPTURE(name);
    CHECK(back.status() == EOSMIX_OK);
    CHECK_THAT(back[Te], near(0, 0, 1e-3));
    CHECK_THAT(back[Ti], near(600, 1e-8));
  }
}

TEST_CASE(
    "a zone with too little energy says whose it is, and a call without electrons names the key") {
  for (const char* name : {"metal", "solid", "plasma", "mix", "strained"}) {
    const Material material = load(metals(), name);
    CAPTURE(name);
    CHECK_THAT(from_energies(material, 1000, 1e7, -5).reason(),
               mentions("no_solution: no electron temperature gives e_electron = -5"));
    CHECK_THAT(from_energies(material, 1000, 1e7, 2e7).reason(),
               mentions("no_solution: e - e_electron leaves the ions -10000000"));
  }
  CHECK_THROWS_WITH(apart(load(fluids(), "water_air"), 1, 300, 300),
                    mentions("component water") && mentions("mean_charge"));
  CHECK(apart(load(plasma(), "plasma"), 1, 300, -1).status() == EOSMIX_INVALID_INPUT);
}

TEST_CASE("the command takes two temperatures only under --given") {
  write_file("plasma.toml", plasma());
  const std::string zone = "eosmix eval plasma.toml hydrogen rho=1 ";
  const Columns found = parse_csv(run(zone + "e=3e9 e_electron=1e9 --given rho,e,e_electron").out);
  CHECK_THAT(found.at("T_ion").at(0), near(2e9 / (24745.42 / 2), 1e-12));
  CHECK_THAT(found.at("T_electron").at(0), near(1e9 / (24745.42 / 2), 1e-12));
  CHECK(run(zone + "T=5 T_ion=x e_electron=y --output T").out == "T_ion,e_electron,T\nx,y,5\n");
  CHECK_THAT(run(zone + "T_ion=1 --given rho,T_ion").err, mentions("rho,T_ion,T_electron"));
}

TEST_CASE("a table's ions are its total less its electrons", "[shared]") {
  const Material al = load(aluminium_helium(), "al");
  const Zone ions = at(al, Rho, 5000, T, 3e3);
  const Zone electrons = at(al, Rho, 5000, T, 2e5);
  const Zone zone = apart(al, 5000, 3e3, 2e5);
  CHECK_THAT(zone[P], near(ions[P] - ions[Pe] + electrons[Pe], 1e-13));
  CHECK_THAT(zone[EOSMIX_E_ION], near(ions[EOSMIX_E_ION], 1e-11));
  CHECK_THAT(zone[EOSMIX_P_COLD], near(ions[EOSMIX_P_COLD], 1e-14));
  // T ds = de - p drho/rho^2, as well as the table's free energy has it.
  CHECK_THAT(2e5 * (apart(al, 5000, 3e3, 2.01e5)[Se] - zone[Se]) / 1e3,
             near(zone[EOSMIX_CV_ELECTRON], 0.05));
}

// EOSMIX_ZONES=1000000 runs it whole.
TEST_CASE("no aluminium and helium zone fails, with T_ion/T_electron from 0.01 to 100",
          "[shared]") {
  const char* const asked = std::getenv("EOSMIX_ZONES");
  const Material mix = load(aluminium_helium(), "mix");
  Random random(15);
  Zones zones(mix, asked != nullptr ? std::stoll(asked) : 10000);
  for (int64_t i = 0; i < zones.count(); ++i) {
    zones.input(Rho)[i] = random.log_uniform(1e-2, 2e4);
    zones.input(Ti)[i] = random.log_uniform(300, 1e7);
    zones.input(Te)[i] = zones.input(Ti)[i] * random.log_uniform(0.01, 100);
    const auto y = i % 2 == 0 ? random.simplex(2) : random.traces(2);
    std::copy(y.begin(), y.end(), &zones.input(Y)[2 * i]);
  }
  zones.want({Rho, E, Ee, P});
  zones.evaluate();
  Zones cold = inputs_from(mix, zones, {Rho, E, Ee});
  cold.want({Ti, P});
  Zones warm = cold;
  warm.warm_up();
  for (Zones* back : {&cold, &warm}) {
    back->evaluate();
    CHECK(count_failed(zones) + count_failed(*back) == 0);
    double worst = 0;  // above aluminium's dome, where the state is unique
    for (int64_t i = 0; i < zones.count(); ++i) {
      const double error = std::abs(back->value(Ti, i) / zones.value(Ti, i) - 1);
      if (zones.value(Ti, i) > 1e4 && !(error <= worst)) worst = error;
    }
    CHECK(worst < 1e-6);
  }
}
