#include "parts.hpp"

#include <algorithm>

#include "scheme/monotone.hpp"

namespace eosmix::sesame {
namespace {

// The first isotherm, at every temperature.
Grid coldest_row(const Grid& grid) {
  Grid cold{grid.density, {0, 1}, {}, {}, {}, {}};
  for (int copy = 0; copy < 2; ++copy) {
    cold.pressure.insert(cold.pressure.end(), grid.pressure.begin(),
                         grid.pressure.begin() + grid.columns());
    cold.energy.insert(cold.energy.end(), grid.energy.begin(),
                       grid.energy.begin() + grid.columns());
  }
  return cold;
}

// On the first one's grid.
Grid difference(Grid whole, Grid part) {
  const Monotone subtrahend(std::move(part));
  for (int32_t j = 0; j < whole.rows(); ++j) {
    for (int32_t i = 0; i < whole.columns(); ++i) {
      const State state = subtrahend.at(whole.density[i], whole.temperature[j]);
      whole.pressure[whole.node(i, j)] -= state.pressure;
      whole.energy[whole.node(i, j)] -= state.energy;
    }
  }
  return whole;
}

}  // namespace

PartGrids find_parts(const RawMaterial& material) {
  const auto has = [&](int64_t record) { return material.records.contains(record); };
  const auto grid = [&](int64_t record) { return read_grid(material, record); };
  PartGrids parts;
  if (has(306)) {
    parts = {coldest_row(grid(306)), {}, "cold from 306"};
  } else if (has(303) && has(305)) {
    parts = {coldest_row(difference(grid(303), grid(305))), {}, "cold from 303 - 305"};
  } else if (has(304) && has(305)) {  // as MPQeos writes them
    const Grid electron = grid(304);
    const Grid cold = coldest_row(electron);
    if (std::any_of(cold.pressure.begin(), cold.pressure.end(), [](double p) { return p != 0; })) {
      return {cold, difference(electron, cold),
              "cold from the first isotherm of 304, electron from the rest of 304"};
    }
  }
  if (parts.cold && has(304)) return {parts.cold, grid(304), parts.finding + ", electron from 304"};
  if (parts.cold && has(303)) {
    return {parts.cold, difference(grid(301), grid(303)),
            parts.finding + ", electron from 301 - 303"};
  }
  return {{},
          {},
          cat("the table lacks ",
              parts.cold ? "the electrons (record 304 or 303)" : "a cold curve (record 306)",
              ", so it gives only totals")};
}

}  // namespace eosmix::sesame
