#include "curves/dome.hpp"

namespace eosmix::client {

std::vector<SaturatedRow> saturated_rows(const Material& material,
                                         const std::vector<double>& temperatures) {
  std::vector<SaturatedRow> rows;
  rows.reserve(temperatures.size());
  for (const double t : temperatures) {
    eosmix_saturated phases{sizeof phases, no_value, no_value, no_value,
                            no_value,      no_value, no_value, no_value};
    const int32_t status = checked(eosmix_material_saturate(material.handle(), t, &phases));
    rows.push_back({t, status, phases});
  }
  return rows;
}

std::vector<double> dome_temperatures(const Material& material, double share, int steps) {
  std::vector<double> temperatures;
  for (int n = steps; n >= 0; --n) {
    temperatures.push_back(material.info().critical_temperature *
                           (1 - (1 - share) * n * n / (steps * steps)));
  }
  return temperatures;
}

std::vector<std::pair<double, double>> dome_outline(const Material& material) {
  std::vector<std::pair<double, double>> outline;
  if (material.info().critical_temperature == 0) return outline;
  for (const SaturatedRow& row : saturated_rows(material, dome_temperatures(material, 0))) {
    if (failed(row.status)) continue;
    const auto middle = outline.begin() + std::ssize(outline) / 2;
    outline.insert(middle, {{row.phases.vapour_density, row.temperature},
                            {row.phases.liquid_density, row.temperature}});
  }
  return outline;
}

}  // namespace eosmix::client
