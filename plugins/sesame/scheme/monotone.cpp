#include "scheme/monotone.hpp"

#include <utility>

#include "plateaus.hpp"

namespace eosmix::sesame {

Monotone::Monotone(Grid values, const Memo& memo) : Scheme(std::move(values)) {
  memo.keep([&] { fit(); }, nodes, entropy_nodes, rising_row, rising_column, pressure_runs,
            entropy_runs, has_kinks, hottest_has_most_energy);
}

Monotone::Monotone(Grid values, Array<NodePair> fitted)
    : Scheme(std::move(values)), nodes(std::move(fitted)) {
  find_rising_runs();
}

void Monotone::fit() {
  nodes = Array<NodePair>(grid.pressure.size());
  entropy_nodes = Array<Node>(grid.entropy.size());
  for (int32_t i = 0; i < grid.columns(); ++i) {
    for (int32_t j = 0; j < grid.rows(); ++j) {
      nodes[index({i, j})].pressure.value = grid.pressure[grid.node(i, j)];
      nodes[index({i, j})].energy.value = grid.energy[grid.node(i, j)];
      if (!entropy_nodes.empty())
        entropy_nodes[index({i, j})].value = grid.entropy[grid.node(i, j)];
    }
  }
  const size_t rows = grid.rows();
  const std::vector<bool> kinks = plateau_ends(grid);
  has_kinks = std::find(kinks.begin(), kinks.end(), true) != kinks.end();
  fit_monotone({&nodes[0].pressure, 2 * rows, 2}, grid.density, grid.temperature,
               [&](int32_t i, int32_t j) { return kinks[grid.node(i, j)]; });
  fit_monotone({&nodes[0].energy, 2, 2 * rows}, grid.temperature, grid.density);
  if (!entropy_nodes.empty())
    fit_monotone({&entropy_nodes[0], 1, rows}, grid.temperature, grid.density);
  find_rising_runs();
  pressure_runs = rising_runs(grid, grid.pressure, true,
                              [&](Cell cell, bool) { return pressure_rises_with_t(cell); });
  if (entropy_nodes.empty()) return;
  entropy_runs = rising_runs(grid, grid.entropy, true,
                             [&](Cell cell, bool) { return nodes_rise(grid, grid.entropy, cell); });
}

// The fit does not see to that, so it is tried on four isochores: a cubic rises where the middle
// step of its Bézier points is above minus the geometric mean of the outer two.
bool Monotone::pressure_rises_with_t(Cell cell) const {
  const double width = densities.interval(cell.i)[2];
  const double height = temperatures.interval(cell.j)[2];
  return std::ranges::all_of(std::array{0.0, 1.0 / 3, 2.0 / 3, 1.0}, [&](double u) {
    const auto at = [&](int32_t j, double Node::*value, double Node::*slope) {
      const Node& a = nodes[index({cell.i, j})].pressure;
      const Node& b = nodes[index({cell.i + 1, j})].pressure;
      const double bend = has_kinks && a.value == b.value ? 0 : (1 - u) * a.*slope - u * b.*slope;
      return a.*value + u * u * (3 - 2 * u) * (b.*value - a.*value) + u * (1 - u) * width * bend;
    };
    const double first = at(cell.j, &Node::across, &Node::twist) * height / 3;
    const double last = at(cell.j + 1, &Node::across, &Node::twist) * height / 3;
    const double rise =
        at(cell.j + 1, &Node::value, &Node::along) - at(cell.j, &Node::value, &Node::along);
    return first >= 0 && last >= 0 && rise - first - last >= -std::sqrt(first * last);
  });
}

void Monotone::find_rising_runs() {
  const auto rises = [&](const Array<double>& f, Cell from, Cell to) {
    return f[grid.node(to.i, to.j)] >= f[grid.node(from.i, from.j)];
  };
  for (int32_t i = 0; i + 1 < grid.columns(); ++i) {
    int32_t j = grid.rows() - 1;
    while (j > 0 && rises(grid.energy, {i, j - 1}, {i, j}) &&
           rises(grid.energy, {i + 1, j - 1}, {i + 1, j}))
      --j;
    rising_row.push_back(j);
  }
  for (int32_t j = 0; j + 1 < grid.rows(); ++j) {
    int32_t i = grid.columns() - 1;
    while (i > 0 && rises(grid.pressure, {i - 1, j}, {i, j}) &&
           rises(grid.pressure, {i - 1, j + 1}, {i, j + 1}))
      --i;
    rising_column.push_back(i);
    for (int32_t n = 0; n < grid.columns(); ++n) {
      if (!rises(grid.energy, {n, j}, {n, grid.rows() - 1})) hottest_has_most_energy = false;
    }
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
