// Each analytic model from (rho, e), with the parameters of its check values.
#include "benchmarks/timing.hpp"

namespace eosmix::test {
namespace {

Workload between(const std::string& name, double least_rho, double most_rho) {
  const std::string deck = read_file(in_shared("reference/models-check.toml"));
  const Material material = load(deck, name);
  Random random(1);
  Zones solution(material, standard_count);
  for (double& rho : solution.input(Rho)) rho = random.uniform(least_rho, most_rho);
  for (double& t : solution.input(T)) t = random.uniform(400, 3000);
  solution.want({E});
  solution.evaluate();
  Zones zones = inputs_from(material, solution, {Rho, E});
  zones.want({P, T, C});
  return {deck, material, zones, solution};
}

}  // namespace

void add_models() {
  for (const auto& [name, least, most] : {std::tuple("nasg_stiffened", 1000.0, 1500.0),
                                          {"nasg_noble_abel", 1, 500},
                                          {"carnahan_starling_argon", 1, 1000},
                                          {"gruneisen_cu", 8500, 13000},
                                          {"gruneisen_cu_simple", 8500, 13000},
                                          {"us_up_cu", 8500, 13000},
                                          {"vinet_cu", 8500, 13000},
                                          {"jwl_made_up", 100, 700},
                                          {"polynomial_steel", 7500, 11000},
                                          {"tait_water", 990, 1400},
                                          {"tillotson_basalt", 2000, 5000},
                                          {"peng_robinson_n2", 1, 500},
                                          {"nasa7_n2", 0.1, 100},
                                          {"birch_murnaghan_cu_debye", 8500, 13000},
                                          {"birch_murnaghan_mgo_debye", 3400, 5000}}) {
    add(cat("model/", name),
        [model = name, low = least, high = most] { return between(model, low, high); });
  }
}

}  // namespace eosmix::test
