// Evaluating the components of a mixing rule, each only in the zones that hold some of it.
#pragma once

#include <utility>
#include <vector>

#include "eosmix/sdk/plugin.hpp"
#include "eosmix/sdk/zone_list.hpp"

namespace eosmix {

using Components = std::vector<const eosmix_component*>;

// The state of every component in every zone of a block, in the rule's workspace.
class ComponentStates {
 public:
  static constexpr int64_t rows(int64_t count) {
    return (count + 1) * block_rows + EOSMIX_PART_ROWS;
  }
  // What a block under EOSMIX_TWO_TEMPERATURES takes beyond that.
  static constexpr int64_t electron_rows(int64_t count) {
    return (count + 1) * EOSMIX_ELECTRON_ROWS;
  }

  // Take this last from the workspace: the components get what remains.
  ComponentStates(const Components& components, Workspace workspace, uint32_t flags)
      : components_(components),
        pitch_(workspace.pitch()),
        flags_(flags & (EOSMIX_WANT_ENTROPY | EOSMIX_TWO_TEMPERATURES)),
        rows_(workspace.rows(std::ssize(components) * block_rows)),
        packed_(make_block(workspace)),
        parts_(workspace.rows(EOSMIX_PART_ROWS)) {
    if (has_electrons()) packed_.electrons = workspace.rows(electron_rows(std::ssize(components)));
    packed_.workspace = workspace.rest();
  }

  // The rows of component k. Set the given ones before evaluating.
  [[nodiscard]] eosmix_block operator[](int64_t k) const {
    Workspace workspace(first_row(k), pitch_);
    eosmix_block block = make_block(workspace);
    block.flags = flags_;
    block.workspace = packed_.workspace;
    if (has_electrons()) block.electrons = electrons_of(k);
    return block;
  }
  // Rows for a call of one's own, which the next evaluation of some zones overwrites.
  [[nodiscard]] const eosmix_block& spare() const { return packed_; }
  // They follow one another in the order of state_rows.
  [[nodiscard]] double* first_row(int64_t k) const { return rows_ + k * block_rows * pitch_; }
  [[nodiscard]] bool has_electrons() const { return (flags_ & EOSMIX_TWO_TEMPERATURES) != 0; }
  [[nodiscard]] double* electrons_of(int64_t k) const {
    return packed_.electrons + (k + 1) * EOSMIX_ELECTRON_ROWS * pitch_;
  }

  // Evaluates component k in those of the first `count` zones for which wanted(zone) holds.
  template <class Wanted>
  void evaluate(int64_t k, uint32_t pair, uint32_t flags, int64_t count, const Wanted& wanted) {
    ZoneList zones;
    for (int32_t i = 0; i < count; ++i) zones.add_if(wanted(i), i);
    if (zones.count == count) return evaluate_all(k, pair, flags, count);
    evaluate(k, pair, flags, zones);
  }
  void evaluate(int64_t k, uint32_t pair, uint32_t flags, const ZoneList& zones) {
    packed(k, pair, zones, [&] { call(k, packed_, pair, flags, zones.count); });
  }
  // Likewise from (rho, T), by function(block) in the component's place.
  template <class Function>
  void evaluate_by(int64_t k, const ZoneList& zones, const Function& function) {
    packed(k, EOSMIX_PAIR_RHO_T, zones, [&] {
      packed_.count = zones.count;
      packed_.given = EOSMIX_PAIR_RHO_T;
      packed_.flags = flags_;
      reset(packed_);
      function(packed_);
    });
  }
  void evaluate_all(int64_t k, uint32_t pair, uint32_t flags, int64_t count) const {
    eosmix_block block = (*this)[k];
    call(k, block, pair, flags, count);
  }

  // One state of component k, with its status; `reason` may be null. It disturbs no rows. Under two
  // temperatures, set that of the spare block's electrons first.
  std::pair<State, int32_t> solve(int64_t k, uint32_t pair, double fixed, double target,
                                  uint32_t flags, char* reason = nullptr) {
    const auto rows = given_rows(pair);
    (packed_.*rows[0])[0] = fixed;
    (packed_.*rows[1])[0] = target;
    packed_.reason = reason;
    call(k, packed_, pair, flags, 1);
    packed_.reason = nullptr;
    return {load_state(packed_, 0), packed_.status[0]};
  }

  // The EOSMIX_PART_ROWS parts of component k in a state. Flags `status` if they are extrapolated.
  std::array<double, EOSMIX_PART_ROWS> parts(int64_t k, double density, double temperature,
                                             int32_t& status) {
    std::array<double, EOSMIX_PART_ROWS> values{};
    if (!failed(solve(k, EOSMIX_PAIR_RHO_T, density, temperature, EOSMIX_TRIAL).second)) {
      components_[k]->parts(components_[k], &packed_, parts_);
      for (int64_t row = 0; row < EOSMIX_PART_ROWS; ++row) values[row] = parts_[row * pitch_];
      if (packed_.status[0] == EOSMIX_EXTRAPOLATED && status == EOSMIX_OK)
        status = EOSMIX_EXTRAPOLATED;
    }
    return values;
  }

  // Evaluates component k on a block from operator[], some of whose rows may have been replaced.
  void call(int64_t k, eosmix_block& block, uint32_t pair, uint32_t flags, int64_t count) const {
    block.count = count;
    block.given = pair;
    block.flags = flags_ | flags;
    reset(block);
    components_[k]->evaluate(components_[k], &block);
  }

 private:
  template <class Evaluate>
  void packed(int64_t k, uint32_t pair, const ZoneList& zones, const Evaluate& evaluate) {
    if (zones.count == 0) return;
    const eosmix_block block = (*this)[k];
    const auto given = given_rows(pair);
    for (const Row row : given) {
      for (int64_t j = 0; j < zones.count; ++j) (packed_.*row)[j] = (block.*row)[zones.zones[j]];
    }
    for (int64_t j = 0; has_electrons() && j < zones.count; ++j)
      packed_.electrons[j] = block.electrons[zones.zones[j]];
    evaluate();
    const auto scatter = [&](const auto* from, auto* to) {
      for (int64_t j = 0; j < zones.count; ++j) to[zones.zones[j]] = from[j];
    };
    for (const Row row : state_rows) {
      const bool unused = row == &eosmix_block::entropy && (flags_ & EOSMIX_WANT_ENTROPY) == 0;
      if (row != given[0] && row != given[1] && !unused) scatter(packed_.*row, block.*row);
    }
    for (int64_t row = 1; has_electrons() && row < EOSMIX_ELECTRON_ROWS; ++row)
      scatter(electron_row(packed_, row), electron_row(block, row));
    scatter(packed_.status, block.status);
    scatter(packed_.iterations, block.iterations);
  }

  const Components& components_;
  int64_t pitch_;
  uint32_t flags_;
  double* rows_;
  eosmix_block packed_;
  double* parts_;
};

// ComponentStates with memory of their own, for use while an instance is being made.
class StandaloneStates {
 public:
  explicit StandaloneStates(const Components& components)
      : memory_(rows_for(components) * EOSMIX_MAX_BLOCK),
        states_(components, Workspace(memory_.data(), EOSMIX_MAX_BLOCK), 0) {}
  ComponentStates* operator->() { return &states_; }
  ComponentStates& operator*() { return states_; }

 private:
  static int64_t rows_for(const Components& components) {
    int64_t deepest = 0;
    for (const eosmix_component* component : components)
      deepest = std::max(deepest, component->workspace_rows);
    return ComponentStates::rows(std::ssize(components)) + deepest;
  }

  std::vector<double> memory_;
  ComponentStates states_;
};

inline bool all_have_electrons(const Components& components) {
  return std::all_of(components.begin(), components.end(), [](const eosmix_component* component) {
    return (component->properties->flags & EOSMIX_HAS_ELECTRONS) != 0;
  });
}

// The status that a zone takes from a component's trial state, with its range and policy applied.
// While the zone is itself a trial, being out of range does not fail it.
inline int32_t status_in_mixture(const eosmix_component& component, int32_t status, double density,
                                 double temperature, const eosmix_block& block) {
  if (failed(status) ||
      (status != EOSMIX_EXTRAPOLATED && in_range(*component.properties, density, temperature)))
    return status;
  const bool refused = component.range_policy == EOSMIX_REFUSE && !has(block, EOSMIX_TRIAL);
  return refused ? EOSMIX_OUT_OF_RANGE : std::max<int32_t>(status, EOSMIX_EXTRAPOLATED);
}

// Passes on to a zone that a component is not `ok` at this density and temperature, in the
// component's own words where the host asks for a reason.
[[gnu::cold, gnu::noinline]] inline void blame(const eosmix_block& block, int64_t zone,
                                               int32_t status, ComponentStates& states,
                                               const Components& components, int64_t k,
                                               double density, double temperature,
                                               uint32_t flags = 0) {
  if (status <= block.status[zone]) return;
  std::array<char, EOSMIX_REASON_SIZE> words{};
  if (block.reason != nullptr && density > 0 && temperature >= 0 &&
      density + temperature < infinity) {
    if (states.has_electrons()) states.spare().electrons[0] = block.electrons[zone];
    states.solve(k, EOSMIX_PAIR_RHO_T, density, temperature, flags, words.data());
  }
  report(block, zone, status, "component ", components[k]->name, ": ",
         words[0] != '\0' ? words.data() : "it has no state for this zone");
}

}  // namespace eosmix
