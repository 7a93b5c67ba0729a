#pragma once

#include "field.hpp"
#include "grid.hpp"

namespace eosmix::sesame {

// The last cells of one column or row, through which a field never falls. A root among them is the
// greatest, and bisection finds it.
struct RisingRun {
  int32_t first;         // the count of cells, where the last one does not rise
  int32_t ends_highest;  // no earlier node exceeds the last
};

// Whether the values rise with T along both sides of the cell.
inline bool nodes_rise(const Grid& grid, const Array<double>& values, Cell cell) {
  return values[grid.node(cell.i, cell.j + 1)] >= values[grid.node(cell.i, cell.j)] &&
         values[grid.node(cell.i + 1, cell.j + 1)] >= values[grid.node(cell.i + 1, cell.j)];
}

// For each column of cells, or for each row. rises(cell, with_t) says whether it is sure to.
template <class Rises>
std::vector<RisingRun> rising_runs(const Grid& grid, const Array<double>& values, bool with_t,
                                   const Rises& rises) {
  const int32_t last = (with_t ? grid.rows() : grid.columns()) - 1;
  const auto value = [&](int32_t line, int32_t n) {
    return values[with_t ? grid.node(line, n) : grid.node(n, line)];
  };
  std::vector<RisingRun> runs((with_t ? grid.columns() : grid.rows()) - 1, {last, 1});
  for (int32_t line = 0; line < std::ssize(runs); ++line) {
    int32_t& first = runs[line].first;
    while (first > 0 && rises(with_t ? Cell{line, first - 1} : Cell{first - 1, line}, with_t))
      --first;
    for (int32_t n = 0; n < first; ++n) {
      if (value(line, n) > value(line, last) || value(line + 1, n) > value(line + 1, last))
        runs[line].ends_highest = 0;
    }
  }
  return runs;
}

}  // namespace eosmix::sesame
