#include "ion_energy.hpp"

namespace eosmix::sesame {
namespace {

// The first axis, with those points of the second that lie within it and apart from its own.
std::vector<double> merged(std::vector<double> axis, const std::vector<double>& more) {
  const std::vector<double> own = axis;
  for (const double x : more) {
    const auto above = std::upper_bound(own.begin(), own.end(), x);
    if (above != own.begin() && above != own.end() && x > above[-1] * (1 + 1e-6) &&
        x < *above * (1 - 1e-6))
      axis.push_back(x);
  }
  std::sort(axis.begin(), axis.end());
  return axis;
}

}  // namespace

std::unique_ptr<Monotone> make_ion_energy(const Scheme& total, const Scheme& electrons,
                                          const Memo& memo) {
  const auto ions = [&](double rho, double t) {
    State state = total.at(rho, t);
    const State less = electrons.at(rho, t);
    for (double State::*member : {&State::energy, &State::de_drho, &State::de_dT})
      state.*member -= less.*member;
    return state;
  };
  Grid grid{merged(total.grid.density, electrons.grid.density),
            merged(total.grid.temperature, electrons.grid.temperature),
            {},
            {}};
  Array<Monotone::NodePair> nodes;
  const auto sample = [&] {
    nodes = Array<Monotone::NodePair>(grid.density.size() * grid.temperature.size());
    grid.pressure = grid.energy = Array<double>(nodes.size());
    for (int32_t i = 0; i < grid.columns(); ++i) {
      const double rho = grid.density[i] > 0 ? grid.density[i] : 1e-9 * grid.density[1];
      for (int32_t j = 0; j < grid.rows(); ++j) {
        // de/drho is a cubic in T within a cell, so four points give its slope there.
        const double t = grid.temperature[j];
        const double step = (grid.temperature[j + 1 < grid.rows() ? j + 1 : j - 1] - t) / 4;
        const State here = ions(rho, t);
        const auto gain = [&](int n) { return ions(rho, t + n * step).de_drho - here.de_drho; };
        Node& node = nodes[static_cast<size_t>(i) * grid.rows() + j].energy;
        node.value = grid.energy[grid.node(i, j)] = here.energy;
        node.along = here.de_dT;
        node.across = here.de_drho;
        node.twist = (3 * gain(1) - 1.5 * gain(2) + gain(3) / 3) / step;
      }
    }
  };
  memo.keep(sample, grid.pressure, grid.energy, nodes);
  return std::make_unique<Monotone>(std::move(grid), std::move(nodes));
}

}  // namespace eosmix::sesame
