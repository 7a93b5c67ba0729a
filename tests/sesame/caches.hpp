// What the tests of the cache share.
#pragma once

#include "sesame/writers.hpp"
#include "support/harness.hpp"

namespace eosmix::test {

inline std::vector<std::filesystem::path> files_in(const std::string& folder) {
  return {std::filesystem::directory_iterator(scratch() / folder), {}};
}

inline std::string with_cache(const std::string& folder, const std::string& deck) {
  return cat("cache = \"", (scratch() / folder).string(), "\"\n", deck);
}

// Over the dome, in tension and off the table, from every pair.
inline std::vector<double> answers(const Material& material) {
  Random random(40);
  Zones zones(material, 200);
  for (double& rho : zones.input(Rho)) rho = random.log_uniform(1e-3, 5e3);
  for (double& t : zones.input(T)) t = random.log_uniform(200, 2e4);
  zones.want({P, E, S});
  zones.evaluate();
  std::vector<double> all;
  for (const auto& pair : {std::vector<int32_t>{Rho, T}, {Rho, E}, {Rho, P}, {P, T}, {Rho, S}}) {
    Zones again = inputs_from(material, zones, pair);
    again.want({Rho, T, P, C, EOSMIX_FROZEN_SOUND_SPEED});
    again.evaluate();
    for (int64_t i = 0; i < again.count(); ++i) {
      all.push_back(again.status(i));
      for (const int32_t q : {Rho, T, P, C, int32_t{EOSMIX_FROZEN_SOUND_SPEED}})
        all.push_back(failed(again.status(i)) ? 0 : again.value(q, i));
    }
  }
  return all;
}

// With that pressure at 1 g/cm3 and 1,000 K, which is also its id unless it is given another.
inline std::string gas_of(int gigapascals, int id = 0) {
  const auto p = [&](double rho, double t) { return gigapascals * rho * t / 1000; };
  const auto e = [](double /*rho*/, double t) { return t / 500; };
  std::vector<double> densities(40);
  for (size_t i = 0; i < densities.size(); ++i) densities[i] = 0.25 * static_cast<double>(i + 1);
  return lanl_ascii(id != 0 ? id : gigapascals,
                    {{301, grid_record(densities, {500, 1000, 1500, 2000}, {p, e})}});
}

}  // namespace eosmix::test
