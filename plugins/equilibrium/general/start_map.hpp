#pragma once

#include "eosmix/sdk/components.hpp"

namespace eosmix {

// Each component's states on a coarse grid of (p, T), made once. A zone without a guess takes its
// first Newton step from the nearest node, which costs no evaluation and is in the stable phase.
class StartMap {
 public:
  static constexpr int32_t lines = 32;  // on each axis

  StartMap(const Components& components, const std::vector<double>& offsets);

  [[nodiscard]] const State& state(int64_t k, int32_t p, int32_t t) const {
    return states_[node(p, t) * count_ + k];
  }
  [[nodiscard]] double pressure(int32_t p) const { return pressures_[p]; }
  [[nodiscard]] double temperature(int32_t t) const { return temperatures_[t]; }
  [[nodiscard]] int32_t line_of(double t) const;

  // Component k's volume and energy at nodes [k], as they are between this node and the one before
  // it: in p for the volume, and in T for the energy.
  [[nodiscard]] const double* volumes(int32_t p, int32_t t) const {
    return &volumes_[node(p, t) * count_];
  }
  [[nodiscard]] const double* energies(int32_t p, int32_t t) const {
    return &energies_[node(p, t) * count_];
  }

 private:
  static int64_t node(int32_t p, int32_t t) { return p * lines + t; }

  int64_t count_;
  std::array<double, lines> pressures_{};
  std::array<double, lines> temperatures_{};
  std::vector<State> states_;
  std::vector<double> volumes_;
  std::vector<double> energies_;
};

}  // namespace eosmix
