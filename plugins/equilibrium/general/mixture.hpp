#pragma once

#include "closure.hpp"
#include "eosmix/sdk/microstructure.hpp"
#include "general/ladder.hpp"

namespace eosmix {

struct Slots;

// Pressure equilibrium of any materials: Myint, Wu, Long and Leek (2021), section 2, zone by zone.
// It solves for the common pressure; corrections.hpp adds what offsets and surfaces do beyond that.
struct GeneralMixture {
  GeneralMixture(Components members, Closure shared, const Microstructure& between);

  // For (rho, T), (rho, e) and (p, T), and under Closure::pressure the two pairs by component. The
  // pressure is the common one, without offsets.
  void evaluate(const eosmix_block& block) const;

  [[nodiscard]] int64_t count() const { return std::ssize(components); }
  [[nodiscard]] int64_t workspace_rows() const;

  // The vector code.
  struct Kernels {
    // One Newton step in every slot.
    void (*step)(const Slots&);
    // The mixture's state from its components', in the slots that have settled.
    void (*summarise)(const Slots&);
  };
  static Kernels best_kernels();

  Components components;
  Closure closure;
  std::vector<double> offsets;
  std::vector<const eosmix_branches_extension*> branches;  // null where a component has none
  Ladder ladder;
  Kernels kernels = best_kernels();
};

// A component's isothermal modulus as the solvers see it: a plateau or a loop is very soft.
inline constexpr double softest_modulus = 1e-14;  // of the pressure

}  // namespace eosmix
