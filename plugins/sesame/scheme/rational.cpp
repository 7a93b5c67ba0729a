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

// Blends the parabolas through the edge and either neighbouring node, the flatter one with the
// greater weight. An end interval, and what lies beyond it, is straight.
template <class Values>
Bow bow(const std::vector<double>& axis, int32_t i, double u, const Values& f) {
  if (i == 0 || i + 2 >= std::ssize(axis)) return {};
  const double width = axis[i + 1] - axis[i];
  const double before = (axis[i] - axis[i - 1]) / width;
  const double after = (axis[i + 2] - axis[i + 1]) / width;
  const double rise = f(i + 1) - f(i);
  const double left = (rise - (f(i) - f(i - 1)) / before) / (1 + before);
  const double right = ((f(i + 2) - f(i + 1)) / after - rise) / (1 + after);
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
    return Bowed ? in_cell(cell_of(rho, t), rho, t, ds_dT) : Scheme::at(rho, t, ds_dT);
  }

  [[nodiscard]] bool is_cubic() const override { return !Bowed; }

 private:
  [[nodiscard]] Sample sample(const std::vector<double>& f, Cell cell, double rho, double t) const {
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
