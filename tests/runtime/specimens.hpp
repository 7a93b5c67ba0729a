// Materials and inputs of every kind, for the promises that hold for all.
#pragma once

#include "support/catch.hpp"
#include "support/harness.hpp"

namespace eosmix::test {

inline std::string exp6_entry(const std::string& name, double epsilon) {
  return cat("[materials.", name, "]\nmodel = \"exp6\"\nepsilon = ", epsilon,
             "\nr_min = 4.1e-10\nalpha = 13\nmolar_mass = 0.03\n");
}

// Every model and rule, with domes, and a third party's model.
inline Material any_material() {
  const std::string halves = "mass_fractions = [0.5, 0.5]";
  const std::string tabulated =
      table_entry("table", impact_table("water.ses"), "loops = \"maxwell\"");
  const std::string metal =
      table_entry("rational", impact_table("aluminium.ses"), "interpolation = \"rational\"");
  const std::string wet =
      tabulated + mixture_entry("wet", "pressure_temperature", {"table", "air"}, halves);
  const std::map<std::string, std::string> entries = {
      {"water", ""},
      {"water_air", ""},
      {"table", tabulated},
      {"rational", metal},
      {"plugin", "[materials.plugin]\nmodel = \"van_der_waals\"\nloops = \"maxwell\"\n"},
      {"dense", exp6_entry("a", 100) + exp6_entry("b", 240) +
                    mixture_entry("dense", "one_fluid", {"a", "b"}, halves)},
      {"wet", wet},
      {"strained", mixture_entry("strained", "uniform_strain", {"water", "air"}, halves)},
      {"nested",
       wet + metal + mixture_entry("nested", "pressure_temperature", {"wet", "rational"}, halves)}};
  const auto entry = std::next(entries.begin(), GENERATE(range(0, 9)));
  return load(fluids() + entry->second, entry->first);
}

inline Zones every_kind_of_number(const Material& material, int32_t first, int32_t second) {
  const std::vector<double> values = {no_value, std::numeric_limits<double>::signaling_NaN(),
                                      infinity, -infinity,
                                      0,        -1,
                                      5e-324,   1e-300,
                                      1,        1e3,
                                      1e6,      1e300,
                                      1.7e308};
  Zones zones(material, std::ssize(values) * std::ssize(values));
  for (int64_t i = 0; i < zones.count(); ++i) {
    zones.input(first)[i] = values[i % values.size()];
    zones.input(second)[i] = values[i / values.size()];
  }
  return zones;
}

inline const std::vector<std::pair<int32_t, int32_t>> input_pairs = {
    {Rho, E}, {Rho, T}, {Rho, P}, {P, T}, {Rho, S}};
inline const std::vector<int32_t> many_outputs = {Rho,
                                                  T,
                                                  P,
                                                  E,
                                                  S,
                                                  A,
                                                  C,
                                                  EOSMIX_CP,
                                                  EOSMIX_GRUNEISEN,
                                                  EOSMIX_FROZEN_SOUND_SPEED,
                                                  EOSMIX_VAPOUR_FRACTION};

}  // namespace eosmix::test
