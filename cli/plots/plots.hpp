// Pictures, as SVG.
#pragma once

#include <string>
#include <vector>

#include "checks/findings.hpp"
#include "client.hpp"

namespace eosmix::cli {

struct Series {
  std::string label;           // with its unit
  std::vector<double> values;  // NaN leaves a gap
};

// Of a density, temperature, pressure, energy or speed, in the material's units.
Series series(const Material& material, int32_t quantity, const std::string& name,
              const std::vector<double>& values);

// Side by side, one panel for each (x, y).
std::string draw_curves(const std::string& title,
                        const std::vector<std::pair<Series, Series>>& panels);

// One (rho, T) map for each test.
std::string draw_maps(const Findings& found);

}  // namespace eosmix::cli
