#include "parts.hpp"

#include <algorithm>

#include "scheme/monotone.hpp"

namespace eosmix::sesame {
namespace {

// The first isotherm, at every temperature.
Grid coldest_row(const Grid& grid) {
  return {grid.density,
          {0, 1},
          doubled_row(grid.pressure, grid.density.size()),
          doubled_row(grid.energy, grid.density.size())};
}

// On the first one's grid.
Grid difference(Grid whole, Grid part) {
  whole.entropy = whole.free_energy = {};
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

// The records of parts that can be read.
std::map<int64_t, Grid> part_records(const RawMaterial& material, PartGrids& parts) {
  std::map<int64_t, Grid> grids;
  for (const int64_t number : {303, 304, 305, 306}) {
    if (!material.records.contains(number)) continue;
    try {
      Grid& grid = grids[number] = read_grid(material, number);
      if (number == 304)
        add_third_array(grid, material, number, find_third_array(material, number).kind);
      if (!grid.mended.empty()) parts.problems.push_back(describe_mended(grid));
    } catch (const std::runtime_error& problem) {
      parts.problems.push_back(cat(problem.what(), "; the record is passed over"));
    }
  }
  return grids;
}

}  // namespace

PartGrids find_parts(const RawMaterial& material) {
  PartGrids parts;
  const auto grids = part_records(material, parts);
  const auto has = [&](int64_t number) { return grids.contains(number); };
  const auto total_less = [&](const Grid& part) {
    return difference(read_grid(material, 301), part);
  };
  std::vector<std::string> findings;
  const auto found = [&](std::optional<Grid>& part, Grid grid, const char* finding) {
    part = std::move(grid);
    findings.emplace_back(finding);
  };

  if (has(306)) {
    found(parts.cold, coldest_row(grids.at(306)), "cold from 306");
  } else if (has(303) && has(305)) {
    found(parts.cold, coldest_row(difference(grids.at(303), grids.at(305))), "cold from 303 - 305");
  } else if (has(304) && (has(305) || grids.at(304).temperature[0] == 0)) {
    const Grid cold = coldest_row(grids.at(304));
    if (std::any_of(cold.pressure.begin(), cold.pressure.end(), [](double p) { return p != 0; })) {
      found(parts.cold, cold, "cold from the first isotherm of 304");  // as MPQeos writes them
      found(parts.electron, difference(grids.at(304), cold), "electron from the rest of 304");
    } else if (has(305)) {
      found(parts.cold, coldest_row(difference(total_less(grids.at(304)), grids.at(305))),
            "cold from 301 - 304 - 305");
    }
  }
  if (!parts.electron && has(304)) found(parts.electron, grids.at(304), "electron from 304");
  if (!parts.electron && has(303))
    found(parts.electron, total_less(grids.at(303)), "electron from 301 - 303");
  if (!parts.electron && parts.cold && has(305)) {
    found(parts.electron, difference(total_less(grids.at(305)), *parts.cold),
          "electron from 301 - 305 - 306");
  }

  std::vector<std::string> lacking;
  if (!parts.cold) lacking.emplace_back("a cold curve (record 306)");
  if (!parts.electron) lacking.emplace_back("the electrons (record 304 or 303)");
  parts.known = (parts.cold ? EOSMIX_PART_COLD : 0) | (parts.electron ? EOSMIX_PART_ELECTRON : 0) |
                (lacking.empty() || has(305) ? EOSMIX_PART_ION : 0);
  if (parts.known == EOSMIX_PART_ION) found(parts.cold, total_less(grids.at(305)), "ion from 305");
  parts.finding = join(findings);
  if (!lacking.empty()) {
    parts.finding = cat("the table lacks ", join(lacking, " and "), ", so it gives only totals",
                        findings.empty() ? "" : " and ", parts.finding);
  }
  return parts;
}

}  // namespace eosmix::sesame
