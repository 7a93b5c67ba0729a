#pragma once

#include <optional>

#include "scheme/scheme.hpp"

namespace eosmix::sesame {

// Solves any scheme's own interpolant for any input pair, with no guess. Of several roots it takes,
// in this order: the greatest in the table at which the field rises or is flat; one above the
// table; one below it; the greatest at which the field falls.
class LineSearch {
 public:
  explicit LineSearch(const Scheme& scheme);

  // `fixed` and `target` are the pair's two values, in the order of given_rows().
  [[nodiscard]] std::optional<State> solve(uint32_t pair, double fixed, double target,
                                           bool with_entropy, int32_t& evaluations) const;

 private:
  const Scheme& scheme_;
  std::array<std::vector<Bounds>, 3> bounds_;  // of each field in each cell
};

}  // namespace eosmix::sesame
