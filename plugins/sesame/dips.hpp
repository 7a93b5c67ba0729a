#pragma once

#include "line_search.hpp"

namespace eosmix::sesame {

// Where p falls with density, and how low it gets there.
class Dips {
 public:
  Dips(const Scheme& scheme, const LineSearch& search, const Memo& memo);

  // A pressure that every greater density exceeds: from this cell on, or beyond it.
  [[nodiscard]] double from(Cell cell) const { return least_[grid_.node(cell.i, cell.j)]; }
  [[nodiscard]] double beyond(Cell cell) const { return from({cell.i + 1, cell.j}); }
  // Whether any lies above this density or this temperature.
  [[nodiscard]] bool any_above(double density, double t) const {
    return densest_ > density || hottest_ > t;
  }

  // Where p is lower at a greater density, gives the state the least such p, and returns true.
  bool level(Cell cell, State& state) const;

 private:
  void find(const LineSearch& search);
  [[nodiscard]] bool falls(Cell cell) const;

  const Scheme& scheme_;
  const Grid& grid_;
  Array<double> least_;
  double densest_ = 0;
  double hottest_ = 0;
};

}  // namespace eosmix::sesame
