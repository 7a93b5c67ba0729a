// Pictures, as SVG.
#pragma once

#include <string>
#include <vector>

#include "findings.hpp"

namespace eosmix::cli {

struct Series {
  std::string label;           // with its unit
  std::vector<double> values;  // NaN leaves a gap
};

// Side by side, one panel for each (x, y).
std::string draw_curves(const std::string& title,
                        const std::vector<std::pair<Series, Series>>& panels);

// One (rho, T) map for each test.
std::string draw_maps(const Findings& found);

}  // namespace eosmix::cli
