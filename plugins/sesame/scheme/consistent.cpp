#include "scheme/consistent.hpp"

namespace eosmix::sesame {

Consistent::Consistent(Grid values, const Memo& memo) : HelmholtzSurface(std::move(values), memo) {
  memo.keep([&] { fit(); }, nodes, intervals, energy_runs);
}

void Consistent::fit() {
  nodes = Array<Node>(grid.pressure.size());
  intervals.resize(grid.columns() - 1);
  for (int32_t i = first_; i < grid.columns(); ++i) {
    const double rho = grid.density[i];
    for (int32_t j = 0; j < grid.rows(); ++j) {
      const size_t n = grid.node(i, j);
      const double t = grid.temperature[j];
      const double work = grid.pressure[n] / rho;
      nodes[i * grid.rows() + j] = {grid.energy[n] - t * grid.entropy[n],
                                    work,
                                    grid.entropy[n],
                                    entropy_slope_[n],
                                    grid.energy[n],
                                    work + t * entropy_slope_[n]};
    }
    if (i + 1 == grid.columns()) break;
    const double width = std::log(grid.density[i + 1] / rho);
    intervals[i] = {1 / rho, width, 1 / width};
  }
  energy_runs = rising_runs(grid, grid.energy, true,
                            [&](Cell cell, bool) { return nodes_rise(grid, grid.energy, cell); });
}

void Consistent::evaluate(const eosmix_block& block, const eosmix_surface_request& request,
                          Pass& pass) const {
  if ((block.given & (EOSMIX_PAIR_RHO_T | EOSMIX_PAIR_RHO_E)) != 0)
    return kernels_.block(*this, block, pass);
  Scheme::evaluate(block, request, pass);
}

State Consistent::in_cell(Cell cell, double rho, double t, double* ds_dT) const {
  const bool inside = cell.i >= first_ && rho >= grid.density[cell.i] &&
                      rho <= grid.density[cell.i + 1] && t > 0 && t >= grid.temperature[cell.j] &&
                      t <= grid.temperature[cell.j + 1];
  if (!inside) return HelmholtzSurface::in_cell(cell, rho, t, ds_dT);
  const State state = kernels_.zone(*this, cell, rho, t);
  if (ds_dT != nullptr) *ds_dT = state.de_dT / t;
  return state;
}

std::unique_ptr<Scheme> make_consistent(Grid grid, const Memo& memo) {
  return std::make_unique<Consistent>(std::move(grid), memo);
}

}  // namespace eosmix::sesame
