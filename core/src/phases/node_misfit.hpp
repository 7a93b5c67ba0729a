#pragma once

#include "eosmix/sdk/block.hpp"
#include "eosmix/sdk/cell_index.hpp"

namespace eosmix {

// What a table's nodes on a plateau differ by from the lever rule, interpolated bilinearly. In a
// sound table it is the rounding of the file's numbers.
class NodeMisfit {
 public:
  NodeMisfit(const eosmix_table& table, double greatest_temperature);
  // For Memo.
  NodeMisfit() = default;
  auto members() { return std::tie(densities_, temperatures_, columns_, nodes_); }

  void set(const eosmix_table& table, int64_t i, int64_t j, const State& by_lever_rule);
  void add(const eosmix_block& zones) const;
  // Adds it, and takes a Newton step in T to the pair's `target`, which it returns; NaN where there
  // is none.
  double add_and_step(uint32_t pair, double target, State& state) const;

 private:
  struct Node {
    double pressure, energy, entropy;
  };
  void add(State& state, int32_t i, int32_t j, bool with_entropy) const;  // in that cell

  CellIndex densities_;
  CellIndex temperatures_;
  int64_t columns_ = 0;
  Array<Node> nodes_;
};

}  // namespace eosmix
