#include "scheme/scheme.hpp"

#include <utility>

namespace eosmix::sesame {

Scheme::Scheme(Grid nodes)
    : grid(std::move(nodes)), densities(grid.density), temperatures(grid.temperature) {
  const int32_t i = grid.columns() - 1;
  const int32_t j = grid.temperature[0] > 0 ? 0 : 1;  // T = 0 may be a placeholder
  const size_t n = grid.node(i, j);
  const double width = grid.density[i] - grid.density[i - 1];
  cold_edge_.pressure = grid.pressure[n];
  cold_edge_.dp_drho = (grid.pressure[n] - grid.pressure[n - 1]) / width;
  // By the first law, rho^2 de/drho = p - T dp/dT.
  const auto stress = [&](int32_t column) {
    const int32_t other = j + 1 < grid.rows() ? j + 1 : 0;
    const double p = grid.pressure[grid.node(column, j)];
    const double rise = grid.pressure[grid.node(column, other)] - p;
    return p - grid.temperature[j] * rise / (grid.temperature[other] - grid.temperature[j]);
  };
  edge_stress_ = stress(i);
  stress_slope_ = (stress(i) - stress(i - 1)) / width;

  // Where p falls with T at the edge, c^2 is less than dp/drho. The cold curve is stiffened, by at
  // most the table's own stiffness, so that c^2 stays positive there.
  double stiffening = 0;
  for (int32_t row = j; row + 1 < grid.rows(); ++row) {
    const size_t low = grid.node(i, row);
    const size_t high = grid.node(i, row + 1);
    const double heat = grid.energy[high] - grid.energy[low];
    const double fall = grid.pressure[low] - grid.pressure[high];
    if (heat <= 0 || fall <= 0) continue;
    const double rho = grid.density[i];
    const double lacking = 2 * fall / heat * (grid.pressure[low] - edge_stress_) / (rho * rho) -
                           cold_edge_.dp_drho - (grid.pressure[low] - cold_edge_.pressure) / rho;
    stiffening = std::max(stiffening,
                          std::min(lacking, (grid.pressure[low] - grid.pressure[low - 1]) / width));
  }
  cold_edge_.dp_drho += stiffening;
  stress_slope_ += stiffening;
}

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

// Thinner than the table it is a gas. Denser, it is a Mie-Grüneisen solid that keeps the cv and the
// Grüneisen coefficient of the edge.
State Scheme::beyond_densities(const State& edge, double rho, double* ds_dT) const {
  if (rho < edge.density) {
    const double t = edge.temperature;
    if (ds_dT != nullptr && edge.pressure > 0 && t > 0) {
      *ds_dT -= (edge.dp_dT - edge.pressure / t) / (edge.density * t) *
                (std::log(rho) - std::log(edge.density));
    }
    return thinned(edge, rho, ds_dT != nullptr);
  }
  State state = edge;
  state.density = rho;
  state.dp_drho = cold_edge_.dp_drho + (edge.pressure - cold_edge_.pressure) / edge.density;
  state.de_drho = (edge_stress_ + stress_slope_ * (rho - edge.density)) / rho / rho;
  state.pressure += state.dp_drho * (rho - edge.density);
  state.energy += compression_energy(rho);
  state.dp_dT *= rho / edge.density;
  if (ds_dT != nullptr) state.entropy -= edge.dp_dT / edge.density * std::log(rho / edge.density);
  return state;
}

double Scheme::compression_energy(double rho) const {
  const double edge = grid.density.back();
  const double strain = (rho - edge) / rho;
  return edge_stress_ / edge * strain + stress_slope_ * (std::log(rho / edge) - strain);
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
