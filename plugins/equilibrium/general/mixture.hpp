#pragma once

#include "closure.hpp"
#include "eosmix/sdk/microstructure.hpp"
#include "general/electrons.hpp"
#include "general/phase_bounds.hpp"
#include "general/start_map.hpp"

namespace eosmix {

struct Slots;

// Pressure equilibrium of any materials: Myint, Wu, Long and Leek (2021), section 2, zone by zone.
// It solves for the common pressure; corrections.hpp adds what offsets and surfaces do beyond that.
struct GeneralMixture {
  // With `clamp`, a component that keeps too little energy of its own takes its coldest state.
  GeneralMixture(Components members, Closure shared, const Microstructure& between, bool clamp,
                 double tolerance);

  // For (rho, T), (rho, e) and (p, T), and under Closure::pressure the two pairs by component. The
  // pressure is the common one, without offsets.
  void evaluate(const eosmix_block& block) const;

  [[nodiscard]] int64_t count() const { return std::ssize(components); }
  [[nodiscard]] int64_t workspace_rows() const;

  // The vector code.
  struct Kernels {
    // The two halves of a Newton step in every slot. Between them, component k's saturation
    // pressure is set to -infinity, and the slots are listed in which its curve may be in reach.
    void (*step_temperature)(const Slots&);
    void (*find_near)(const Slots&, int64_t k, const PhaseBounds&, ZoneList&);
    void (*balance_volumes)(const Slots&);
    // The mixture's state from its components', in the slots that have settled.
    void (*summarise)(const Slots&);
  };
  static Kernels best_kernels();

  // What the solver knows of a component, beyond its states.
  struct Traits {
    eosmix_coexistence_extension phases;
    const eosmix_branches_extension* branches;  // may be null
    PhaseBounds stable, cut_off;                // of its curves
    double idle_density;                        // harmless to evaluate, where it is absent
    bool is_slow;
  };

  Components components;
  Closure closure;
  bool clamps;
  // A relative step of Newton's method below this is the last. It is added to the states linearly,
  // so their error is its square; but the derivatives stay those from before it.
  double last_step;
  std::vector<double> offsets;
  std::vector<Traits> traits;
  bool can_stretch = false;  // some mixed zones may be in tension where they would otherwise boil
  bool takes_guesses_of_energies = true;  // under Closure::pressure, they cannot change the answer
  StartMap map;
  Kernels kernels = best_kernels();
  ElectronKernels electron_kernels = ElectronKernels::best();
};

// A component's isothermal modulus as the solvers see it: a plateau or a loop is very soft.
inline constexpr double softest_modulus = 1e-14;  // of the pressure
inline constexpr double least_modulus = 1e-270;   // in Pa

}  // namespace eosmix
