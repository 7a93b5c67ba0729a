#pragma once

#include <array>
#include <memory>
#include <vector>

#include "material.hpp"
#include "quantities.hpp"

namespace eosmix {

struct OpenMaterial;
struct Request;

// Evaluates the zones, and returns their greatest status.
using Pipeline = int32_t (*)(const OpenMaterial&, const Request&, int64_t count);
Pipeline best_pipeline();
// The instruction set of that version, as EOSMIX_SIMD names it.
std::string kernels_in_use();
// Likewise for one of them. With a `reason`, no output is written.
using LonePipeline = int32_t (*)(const OpenMaterial&, const Request&, int64_t zone, char* reason);
LonePipeline best_lone_pipeline();
// Likewise for the zone of a prepared call.
struct Prepared;
using ZonePipeline = int32_t (*)(const Prepared&, const double* given, double* outputs,
                                 char* reason);
ZonePipeline best_zone_pipeline();

// What stands behind an eosmix_material: a material, in the host's units.
struct OpenMaterial {
  OpenMaterial(std::shared_ptr<const Material> opened, const UnitSystem& host_units);

  [[nodiscard]] eosmix_material_info info() const;
  // As eosmix_material_saturate. Throws UnavailableError.
  int32_t saturate(double temperature, eosmix_saturated& phases) const;

  std::shared_ptr<const Material> material;
  UnitSystem units;
  Pipeline pipeline = best_pipeline();
  LonePipeline lone_pipeline = best_lone_pipeline();
  std::array<double, quantity_count> to_si{};
  std::array<double, quantity_count> from_si{};
  int64_t scratch_rows;
  int64_t scratch_size;     // in doubles: those rows for a whole block, and a Grouping
  QuantitySet outputs = 0;  // that it can give
  std::vector<const char*> component_names;
  std::vector<double> molar_masses;  // empty unless every component has one
};

}  // namespace eosmix
