#include "inverse.hpp"

#include "eosmix/sdk/zone_list.hpp"

namespace eosmix::exp6 {

namespace {

// Interpolation by the cubic through the four nearest of some values, a step apart.
struct Stencil {
  int64_t first;
  std::array<double, 4> weights;

  Stencil(double place, int64_t count)
      : first(std::clamp<int64_t>(static_cast<int64_t>(place), 1, count - 3) - 1) {
    const double u = place - static_cast<double>(first + 1);
    const double inner = (u + 1) * (u - 2) * 0.5;
    const double outer = u * (u - 1) * (1.0 / 6);
    weights = {outer * (2 - u), inner * (u - 1), -inner * u, outer * (u + 1)};
  }
  [[nodiscard]] double of(const double* f, int64_t step = 1) const {
    return (weights[0] * f[0] + weights[1] * f[step]) +
           (weights[2] * f[2 * step] + weights[3] * f[3 * step]);
  }
};

}  // namespace

double Inverse::Map::at(double held_place, double log_given) const {
  const double place = given.place_of(log_given);
  if (!(held_place >= 0 && held_place < points - 1 && place >= 0 && place < points - 1))
    return no_value;
  const Stencil across(held_place, points);
  const Stencil along(place, points);
  const double* const corner = &values[across.first * points + along.first];
  std::array<double, 4> line;
  for (size_t n = 0; n < 4; ++n) line[n] = across.of(corner + n, points);
  return along.of(line.data());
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
  map.values.assign(size_t{points} * points, no_value);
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
          unknown.at(static_cast<double>(above - logs.begin() - 1) + share);
    }
    polish(map, i, for_density, line);
  }
}

// A step of Newton's method at each node of line i, whose held variable is in the block.
void Inverse::polish(Map& map, int64_t i, bool for_density, const eosmix_block& line) const {
  double* const values = &map.values[i * points];
  double* const unknown = for_density ? line.density : line.temperature;
  for (int j = 0; j < points; ++j) unknown[j] = std::isnan(values[j]) ? 1000 : std::exp(values[j]);
  reset(line);
  forward_(line);
  for (int j = 0; j < points; ++j) {
    const double own = for_density ? line.pressure[j] : line.energy[j] - coldest_energy_[i];
    const double slope = unknown[j] * (for_density ? line.dp_drho : line.de_dT)[j];
    const double step = (map.given.at(j) - std::log(own)) * own / slope;
    if (!failed(line.status[j]) && std::abs(step) < 0.05) values[j] += step;
  }
}

// In passes, so that the zones' logarithms and loads overlap.
void Inverse::start(const eosmix_block& block, double* unknown) const {
  double* const place = block.dp_dT;  // free until the first evaluation
  const auto each = [&](const auto& visit) {
    for (int64_t i = 0; i < block.count; ++i) visit(i);
  };
  if (block.given == EOSMIX_PAIR_P_T) {
    each([&](int64_t i) {
      place[i] = densities_.held.place_of(std::log(block.temperature[i]));
      unknown[i] = std::log(block.pressure[i]);
    });
    each([&](int64_t i) {
      // Thinner than the map, the density is proportional to the pressure.
      const double least =
          densities_.given.at(2) + densities_.held.at(place[i]) - densities_.held.first;
      unknown[i] =
          densities_.at(place[i], std::max(unknown[i], least)) + std::min(unknown[i] - least, 0.0);
    });
  } else {
    each([&](int64_t i) {
      place[i] = temperatures_.held.place_of(block.density[i]);
      const Stencil across(place[i] < points ? place[i] : 0, points);
      unknown[i] = block.energy[i] - across.of(&coldest_energy_[across.first]);
    });
    each([&](int64_t i) { unknown[i] = std::log(unknown[i]); });
    each([&](int64_t i) { unknown[i] = temperatures_.at(place[i], unknown[i]); });
  }
  each([&](int64_t i) { unknown[i] = std::exp(unknown[i]); });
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
  start(block, unknown);
  for (int64_t i = 0; i < block.count; ++i) {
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
      } else if (std::abs(step) > 1e-12 * unknown[i]) {
        unknown[i] += step;
        moving.add(i);
      }
    }
    open = moving;
  }
  for (int64_t i = 0; i < block.count; ++i) {  // the last step is added linearly
    const double step = ((block.*given)[i] - (trial.*given)[i]) / slope[i];
    unknown[i] += step;
    (for_density ? block.energy : block.pressure)[i] +=
        (for_density ? block.de_drho : block.dp_dT)[i] * step;
  }
  std::copy_n(rounds.begin(), block.count, block.iterations);
  for (const int16_t i : unsolved) block.status[i] = EOSMIX_NOT_CONVERGED;
}

}  // namespace eosmix::exp6
