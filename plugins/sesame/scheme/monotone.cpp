#include "scheme/monotone.hpp"

#include <utility>

namespace eosmix::sesame {

Monotone::Monotone(Grid values)
    : Scheme(std::move(values)), nodes(grid.pressure.size()), entropy_nodes(grid.entropy.size()) {
  for (int32_t i = 0; i < grid.columns(); ++i) {
    for (int32_t j = 0; j < grid.rows(); ++j) {
      nodes[index({i, j})].pressure.value = grid.pressure[grid.node(i, j)];
      nodes[index({i, j})].energy.value = grid.energy[grid.node(i, j)];
      if (!entropy_nodes.empty())
        entropy_nodes[index({i, j})].value = grid.entropy[grid.node(i, j)];
    }
  }
  const size_t rows = grid.rows();
  fit_monotone({&nodes[0].pressure, 2 * rows, 2}, grid.density, grid.temperature);
  fit_monotone({&nodes[0].energy, 2, 2 * rows}, grid.temperature, grid.density);
  if (!entropy_nodes.empty())
    fit_monotone({entropy_nodes.data(), 1, rows}, grid.temperature, grid.density);
  find_rising_runs();
}

void Monotone::find_rising_runs() {
  const auto rises = [&](const std::vector<double>& f, Cell from, Cell to) {
    return f[grid.node(to.i, to.j)] >= f[grid.node(from.i, from.j)];
  };
  for (int32_t i = 0; i + 1 < grid.columns(); ++i) {
    int32_t j = grid.rows() - 1;
    while (j > 0 && rises(grid.energy, {i, j - 1}, {i, j}) &&
           rises(grid.energy, {i + 1, j - 1}, {i + 1, j}))
      --j;
    rising_row.push_back(j);
  }
  densest_up_to_.resize(nodes.size());
  for (int32_t j = 0; j + 1 < grid.rows(); ++j) {
    rising_column.push_back(grid.columns() - 1);
    double dip = infinity;  // the least p in any denser cell that does not rise
    for (int32_t i = grid.columns() - 2; i >= 0; --i) {
      const bool rising = rises(grid.pressure, {i, j}, {i + 1, j}) &&
                          rises(grid.pressure, {i, j + 1}, {i + 1, j + 1});
      if (!rising) dip = std::min(dip, bounds({i, j})[pressure_field].low);
      densest_up_to_[index({i, j})] = rising ? dip : -infinity;
      if (dip == infinity) rising_column[j] = i;
    }
  }
}

void Monotone::find_densest(int64_t count, const double* rho, const double* t, const double* p,
                            int32_t* densest) const {
  const double coldest = grid.temperature.front();
  const double hottest = grid.temperature.back();
  const double thinnest = grid.density.front();
  std::array<double, EOSMIX_MAX_BLOCK> limits;
  for (int64_t i = 0; i < count; ++i) limits[i] = densest_up_to_[index(cell_of(rho[i], t[i]))];
  for (int64_t i = 0; i < count; ++i) {
    const bool covered = t[i] >= coldest && t[i] <= hottest && (rho[i] >= thinnest || p[i] >= 0);
    densest[i] = covered && p[i] <= limits[i] ? 1 : 0;
  }
}

// A patch lies within its Bézier points.
std::array<Bounds, 3> Monotone::bounds(Cell cell) const {
  std::array<Bounds, 3> all;
  const auto include = [](Bounds& each, const Node& node, double along, double across) {
    each.include(node.value);
    each.include(node.value + along * node.along);
    each.include(node.value + across * node.across);
    each.include(node.value + along * node.along + across * (node.across + along * node.twist));
  };
  for (const int32_t right : {0, 1}) {
    for (const int32_t upper : {0, 1}) {
      const double drho = densities.interval(cell.i)[2] * (1 - 2 * right) / 3;
      const double dt = temperatures.interval(cell.j)[2] * (1 - 2 * upper) / 3;
      const size_t n = index({cell.i + right, cell.j + upper});
      include(all[pressure_field], nodes[n].pressure, drho, dt);
      include(all[energy_field], nodes[n].energy, dt, drho);
      if (!entropy_nodes.empty()) include(all[entropy_field], entropy_nodes[n], dt, drho);
    }
  }
  return all;
}

}  // namespace eosmix::sesame
