// One quantity f(x, y) on a grid, by Kerley's birational interpolation as legacy codes have it.
//
// In a cell it is bilinear, plus the bows of the cell's four edges, blended linearly: a Coons
// patch. An edge's bow blends the parabolas through it and either neighbouring node, the flatter
// one with the greater weight. An end interval, and what lies beyond it, is straight.
#pragma once

#include <array>
#include <span>

#include "eosmix/plugin.h"
#include "eosmix/sdk/cell_index.hpp"

namespace eosmix {

struct Cell {
  int32_t i, j;  // of its node of least x and y
};

// The u^2 coefficients of an edge's two parabolas, in its local coordinate u.
struct Edge {
  double left = 0, right = 0;

  // Through four points, for the interval between the second and the third.
  static Edge through(const double* x, const std::array<double, 4>& f);
  // The edge lies curvature(u) u (1 - u) below its chord.
  [[nodiscard]] double curvature(double u) const;
  // How much steeper it is than its chord.
  [[nodiscard]] double slope(double u) const;
};

class Field {
 public:
  // With its edges towards greater x and y.
  struct Node {
    double value, next_in_x;
    Edge in_x, in_y;
  };

  // At most EOSMIX_MAX_BLOCK points, and the cell of each. Without bows, the field is bilinear.
  struct Points {
    const CellIndex& x_axis;
    const CellIndex& y_axis;
    bool bowed;
    int64_t count;
    Cell* cells;
    double* x;
    double* y;
  };

  struct Kernels {
    void (*look_up)(const Field&, const Points&, double* value, double* d_dx, double* d_dy);
    void (*solve)(const Field&, const Points&, bool for_y, const int32_t* ends,
                  const double* target, double* share, int32_t* iterations);
  };
  static Kernels best_kernels();

  Field() = default;
  // In `values`, x varies fastest. Each axis has at least two points.
  Field(const std::vector<double>& x, const std::vector<double>& y, std::span<const double> values);

  // By the formula of each point's cell, also beyond that.
  void look_up(const Points& points, double* value, double* d_dx, double* d_dy) const {
    kernels_.look_up(*this, points, value, d_dx, d_dy);
  }
  // Finds each point's y, or its x. The grid lines from that of its cell to ends[n] are bisected
  // for a cell in which the field rises through the target, or else for the first or last of them.
  // share[n] is the root's local coordinate there. Outside 0..1 it is that on the cell's secant,
  // and it is NaN where that does not rise.
  void solve(const Points& points, bool for_y, const int32_t* ends, const double* target,
             double* share, int32_t* iterations) const {
    kernels_.solve(*this, points, for_y, ends, target, share, iterations);
  }

  // Whether the field is sure not to fall with y, or with x, anywhere in the cell.
  [[nodiscard]] bool rises(Cell cell, bool with_y, bool bowed) const;
  // The most by which the bows can move it in the cell.
  [[nodiscard]] double deepest_bows(Cell cell) const;

  [[nodiscard]] const Node& node(int32_t i, int32_t j) const { return nodes_[i * rows_ + j]; }
  [[nodiscard]] int64_t rows() const { return rows_; }
  [[nodiscard]] bool empty() const { return nodes_.empty(); }
  auto members() { return std::tie(rows_, nodes_); }  // for memo.hpp

 private:
  int64_t rows_ = 0;
  Array<Node> nodes_;  // y varies fastest, so that a search in it stays on few pages
  Kernels kernels_ = best_kernels();
};

// Keeps 0/0 out of a straight edge's weight.
inline constexpr double flat_edge = 1e-99;

}  // namespace eosmix
