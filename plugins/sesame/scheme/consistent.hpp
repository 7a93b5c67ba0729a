#pragma once

#include "scheme/helmholtz_surface.hpp"
#include "scheme/rising_runs.hpp"

namespace eosmix::sesame {

// The Hermite surface, with vector code for (rho, T) and (rho, e) within the table.
class Consistent : public HelmholtzSurface<HermiteForm> {
 public:
  // Each with its slope in ln(rho).
  struct Node {
    double a, a_slope, s, s_slope, e, e_slope;
  };
  // Of an interval of density: 1/rho at its start, and its width in ln(rho) and 1 over that.
  struct Interval {
    double per_start, width, per_width;
  };
  struct Kernels {
    void (*block)(const Consistent&, const eosmix_block&, Pass&);
    State (*zone)(const Consistent&, Cell, double rho, double t);
  };
  static Kernels best_kernels();

  Consistent(Grid values, const Memo& memo);

  void evaluate(const eosmix_block& block, const eosmix_surface_request& request,
                Pass& pass) const override;
  [[nodiscard]] State in_cell(Cell cell, double rho, double t, double* ds_dT) const override;
  [[nodiscard]] int32_t first_column() const { return first_; }

  Array<Node> nodes;  // temperature varies fastest
  std::vector<Interval> intervals;
  std::vector<RisingRun> energy_runs;  // of the nodes

 private:
  void fit();

  Kernels kernels_ = best_kernels();
};

}  // namespace eosmix::sesame
