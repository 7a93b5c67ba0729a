#pragma once

#include "support/catch.hpp"
#include "support/harness.hpp"

namespace eosmix::test {

// A fluid whose density in kg/m3 is rho*, and whose temperature in K is T*.
class ReducedFluid {
 public:
  ReducedFluid(double alpha, const std::string& method, const std::string& keys = "")
      : material(load(cat("[materials.f]\nmodel = \"exp6\"\nepsilon = 1\nr_min = 1e-9\nmolar_mass "
                          "= 6.02214076e-4\nalpha = ",
                          alpha, "\nmethod = \"", method, "\"\n", keys),
                      "f")) {}

  static constexpr double r = gas_constant / 6.02214076e-4;
  static double z(const Zone& zone) { return zone[P] / (zone[Rho] * r * zone[T]); }
  static double u(const Zone& zone) { return zone[E] / r - 1.5 * zone[T]; }

  Zone operator()(double rho, double t) const { return at(material, Rho, rho, T, t); }

  Material material;
};

}  // namespace eosmix::test
