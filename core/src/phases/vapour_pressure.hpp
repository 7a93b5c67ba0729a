#pragma once

#include "phases/survey.hpp"

namespace eosmix {

// A material's saturation pressure at every temperature up to its critical one.
class VapourPressure {
 public:
  VapourPressure(const Survey& survey, const eosmix_surface_extension& surface);

  // The isotherms through which it goes, rising in T. Fewer than two make no dome.
  [[nodiscard]] const std::vector<Coexisting>& anchors() const { return anchors_; }
  [[nodiscard]] double log_pressure(double t) const;
  // The phases at T, from those at temperatures on either side of it.
  [[nodiscard]] std::optional<Coexisting> between(double t, const Coexisting& colder,
                                                  const Coexisting& hotter) const;

 private:
  void take_plateaus(const eosmix_surface_extension& surface);
  void construct_from_loops();
  void add_colder(double t);
  [[nodiscard]] std::optional<Coexisting> by_clapeyron(double t) const;
  [[nodiscard]] std::optional<Coexisting> on_loop(const Isotherm& isotherm) const;
  [[nodiscard]] std::optional<Coexisting> follow(double t, const Coexisting& colder,
                                                 const Coexisting& hotter) const;
  void keep_within_loops();
  void set_slopes();

  const Survey& survey_;
  bool constructed_;
  bool loops_are_sound_;  // so far, on the way down from the critical point
  bool ended_ = false;
  std::vector<Coexisting> anchors_;
  std::vector<double> slopes_;  // of ln(p) in -1/T
};

}  // namespace eosmix
