#include "general/start_map.hpp"

namespace eosmix {

StartMap::StartMap(const Components& components, const std::vector<double>& offsets)
    : count_(std::ssize(components)),
      states_(count_ * lines * lines),
      volumes_(states_.size()),
      energies_(states_.size()) {
  for (int32_t n = 0; n < lines; ++n) {
    pressures_[n] = 100 * std::pow(2.6, n);    // to 7e14 Pa
    temperatures_[n] = 60 * std::pow(1.6, n);  // to 1e8 K
  }
  StandaloneStates solver(components);
  for (int64_t k = 0; k < count_; ++k) {
    const eosmix_block block = (*solver)[k];
    // A slow component is solved at few nodes, which stand for their neighbours too.
    const int32_t stride = (components[k]->properties->flags & EOSMIX_SLOW) != 0 ? 16 : 1;
    for (int32_t p = 0; p < lines; ++p) {
      if (p % stride == 0) {
        for (int32_t n = 0; n < lines / stride; ++n) {
          block.pressure[n] = pressures_[p + stride / 4] + offsets[k];
          block.temperature[n] = temperatures_[n * stride + stride / 4];
        }
        solver->evaluate_all(k, EOSMIX_PAIR_P_T, EOSMIX_TRIAL | EOSMIX_STABLE_PHASES,
                             lines / stride);
      }
      for (int32_t t = 0; t < lines; ++t) {
        State found = load_state(block, t / stride);
        if (failed(block.status[t / stride]) ||
            !is_finite(found)) {  // stand in with a gas; it is only a start
          const double rho = p > 0 ? state(k, p - 1, t).density : 1e-6;
          found = p > 0 ? state(k, p - 1, t)
                        : State{rho, temperatures_[t],    0, 1e3 * temperatures_[t],
                                0,   pressures_[0] / rho, 0, 0,
                                1e3};
        }
        const int64_t at = node(p, t) * count_ + k;
        states_[at] = found;
        volumes_[at] = 1 / std::sqrt(found.density * state(k, std::max(p - 1, 0), t).density);
        energies_[at] = (found.energy + state(k, p, std::max(t - 1, 0)).energy) / 2;
      }
    }
  }
}

int32_t StartMap::line_of(double t) const {
  constexpr double half_step = 1.265;
  return static_cast<int32_t>(
      std::lower_bound(temperatures_.begin(), temperatures_.end() - 1, t / half_step) -
      temperatures_.begin());
}

}  // namespace eosmix
