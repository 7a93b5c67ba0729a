// Why the consistent scheme is a Hermite form: both forms on the same surface, with every other
// grid line withheld and then predicted.
#include <cstdio>

#include "scheme/helmholtz_surface.hpp"
#include "sesame/properties.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

// Gammel's rewriting of Kerley's rational function, with its ratio dg1 multiplied out.
struct KerleyForm {
  static Jet curve(const Jet& q, const Jet& f0, const Jet& f1, const Jet& d0, const Jet& d1) {
    const Jet rise = f1 - f0;
    const Jet first = d0 - rise;
    const Jet last = d1 - rise;
    const Jet hump = first * last * q * (1.0 - q);
    if (first.value * last.value == 0) return f0 + rise * q;
    return f0 + rise * q +
           (first.value * last.value < 0 ? hump / (last * (1.0 - q) - first * q)
                                         : hump * (1.0 - 2.0 * q) / (last * (1.0 - q) + first * q));
  }
};

struct Score {
  double pressure, energy;  // median relative errors
  double unstable;          // the share of stable nodes that it makes unstable
};

template <class Form>
Score score(const eosmix_table& table) {
  sesame::Grid coarse;
  for (int64_t i = 1; i < table.density_count; i += 2) coarse.density.push_back(table.density[i]);
  for (int64_t j = 1; j < table.temperature_count; j += 2)
    coarse.temperature.push_back(table.temperature[j]);
  const auto thinned_out = [&](const double* field) {
    std::vector<double> values;
    for (int64_t j = 1; j < table.temperature_count; j += 2) {
      for (int64_t i = 1; i < table.density_count; i += 2)
        values.push_back(field[j * table.density_count + i]);
    }
    return values;
  };
  coarse.pressure = thinned_out(table.pressure);
  coarse.energy = thinned_out(table.energy);
  coarse.entropy = thinned_out(table.entropy);
  const sesame::HelmholtzSurface<Form> surface(coarse);
  std::array<std::vector<double>, 2> errors;
  double unstable = 0;
  for (int64_t j = 2; j + 2 < table.temperature_count; j += 2) {
    for (int64_t i = 2; i + 2 < table.density_count; i += 2) {
      const int64_t n = j * table.density_count + i;
      if (table.pressure[n + 1] <= table.pressure[n - 1]) continue;
      const State state = surface.at(table.density[i], table.temperature[j], nullptr);
      errors[0].push_back(std::abs(state.pressure / table.pressure[n] - 1));
      errors[1].push_back(std::abs(state.energy / table.energy[n] - 1));
      unstable += state.dp_drho > 0 && state.de_dT > 0 ? 0 : 1;
    }
  }
  for (auto& each : errors) std::sort(each.begin(), each.end());
  const size_t count = errors[0].size();
  return {errors[0][count / 2], errors[1][count / 2], unstable / static_cast<double>(count)};
}

}  // namespace

TEST_CASE("the Hermite form is stable more often than Kerley's, and about as accurate",
          "[shared]") {
  const std::string file =
      GENERATE("93270littlebin", "ses003721", "quartz_maneos_STD.TXT", "h2o_table_v8.3bNT.txt");
  const Material table = load(real_table("t", file), "t");
  const Score hermite = score<sesame::HermiteForm>(nodes_of(table));
  const Score kerley = score<KerleyForm>(nodes_of(table));
  for (const auto& [name, each] : {std::pair("Hermite", hermite), {"Kerley", kerley}}) {
    std::printf("%-22s %-8s p %.1e  e %.1e  unstable %.1f %%\n", file.c_str(), name, each.pressure,
                each.energy, 100 * each.unstable);
  }
  CHECK(hermite.unstable < kerley.unstable);
  CHECK(hermite.pressure < 1.5 * kerley.pressure);
}
