#pragma once

#include <optional>
#include <span>
#include <vector>

#include "closure.hpp"
#include "eosmix/sdk/plugin.hpp"

namespace eosmix {

// Equilibrium of stiffened gases: Flåtten, Morin and Munkejord (2011).
struct StiffenedMixture {
  // A component has a pole at p = -p_inf in its volume at a given T, and at p = -gamma p_inf in its
  // volume at a given energy.
  struct Pole {
    double stiffness;
    bool far;  // it lies beyond the widest gap among the poles
  };
  struct Gas : eosmix_stiffened_gas_extension {
    double cp;
    double r;  // cp - cv
    Pole thermal;
    Pole caloric;
    const char* name;
    double covolume;
  };

  // Empty unless every component is a stiffened gas, with or without a covolume.
  static std::optional<StiffenedMixture> of(const std::vector<const eosmix_component*>& components,
                                            Closure closure, Validity validity);

  // It takes one row of the workspace.
  void evaluate(const eosmix_block& block) const {
    if (has_covolumes) return evaluate_with_covolumes(block);
    solve(block);
  }
  void evaluate_with_covolumes(const eosmix_block& block) const;
  void solve(const eosmix_block& block) const {
    (block.given == EOSMIX_PAIR_RHO_E ? for_total_energy : for_other_pairs)(*this, block);
  }

  using Kernel = void (*)(const StiffenedMixture&, const eosmix_block&);
  static Kernel best_for_total_energy(size_t gas_count);
  static Kernel best_for_few_gases(size_t gas_count);
  static Kernel best_for_other_pairs();

  std::vector<Gas> gases;
  Closure closure;
  Validity validity;
  bool has_covolumes = false;
  Kernel for_total_energy = nullptr;
  Kernel for_other_pairs = best_for_other_pairs();
};

// The conditions under which a zone has no solution.
enum class Fault {
  component_energy,  // Restriction 3
  tension,           // Restriction 4
  total_energy,      // Restriction 7
  pressure_or_temperature,
  negative_energy,
  negative_pressure,
  not_converged
};
// Unless the zone has failed already. With the gases, the reason can name one.
[[gnu::cold]] void fail(Closure closure, const eosmix_block& block, int64_t zone, Fault fault,
                        std::span<const StiffenedMixture::Gas> gases = {});

}  // namespace eosmix
