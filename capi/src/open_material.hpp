#pragma once

#include <array>
#include <memory>
#include <vector>

#include "material.hpp"
#include "quantities.hpp"

namespace eosmix {

struct OpenMaterial;
struct Request;

// Evaluates `count` zones from `first` on, and returns their greatest status. With a `reason`,
// the count is 1 and no output is written.
using Pipeline = int32_t (*)(const OpenMaterial&, const Request&, int64_t first, int64_t count,
                             char* reason);
Pipeline best_pipeline();

// What stands behind an eosmix_material: a material, in the host's units.
struct OpenMaterial {
  OpenMaterial(std::shared_ptr<const Material> opened, const UnitSystem& host_units);

  [[nodiscard]] eosmix_material_info info() const;
  // As eosmix_material_saturate. Throws UnavailableError.
  int32_t saturate(double temperature, eosmix_saturated& phases) const;

  std::shared_ptr<const Material> material;
  UnitSystem units;
  Pipeline pipeline = best_pipeline();
  std::array<double, quantity_count> to_si{};
  std::array<double, quantity_count> from_si{};
  int64_t scratch_rows;
  QuantitySet outputs = 0;  // that it can give
  std::vector<const char*> component_names;
  std::vector<double> molar_masses;  // empty unless every component has one
};

}  // namespace eosmix
