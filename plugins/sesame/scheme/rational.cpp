// Kerley's birational interpolation as legacy codes have it, and the bilinear one within it.
#include <utility>

#include "scheme/scheme.hpp"

namespace eosmix::sesame {
namespace {

struct Sample {
  double value, d_drho, d_dT;
};

// How far one edge of a cell bows out from its chord, and the slope of that in the local
// coordinate.
struct Bow {
  double height = 0;
  double slope = 0;
};

// Of the parabolas through an edge and either neighbouring node. An end interval, and what lies
// beyond it, is straight.
template <class Values>
std::pair<double, double> curvatures(const std::vector<double>& axis, int32_t i, const Values& f) {
  if (i == 0 || i + 2 >= std::ssize(axis)) return {0, 0};
  const double width = axis[i + 1] - axis[i];
  const double before = (axis[i] - axis[i - 1]) / width;
  const double after = (axis[i + 2] - axis[i + 1]) / width;
  const double rise = f(i + 1) - f(i);
  return {(rise - (f(i) - f(i - 1)) / before) / (1 + before),
          ((f(i + 2) - f(i + 1)) / after - rise) / (1 + after)};
}

template <class Values>
double deepest_bow(const std::vector<double>& axis, int32_t i, const Values& f) {
  const auto [left, right] = curvatures(axis, i, f);
  return std::max(std::abs(left), std::abs(right)) / 4;
}

// Blends the two parabolas, the flatter one with the greater weight.
template <class Values>
Bow bow(const std::vector<double>& axis, int32_t i, double u, const Values& f) {
  if (i == 0 || i + 2 >= std::ssize(axis)) return {};
  const auto [left, right] = curvatures(axis, i, f);
  const double w = u * std::abs(left) / (u * std::abs(left) + (1 - u) * std::abs(right) + 1e-99);
  const double curve = (1 - w) * left + w * right;
  return {curve * u * (u - 1), curve * (2 * u - 1) - w * (1 - w) * (right - left)};
}

// A Coons patch: bilinear, plus the bows of the four edges where it is `Bowed`.
template <bool Bowed>
class Patches : public Scheme {
 public:
  using Scheme::Scheme;

  [[nodiscard]] State in_cell(Cell cell, double rho, double t, double* ds_dT) const override {
    const Sample p = sample(grid.pressure, cell, rho, t);
    const Sample e = sample(grid.energy, cell, rho, t);
    const Sample s = ds_dT != nullptr ? sample(grid.entropy, cell, rho, t) : Sample{};
    if (ds_dT != nullptr) *ds_dT = s.d_dT;
    return {rho, t, p.value, e.value, s.value, p.d_drho, p.d_dT, e.d_drho, e.d_dT};
  }

  [[nodiscard]] State at(double rho, double t, double* ds_dT) const override {
    if (Bowed || rho >= grid.density.front()) return in_cell(cell_of(rho, t), rho, t, ds_dT);
    return beyond_densities(at(grid.density.front(), t, ds_dT), rho, ds_dT);
  }

  [[nodiscard]] bool is_gas_below() const override { return !Bowed; }
  [[nodiscard]] bool is_cubic() const override { return !Bowed; }
  [[nodiscard]] bool has_sure_bounds() const override { return true; }

  // The corners', widened by the most that the edges can bow.
  [[nodiscard]] std::array<Bounds, 3> bounds(Cell cell) const override {
    std::array<Bounds, 3> all;
    const std::array fields = {&grid.pressure, &grid.energy, &grid.entropy};
    for (size_t field = 0; field < all.size() && !fields[field]->empty(); ++field) {
      const Array<double>& f = *fields[field];
      double across = 0;
      double up = 0;
      for (const int32_t k : {0, 1}) {
        all[field].include(f[grid.node(cell.i, cell.j + k)]);
        all[field].include(f[grid.node(cell.i + 1, cell.j + k)]);
        if (!Bowed) continue;
        across = std::max(across, deepest_bow(grid.density, cell.i, [&](int32_t n) {
                            return f[grid.node(n, cell.j + k)];
                          }));
        up = std::max(up, deepest_bow(grid.temperature, cell.j,
                                      [&](int32_t n) { return f[grid.node(cell.i + k, n)]; }));
      }
      const double margin = across + up + 1e-8 * (all[field].high - all[field].low);
      all[field] = {all[field].low - margin, all[field].high + margin};
    }
    return all;
  }

 private:
  [[nodiscard]] Sample sample(const Array<double>& f, Cell cell, double rho, double t) const {
    const int32_t i = cell.i;
    const int32_t j = cell.j;
    const double width = grid.density[i + 1] - grid.density[i];
    const double height = grid.temperature[j + 1] - grid.temperature[j];
    const double u = (rho - grid.density[i]) / width;
    const double v = (t - grid.temperature[j]) / height;
    std::array<Bow, 2> rows{};
    std::array<Bow, 2> columns{};
    for (int32_t k = 0; Bowed && k < 2; ++k) {
      rows.at(k) = bow(grid.density, i, u, [&](int32_t n) { return f[grid.node(n, j + k)]; });
      columns.at(k) =
          bow(grid.temperature, j, v, [&](int32_t n) { return f[grid.node(i + k, n)]; });
    }
    const double corner = f[grid.node(i, j)];
    const double across = f[grid.node(i + 1, j)] - corner;
    const double up = f[grid.node(i, j + 1)] - corner;
    const double twist = (f[grid.node(i + 1, j + 1)] - f[grid.node(i, j + 1)]) - across;
    return {corner + u * across + v * up + u * v * twist + (1 - v) * rows[0].height +
                v * rows[1].height + (1 - u) * columns[0].height + u * columns[1].height,
            (across + v * twist + (1 - v) * rows[0].slope + v * rows[1].slope + columns[1].height -
             columns[0].height) /
                width,
            (up + u * twist + (1 - u) * columns[0].slope + u * columns[1].slope + rows[1].height -
             rows[0].height) /
                height};
  }
};

}  // namespace

std::unique_ptr<Scheme> make_bilinear(Grid grid) {
  return std::make_unique<Patches<false>>(std::move(grid));
}
std::unique_ptr<Scheme> make_rational(Grid grid) {
  return std::make_unique<Patches<true>>(std::move(grid));
}

}  // namespace eosmix::sesame
