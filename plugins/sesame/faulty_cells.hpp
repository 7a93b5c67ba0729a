#pragma once

#include "scheme/scheme.hpp"

namespace eosmix::sesame {

// The cells of a table whose zones get numbers, but not the status `ok`.
class FaultyCells {
 public:
  // Both add one warning, where they find any.
  void mark_mended_nodes(const Grid& grid, std::vector<std::string>& warnings);
  // Those in which the consistent scheme, led by the entropy, strays from p and e themselves.
  void mark_disagreement(const Grid& grid, const Scheme& consistent,
                         std::vector<std::string>& warnings);

  void flag(const eosmix_block& block) const {
    if (!faults_.empty()) flag_zones(block);
  }
  auto members() { return std::tie(faults_, densities_, temperatures_, columns_); }

 private:
  enum Fault : uint8_t { sound, mended, disagrees };

  void mark(const Grid& grid, int32_t i, int32_t j, Fault fault);
  void flag_zones(const eosmix_block& block) const;

  Array<Fault> faults_;  // empty where all are sound
  CellIndex densities_;
  CellIndex temperatures_;
  size_t columns_ = 0;
};

}  // namespace eosmix::sesame
