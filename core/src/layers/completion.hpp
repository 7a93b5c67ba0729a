#pragma once

#include <optional>

#include "eosmix/sdk/formula.hpp"
#include "layers/cold_curve.hpp"
#include "layers/model.hpp"

namespace eosmix {

// Makes a whole model of a law p(rho, e): e = e_c(rho) + cv T, and s = cv ln(T/(T0 theta(rho))).
class Completion {
 public:
  // Throws std::invalid_argument.
  Completion(const eosmix_pressure_law& law, const void* instance, eosmix_properties& properties);

  [[nodiscard]] Model model() const {
    return {this, Adapter<Completion>::evaluate, Adapter<Completion>::extension};
  }
  void evaluate(const eosmix_block& block) const;
  [[nodiscard]] const void* extension(std::string_view name) const;

  // The passes over a block before the law is called, and after.
  struct Before : eosmix_block {};
  void solve(const Before& block, formula::Group z) const;
  void solve(const formula::Task& task, formula::Group z) const;

 private:
  [[nodiscard]] ColdCurve::Values cold_at(const formula::Numbers& rho, bool with_theta) const;
  void report_faults(const eosmix_block& block, formula::Group zones) const;

  Law law_;
  bool has_entropy_;
  double offset_;  // of e_c from the cold curve's energy
  double per_cv_;
  double log_reference_;  // of the temperature at which s = 0
  std::optional<ColdCurve> cold_;
  eosmix_inversion_extension inversion_{};
  void (*before_)(const Completion&, const Before&);
  void (*after_)(const Completion&, const eosmix_block&);
};

}  // namespace eosmix
