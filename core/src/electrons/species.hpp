#pragma once

#include "eosmix/sdk/block.hpp"

namespace eosmix {

class Material;

// One model's ions and electrons, each at its own temperature. The ions are the one-temperature
// material less its electrons, so a dome, a cut-off or a ramp is that of the ions' temperature.
//
// A model with no electrons of its own gives them the share Z/(1 + Z) of all that is thermal.
class Species {
 public:
  static const int64_t workspace_rows;

  // `charge` is the deck's mean_charge, or NaN.
  Species(const Material& material, const eosmix_electrons_extension& own, double charge);

  // For a block under EOSMIX_TWO_TEMPERATURES.
  void solve(const eosmix_block& block) const;

  [[nodiscard]] bool is_split() const { return own_.evaluate == nullptr; }
  // As eosmix_parts_extension.parts, of a model that is split.
  void split_parts(const eosmix_block& block, double* rows) const;

  [[nodiscard]] bool knows_charge() const { return own_.mean_charge != nullptr || charge_ >= 0; }
  void mean_charge(int64_t count, const double* rho, const double* t, double* charge) const;

 private:
  void evaluate_electrons(const eosmix_block& block) const;
  void solve_own_electrons(const eosmix_block& block) const;
  void evaluate_ions(const eosmix_block& block) const;
  void solve_own_ions(const eosmix_block& block) const;
  [[nodiscard]] eosmix_block evaluate_cold(const eosmix_block& block, Workspace& workspace) const;
  void solve_split(const eosmix_block& ions, const eosmix_block& electrons,
                   Workspace workspace) const;
  void solve_at_pressure(const eosmix_block& block) const;
  void level_dome(const eosmix_block& block) const;

  const Material& material_;
  eosmix_electrons_extension own_;
  double charge_;
  double share_;
};

// Fails a zone whose electrons have less energy than any temperature gives; or, where that is but
// rounding or the deck clamps, says to take T = 0 for them.
bool accept_coldest_electrons(const Material& material, const eosmix_block& block, int64_t zone,
                              double given, double least);
void report_cold_ions(const eosmix_block& block, int64_t zone, double energy);

}  // namespace eosmix
