// Both rules of Myint et al. (2021) against their free energy, eqs. 4 and 13-17, which is built
// here from the components alone and differentiated numerically.
#include <numbers>

#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

const std::string materials = fluids() + R"(
[materials.fluid]
model = "van_der_waals"
molar_mass = 0.02
[materials.helium]
model = "stiffened_gas"
gamma = 1.6667
cv = 3116
molar_mass = 0.004
)";
const std::vector<std::string> names = {"water", "fluid", "helium"};
const std::vector<double> y = {0.9, 0.09, 0.01};
constexpr std::array molar_masses = {0.018015, 0.02, 0.004};
constexpr std::array offsets = {0.0, 3e6, 2e7};
const std::string options = R"(
pressure_offsets = [0, 3e6, "200 bar"]
dissolved = ["fluid"]
surface_tension = [0, 0, "70 mN/m"]
bubble_density = [0, 0, 1e24]
)";

struct FreeEnergy {
  bool uniform_strain;
  bool fading;  // sigma falls with T
  bool meos;
  std::vector<Material> parts = {load(materials, names[0]), load(materials, names[1]),
                                 load(materials, names[2])};

  [[nodiscard]] std::array<double, 3> densities(double p, double t) const {
    return {at(parts[0], P, p + offsets[0], T, t)[Rho], at(parts[1], P, p + offsets[1], T, t)[Rho],
            at(parts[2], P, p + offsets[2], T, t)[Rho]};
  }
  static double volume(const std::array<double, 3>& rho) {
    return y[0] / rho[0] + y[1] / rho[1] + y[2] / rho[2];
  }

  double operator()(double rho, double t) const {
    double p = 1e6;
    for (double step = 1e9; !uniform_strain && step > 1e-8; step /= 2) {
      if (volume(densities(p + step, t)) * rho > 1) p += step;
    }
    auto own = uniform_strain ? densities(101325, 295) : densities(p, t);
    const double strain = volume(own) * rho;
    double a = 0;
    std::array<double, 3> moles{};
    for (size_t k = 0; k < 3; ++k) {
      a += y[k] * at(parts[k], Rho, own[k] *= strain, T, t)[A];
      moles[k] = y[k] / molar_masses[k];
    }
    const double z = moles[1] / (moles[0] + moles[1]);
    a += gas_constant * t * (moles[0] + moles[1] + (meos ? moles[2] : 0)) *
         (z * std::log(z) + (1 - z) * std::log(1 - z));
    const double radius = std::cbrt(3 / (4 * std::numbers::pi * 1e24) * y[2] * rho / own[2]);
    return a + 0.07 * (fading ? std::pow(1 - t / 2000, 1.26) : 1) * 4 * std::numbers::pi * radius *
                   radius * 1e24 / rho;
  }
};

}  // namespace

TEST_CASE(
    "p, e and c are derivatives of the paper's free energy, with offsets and surface tension") {
  const FreeEnergy a{GENERATE(false, true), GENERATE(false, true), GENERATE(false, true)};
  CAPTURE(a.uniform_strain, a.fading, a.meos);
  const Material mix = load(
      materials + mixture_entry("mix", a.uniform_strain ? "uniform_strain" : "pressure_temperature",
                                names,
                                cat(options, a.meos ? "mixing_entropy = \"meos\"\n" : "",
                                    a.fading ? "surface_critical_temperature = [0, 0, "
                                               "2000]\nsurface_exponent = [0, 0, 1.26]"
                                             : "")),
      "mix");
  const double rho = a.uniform_strain ? 700 : 330;
  const double t = 900;
  const double dr = 3e-4 * rho;
  const double dt = 3e-4 * t;
  const double centre = a(rho, t);
  const std::array<double, 4> beside = {a(rho - dr, t), a(rho + dr, t), a(rho, t - dt),
                                        a(rho, t + dt)};
  const double a_r = (beside[1] - beside[0]) / (2 * dr);
  const double a_t = (beside[3] - beside[2]) / (2 * dt);
  const double a_rr = (beside[1] - 2 * centre + beside[0]) / (dr * dr);
  const double a_tt = (beside[3] - 2 * centre + beside[2]) / (dt * dt);
  const double a_rt =
      (a(rho + dr, t + dt) + a(rho - dr, t - dt) - a(rho + dr, t - dt) - a(rho - dr, t + dt)) /
      (4 * dr * dt);

  const Zone zone = at(mix, Rho, rho, T, t, y);
  REQUIRE(zone.status() == EOSMIX_OK);
  CHECK_THAT(zone[A], near(centre, 1e-11));
  CHECK_THAT(zone[P], near(rho * rho * a_r, 2e-6));
  CHECK_THAT(zone[E], near(centre - t * a_t, 2e-6));
  CHECK_THAT(zone[EOSMIX_CV], near(-t * a_tt, 2e-5));
  CHECK_THAT(zone[EOSMIX_GRUNEISEN], near(-rho * a_rt / (t * a_tt), 2e-5));
  CHECK_THAT(zone[C] * zone[C],
             near(2 * rho * a_r + rho * rho * (a_rr - a_rt * a_rt / a_tt), 2e-5));
  CHECK((zone[EOSMIX_P_SURFACE] < -1e5 && zone[EOSMIX_P_COLD] == 0));
  CHECK_THAT(zone[EOSMIX_E_ION] + zone[EOSMIX_E_SURFACE], near(zone[E], 1e-14));
  for (const auto& [first, second] : {std::pair(Rho, E), {Rho, P}, {Rho, S}, {P, T}}) {
    const Zone back = at(mix, first, zone[first], second, zone[second], y);
    for (const int32_t q : {Rho, T}) CHECK_THAT(back[q], near(zone[q], 1e-9));
  }
}

TEST_CASE("the parts of a mixture are its components', with the paper's weights", "[shared]") {
  const bool uniform_strain = GENERATE(false, true);
  const std::string deck = real_table("al", "ses003721") + real_table("he", "matr_009999.ses");
  const Zone zone = at(
      load(deck + mixture_entry("mix", uniform_strain ? "uniform_strain" : "pressure_temperature",
                                {"al", "he"}, "pressure_offsets = [0, 1e9]"),
           "mix"),
      Rho, 4000, T, 2e4, {0.95, 0.05});
  std::array<double, 2> weights{};
  std::array<double, 2> expansions{};
  std::vector<Zone> own;
  for (const int k : {0, 1}) {
    const Zone& part = own.emplace_back(
        at(load(deck, k == 0 ? "al" : "he"), Rho, zone(EOSMIX_COMPONENT_DENSITIES, k), T, 2e4));
    const double volume = (k == 0 ? 0.95 : 0.05) / part[Rho];
    weights[k] =
        uniform_strain ? volume : volume / (part[Rho] * part[EOSMIX_DP_DRHO]);  // eqs. 5 and 21
    expansions[k] = uniform_strain ? 0 : weights[k] * part[EOSMIX_DP_DT];
  }
  for (const int32_t q : {EOSMIX_P_COLD, EOSMIX_P_ION, EOSMIX_P_ELECTRON}) {
    const int32_t e = q + EOSMIX_E_COLD - EOSMIX_P_COLD;
    const double p = (weights[0] * own[0][q] + weights[1] * own[1][q]) / (weights[0] + weights[1]);
    CHECK_THAT(zone[q], near(p, 1e-9));
    CHECK_THAT(zone[e],
               near(0.95 * own[0][e] + 0.05 * own[1][e] +
                        2e4 * ((own[0][q] - p) * expansions[0] + (own[1][q] - p) * expansions[1]),
                    1e-9));
  }

  Zones zones(load(fluids() + real_table("ice", "h2o_table_v8.3bNT.txt") +
                       mixture_entry("mix", "pressure_temperature", {"ice", "air"}),
                   "mix"),
              1);
  zones.input(Rho) = zones.input(T) = {300};
  zones.input(Y) = {0.5, 0.5};
  zones.want({EOSMIX_E_ION});
  CHECK_THROWS_WITH(zones.evaluate(), mentions("component ice: the table lacks a cold curve"));
}

TEST_CASE("a mixture that cannot be is refused when the deck is opened") {
  const std::string rule = GENERATE("pressure_temperature", "uniform_strain");
  const auto message = [&](const std::vector<std::string>& components, const std::string& keys) {
    return refusal(materials + mixture_entry("mix", rule, components, keys));
  };
  CHECK_THAT(message(names, "pressure_offsets = [0, 1]"),
             mentions("has 2 entries; give one for each of the 3"));
  CHECK_THAT(message({"water", "co2"}, "dissolved = [\"co2\"]"), mentions("add molar_mass to co2"));
  CHECK_THAT(message(names, "dissolved = [\"helum\"]"), mentions("did you mean \"helium\""));
  CHECK_THAT(message(names, "dissolved = [\"helium\"]\nsurface_tension = [0, 0, 1]"),
             mentions("is dissolved and has no surface"));
  CHECK_THAT(message(names, "surface_tension = [0, 0, 1]"),
             mentions("needs a bubble_density above 0 for helium"));
  CHECK_THAT(message(names, "surface_exponent = [0, 0, 1]"),
             mentions("needs surface_critical_temperature"));
  if (rule == "uniform_strain") {
    CHECK_THAT(message(names, "reference_pressure = -1"),
               mentions("component helium cannot reach the reference state"));
    CHECK_THAT(message(names, "reference_temperature = 50"),
               mentions("component fluid cannot reach"));
  }
}
