#pragma once

#include "continuation.hpp"

namespace eosmix::exp6 {

enum class Theory { klrr, klrr_uncorrected, mcrsr };

// A theory by quadrature, with derivatives by differences.
class DirectBox : public Box {
 public:
  DirectBox(Theory theory, double alpha);

  [[nodiscard]] Jet log_edge(double s) const override;
  [[nodiscard]] Jet per_density(double x, double s) const override;

  [[nodiscard]] Solution solve(double t, double rho, double nearby = 0) const;
  // Whether the theory holds.
  [[nodiscard]] bool is_valid(double t, double rho) const;

 private:
  Theory theory_;
  Potential potential_;
};

}  // namespace eosmix::exp6
