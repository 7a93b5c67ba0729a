#include "field.hpp"

#include <cmath>

namespace eosmix {
namespace {

double weight_of_right(const Edge& edge, double u) {
  const double left = u * std::abs(edge.left);
  return left / (left + (1 - u) * std::abs(edge.right) + flat_edge);
}

// The least slope of an edge that rises by `rise`. Only one with a point of inflection can have it
// between its ends.
double least_slope(const Edge& edge, double rise) {
  double least = std::min(-edge.left, edge.right);
  if (edge.left < 0 && edge.right > 0) {
    const double odds = std::sqrt(edge.right / -edge.left);
    for (const double ratio : {1 / odds, 1.0, std::sqrt(odds), odds, odds * odds})
      least = std::min(least, 1.25 * edge.slope(ratio / (1 + ratio)));
  }
  return rise + least;
}

}  // namespace

Edge Edge::through(const double* x, const std::array<double, 4>& f) {
  const double width = x[2] - x[1];
  const double before = (x[1] - x[0]) / width;
  const double after = (x[3] - x[2]) / width;
  const double rise = f[2] - f[1];
  return {(rise - (f[1] - f[0]) / before) / (1 + before),
          ((f[3] - f[2]) / after - rise) / (1 + after)};
}

double Edge::curvature(double u) const { return left + weight_of_right(*this, u) * (right - left); }

double Edge::slope(double u) const {
  const double w = weight_of_right(*this, u);
  return curvature(u) * (2 * u - 1) - w * (1 - w) * (right - left);
}

Field::Field(const std::vector<double>& x, const std::vector<double>& y,
             std::span<const double> values)
    : rows_(std::ssize(y)), nodes_(x.size() * y.size()) {
  const int64_t columns = std::ssize(x);
  for (int64_t i = 0; i < columns; ++i) {
    for (int64_t j = 0; j < rows_; ++j) {
      const double* const f = &values[j * columns + i];
      Node& node = nodes_[i * rows_ + j];
      node.value = f[0];
      node.next_in_x = f[i + 1 < columns ? 1 : 0];
      if (i > 0 && i + 2 < columns) node.in_x = Edge::through(&x[i - 1], {f[-1], f[0], f[1], f[2]});
      if (j > 0 && j + 2 < rows_)
        node.in_y = Edge::through(&y[j - 1], {f[-columns], f[0], f[columns], f[2 * columns]});
    }
  }
}

// At the share u across the cell, the slope is at least (1 - u) m0 + u m1 - u (1 - u) k, with m the
// least slopes of the two edges along, and k the difference in curvature of the two across.
bool Field::rises(Cell cell, bool with_y, bool bowed) const {
  const Node& own = node(cell.i, cell.j);
  const Node& ahead = with_y ? node(cell.i, cell.j + 1) : node(cell.i + 1, cell.j);
  const Node& beside = with_y ? node(cell.i + 1, cell.j) : node(cell.i, cell.j + 1);
  double m0 = ahead.value - own.value;
  double m1 = node(cell.i + 1, cell.j + 1).value - beside.value;
  if (!bowed || m0 < 0 || m1 < 0) return m0 >= 0 && m1 >= 0;
  const auto along = with_y ? &Node::in_y : &Node::in_x;
  const auto across = with_y ? &Node::in_x : &Node::in_y;
  m0 = least_slope(own.*along, m0);
  m1 = least_slope(beside.*along, m1);
  if (m0 < 0 || m1 < 0) return false;
  const Edge& near = own.*across;
  const Edge& far = ahead.*across;
  if (std::max(far.left, far.right) - std::min(near.left, near.right) <= m0 + m1) return true;
  return std::ranges::all_of(std::array{0.0, 0.03, 0.2, 0.5, 0.8, 0.97, 1.0}, [&](double u) {
    return far.curvature(u) - near.curvature(u) <= m0 + m1 + std::sqrt(m0 * m1);
  });
}

double Field::deepest_bows(Cell cell) const {
  const auto deepest = [](const Edge& a, const Edge& b) {
    return std::max({std::abs(a.left), std::abs(a.right), std::abs(b.left), std::abs(b.right)}) / 4;
  };
  const Node& own = node(cell.i, cell.j);
  return deepest(own.in_x, node(cell.i, cell.j + 1).in_x) +
         deepest(own.in_y, node(cell.i + 1, cell.j).in_y);
}

}  // namespace eosmix
