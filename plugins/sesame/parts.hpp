#pragma once

#include <optional>
#include <string>

#include "grid.hpp"

namespace eosmix::sesame {

// The nodes of the cold curve and of the thermal electrons, each on its own grid. The ions are
// whatever remains of the total, so the three add up under any scheme.
struct PartGrids {
  std::optional<Grid> cold;
  std::optional<Grid> electron;
  std::string finding;  // where they came from, or why there are none
};

PartGrids find_parts(const RawMaterial& material);

}  // namespace eosmix::sesame
