#pragma once

#include "eosmix/sdk/plugin.hpp"

namespace eosmix {

// What the one-fluid averages sum over pairs of components.
struct Averages {
  explicit Averages(const Setup& setup);

  std::vector<const eosmix_exp6_extension*> fluids;
  eosmix_exp6_extension first{};  // the scale of the three parameters; the rules are homogeneous
  std::array<double, 6> powers{};
  std::vector<double> moles_per_mass;
  // For j <= i: r^a, eps^c r^b and alpha^f eps^e r^d, doubled where j < i.
  std::vector<std::array<double, 3>> pairs;
};

}  // namespace eosmix
