#include "inverse.hpp"

#include "eosmix/sdk/zone_list.hpp"

namespace eosmix::exp6 {

double Inverse::Map::at(double held_place, double log_given) const {
  const double place = given.place_of(log_given);
  if (!(held_place >= 0 && held_place < points - 1 && place >= 0 && place < points - 1))
    return no_value;
  const auto i = static_cast<int>(held_place);
  const auto j = static_cast<int>(place);
  const auto on = [&](const float* f) { return f[0] + (place - j) * (f[1] - f[0]); };
  const double near = on(&values[i * points + j]);
  return near + (held_place - i) * (on(&values[(i + 1) * points + j]) - near);
}

Inverse::Inverse(Forward forward, const eosmix_properties& properties)
    : forward_(std::move(forward)) {
  const double dense = properties.reference_density;
  const double cold = properties.temperature_min;
  temperatures_.held = {0, 4 * dense};
  densities_.held = {std::log(cold), std::log(500 * cold)};
  tabulate(temperatures_, false, {std::log(0.7 * cold), std::log(500 * cold)});
  tabulate(densities_, true, {std::log(1e-4 * dense), std::log(5 * dense)});
}

// Evaluates a line of the unknown for each held value, and turns it round as far as it rises.
void Inverse::tabulate(Map& map, bool for_density, const Axis& unknown) {
  std::vector<double> memory(block_rows * points);
  Workspace workspace(memory.data(), points);
  eosmix_block line = make_block(workspace);
  line.count = points;
  map.values.assign(size_t{points} * points, static_cast<float>(no_value));
  for (int i = 0; i < points; ++i) {
    const double held = for_density ? std::exp(map.held.at(i)) : std::max(map.held.at(i), 1e-9);
    std::fill_n(for_density ? line.temperature : line.density, points, held);
    for (int n = 0; n < points; ++n)
      (for_density ? line.density : line.temperature)[n] = std::exp(unknown.at(n));
    reset(line);
    forward_(line);
    // As if the energy went on linearly to T = 0.
    if (!for_density)
      coldest_energy_.push_back(line.energy[0] - line.de_dT[0] * line.temperature[0]);
    std::vector<double> logs;
    for (int n = 0; n < points && !failed(line.status[n]); ++n) {
      const double own =
          std::log(for_density ? line.pressure[n] : line.energy[n] - coldest_energy_[i]);
      if (!std::isfinite(own) || (n > 0 && own <= logs.back())) break;
      logs.push_back(own);
    }
    if (i == 0 && !logs.empty()) map.given = {logs.front(), logs.back() + 2};
    for (int j = 0; j < points; ++j) {
      const double wanted = map.given.at(j);
      const auto above = std::upper_bound(logs.begin(), logs.end(), wanted);
      if (above == logs.begin() || above == logs.end()) continue;
      const double share = (wanted - above[-1]) / (above[0] - above[-1]);
      map.values[i * points + j] =
          static_cast<float>(unknown.at(static_cast<double>(above - logs.begin() - 1) + share));
    }
  }
}

double Inverse::start(const eosmix_block& block, int64_t zone) const {
  if (block.given == EOSMIX_PAIR_P_T) {
    // Thinner than the map, the density is proportional to the pressure.
    const double place = densities_.held.place_of(std::log(block.temperature[zone]));
    const double given = std::log(block.pressure[zone]);
    const double least = densities_.given.at(2) + densities_.held.at(place) - densities_.held.first;
    return std::exp(densities_.at(place, std::max(given, least)) + std::min(given - least, 0.0));
  }
  const double place = temperatures_.held.place_of(block.density[zone]);
  if (!(place < points - 1)) return no_value;
  const double* const cold = &coldest_energy_[static_cast<int>(place)];
  const double floor = cold[0] + (place - std::floor(place)) * (cold[1] - cold[0]);
  return std::exp(temperatures_.at(place, std::log(block.energy[zone] - floor)));
}

void Inverse::solve(const eosmix_block& block) const {
  const bool for_density = block.given == EOSMIX_PAIR_P_T;
  const Row given = given_rows(block.given)[1];
  double* const unknown = for_density ? block.density : block.temperature;
  const double* const slope = for_density ? block.dp_drho : block.de_dT;
  eosmix_block trial = block;
  trial.given = EOSMIX_PAIR_RHO_T;
  trial.*given = block.workspace;
  ZoneList open;
  ZoneList unsolved;
  for (int64_t i = 0; i < block.count; ++i) {
    unknown[i] = start(block, i);
    (std::isnan(unknown[i]) ? unsolved : open).add(i);
    if (std::isnan(unknown[i])) unknown[i] = 1000;  // harmless
  }
  std::array<int32_t, EOSMIX_MAX_BLOCK> rounds{};
  for (int32_t round = 1; open.count > 0; ++round) {
    // A zone that has settled gets the same state again.
    const bool whole = 4 * open.count > block.count;
    for (int64_t n = 0; n < (whole ? 1 : open.count); ++n) {
      const eosmix_block part = whole ? trial : slice(trial, open.zones[n]);
      reset(part);
      forward_(part);
    }
    ZoneList moving;
    for (const int16_t i : open) {
      const double step = ((block.*given)[i] - (trial.*given)[i]) / slope[i];
      rounds[i] = round;
      if (failed(block.status[i]) || !(slope[i] > 0 && std::abs(step) < 0.2 * unknown[i]) ||
          round > 6) {
        unsolved.add(i);
      } else if (std::abs(step) > 1e-13 * unknown[i]) {
        unknown[i] += step;
        moving.add(i);
      }
    }
    open = moving;
  }
  std::copy_n(rounds.begin(), block.count, block.iterations);
  for (const int16_t i : unsolved) block.status[i] = EOSMIX_NOT_CONVERGED;
}

}  // namespace eosmix::exp6
