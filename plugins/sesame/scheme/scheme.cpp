#include "scheme/scheme.hpp"

#include <utility>

namespace eosmix::sesame {

Scheme::Scheme(Grid nodes)
    : grid(std::move(nodes)),
      densities(grid.density),
      temperatures(grid.temperature),
      dense(grid) {}

// Beyond its temperatures the secant of the last cell goes on. Unlike the tangent it rises wherever
// the data do.
State Scheme::at(double rho, double t, double* ds_dT) const {
  const double inside = std::clamp(rho, grid.density.front(), grid.density.back());
  if (inside != rho) return beyond_densities(at(inside, t, ds_dT), rho, ds_dT);
  const auto& ts = grid.temperature;
  const Cell cell = cell_of(rho, t);
  if (t >= ts.front() && t <= ts.back()) return in_cell(cell, rho, t, ds_dT);

  const bool hot = t > ts.back();
  const State edge = in_cell(cell, rho, hot ? ts.back() : ts.front(), ds_dT);
  const State inner = in_cell(cell, rho, hot ? ts[cell.j] : ts[1], ds_dT);
  const double width = inner.temperature - edge.temperature;
  State state = edge;
  for (double State::*member :
       {&State::pressure, &State::energy, &State::entropy, &State::dp_drho, &State::de_drho}) {
    state.*member += (t - edge.temperature) / width * (inner.*member - edge.*member);
  }
  state.temperature = t;
  state.dp_dT = (inner.pressure - edge.pressure) / width;
  state.de_dT = (inner.energy - edge.energy) / width;
  if (ds_dT == nullptr) return state;
  *ds_dT = hot ? state.de_dT / t : (inner.entropy - edge.entropy) / width;
  if (hot) state.entropy = edge.entropy + state.de_dT * std::log(t / edge.temperature);
  return state;
}

// Thinner than the table it is a gas.
State Scheme::beyond_densities(const State& edge, double rho, double* ds_dT) const {
  if (rho >= edge.density) return dense.at(edge, rho, ds_dT != nullptr);
  const double t = edge.temperature;
  if (ds_dT != nullptr && edge.pressure > 0 && t > 0) {
    *ds_dT -= (edge.dp_dT - edge.pressure / t) / (edge.density * t) *
              (std::log(rho) - std::log(edge.density));
  }
  return thinned(edge, rho, ds_dT != nullptr);
}

std::array<Bounds, 3> Scheme::bounds(Cell cell) const {
  constexpr int steps = 3;
  std::array<Bounds, 3> all;
  const double* across = densities.interval(cell.i);
  const double* up = temperatures.interval(cell.j);
  double unused = 0;
  for (int a = 0; a <= steps; ++a) {
    for (int b = 0; b <= steps; ++b) {
      const double rho =
          std::max(std::lerp(across[0], across[3], 1.0 * a / steps), 1e-9 * across[3]);
      const State state = in_cell(cell, rho, std::lerp(up[0], up[3], 1.0 * b / steps),
                                  grid.entropy.empty() ? nullptr : &unused);
      all[pressure_field].include(state.pressure);
      all[energy_field].include(state.energy);
      all[entropy_field].include(state.entropy);
    }
  }
  for (Bounds& each : all) {
    const double margin = (each.high - each.low) / 2;
    each = {each.low - margin, each.high + margin};
  }
  return all;
}

}  // namespace eosmix::sesame
