#pragma once

#include "phases/probe.hpp"

namespace eosmix {

// ln(p) or ln(rho) of void: anything below `log_of_nothing` counts as 0.
inline constexpr double log_of_void = -700;
inline constexpr double log_of_nothing = -600;

// Two phases at one temperature and pressure.
struct Coexisting {
  double log_pressure;
  State liquid;
  State vapour;  // for void, the liquid at a density of 0

  [[nodiscard]] double temperature() const { return liquid.temperature; }
  // d ln(p)/d(-1/T), by Clapeyron's relation.
  [[nodiscard]] double clapeyron_slope() const;
};

inline double from_log(double logarithm) {
  return logarithm > log_of_nothing ? std::exp(logarithm) : 0;
}

// The vapour beside this liquid, from a density near its own. It is void where the model has none.
std::optional<Coexisting> with_vapour(const Probe& probe, const State& liquid, double log_pressure,
                                      double start, double stride);

// One isotherm of a model, sampled closely enough to show its loops.
class Isotherm {
 public:
  Isotherm(const Probe& probe, const std::vector<double>& densities, double t);

  // Whether p falls with density for the attraction in a vapour, and not as in melting.
  [[nodiscard]] bool has_loop() const { return spinodal_ < samples_.size(); }
  // The pressures between which a looped isotherm has both a vapour and a liquid.
  [[nodiscard]] double loop_top() const { return top_; }
  [[nodiscard]] double loop_bottom() const { return bottom_; }
  // In how many separate stretches p falls, to rise again.
  [[nodiscard]] int falls() const;
  [[nodiscard]] const std::vector<State>& samples() const { return samples_; }

  [[nodiscard]] std::optional<State> densest_root(double p) const;
  [[nodiscard]] std::optional<Coexisting> at_pressure(double log_pressure) const;
  // Maxwell's construction. The area is that of the free energy itself, where that is `consistent`.
  [[nodiscard]] std::optional<Coexisting> by_equal_areas(bool consistent) const;
  // Whether p rises far above theirs again between the two phases.
  [[nodiscard]] bool has_hump(const Coexisting& phases) const;

 private:
  [[nodiscard]] bool is_falling(size_t n) const;
  void zoom();
  [[nodiscard]] double work_up_to(const State& state, const std::vector<double>& work) const;

  const Probe& probe_;
  double t_;
  std::vector<State> samples_;  // by density
  size_t spinodal_ = 0;         // the first that falls
  double top_ = 0;
  double bottom_ = 0;
};

}  // namespace eosmix
