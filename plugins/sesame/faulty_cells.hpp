#pragma once

#include <optional>

#include "eosmix/sdk/plugin.hpp"
#include "scheme/scheme.hpp"

namespace eosmix::sesame {

// The cells of a table whose zones get numbers, but not the status `ok`.
class FaultyCells {
 public:
  // Both warn once, where they find any.
  void mark_mended_nodes(const Grid& grid, const Setup& setup);
  // Those in which the consistent scheme, led by the entropy, strays from p and e themselves.
  void mark_disagreement(const Grid& grid, const Scheme& consistent, const Setup& setup);

  void flag(const eosmix_block& block) const {
    if (!faults_.empty()) flag_zones(block);
  }

 private:
  enum Fault : uint8_t { sound, mended, disagrees };

  void mark(const Grid& grid, int32_t i, int32_t j, Fault fault);
  void flag_zones(const eosmix_block& block) const;

  std::vector<Fault> faults_;  // empty where all are sound
  std::optional<CellIndex> densities_;
  std::optional<CellIndex> temperatures_;
  size_t columns_ = 0;
};

}  // namespace eosmix::sesame
