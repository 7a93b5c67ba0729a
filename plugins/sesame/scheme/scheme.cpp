#include "scheme/scheme.hpp"

#include <utility>

namespace eosmix::sesame {
namespace {

// Each member `weight` of the way from the edge's state to the inner one; beyond the edge it is <
// 0.
State along_secant(const State& edge, const State& inner, double weight) {
  State state = edge;
  for (double State::*member : {&State::pressure, &State::energy, &State::entropy, &State::dp_drho,
                                &State::dp_dT, &State::de_drho, &State::de_dT}) {
    state.*member += weight * (inner.*member - edge.*member);
  }
  return state;
}

}  // namespace

Scheme::Scheme(Grid nodes)
    : grid(std::move(nodes)), densities(grid.density), temperatures(grid.temperature) {}

// Beyond an edge the secant of the last cell goes on. Unlike the tangent it rises wherever the data
// do. Below the least density the material thins out as a gas does.
State Scheme::at(double rho, double t, double* ds_dT) const {
  const auto& ts = grid.temperature;
  if (t < ts.front() || t > ts.back()) {
    const double edge_t = t < ts.front() ? ts.front() : ts.back();
    const double width = (t < ts.front() ? ts[1] : ts[ts.size() - 2]) - edge_t;
    const State edge = at(rho, edge_t, ds_dT);
    const State inner = at(rho, t < ts.front() ? ts[1] : ts[ts.size() - 2], ds_dT);
    State state = along_secant(edge, inner, (t - edge_t) / width);
    state.temperature = t;
    state.dp_dT = (inner.pressure - edge.pressure) / width;
    state.de_dT = (inner.energy - edge.energy) / width;
    if (ds_dT != nullptr) *ds_dT = (inner.entropy - edge.entropy) / width;
    return state;
  }
  const auto& rhos = grid.density;
  if (rho < rhos.front()) {
    State state = at(rhos.front(), t, ds_dT);
    state.density = rho;
    state.dp_drho = state.pressure / rhos.front();
    state.pressure = rho * state.dp_drho;
    state.dp_dT *= rho / rhos.front();
    state.de_drho = 0;
    return state;
  }
  if (rho > rhos.back()) {
    const double width = rhos[rhos.size() - 2] - rhos.back();
    const double weight = (rho - rhos.back()) / width;
    double inner_slope = 0;
    const State edge = at(rhos.back(), t, ds_dT);
    const State inner = at(rhos[rhos.size() - 2], t, ds_dT != nullptr ? &inner_slope : nullptr);
    State state = along_secant(edge, inner, weight);
    state.density = rho;
    state.dp_drho = (inner.pressure - edge.pressure) / width;
    state.de_drho = (inner.energy - edge.energy) / width;
    if (ds_dT != nullptr) *ds_dT += weight * (inner_slope - *ds_dT);
    return state;
  }
  return in_cell(cell_of(rho, t), rho, t, ds_dT);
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
    const double margin = (each.high - each.low) * (is_cubic() ? 1e-8 : 0.5);
    each = {each.low - margin, each.high + margin};
  }
  return all;
}

}  // namespace eosmix::sesame
