// Working with blocks of zones: scratch rows, blocks of one's own, and failing a zone.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>

#include "eosmix/coexistence.h"
#include "eosmix/electrons.h"
#include "eosmix/extensions.h"
#include "eosmix/mixing.h"
#include "eosmix/sdk/text.hpp"

#if defined(EOSMIX_STRICT_MATH) && (defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ > 0)
#error "eosmix needs IEEE arithmetic, to tell an overflow from an answer: turn fast math off"
#endif

namespace eosmix {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double gas_constant = 8.31446261815324;  // J/(mol K)
inline constexpr double avogadro = 6.02214076e23;         // 1/mol

// A mixture is solved down to this temperature, which stands for 0 where it holds a gas.
inline constexpr double coldest_temperature = 1e-9;

inline bool failed(int32_t status) { return status >= EOSMIX_INVALID_INPUT; }
inline bool has(const eosmix_block& block, uint32_t flags) { return (block.flags & flags) != 0; }

// `row` is an eosmix_electron_row.
inline double* electron_row(const eosmix_block& block, int64_t row) {
  return block.electrons + row * block.pitch;
}

// Sets a zone's status, and its reason where the host asks for one.
template <class... Parts>
[[gnu::cold, gnu::noinline]] void report(const eosmix_block& block, int64_t zone, int32_t status,
                                         const Parts&... reason) {
  block.status[zone] = status;
  if (block.reason != nullptr) cat_into(block.reason, EOSMIX_REASON_SIZE, reason...);
}

// Hands out a block's workspace row by row. A copy marks a place to hand out from again.
class Workspace {
 public:
  Workspace(double* rows, int64_t pitch) : next_(rows), pitch_(pitch) {}
  explicit Workspace(const eosmix_block& block) : Workspace(block.workspace, block.pitch) {}

  // The rows that one T a zone takes.
  template <class T>
  static constexpr int64_t rows_for = (sizeof(T) + sizeof(double) - 1) / sizeof(double);

  double* rows(int64_t count = 1) {
    double* const first = next_;
    next_ += count * pitch_;
    return first;
  }
  template <class T>
  T* row_of(int64_t count = 1) {
    return reinterpret_cast<T*>(rows(count * rows_for<T>));
  }
  [[nodiscard]] double* rest() const { return next_; }
  [[nodiscard]] int64_t pitch() const { return pitch_; }

 private:
  double* next_;
  int64_t pitch_;
};

using Row = double* eosmix_block::*;
inline constexpr std::array<Row, 9> state_rows = {
    &eosmix_block::density, &eosmix_block::temperature, &eosmix_block::pressure,
    &eosmix_block::energy,  &eosmix_block::entropy,     &eosmix_block::dp_drho,
    &eosmix_block::dp_dT,   &eosmix_block::de_drho,     &eosmix_block::de_dT};
inline constexpr std::array<Row, 2> acoustic_rows = {&eosmix_block::sound_speed_squared,
                                                     &eosmix_block::gruneisen};
inline constexpr std::array<Row, 5> component_rows = {
    &eosmix_block::volume_fraction, &eosmix_block::component_density,
    &eosmix_block::component_temperature, &eosmix_block::component_pressure,
    &eosmix_block::component_energy};

// A block with the rows of a model, which take `block_rows` rows of the workspace. Its count,
// pair, flags and workspace are for the caller to set.
inline constexpr int64_t block_rows = 11;
inline eosmix_block make_block(Workspace& workspace) {
  double* const row = workspace.rows(block_rows);
  const int64_t pitch = workspace.pitch();
  const auto at = [&](int64_t k) { return row + k * pitch; };
  return {sizeof(eosmix_block),
          0,
          pitch,
          EOSMIX_PAIR_RHO_T,
          0,
          at(0),
          at(1),
          at(2),
          at(3),
          at(4),
          at(5),
          at(6),
          at(7),
          at(8),
          reinterpret_cast<int32_t*>(at(9)),
          reinterpret_cast<int32_t*>(at(10)),
          nullptr,
          nullptr,
          nullptr,
          nullptr,
          nullptr,
          nullptr,
          nullptr,
          nullptr,
          nullptr,
          nullptr,
          nullptr};
}

// Readies the status and iteration rows for an evaluation.
inline void reset(const eosmix_block& block) {
  if (block.count == 1) {
    block.status[0] = block.iterations[0] = 0;
    return;
  }
  std::fill_n(block.status, block.count, 0);
  std::fill_n(block.iterations, block.count, 0);
}

// Zeroes all rows of the state but rho and T, for a type that adds up terms.
inline void clear_outputs(const eosmix_block& block) {
  for (size_t k = 2; k < state_rows.size(); ++k) {
    double* const row = block.*state_rows[k];
    row[0] = 0;
    if (block.count > 1) std::fill_n(row, block.count, 0);
  }
}

// Zones first..first+count of a block, as a block of the same memory.
inline eosmix_block slice(const eosmix_block& block, int64_t first, int64_t count = 1) {
  eosmix_block part = block;
  part.count = count;
  const auto advance = [&](auto*& row) {
    if (row != nullptr) row += first;
  };
  for (const Row row : state_rows) advance(part.*row);
  for (const Row row : acoustic_rows) advance(part.*row);
  for (const Row row : component_rows) advance(part.*row);
  advance(part.status);
  advance(part.iterations);
  advance(part.mass_fraction);
  if (has(block, EOSMIX_TWO_TEMPERATURES)) part.electrons += first;
  return part;
}

// One zone of a material, for code that takes zones one at a time.
struct State {
  double density, temperature, pressure, energy, entropy;
  double dp_drho, dp_dT, de_drho, de_dT;
};

inline State load_state(const eosmix_block& block, int64_t i) {
  return {block.density[i],
          block.temperature[i],
          block.pressure[i],
          block.energy[i],
          has(block, EOSMIX_WANT_ENTROPY) ? block.entropy[i] : 0,
          block.dp_drho[i],
          block.dp_dT[i],
          block.de_drho[i],
          block.de_dT[i]};
}

// The two rows that a pair gives. The second is null where it is a group of component rows.
inline std::array<Row, 2> given_rows(uint32_t pair) {
  switch (pair) {
    case EOSMIX_PAIR_RHO_T:
      return {&eosmix_block::density, &eosmix_block::temperature};
    case EOSMIX_PAIR_RHO_E:
      return {&eosmix_block::density, &eosmix_block::energy};
    case EOSMIX_PAIR_RHO_P:
      return {&eosmix_block::density, &eosmix_block::pressure};
    case EOSMIX_PAIR_RHO_S:
      return {&eosmix_block::density, &eosmix_block::entropy};
    case EOSMIX_PAIR_P_T:
      return {&eosmix_block::temperature, &eosmix_block::pressure};
    case EOSMIX_PAIR_RHO_COMPONENT_E:
      return {&eosmix_block::density, nullptr};
    default:
      return {&eosmix_block::pressure, nullptr};
  }
}

// Writes a zone's outputs, and leaves the given rows alone.
inline void store_state(const eosmix_block& block, int64_t i, const State& state) {
  const std::array<double, 9> values = {state.density, state.temperature, state.pressure,
                                        state.energy,  state.entropy,     state.dp_drho,
                                        state.dp_dT,   state.de_drho,     state.de_dT};
  const auto [first, second] = given_rows(block.given);
  for (size_t k = 0; k < values.size(); ++k) {
    const Row row = state_rows[k];
    if (row != first && row != second) (block.*row)[i] = values[k];
  }
}

inline bool is_finite(const State& s) {
  return std::isfinite(s.density * 0 + s.temperature * 0 + s.pressure * 0 + s.energy * 0 +
                       s.entropy * 0 + s.dp_drho * 0 + s.dp_dT * 0 + s.de_drho * 0 + s.de_dT * 0);
}

// Along de = p drho / rho^2.
inline double sound_speed_squared(const State& s) {
  return s.dp_drho +
         s.dp_dT / (s.density * s.de_dT) * (s.pressure / s.density - s.density * s.de_drho);
}

// A state thinned out to a lower density as an ideal gas would be.
inline State thinned(State s, double density, bool with_entropy) {
  const double ratio = density / s.density;
  s.dp_drho = s.pressure / s.density;
  if (with_entropy && s.pressure > 0 && s.temperature > 0)
    s.entropy -= s.dp_drho / s.temperature * (std::log(density) - std::log(s.density));
  s.density = density;
  s.pressure = density * s.dp_drho;
  s.dp_dT *= ratio;
  s.de_drho = 0;
  return s;
}

// An inversion lands within rounding of a state on the edge of the range: that is still inside.
inline constexpr double range_slack = 1e-13;
inline bool in_range(const eosmix_properties& range, double density, double temperature) {
  return density >= range.density_min * (1 - range_slack) &&
         density <= range.density_max * (1 + range_slack) &&
         temperature >= range.temperature_min * (1 - range_slack) &&
         temperature <= range.temperature_max * (1 + range_slack);
}

}  // namespace eosmix
