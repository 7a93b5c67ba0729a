// Each cell is one step of the three-stage Radau IIA method, whose collocation polynomial is the
// cell's cubic. The method is implicit because the equation is stiff in expansion where rho gamma
// stays finite.
#include "layers/cold_curve.hpp"

#include <bit>

#include "eosmix/sdk/block.hpp"

namespace eosmix {
namespace {

using Triple = std::array<double, 3>;

constexpr double root6 = 2.449489742783178;
constexpr Triple stages = {(4 - root6) / 10, (4 + root6) / 10, 1};
constexpr std::array<Triple, 3> weights = {
    {{(88 - 7 * root6) / 360, (296 - 169 * root6) / 1800, (-2 + 3 * root6) / 225},
     {(296 + 169 * root6) / 1800, (88 + 7 * root6) / 360, (-2 - 3 * root6) / 225},
     {(16 - root6) / 36, (16 + root6) / 36, 1.0 / 9}}};

double dot(const Triple& a, const Triple& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
Triple cross(const Triple& a, const Triple& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}
Triple integrals(const Triple& rates) {
  return {dot(weights[0], rates), dot(weights[1], rates), dot(weights[2], rates)};
}

// Solves (1 - weights diag(slopes)) x = right, by Cramer's rule.
Triple newton_step(const Triple& slopes, const Triple& right) {
  std::array<Triple, 3> columns{};
  for (size_t j = 0; j < 3; ++j) {
    for (size_t i = 0; i < 3; ++i) columns[j][i] = (i == j ? 1 : 0) - weights[i][j] * slopes[j];
  }
  const Triple normal = cross(columns[1], columns[2]);
  const double determinant = dot(columns[0], normal);
  return {dot(right, normal) / determinant, dot(right, cross(columns[2], columns[0])) / determinant,
          dot(right, cross(columns[0], columns[1])) / determinant};
}

// The cubic through (start, value), and through the gains on that at the stages of a step h.
std::array<double, 4> cubic_through(double start, double h, double value, const Triple& gains) {
  const std::array x = {start, start + stages[0] * h, start + stages[1] * h, start + h};
  std::array c = {0.0, gains[0], gains[1], gains[2]};
  for (size_t order = 1; order < 4; ++order) {
    for (size_t n = 3; n >= order; --n) c[n] = (c[n] - c[n - 1]) / (x[n] - x[n - order]);
  }
  for (size_t first = 3; first-- > 0;) {  // from Newton's form to powers
    for (size_t n = first; n < 3; ++n) c[n] -= x[first] * c[n + 1];
  }
  c[0] += value;
  return c;
}

double neighbour(double w, int64_t cells, unsigned shift) {
  return std::bit_cast<double>(std::bit_cast<int64_t>(w) + cells * (int64_t{1} << shift));
}

}  // namespace

ColdCurve::ColdCurve(const Law& law, double energy, bool expands)
    : per_pole_(1 / law.pole), scale_((1 - per_pole_ * law.rho0) / law.rho0) {
  Point thin{1, energy, 0};
  while (expands && thin.w > 0x1p-40 && add_cell(law, thin, neighbour(thin.w, -1, cell_shift))) {
  }
  if (energies_.empty()) {
    thin.w = neighbour(1, -1, cell_shift);
    energies_.push_back({{energy}});
    log_thetas_.push_back({});
  }
  std::reverse(energies_.begin(), energies_.end());
  std::reverse(log_thetas_.begin(), log_thetas_.end());
  Point dense{1, energy, 0};
  while (dense.w < 0x1p20 && add_cell(law, dense, neighbour(dense.w, 1, cell_shift))) {
  }
  first_ = thin.w;
  last_ = dense.w;
  first_cell_ = std::bit_cast<uint64_t>(first_) >> cell_shift;
}

// False where the law is undefined, or the solution grows too fast for a cell.
bool ColdCurve::add_cell(const Law& law, Point& from, double to) {
  const double h = to - from.w;
  Triple rho{};
  Triple factor{};  // h (drho/dw)/rho^2
  for (size_t n = 0; n < 3; ++n) {
    const double w = from.w + stages[n] * h;
    rho[n] = density_at(w);
    factor[n] = h * scale_ / (w * w);
  }
  Triple gains{};
  Triple slopes{};
  for (int round = 0; round < (law.is_linear ? 1 : 5); ++round) {
    const Triple e = {from.energy + gains[0], from.energy + gains[1], from.energy + gains[2]};
    Triple rates{};
    Triple unused{};
    law({sizeof(eosmix_law_rows), 3, rho.data(), e.data(), rates.data(), unused.data(),
         slopes.data()});
    for (size_t n = 0; n < 3; ++n) {
      rates[n] *= factor[n];
      slopes[n] *= factor[n];
    }
    Triple lacking = integrals(rates);
    for (size_t n = 0; n < 3; ++n) lacking[n] -= gains[n];
    const Triple step = newton_step(slopes, lacking);
    for (size_t n = 0; n < 3; ++n) gains[n] += step[n];
  }
  const Triple growth = integrals(slopes);
  if (!(std::abs(from.energy + gains[2]) < 1e200 && growth[2] < 0.1)) return false;
  const double start = h > 0 ? 0 : -h;
  energies_.push_back({cubic_through(start, h, from.energy, gains)});
  log_thetas_.push_back({cubic_through(start, h, from.log_theta, growth)});
  from = {to, from.energy + gains[2], from.log_theta + growth[2]};
  return true;
}

}  // namespace eosmix
