// A prepared call, and the grouping of a batch, change nothing but the speed.
#include <cfenv>
#include <cstring>

#include "runtime/specimens.hpp"
#include "zone_by_zone.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

// Returns how many zones have an answer.
int64_t check_same_as_batch(const Material& material, Zones batch,
                            const std::vector<int32_t>& outputs) {
  batch.want(outputs);
  Zones single = batch;
  client::ZoneByZone calls(material, single);
  const int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
  std::feclearexcept(FE_ALL_EXCEPT);
  feenableexcept(traps);
  std::fesetround(FE_DOWNWARD);
  calls.evaluate();
  const std::array state = {fegetexcept(), std::fetestexcept(traps), std::fegetround()};
  std::fesetenv(FE_DFL_ENV);
  CHECK(state == std::array{traps, 0, FE_DOWNWARD});
  calls.deliver(single);
  batch.evaluate();
  int64_t unlike = 0;
  for (int64_t i = 0; i < batch.count(); ++i) unlike += single.status(i) != batch.status(i) ? 1 : 0;
  CAPTURE(material.info().name);
  CHECK(unlike == 0);
  for (const int32_t q : outputs) {
    CAPTURE(q);
    CHECK(std::memcmp(single.output(q).data(), batch.output(q).data(),
                      batch.output(q).size() * sizeof(double)) == 0);
  }
  return batch.count() - count_failed(batch);
}

std::string three_materials(const std::string& keys = "") {
  return fluids() + table_entry("wet", impact_table("water.ses")) +
         table_entry("metal", impact_table("aluminium.ses")) +
         mixture_entry("mix", "pressure_temperature", {"wet", "metal", "air"}, keys);
}

// Most are pure, and they lie scattered.
Zones mesh_of(const Material& mix, int64_t count) {
  Random random(5);
  Zones zones(mix, count);
  for (int64_t i = 0; i < count; ++i) {
    zones.input(P)[i] = random.log_uniform(1e5, 1e10);
    zones.input(T)[i] = random.log_uniform(300, 3000);
    for (const double share : random.simplex(random.below(4) > 0 ? 1 : 3))
      zones.input(Y)[3 * i + random.below(3)] += share;
  }
  zones.want({Rho, E});
  zones.evaluate();
  return zones;
}

}  // namespace

TEST_CASE("a prepared call gives the bits and the status of a batch, whatever the input") {
  const Material material = any_material();
  int64_t answered = 0;
  for (const auto& [first, second] : input_pairs) {
    const Zones zones = every_kind_of_number(material, first, second);
    answered += check_same_as_batch(material, zones, many_outputs);
    answered += check_same_as_batch(material, zones, {first == Rho ? C : Rho});
  }
  CHECK(answered > 0);
}

TEST_CASE("a mesh that the library groups has the bits of its zones taken singly") {
  const Material mix = load(three_materials(), "mix");
  Zones solved = mesh_of(mix, 17000);  // more than are sorted at a time
  Zones zones = inputs_from(mix, solved, {Rho, E});
  zones.input(Rho)[700] = -1;
  zones.input(Y)[3 * 900 + 1] = no_value;
  if (GENERATE(false, true)) zones.warm_up();
  CHECK(check_same_as_batch(mix, zones, {P, T, C, EOSMIX_VOLUME_FRACTIONS}) > 16900);
}

TEST_CASE("a prepared call takes partial densities, and two temperatures") {
  const std::string gas = "model = \"ideal_gas\"\ngamma = 1.6\nmean_charge = 2\ncv = ";
  const Material mix = load(cat("[materials.a]\n", gas, "900\n[materials.b]\n", gas, "4000\n",
                                mixture_entry("mix", "pressure_temperature", {"a", "b"})),
                            "mix", "cgs", "eV");
  Random random(6);
  Zones zones(mix, 50);
  for (double& rho : zones.input(EOSMIX_PARTIAL_DENSITIES)) rho = random.log_uniform(1e-3, 1);
  for (double& e : zones.input(E)) e = random.uniform(2e10, 4e10);
  CHECK(check_same_as_batch(mix, zones, {P, Rho, EOSMIX_COMPONENT_DENSITIES}) == 50);
  for (double& e : zones.input(EOSMIX_E_ELECTRON)) e = random.uniform(1e9, 1e10);
  CHECK(check_same_as_batch(mix, zones, {P, EOSMIX_ION_TEMPERATURE, EOSMIX_CV_ELECTRON}) == 50);
}

TEST_CASE("a prepared call outlives its material, and may write over its guesses") {
  const std::array<int32_t, 2> inputs = {E, Rho};
  const std::array<int32_t, 3> outputs = {T, P, EOSMIX_ITERATIONS};
  eosmix_call* call = nullptr;
  REQUIRE(eosmix_call_prepare(
              load("materials.g = {model = \"ideal_gas\", gamma = 2, cv = 4}", "g").handle(),
              inputs.data(), 2, outputs.data(), 2, outputs.data(), 3, &call) == 0);
  int64_t given = 0;
  int64_t written = 0;
  eosmix_call_sizes(call, &given, &written);
  CHECK(std::pair(given, written) == std::pair<int64_t, int64_t>(4, 3));
  std::array<double, 5> zone = {12, 2, 1, 1, -1};
  CHECK(eosmix_call_zone(call, zone.data(), &zone[2]) == EOSMIX_OK);
  CHECK_THAT(zone[2], near(3, 1e-15));
  CHECK_THAT(zone[3], near(24, 1e-15));
  CHECK(zone[4] >= 0);

  zone[1] = -2;
  std::array<char, 200> reason{};
  CHECK(eosmix_call_explain(call, zone.data(), reason.data(), reason.size()) ==
        EOSMIX_INVALID_INPUT);
  CHECK_THAT(reason.data(), mentions("invalid_input: "));
  CHECK(eosmix_call_zone(call, nullptr, zone.data()) == EOSMIX_ERROR_ARGUMENT);
  CHECK(eosmix_call_close(call) == 0);
  CHECK(eosmix_call_zone(call, zone.data(), &zone[2]) == EOSMIX_ERROR_ARGUMENT);
  CHECK(eosmix_call_close(call) == EOSMIX_ERROR_ARGUMENT);
}

TEST_CASE("a call that could never work is refused when it is prepared") {
  const Material water = load(fluids(), "water");
  const auto refusal_of = [&](std::vector<int32_t> inputs, std::vector<int32_t> outputs) {
    eosmix_call* call = nullptr;
    CHECK(eosmix_call_prepare(water.handle(), inputs.data(), std::ssize(inputs), nullptr, 0,
                              outputs.data(), std::ssize(outputs), &call) < 0);
    CHECK(call == nullptr);
    return std::string(eosmix_last_error());
  };
  CHECK_THAT(refusal_of({Rho}, {P}), mentions("give one pair"));
  CHECK_THAT(refusal_of({Rho, E}, {P, P}), mentions("(pressure) repeats"));
  CHECK_THAT(refusal_of({Rho, E}, {EOSMIX_STATUS}), mentions("returns"));
  CHECK_THAT(refusal_of({Rho, E}, {999}), mentions("999"));
  CHECK_THAT(refusal_of({Rho, -7}, {P}), mentions("-7"));
}

TEST_CASE("a looser tolerance is met, in fewer steps") {
  const double tolerance = GENERATE(1e-3, 1e-6, 1e-9);
  const Material tight = load(three_materials(), "mix");
  const Material loose = load(three_materials(cat("tolerance = ", tolerance, "\n")), "mix");
  Zones solved = mesh_of(tight, 3000);
  std::vector<Zones> results;
  std::vector<double> steps;
  for (const Material& mix : {tight, loose}) {
    Zones& zones = results.emplace_back(inputs_from(mix, solved, {Rho, E}));
    zones.want({T, EOSMIX_COMPONENT_DENSITIES, EOSMIX_ITERATIONS});
    zones.evaluate();
    steps.push_back(0);
    for (int64_t i = 0; i < zones.count(); ++i) steps.back() += zones.value(EOSMIX_ITERATIONS, i);
  }
  CHECK(steps[1] < steps[0]);
  for (const int32_t q : {T, static_cast<int32_t>(EOSMIX_COMPONENT_DENSITIES)})
    CHECK(worst_error(results[1].output(q), results[0].output(q), 1e-300) < tolerance);
  CHECK_THAT(refusal(three_materials("tolerance = 0.1\n")), mentions("at most 1e-3"));
}
