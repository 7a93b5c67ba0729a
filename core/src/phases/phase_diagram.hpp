#pragma once

#include "phases/curve.hpp"

namespace eosmix {

// The deck's keys that say which phase a zone takes.
struct PhaseOptions {
  bool densest = false;  // roots = "densest"
  bool maxwell = false;  // loops = "maxwell"
  double p_min = -infinity;
};

// Where a model's phases coexist, and where it bears tension: all that is found when the deck is
// opened.
struct PhaseDiagram {
  // `table` and `surface` are the model's extensions, or all zero.
  PhaseDiagram(Probe& probe, const eosmix_properties& properties, const eosmix_table& table,
               const eosmix_surface_extension& surface, const PhaseOptions& options);

  std::unique_ptr<Curve> dome;
  std::unique_ptr<Curve> cut_off;
  double least_density = 0;  // below which a gas stands in for the model; or 0
  bool is_gas = true;        // where there is no dome to say otherwise
  eosmix_coexistence_extension facts{};
};

}  // namespace eosmix
