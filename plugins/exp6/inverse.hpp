// A fluid's T from (rho, e), and its density from (p, T), above its critical temperature: Newton's
// method, from a start that is tabulated when the fluid is made and good to about 1e-6.
#pragma once

#include <functional>
#include <vector>

#include "eosmix/sdk/block.hpp"

namespace eosmix::exp6 {

class Inverse {
 public:
  // From (rho, T).
  using Forward = std::function<void(const eosmix_block&)>;
  static constexpr uint32_t pairs = EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_P_T;
  static constexpr int64_t workspace_rows = 1;

  Inverse(Forward forward, const eosmix_properties& properties);

  // Leaves EOSMIX_NOT_CONVERGED what lies outside its tables, or does not settle.
  void solve(const eosmix_block& block) const;

 private:
  static constexpr int points = 128;

  struct Axis {
    double first = 0, last = 1;
    [[nodiscard]] double at(double n) const { return first + n * (last - first) / (points - 1); }
    [[nodiscard]] double place_of(double x) const {
      return (x - first) * ((points - 1) / (last - first));
    }
  };
  // The logarithm of the unknown, by the held variable and the logarithm of the given one.
  struct Map {
    Axis held, given;
    std::vector<double> values;  // NaN where there is none
    [[nodiscard]] double at(double held_place, double log_given) const;
  };

  void tabulate(Map& map, bool for_density, const Axis& unknown);
  void polish(Map& map, int64_t i, bool for_density, const eosmix_block& line) const;
  void start(const eosmix_block& block, double* unknown) const;

  Forward forward_;
  Map temperatures_;  // by rho, and the energy above the coldest
  Map densities_;     // by ln T and p
  std::vector<double> coldest_energy_;
};

}  // namespace eosmix::exp6
