#include "phases/probe.hpp"

namespace eosmix {

Probe::Probe(Evaluate evaluate, int64_t workspace_rows, bool has_entropy)
    : evaluate_(std::move(evaluate)),
      memory_((block_rows + acoustic_rows.size() + workspace_rows) * EOSMIX_MAX_BLOCK) {
  Workspace workspace(memory_.data(), EOSMIX_MAX_BLOCK);
  block_ = make_block(workspace);
  for (const Row row : acoustic_rows) block_.*row = workspace.rows();
  block_.flags = EOSMIX_TRIAL | (has_entropy ? EOSMIX_WANT_ENTROPY : 0);
  block_.workspace = workspace.rest();
}

void Probe::evaluate(std::span<const double> densities, double t, State* states) const {
  block_.count = std::ssize(densities);
  for (int64_t i = 0; i < block_.count; ++i) {
    block_.density[i] = std::max(densities[i], floor);
    block_.temperature[i] = t;
  }
  reset(block_);
  evaluate_(block_);
  for (int64_t i = 0; i < block_.count; ++i) {
    State& state = states[i] = load_state(block_, i);
    if (densities[i] < floor)
      state = thinned(state, densities[i], has(block_, EOSMIX_WANT_ENTROPY));
    const bool refused = !extrapolates && block_.status[i] == EOSMIX_EXTRAPOLATED;
    if (refused || failed(block_.status[i]) || !is_finite(state)) state.pressure = no_value;
  }
}

State Probe::at(double rho, double t) const {
  State state{};
  evaluate({&rho, 1}, t, &state);
  return state;
}

std::vector<State> Probe::along(std::span<const double> densities, double t) const {
  std::vector<State> states(densities.size());
  for (size_t first = 0; first < states.size(); first += EOSMIX_MAX_BLOCK) {
    evaluate(densities.subspan(first, std::min<size_t>(EOSMIX_MAX_BLOCK, states.size() - first)), t,
             &states[first]);
  }
  return states;
}

// A liquid's isotherm is convex and a vapour's concave, so Newton's method from a phase's own side
// does not pass its root. The stride guards the places where that is not so.
std::optional<State> Probe::root(Phase phase, double t, double p, double start, double stride,
                                 double limit) const {
  const auto outward = static_cast<double>(phase);
  double outer = no_value;  // the nearest densities known to lie on either side of the root
  double inner = no_value;
  double retreat = 0.01;
  double rho = start;
  for (int n = 0; n < 300 && rho > 0 && outward * (rho - limit) > 0; ++n) {
    State state = at(rho, t);
    if (std::isnan(state.pressure)) break;
    (outward * (state.pressure - p) > 0 ? outer : inner) = rho;
    const double step = state.dp_drho > 0 ? (p - state.pressure) / state.dp_drho : no_value;
    if (std::abs(outer - inner) <= 4 * epsilon * rho) return state;
    if (std::abs(step) <= 1e-13 * rho) {
      state.density += step;
      state.energy += state.de_drho * step;
      return state;
    }
    const double next =
        step < -rho / 2 && phase == Phase::vapour ? rho * (p / state.pressure) : rho + step;
    if (std::isnan(outer)) {
      const double far = rho * std::pow(1 + (retreat *= 2), outward);
      rho = outward * (next - rho) > 0 && (phase == Phase::vapour || next < far) ? next : far;
    } else if (std::isnan(inner)) {
      rho = std::abs(step) < stride ? next : rho - outward * stride;
    } else {
      rho = (next - outer) * (next - inner) < 0 && n % 8 != 7 ? next : (outer + inner) / 2;
    }
  }
  return std::nullopt;
}

}  // namespace eosmix
