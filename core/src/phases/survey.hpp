#pragma once

#include "phases/isotherm.hpp"

namespace eosmix {

// What a first look at a model's isotherms shows, and where to look closer.
struct Survey {
  // `table` and `surface` are the model's extensions, or all zero. Sets the probe's floor.
  Survey(Probe& of, const eosmix_properties& properties, const eosmix_table& table,
         const eosmix_surface_extension& surface);

  [[nodiscard]] Isotherm isotherm(double t) const { return {probe, densities, t}; }
  // The greatest T, to 1e-6, for which `holds` does; it must at `low`, and must not at `high`.
  [[nodiscard]] double last_where(double low, double high,
                                  const std::function<bool(const Isotherm&)>& holds) const;
  // Likewise among all temperatures; 0 if there is none.
  [[nodiscard]] double last_where(const std::function<bool(const Isotherm&)>& holds) const;

  const Probe& probe;
  bool is_slow;
  bool is_consistent;
  std::vector<double> densities;           // at which to sample an isotherm
  std::vector<double> table_temperatures;  // above 0; empty for an analytic model
  std::vector<double> temperatures;        // of the first look, falling
  std::vector<Isotherm> isotherms;         // at those
  double least_density = 0;                // below which the model needs a gas to stand in; or 0
};

}  // namespace eosmix
