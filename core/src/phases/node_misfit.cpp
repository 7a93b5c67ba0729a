#include "phases/node_misfit.hpp"

namespace eosmix {
namespace {

// Up to the first beyond `greatest`.
std::vector<double> points_up_to(const double* points, int64_t count, double greatest) {
  const int64_t beyond = std::upper_bound(points, points + count, greatest) - points;
  return {points, points + std::clamp<int64_t>(beyond + 1, 2, count)};
}

}  // namespace

NodeMisfit::NodeMisfit(const eosmix_table& table, double greatest_temperature)
    : densities_({table.density, table.density + table.density_count}),
      temperatures_(points_up_to(table.temperature, table.temperature_count, greatest_temperature)),
      columns_(table.density_count),
      nodes_(columns_ * (temperatures_.find(greatest_temperature) + 2)) {}

void NodeMisfit::set(const eosmix_table& table, int64_t i, int64_t j, const State& by_lever_rule) {
  const int64_t n = j * columns_ + i;
  nodes_[n] = {table.pressure[n] - by_lever_rule.pressure, table.energy[n] - by_lever_rule.energy,
               table.entropy != nullptr ? table.entropy[n] - by_lever_rule.entropy : 0};
}

[[gnu::always_inline]] inline void NodeMisfit::add(State& state, int32_t i, int32_t j,
                                                   bool with_entropy) const {
  const double* const across = densities_.interval(i);
  const double* const up = temperatures_.interval(j);
  const double u = std::max((state.density - across[0]) * across[1], 0.0);
  const double v = std::clamp((state.temperature - up[0]) * up[1], 0.0, 1.0);
  const Node* const low = &nodes_[j * columns_ + i];
  const Node* const high = low + columns_;
  const auto blend = [](double a, double b, double share) { return (1 - share) * a + share * b; };
  const auto on_row = [&](const Node* row, double Node::*field) {
    return blend(row[0].*field, row[1].*field, u);
  };
  const auto value = [&](double Node::*field) {
    return blend(on_row(low, field), on_row(high, field), v);
  };
  state.pressure += value(&Node::pressure);
  if (with_entropy) state.entropy += value(&Node::entropy);
  state.energy += value(&Node::energy);
  if (v > 0 && v < 1) {
    state.de_dT += (on_row(high, &Node::energy) - on_row(low, &Node::energy)) * up[1];
    state.dp_dT = std::max(
        state.dp_dT + (on_row(high, &Node::pressure) - on_row(low, &Node::pressure)) * up[1], 0.0);
  }
  // Where the vapour pressure is all but 0, mere rounding could make c^2 negative.
  const double slope =
      blend(low[1].energy - low[0].energy, high[1].energy - high[0].energy, v) * across[1];
  if (u > 0 && state.de_drho + slope < 0) state.de_drho += slope;
}

void NodeMisfit::add(const eosmix_block& zones) const {
  const eosmix_block block = zones;  // whose rows no store can move
  std::array<std::array<int32_t, 2>, EOSMIX_MAX_BLOCK> cells;
  for (int64_t i = 0; i < block.count; ++i)
    cells[i] = {densities_.find(block.density[i]), temperatures_.find(block.temperature[i])};
  const bool with_entropy = has(block, EOSMIX_WANT_ENTROPY);
  for (int64_t i = 0; i < block.count; ++i) {
    State state = load_state(block, i);
    add(state, cells[i][0], cells[i][1], with_entropy);
    block.pressure[i] = state.pressure;
    block.energy[i] = state.energy;
    if (with_entropy) block.entropy[i] = state.entropy;
    block.dp_dT[i] = state.dp_dT;
    block.de_dT[i] = state.de_dT;
    block.de_drho[i] = state.de_drho;
  }
}

double NodeMisfit::add_and_step(uint32_t pair, double target, State& state) const {
  add(state, densities_.find(state.density), temperatures_.find(state.temperature), true);
  double step = (target - state.energy) / state.de_dT;
  if (pair == EOSMIX_PAIR_RHO_P)
    step = std::abs(target - state.pressure) > 1e-13 * std::abs(target)
               ? (target - state.pressure) / state.dp_dT
               : 0;
  if (pair == EOSMIX_PAIR_RHO_S) step = (target - state.entropy) * state.temperature / state.de_dT;
  if (step == 0) return 0;
  if (!(state.de_dT > 0 && state.temperature + step > 0 && step < infinity)) return no_value;
  state.pressure += state.dp_dT * step;
  state.energy += state.de_dT * step;
  state.entropy += state.de_dT * step / state.temperature;
  state.temperature += step;
  return step;
}

}  // namespace eosmix
