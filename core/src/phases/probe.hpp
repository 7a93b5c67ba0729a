#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "eosmix/sdk/block.hpp"

namespace eosmix {

enum class Phase { vapour = -1, liquid = 1 };

// A model's single-phase surface, sampled while the deck is opened.
class Probe {
 public:
  using Evaluate = std::function<void(const eosmix_block&)>;
  Probe(Evaluate evaluate, int64_t workspace_rows, bool has_entropy);
  Probe(const Probe&) = delete;
  Probe& operator=(const Probe&) = delete;

  // A state that the model does not have comes with a NaN for its pressure.
  [[nodiscard]] State at(double rho, double t) const;
  [[nodiscard]] std::vector<State> along(std::span<const double> densities, double t) const;

  // The root of p(rho, T) = p that is met first on the way from the phase's own side of `start`
  // towards `limit`, in steps of at most `stride`.
  [[nodiscard]] std::optional<State> root(Phase phase, double t, double p, double start,
                                          double stride, double limit) const;

  double floor = 0;          // below this density the model is continued as a gas
  bool extrapolates = true;  // or else the model lacks the states that it flags

 private:
  void evaluate(std::span<const double> densities, double t, State* states) const;

  Evaluate evaluate_;
  std::vector<double> memory_;
  mutable eosmix_block block_{};
};

}  // namespace eosmix
