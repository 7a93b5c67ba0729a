// A model's vapour dome, as arrays in its own units.
#pragma once

#include "library.hpp"

namespace eosmix::client {

struct SaturatedRow {
  double temperature;
  int32_t status;
  eosmix_saturated phases;  // NaN where the status is a failure
};

// Refuses a material that has no dome.
std::vector<SaturatedRow> saturated_rows(const Material& material,
                                         const std::vector<double>& temperatures);

// From `share` of the critical temperature up to it, the closer the higher.
std::vector<double> dome_temperatures(const Material& material, double share = 0.35,
                                      int steps = 100);

// (rho, T), up the vapour's side and down the liquid's; empty without a dome.
std::vector<std::pair<double, double>> dome_outline(const Material& material);

}  // namespace eosmix::client
