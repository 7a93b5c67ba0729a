// Node derivatives for which a bicubic Hermite surface is monotone along one axis, in every cell
// whose data are.
#pragma once

#include <cstddef>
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

// The values are set; this sets the three derivatives.
void fit_monotone(const NodeLayout& nodes, const std::vector<double>& along,
                  const std::vector<double>& across);

}  // namespace eosmix::sesame
