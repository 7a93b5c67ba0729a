#pragma once

#include <optional>

#include "scheme/scheme.hpp"

namespace eosmix::sesame {

// Solves any scheme's own interpolant for any input pair, with no guess. Of several roots it takes,
// in this order: the greatest in the table at which the field rises or is flat; one above the
// table; one below it; the greatest at which the field falls.
class LineSearch {
 public:
  LineSearch(const Scheme& scheme, const Memo& memo);

  // `fixed` and `target` are the pair's two values, in the order of given_rows(). A root within
  // `first` comes before all others.
  [[nodiscard]] std::optional<State> solve(uint32_t pair, double fixed, double target,
                                           bool with_entropy, int32_t& evaluations,
                                           Bounds first = {0, infinity}) const;
  [[nodiscard]] const Bounds& pressure_bounds(Cell cell) const {
    return bounds_[pressure_field][scheme_.grid.node(cell.i, cell.j)];
  }

 private:
  void find_bounds();

  const Scheme& scheme_;
  std::array<Array<Bounds>, 3> bounds_;          // of each field in each cell
  std::array<std::vector<double>, 3> greatest_;  // and in each column of cells
};

}  // namespace eosmix::sesame
