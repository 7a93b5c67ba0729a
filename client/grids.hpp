#pragma once

#include <string>
#include <vector>

namespace eosmix::client {

// The rising points of "MIN:MAX:N", "MIN:MAX:N:log", "A,B,C", or a list of any of those.
std::vector<double> parse_grid(const std::string& option, const std::string& text);

std::vector<double> spaced(double first, double last, int64_t count, bool logarithmic);

}  // namespace eosmix::client
