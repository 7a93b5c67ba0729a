// One material of each analytic model, with made-up numbers, and states at which it is sound.
#pragma once

#include "support/harness.hpp"

namespace eosmix::test {

struct Sample {
  std::string model, keys;
  double least_density, greatest_density;

  [[nodiscard]] std::string entry(const std::string& more = "",
                                  const std::string& name = "m") const {
    return cat("[materials.", name, "]\nmodel = \"", model, "\"\n", keys, "\n", more, "\n");
  }
  // From (rho, T), with p, e, c and the entropy if there is one.
  [[nodiscard]] Zones states(const Material& material, double scale = 1) const {
    Random random(13);
    Zones zones(material, 203);
    for (double& rho : zones.input(Rho))
      rho = random.log_uniform(least_density, greatest_density) / scale;
    for (double& t : zones.input(T)) t = random.log_uniform(310, 1300);
    zones.want({Rho, T, P, E, C, EOSMIX_ENTHALPY, EOSMIX_CV});
    if (material.info().has_entropy != 0) zones.want({S});
    zones.evaluate();
    return zones;
  }
};

inline const std::vector<Sample>& samples() {
  static const std::string solid = "rho0 = 4000\ncv = 600\nT0 = 300\n";
  static const std::vector<Sample> all = {
      {"ideal_gas", "gamma = 1.3\nmolar_mass = 0.04", 1e-3, 100},
      {"nasg", "gamma = 1.5\ncv = 2000\np_inf = 5e8\nb = 4e-4\ne_ref = -1e5", 900, 1300},
      {"carnahan_starling", "gamma = 1.6\ncv = 400\nb = 4e-4", 1, 1200},
      {"nasa7",
       "molar_mass = 0.03\ntemperatures = [200, 1000, 4000]\nlow = [3, 1e-3, 0, 0, 0, -900, 4]\n"
       "high = [3.8, 2e-4, 0, 0, 0, -1299.999, -0.7262]",
       1e-3, 100},
      {"peng_robinson",
       "T_critical = 200\np_critical = 5e6\nacentric_factor = 0.1\nmolar_mass = 0.02\ncv_ideal = 3",
       0.1, 500},
      {"tait", "rho0 = 900\nB = 2e8\nn = 6\ncv = 2000", 901, 1300},
      {"gruneisen", solid + "c0 = 5000\ns1 = 1.3\ns2 = 0.1\ngamma0 = 1.5\nb = 0.4", 4001, 6000},
      {"us_up", solid + "c0 = 5000\ns = 1.3\ngamma0 = 1.5", 4001, 6000},
      {"tillotson",
       solid + "a = 0.5\nb = 1.2\nA = 1e11\nB = 8e10\nE0 = 1e7\nE_iv = 3e6\nE_cv = 1.2e7", 4001,
       6000},
      {"polynomial", solid + "C1 = 1e11\nC2 = 1e11\nC4 = 1.5\nC5 = 1\nC6 = 0.1", 4001, 6000},
      {"vinet", solid + "K0 = 1e11\nK0_prime = 4.5\nalpha = 4e-5\nd = [1]", 4001, 6000},
      {"birch_murnaghan",
       "rho0 = 4000\nK0 = 1e11\nK0_prime = 4.5\ntheta0 = 900\ngamma0 = 1.5\nq = 1\nmolar_mass = "
       "0.04",
       4001, 6000},
      {"jwl", "rho0 = 700\ncv = 900\nA = 4e9\nB = 1e8\nR1 = 6\nR2 = 2\nomega = 0.5", 1, 1000}};
  return all;
}

inline const Sample& sample(const std::string& model) {
  return *std::find_if(samples().begin(), samples().end(),
                       [&](const Sample& each) { return each.model == model; });
}

}  // namespace eosmix::test
