#pragma once

#include <utility>

#include "eosmix/sdk/helmholtz.hpp"
#include "scheme/scheme.hpp"
#include "scheme/slopes.hpp"

namespace eosmix::sesame {

// A curve on 0 <= q <= 1 from its values f and slopes d at both ends.
struct HermiteForm {
  static Jet curve(const Jet& q, const Jet& f0, const Jet& f1, const Jet& d0, const Jet& d1) {
    const Jet rise = f1 - f0;
    return f0 + q * (d0 + q * ((3 * rise - 2 * d0 - d1) + q * (d0 + d1 - 2 * rise)));
  }
};

// Gammel's (2015) proposal: one Helmholtz surface with the tabulated p and s as its slopes, of
// which every property is a derivative. It is a curve in T between two isotherms, on each of which
// a and s are curves in ln(rho). Since a goes as ln(rho), a column at rho = 0 is left out.
template <class Form>
class HelmholtzSurface : public Scheme {
 public:
  explicit HelmholtzSurface(Grid nodes, const Memo& memo = {})
      : Scheme(std::move(nodes)), first_(grid.density[0] > 0 ? 0 : 1) {
    if (grid.columns() < first_ + 2) fault("the consistent scheme needs two densities above 0");
    memo.keep([&] { find_entropy_slopes(); }, entropy_slope_);
  }

  [[nodiscard]] State in_cell(Cell cell, double rho, double t, double* ds_dT) const override {
    const auto [a0, s0] = isotherm(cell.i, cell.j, rho);
    const auto [a1, s1] = isotherm(cell.i, cell.j + 1, rho);
    const double t0 = grid.temperature[cell.j];
    const double t1 = grid.temperature[cell.j + 1];
    const Jet temperature(t, 0, 1);
    Jet a;
    if (t >= t0 && t <= t1) {
      const double height = t1 - t0;
      a = Form::curve(Jet((t - t0) / height, 0, 1 / height), a0, a1, -height * s0, -height * s1);
    } else {  // beyond the table, at the last interval's mean cv
      const double edge = t > t1 ? t1 : t0;
      const Jet cv = (s1 - s0) * (t0 > 0 ? 1 / std::log(t1 / t0) : 1);
      const Jet warming = temperature * log(temperature / edge) - temperature + edge;
      a = (t > t1 ? a1 : a0) - (t > t1 ? s1 : s0) * (temperature - edge) - cv * warming;
    }
    if (ds_dT != nullptr) *ds_dT = -a.yy;
    return state_from_free_energy(rho, t, a);
  }

  [[nodiscard]] State at(double rho, double t, double* ds_dT) const override {
    return in_cell(cell_of(rho, t), rho, t, ds_dT);
  }
  [[nodiscard]] bool is_gas_below() const override { return false; }

 protected:
  int32_t first_;                // the first column that is used
  Array<double> entropy_slope_;  // ds/d ln(rho)

 private:
  void find_entropy_slopes() {
    entropy_slope_ = Array<double>(grid.pressure.size());
    for (int32_t j = 0; j < grid.rows(); ++j) {
      for (int32_t i = first_; i < grid.columns(); ++i) {  // by Maxwell's relation
        const auto pressure = [&](int32_t n) { return grid.pressure[grid.node(i, n)]; };
        entropy_slope_[grid.node(i, j)] =
            -monotone_slope(grid.temperature, j, pressure) / grid.density[i];
      }
    }
  }

  // a and s along isotherm j, as functions of ln(rho).
  [[nodiscard]] std::pair<Jet, Jet> isotherm(int32_t i, int32_t j, double rho) const {
    i = std::max(i, first_);
    const double t = grid.temperature[j];
    const Jet x(std::log(rho / grid.density[i]), 1, 0);
    const double width = std::log(grid.density[i + 1] / grid.density[i]);
    const auto curve = [&](double f0, double f1, double d0, double d1) {
      if (x.value < 0) return f0 + d0 * x;                           // p as rho
      if (x.value > width) return f1 + d1 * (exp(x - width) - 1.0);  // p as rho^2
      return Form::curve(x / width, f0, f1, width * d0, width * d1);
    };
    const size_t n = grid.node(i, j);
    const auto free_energy = [&](size_t at) { return grid.energy[at] - t * grid.entropy[at]; };
    return {curve(free_energy(n), free_energy(n + 1), grid.pressure[n] / grid.density[i],
                  grid.pressure[n + 1] / grid.density[i + 1]),
            curve(grid.entropy[n], grid.entropy[n + 1], entropy_slope_[n], entropy_slope_[n + 1])};
  }
};

}  // namespace eosmix::sesame
