#include "plateaus.hpp"

#include <algorithm>
#include <cmath>

namespace eosmix::sesame {
namespace {

// Pressures count as one within `rounding`.
std::vector<Plateau> plateaus_of(const Grid& grid, int32_t j, int32_t from, double rounding) {
  std::vector<Plateau> found;
  const double* const p = &grid.pressure[grid.node(0, j)];
  for (int32_t first = from, last = from; first < grid.columns(); first = ++last) {
    while (last + 1 < grid.columns() &&
           std::abs(p[last + 1] - p[first]) <= rounding * std::abs(p[first]))
      ++last;
    if (last > first) found.push_back({j, first, last});
  }
  return found;
}

// Two phases make e linear in volume. That tells them from data that merely happen to be flat.
bool obeys_lever_rule(const Grid& grid, const Plateau& plateau) {
  const double* const e = &grid.energy[grid.node(0, plateau.row)];
  const double allowed =
      0.01 * std::abs(e[plateau.last] - e[plateau.first]) + 1e-6 * std::abs(e[plateau.last]);
  for (int32_t i = plateau.first + 1; i < plateau.last; ++i) {
    if (std::abs(e[i] - by_lever_rule(grid, grid.energy, plateau, grid.density[i])) > allowed)
      return false;
  }
  return plateau.last - plateau.first >= 2;
}

}  // namespace

double by_lever_rule(const Grid& grid, const Array<double>& field, const Plateau& plateau,
                     double rho) {
  const double dense = 1 / grid.density[plateau.last];
  const double* const f = &field[grid.node(0, plateau.row)];
  return f[plateau.last] + (f[plateau.first] - f[plateau.last]) * (1 / rho - dense) /
                               (1 / grid.density[plateau.first] - dense);
}

int32_t first_real_column(const Grid& grid) {
  int32_t i = grid.density[0] > 0 ? 0 : 1;
  const double* const hottest = &grid.pressure[grid.node(0, grid.rows() - 1)];
  while (i + 3 < grid.columns() && hottest[i + 1] == hottest[i] &&
         grid.density[i] < 1e-6 * grid.density.back())
    ++i;
  return i;
}

std::vector<Plateau> dome_plateaus(const Grid& grid) {
  const int32_t from = first_real_column(grid);
  const auto pressure = [&](const Plateau& of) {
    return grid.pressure[grid.node(of.last, of.row)];
  };
  const auto ratio = [&](const Plateau& of) {
    return grid.density[of.last] / grid.density[of.first];
  };
  std::vector<Plateau> dome;
  bool proven = false;
  for (int32_t j = 0; j < grid.rows(); ++j) {
    std::optional<Plateau> widest;
    for (const Plateau& each : plateaus_of(grid, j, from, 1e-7)) {
      const bool follows = dome.empty()
                               ? ratio(each) >= 2
                               : each.first < dome.back().last && each.last > dome.back().first &&
                                     pressure(each) >= pressure(dome.back()) * (1 - 1e-3);
      const bool has_liquid = grid.pressure[grid.node(grid.columns() - 1, j)] > pressure(each);
      if (follows && has_liquid && pressure(each) >= 0 && (!widest || ratio(each) > ratio(*widest)))
        widest = each;
    }
    if (widest) {
      dome.push_back(*widest);
      proven = proven || (grid.temperature[j] > 0 && obeys_lever_rule(grid, *widest));
    } else if (grid.temperature[j] > 0) {
      break;
    }
  }
  return proven ? dome : std::vector<Plateau>();
}

std::vector<bool> plateau_ends(const Grid& grid) {
  std::vector<bool> ends(grid.pressure.size());
  for (int32_t j = 0; j < grid.rows(); ++j) {
    const double* const p = &grid.pressure[grid.node(0, j)];
    for (const Plateau& each : plateaus_of(grid, j, grid.density[0] > 0 ? 0 : 1, 0)) {
      if (!obeys_lever_rule(grid, each)) continue;
      ends[grid.node(each.first, j)] = each.first > 0 && p[each.first - 1] < p[each.first];
      ends[grid.node(each.last, j)] =
          each.last + 1 < grid.columns() && p[each.last + 1] > p[each.last];
    }
  }
  return ends;
}

}  // namespace eosmix::sesame
