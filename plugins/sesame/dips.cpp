#include "dips.hpp"

namespace eosmix::sesame {

Dips::Dips(const Scheme& scheme, const LineSearch& search, const Memo& memo)
    : scheme_(scheme), grid_(scheme.grid) {
  memo.keep([&] { find(search); }, least_, densest_, hottest_);
}

void Dips::find(const LineSearch& search) {
  least_ = Array<double>(grid_.pressure.size(), infinity);
  for (int32_t j = 0; j + 1 < grid_.rows(); ++j) {
    for (int32_t i = grid_.columns() - 2; i >= 0; --i) {
      double& least = least_[grid_.node(i, j)] = beyond({i, j});
      if (!falls({i, j})) continue;
      least = std::min(least, search.pressure_bounds({i, j}).low);
      densest_ = std::max(densest_, grid_.density[i + 1]);
      hottest_ = grid_.temperature[j + 1];
    }
  }
}

bool Dips::falls(Cell cell) const {
  const auto on_row = [&](int32_t j) {
    return grid_.pressure[grid_.node(cell.i + 1, j)] < grid_.pressure[grid_.node(cell.i, j)];
  };
  return on_row(cell.j) || on_row(cell.j + 1);
}

bool Dips::level(Cell cell, State& state) const {
  const double t = state.temperature;
  if (!scheme_.covers(state.density, t)) return false;
  State lowest = state;
  for (const int32_t own = cell.i; from(cell) < lowest.pressure; ++cell.i) {
    if (!falls(cell)) continue;
    const State a =
        cell.i == own ? state : scheme_.in_cell(cell, grid_.density[cell.i], t, nullptr);
    const State b = scheme_.in_cell(cell, grid_.density[cell.i + 1], t, nullptr);
    if (b.pressure < lowest.pressure) lowest = b;
    // The minimum of the cubic through both, whose slope is d0 + 2 c2 u + 3 c3 u^2.
    const double width = b.density - a.density;
    const double d0 = a.dp_drho * width;
    const double c3 = d0 + b.dp_drho * width - 2 * (b.pressure - a.pressure);
    const double c2 = b.pressure - a.pressure - d0 - c3;
    const double radical = std::sqrt(c2 * c2 - 3 * c3 * d0);
    const double u = c2 > 0 ? -d0 / (c2 + radical) : (radical - c2) / (3 * c3);
    if (!(u > 0 && u < 1)) continue;
    const State bottom = scheme_.in_cell(cell, a.density + u * width, t, nullptr);
    if (bottom.pressure < lowest.pressure) lowest = bottom;
  }
  if (lowest.density == state.density) return false;
  state.pressure = lowest.pressure;
  state.dp_dT = lowest.dp_dT;
  state.dp_drho = 0;
  return true;
}

}  // namespace eosmix::sesame
