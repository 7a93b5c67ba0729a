// Which zone goes to which solver.
#include "general/mixture.hpp"

#include <utility>

#include "general/delivery.hpp"
#include "general/nested.hpp"
#include "general/newton.hpp"
#include "general/pure.hpp"

namespace eosmix {
namespace {

class BlockSolver {
 public:
  BlockSolver(const GeneralMixture& mixture, const eosmix_block& block, Workspace nested,
              Workspace rest)
      : mixture_(mixture),
        block_(block),
        count_(mixture.count()),
        pitch_(block.pitch),
        nested_(nested),
        slots_(mixture, block, rest) {}

  void run() {
    if (solve_in_place(slots_)) return;
    ZoneList mixed;
    ZoneList pure;
    slots_.all_present = true;
    for (int64_t i = 0; i < block_.count; ++i) {
      int64_t present = 0;
      for (int64_t k = 0; k < count_; ++k) present += slots_.fraction_of(k, i) > 0 ? 1 : 0;
      if (present > 1 && present < count_) slots_.all_present = false;
      mixed.add_if(present > 1, i);
      pure.add_if(present <= 1, i);
    }
    if (pure.count > 0) solve_pure(slots_, pure);
    if (mixed.count == 0) return;
    if ((block_.given & (EOSMIX_PAIR_P_T | EOSMIX_PAIR_P_COMPONENT_T)) != 0)
      return solve_at_pressure(mixed);

    // Each method leaves to the next the zones that it does not settle.
    if (has(block_, EOSMIX_GUESS_STATE | EOSMIX_GUESS_COMPONENTS)) mixed = solve_warm(mixed);
    for (const bool anchored : {false, true}) {
      if (mixed.count > 0) mixed = solve_cold(mixed, anchored);
    }
    if (mixed.count == 0) return;
    load(mixed);
    for (int64_t j = 0; j < slots_.count; ++j) solve_nested(slots_, j, nested_);
    deliver_settled(slots_);
  }

 private:
  void load(const ZoneList& list) {
    const double* const target =
        block_.given == EOSMIX_PAIR_RHO_E ? block_.energy : block_.temperature;
    slots_.count = list.count;
    for (int64_t j = 0; j < list.count; ++j) {
      const int32_t i = slots_.zone[j] = list.zones[j];
      slots_.progress[j] = Slots::moving;
      slots_.volume[j] = 1 / block_.density[i];
      slots_.target[j] = target[i];
      slots_.reach[j] = 3;
      slots_.last_warming[j] = 0;
    }
    for (int64_t k = 0; k < count_; ++k) {
      for (int64_t j = 0; j < list.count; ++j)
        slots_.fraction[k * pitch_ + j] = slots_.fraction_of(k, list.zones[j]);
      for (int64_t j = 0; block_.given == EOSMIX_PAIR_RHO_COMPONENT_E && j < list.count; ++j) {
        slots_.own_target[k * pitch_ + j] = block_.component_energy[k * pitch_ + list.zones[j]];
      }
    }
  }

  // Keeps the slots that are moving, packed, with what the next evaluation needs.
  void pack_moving() {
    ZoneList kept;
    for (int64_t j = 0; j < slots_.count; ++j) kept.add_if(slots_.progress[j] < Slots::settled, j);
    if (std::exchange(slots_.count, kept.count) == kept.count || kept.count == 0) return;
    const auto pack = [&](auto* row) {
      for (int64_t j = 0; j < kept.count; ++j) row[j] = row[kept.zones[j]];
    };
    pack(slots_.zone);
    std::fill_n(slots_.progress, kept.count, Slots::moving);
    for (double* row : {slots_.volume, slots_.target, slots_.reach, slots_.last_warming,
                        slots_.whole.pressure, slots_.whole.temperature})
      pack(row);
    for (int64_t k = 0; k < count_; ++k) {
      for (double* row : {slots_.fraction + k * pitch_, slots_.adrift + k * pitch_,
                          slots_.row(k, Slots::density), slots_.row(k, Slots::temperature)})
        pack(row);
      if (block_.given == EOSMIX_PAIR_RHO_COMPONENT_E) pack(slots_.own_target + k * pitch_);
    }
  }

  ZoneList solve_warm(const ZoneList& list) {
    load(list);
    ZoneList left;
    start_from_guesses(slots_);
    for (int64_t j = 0; j < slots_.count; ++j) {
      if (slots_.progress[j] == Slots::lost) left.add(slots_.zone[j]);
    }
    pack_moving();
    iterate(8, false, left);
    return left;
  }

  ZoneList solve_cold(const ZoneList& list, bool anchored) {
    load(list);
    start_from_ladder(slots_);
    mixture_.kernels.step(slots_);
    ZoneList left;
    for (int64_t j = 0; j < slots_.count; ++j) {  // only an evaluated state may settle
      if (slots_.progress[j] == Slots::lost) left.add(slots_.zone[j]);
      if (slots_.progress[j] == Slots::settled) slots_.progress[j] = Slots::moving;
    }
    pack_moving();
    iterate(anchored ? 30 : 14, anchored, left);
    return left;
  }

  void iterate(int32_t most, bool anchored, ZoneList& left) {
    ZoneList settled;
    for (int32_t n = 1; n <= most && slots_.count > 0; ++n) {
      evaluate_components(slots_, anchored);
      mixture_.kernels.step(slots_);
      ZoneList stopped;
      for (int64_t j = 0; j < slots_.count; ++j)
        stopped.add_if(slots_.progress[j] > Slots::moving || n == most, j);
      if (stopped.count == 0) continue;
      const int64_t before = settled.count;
      for (const int16_t j : stopped) {
        block_.iterations[slots_.zone[j]] += n;
        (slots_.progress[j] == Slots::settled ? settled : left).add(slots_.zone[j]);
      }
      if (settled.count > before) deliver_settled(slots_);
      pack_moving();
    }
    if (settled.count > 0) keep_densest(settled, left);
  }

  // Newton's method may have settled on another root of some component.
  void keep_densest(const ZoneList& settled, ZoneList& left) {
    std::array<bool, EOSMIX_MAX_BLOCK> astray;
    std::fill_n(astray.begin(), settled.count, false);
    for (int64_t k = 0; k < count_; ++k) {
      const eosmix_component& component = *mixture_.components[k];
      if ((component.properties->flags & EOSMIX_SINGLE_BRANCH) != 0) continue;
      const eosmix_block own = slots_.states[k];
      for (int64_t j = 0; j < settled.count; ++j) {
        const int64_t at = k * pitch_ + settled.zones[j];
        own.density[j] = block_.component_density[at];
        own.temperature[j] = block_.component_temperature[at];
        own.pressure[j] = block_.component_pressure[at];
      }
      int32_t* const sure = slots_.whole.status;
      std::fill_n(sure, settled.count, 0);
      if (mixture_.branches[k] != nullptr) {
        mixture_.branches[k]->densest(component.instance, settled.count, own.density,
                                      own.temperature, own.pressure, sure);
      }
      const auto in_doubt = [&](int64_t j) {
        return sure[j] == 0 && slots_.fraction_of(k, settled.zones[j]) > 0;
      };
      if (std::count(sure, sure + settled.count, 0) == 0) continue;
      slots_.states.evaluate(k, EOSMIX_PAIR_P_T, EOSMIX_TRIAL, settled.count, in_doubt);
      for (int64_t j = 0; j < settled.count; ++j) {
        if (!in_doubt(j)) continue;
        const double found = block_.component_density[k * pitch_ + settled.zones[j]];
        astray[j] = astray[j] || failed(own.status[j]) || own.density[j] > found * (1 + 1e-7);
      }
    }
    for (int64_t j = 0; j < settled.count; ++j) {
      if (!astray[j]) continue;
      block_.status[settled.zones[j]] = EOSMIX_OK;
      left.add(settled.zones[j]);
    }
  }

  void solve_at_pressure(const ZoneList& list) {
    load(list);
    for (int64_t j = 0; j < list.count; ++j) {
      const int64_t i = list.zones[j];
      slots_.whole.pressure[j] = block_.pressure[i];
      slots_.whole.temperature[j] = block_.temperature[i];
      for (int64_t k = 0; k < count_; ++k) {
        slots_.row(k, Slots::temperature)[j] = block_.given == EOSMIX_PAIR_P_T
                                                   ? block_.temperature[i]
                                                   : block_.component_temperature[k * pitch_ + i];
      }
    }
    evaluate_components(slots_, true);
    std::fill_n(slots_.progress, list.count, Slots::settled);
    deliver_settled(slots_);
  }

  const GeneralMixture& mixture_;
  const eosmix_block& block_;
  int64_t count_;
  int64_t pitch_;
  Workspace nested_;
  Slots slots_;
};

std::vector<double> offsets_of(const Microstructure& between, size_t count) {
  std::vector<double> offsets(count);
  for (int64_t k = 0; k < std::ssize(offsets); ++k) offsets[k] = between.offset(k);
  return offsets;
}

}  // namespace

GeneralMixture::GeneralMixture(Components members, Closure shared, const Microstructure& between)
    : components(std::move(members)),
      closure(shared),
      offsets(offsets_of(between, components.size())),
      ladder(components, offsets) {
  for (const eosmix_component* component : components) {
    branches.push_back(find_extension<eosmix_branches_extension>(*component, EOSMIX_BRANCHES));
  }
}

int64_t GeneralMixture::workspace_rows() const {
  return nested_rows(count()) + Slots::rows(count());
}

void GeneralMixture::evaluate(const eosmix_block& block) const {
  const Workspace nested(block);
  Workspace rest = nested;
  rest.rows(nested_rows(count()));
  BlockSolver(*this, block, nested, rest).run();
}

}  // namespace eosmix
