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
  std::optional<Grid> charge;  // the mean one, as its pressure
  // The eosmix_part bits that these give. For the ions alone, `cold` holds all that is not theirs.
  uint32_t known = 0;
  std::string finding;                // where they came from, and what is missing
  std::vector<std::string> problems;  // of records that were passed over or mended

  auto members() { return std::tie(cold, electron, charge, known, finding, problems); }
};

PartGrids find_parts(const RawMaterial& material);

}  // namespace eosmix::sesame
