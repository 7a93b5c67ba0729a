#include "benchmarks/workloads.hpp"

namespace eosmix::test {
namespace {

Workload pure_workload(const std::string& deck, const std::string& name, int64_t count,
                       uint64_t seed, bool table) {
  const Material material = load(deck, name);
  Random random(seed);
  Zones zones(material, count);
  for (double& rho : zones.input(Rho))
    rho = table ? random.log_uniform(100, 20000) : random.uniform(300, 1500);
  for (double& t : zones.input(T))
    t = table ? random.log_uniform(300, 1e7) : random.uniform(2000, 6000);
  zones.want({P, E});
  zones.want(table ? std::vector<int32_t>{EOSMIX_DP_DRHO, EOSMIX_DP_DT, EOSMIX_DE_DRHO, EOSMIX_CV}
                   : std::vector{C});
  zones.evaluate();
  return {deck, material, zones, zones};
}

// Built from (rho, T), so that zones lie in aluminium's dome too.
Workload trace_workload(int64_t count, uint64_t seed) {
  const Material material = load(aluminium_helium(), "mix");
  Random random(seed);
  Zones solution(material, count);
  for (double& rho : solution.input(Rho)) rho = random.log_uniform(100, 20000);
  for (double& t : solution.input(T)) t = random.log_uniform(300, 1e7);
  std::vector<double>& y = solution.input(Y);
  for (int64_t i = 0; i < count; ++i) {
    y[2 * i + 1] = random.log_uniform(1e-12, 1e-6);
    y[2 * i] = 1 - y[2 * i + 1];
  }
  solution.want({E});
  solution.evaluate();
  Zones zones = inputs_from(material, solution, {Rho, E});
  zones.want({P, T, C});
  return {aluminium_helium(), material, zones, solution};
}

std::vector<double> few_of(int64_t components, Random& random) {
  std::vector<double> fractions(components);
  for (const double share : random.simplex(random.below(10) > 0 ? 1 : 2 + (random.below(2) > 0))) {
    size_t k = random.below(components);
    while (fractions[k] > 0) k = random.below(components);
    fractions[k] = share;
  }
  return fractions;
}

constexpr const char* ideal_air =
    "[materials.air]\nmodel = \"ideal_gas\"\ngamma = 1.4\ncv = 717.5\n";

std::string five_materials() {
  return real_table("al", "ses003721") + real_table("he", "matr_009999.ses") +
         real_table("quartz", "quartz_maneos_STD.TXT") +
         real_table("water", "h2o_table_v8.3bNT.txt") + ideal_air +
         mixture_entry("mix", "pressure_temperature", {"al", "he", "quartz", "water", "air"});
}

}  // namespace

std::string aluminium_helium(const std::string& rule) {
  return real_table("al", "ses003721") + real_table("he", "matr_009999.ses") +
         mixture_entry("mix", rule, {"al", "he"});
}

Workload mixed_workload(const std::string& deck, const std::string& name, const Draw& draw,
                        int64_t count, uint64_t seed) {
  const Material material = load(deck, name);
  const int64_t components = material.info().component_count;
  Random random(seed);
  Zones solution(material, count);
  double* const p = solution.input(P).data();
  double* const t = solution.input(T).data();
  double* const y = components > 0 ? solution.input(Y).data() : nullptr;
  solution.want({Rho, E, C});
  int64_t drawn = 0;
  for (bool first = true; first || failed(solution.evaluate()); first = false) {
    for (int64_t i = 0; i < count; ++i) {
      if (!first && !failed(solution.status(i))) continue;
      p[i] = random.log_uniform(draw.least_p, draw.most_p);
      t[i] = draw.log_t ? random.log_uniform(draw.least_t, draw.most_t)
                        : random.uniform(draw.least_t, draw.most_t);
      ++drawn;
      if (components == 0) continue;
      auto fractions = draw.traces ? random.traces(components) : random.simplex(components);
      if (draw.mostly_pure) fractions = few_of(components, random);
      std::copy(fractions.begin(), fractions.end(), y + i * components);
    }
  }
  Zones zones = inputs_from(material, solution, {Rho, E});
  zones.want({P, T, C});
  return {deck, material, zones, solution, drawn - count};
}

Workload make_workload(const std::string& name, int64_t count, uint64_t seed) {
  if (name == "trace_mix") return trace_workload(count, seed);
  if (name == "mesh")
    return mixed_workload(five_materials(), "mix", {1e6, 1e11, 300, 3e4, true, false, true}, count,
                          seed);
  if (name == "ideal_gas")
    return mixed_workload(ideal_air, "air", {1e4, 1e9, 280, 2000, false, false}, count, seed);
  const bool hard = name.starts_with("hard_");
  if (name.ends_with("table_mix"))
    return mixed_workload(aluminium_helium(), "mix", {hard ? 1e3 : 1e8, 1e12, 300, 1e6, true, hard},
                          count, seed);
  if (name.ends_with("stiffened") || name == "hard_water_air") {
    return mixed_workload(fluids(), name.ends_with("air") ? "water_air" : "pipeline",
                          {hard ? 1e3 : 1e5, 1e9, 280, 2000, false, hard}, count, seed);
  }
  const bool table = name == "table_forward" || name == "table_inverse";
  if (!table && name != "exp6" && name != "exp6_inverse")
    client::refuse("no workload is named ", name);
  Workload workload = table
                          ? pure_workload(real_table("al", "ses003721"), "al", count, seed, true)
                          : pure_workload(read_file(in_source("examples/decks/dense_fluids.toml")),
                                          "N2", count, seed, false);
  if (name.ends_with("_inverse")) {
    workload.zones = inputs_from(workload.material, workload.solution, {Rho, E});
    workload.zones.want({T, P, C});
  }
  return workload;
}

void spoil_guesses(Zones& zones) {
  Random random(18);
  for (const int32_t q : {P, T, static_cast<int32_t>(EOSMIX_COMPONENT_DENSITIES)}) {
    for (double& guess : zones.array(EOSMIX_GUESS, q)) {
      guess = random.below(8) == 0 ? std::array{no_value, -1.0, 0.0, infinity}[random.below(4)]
                                   : random.log_uniform(1e-6, 1e12);
    }
  }
}

}  // namespace eosmix::test
