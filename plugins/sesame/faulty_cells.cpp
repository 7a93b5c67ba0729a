#include "faulty_cells.hpp"

#include "scheme/monotone.hpp"

namespace eosmix::sesame {
namespace {

// Whether two values of a field differ by more than 5 % and the doubt. Where the field passes
// through 0, as p does in a solid, or has an arbitrary zero, as e has, its range in the cell sets
// the scale.
bool differ(double one, double other, double doubt, const Bounds& range, bool from_zero) {
  const double scale = std::abs(other) + (from_zero && range.low > 0 ? 0 : range.high - range.low);
  return !(std::abs(one - other) <= 0.05 * scale + doubt);
}

}  // namespace

void FaultyCells::mark(const Grid& grid, int32_t i, int32_t j, Fault fault) {
  if (i < 0 || j < 0) return;
  if (faults_.empty()) {
    faults_ = Array<Fault>(grid.pressure.size());
    densities_ = CellIndex(grid.density);
    temperatures_ = CellIndex(grid.temperature);
    columns_ = grid.columns();
  }
  if (faults_[grid.node(i, j)] == sound) faults_[grid.node(i, j)] = fault;
}

void FaultyCells::mark_mended_nodes(const Grid& grid, std::vector<std::string>& warnings) {
  if (grid.mended.empty()) return;
  for (const MendedNode& node : grid.mended) {
    for (const int32_t i : {node.i - 1, node.i}) {
      for (const int32_t j : {node.j - 1, node.j}) mark(grid, i, j, mended);
    }
  }
  warnings.push_back(cat(describe_mended(grid), "; zones in the cells around them get",
                         " the status extrapolated"));
}

void FaultyCells::mark_disagreement(const Grid& grid, const Scheme& consistent,
                                    std::vector<std::string>& warnings) {
  const Monotone fitted(Grid{grid.density, grid.temperature, grid.pressure, grid.energy});
  int64_t count = 0;
  for (int32_t i = grid.density[0] > 0 ? 0 : 1; i + 1 < grid.columns(); ++i) {
    for (int32_t j = 0; j + 1 < grid.rows(); ++j) {
      const auto range = fitted.bounds({i, j});
      const auto strays = [&](std::pair<double, double> place) {
        const double rho = std::lerp(grid.density[i], grid.density[i + 1], place.first);
        const double t = std::lerp(grid.temperature[j], grid.temperature[j + 1], place.second);
        const State one = consistent.in_cell({i, j}, rho, t, nullptr);
        const State other = fitted.in_cell({i, j}, rho, t, nullptr);
        // Where a cell is too coarse for its field, no scheme is a yardstick for another.
        const auto doubt = [&](const Array<double>& f, double value) {
          const auto along = [&](int32_t row) {
            return std::lerp(f[grid.node(i, row)], f[grid.node(i + 1, row)], place.first);
          };
          return std::abs(std::lerp(along(j), along(j + 1), place.second) - value);
        };
        return differ(one.pressure, other.pressure, doubt(grid.pressure, other.pressure),
                      range[pressure_field], true) ||
               differ(one.energy, other.energy, doubt(grid.energy, other.energy),
                      range[energy_field], false);
      };
      constexpr std::array<std::pair<double, double>, 5> places = {
          {{0.5, 0}, {0.5, 1}, {0.5, 0.5}, {0.2, 0.3}, {0.8, 0.7}}};
      if (std::none_of(places.begin(), places.end(), strays)) continue;
      mark(grid, i, j, disagrees);
      ++count;
    }
  }
  if (count == 0) return;
  warnings.push_back(
      cat("the entropy disagrees with p and e in ", count, " of ",
          int64_t{grid.columns() - 1} * (grid.rows() - 1), " cells, where \"consistent\" is off",
          " by over 5 %; their zones get the status extrapolated. \"monotone\" avoids that"));
}

void FaultyCells::flag_zones(const eosmix_block& block) const {
  for (int64_t i = 0; i < block.count; ++i) {
    if (block.status[i] != EOSMIX_OK) continue;
    const Fault fault = faults_[temperatures_.find(block.temperature[i]) * columns_ +
                                densities_.find(block.density[i])];
    if (fault == sound) continue;
    report(block, i, EOSMIX_EXTRAPOLATED,
           fault == mended ? "a node of this cell is no usable number in the file"
                           : "in this cell the table's entropy disagrees with its p and e");
  }
}

}  // namespace eosmix::sesame
