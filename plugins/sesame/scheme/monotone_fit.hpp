// Node derivatives for which a bicubic Hermite surface is monotone along one axis, in every cell
// whose data are.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

namespace eosmix::sesame {

// A field at one node. "Along" is the axis in which it is kept monotone.
struct Node {
  double value, across, along, twist;
};

// Where a field's nodes lie: node (a, c) is at first[a * along_step + c * across_step].
struct NodeLayout {
  Node* first;
  size_t along_step;
  size_t across_step;
};

// Whether node (a, c) ends a plateau along the axis. It then keeps the slope of its other side, and
// whoever evaluates must take the slope and the twist as 0 in an interval that is flat.
using IsKink = std::function<bool(int32_t a, int32_t c)>;

// The values are set; this sets the three derivatives.
void fit_monotone(const NodeLayout& nodes, const std::vector<double>& along,
                  const std::vector<double>& across, const IsKink& is_kink = {});

}  // namespace eosmix::sesame
