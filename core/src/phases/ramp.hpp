#pragma once

#include <optional>

#include "eosmix/sdk/memo.hpp"
#include "eosmix/sdk/zone_list.hpp"
#include "phases/curve.hpp"

namespace eosmix {

class Material;

// The deck's ramp_*. With n = rho/density, P is 0 up to n = 1, a (n - 1) up to the knee, and
// b (n - c) beyond.
struct RampShape {
  double density = 0;  // 0 for no ramp
  double a = 0, b = 0, c = 0;
  double knee = infinity;

  struct Values {
    double pressure, slope;
    double work;  // the integral of P/rho^2 over rho
  };
  // Where `stretches`, the first line goes on below n = 1.
  [[nodiscard]] Values at(double rho, bool stretches = false) const;
  [[nodiscard]] double density_at(double p) const;
};

// A porous solid, which follows the ramp P(rho) up to the density rho*(T) at which the material's
// own isotherm rises above it. There
//   a(rho, T) = a_base(rho*, T) - work(rho*) + work(rho),
// so it is a cut-off at p = 0 of the material less the ramp's work, with that work added again.
class Ramp : eosmix_curve {
 public:
  // The workspace that solve() takes, before that of the material's phases.
  static const int64_t workspace_rows;

  // Throws std::invalid_argument where the two never meet.
  Ramp(const Material& material, const RampShape& shape);
  Ramp(const Ramp&) = delete;
  Ramp& operator=(const Ramp&) = delete;

  void solve(const eosmix_block& block) const;

  // The solid's c^2 where the state is on the ramp.
  [[nodiscard]] std::optional<double> solid_c2(double rho, double t) const;

  // To a rule, the ramp is one more stretch of the condensed phase, with void beside it at p = 0.
  eosmix_coexistence_extension facts{};

 private:
  [[nodiscard]] std::optional<Curve> find_meeting() const;
  [[nodiscard]] bool holds(double rho, double t, double margin) const;
  void follow(const eosmix_block& block, const Curve::Place& place, bool stretches) const;
  [[nodiscard]] ZoneList solve_on_ramp(const eosmix_block& block) const;
  [[nodiscard]] ZoneList solve_at_pressure(const eosmix_block& block) const;
  void close_gap(const eosmix_block& zone) const;
  void offer_curve();

  const Material& material_;
  RampShape shape_;
  std::optional<Curve> meeting_;          // rho*(T), as the liquid of a cut-off
  const eosmix_curve* beyond_ = nullptr;  // the material's own curve, for greater temperatures
};

}  // namespace eosmix
