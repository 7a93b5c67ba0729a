// Which zone goes to which solver, and how their results reach the block.
#include "general/mixture.hpp"

#include <bit>
#include <utility>

#include "general/nested.hpp"
#include "general/newton.hpp"

namespace eosmix {
namespace {

struct ZoneList {
  int64_t count = 0;
  std::array<int16_t, EOSMIX_MAX_BLOCK> zones;

  void add(int64_t zone) { zones[count++] = static_cast<int16_t>(zone); }
  // Without a branch, which would be hard to predict.
  void add_if(bool condition, int64_t zone) {
    zones[count] = static_cast<int16_t>(zone);
    count += condition ? 1 : 0;
  }
  [[nodiscard]] auto begin() const { return zones.begin(); }
  [[nodiscard]] auto end() const { return zones.begin() + count; }
};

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
    if (solve_in_place()) return;
    ZoneList mixed;
    ZoneList pure;
    slots_.all_present = true;
    for (int64_t i = 0; i < block_.count; ++i) {
      int64_t present = 0;
      for (int64_t k = 0; k < count_; ++k) present += fraction(k, i) > 0 ? 1 : 0;
      if (present > 1 && present < count_) slots_.all_present = false;
      mixed.add_if(present > 1, i);
      pure.add_if(present <= 1, i);
    }
    if (pure.count > 0) solve_pure(pure);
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
    deliver_settled();
  }

 private:
  [[nodiscard]] double fraction(int64_t k, int64_t zone) const {
    return block_.mass_fraction[k * pitch_ + zone];
  }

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
        slots_.fraction[k * pitch_ + j] = fraction(k, list.zones[j]);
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
      if (settled.count > before) deliver_settled();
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
        return sure[j] == 0 && fraction(k, settled.zones[j]) > 0;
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
    deliver_settled();
  }

  // Most of a flow code's blocks hold one component. It can work on the block's own rows.
  bool solve_in_place() {
    int64_t k = -1;
    for (int64_t each = 0; each < count_; ++each) {
      uint64_t some = 0;
      for (int64_t i = 0; i < block_.count; ++i) some |= std::bit_cast<uint64_t>(fraction(each, i));
      if (some != 0 && std::exchange(k, each) >= 0) return false;
    }
    const eosmix_component& component = *mixture_.components[k];
    if (mixture_.closure == Closure::pressure || mixture_.offsets[k] != 0 ||
        component.range_policy != EOSMIX_EXTRAPOLATE)
      return false;

    eosmix_block own = slots_.states[k];
    for (const Row row : state_rows) own.*row = block_.*row;
    own.iterations = block_.iterations;
    slots_.states.call(k, own, block_.given, EOSMIX_TRIAL, block_.count);
    const eosmix_properties range = *component.properties;
    for (int64_t i = 0; i < block_.count; ++i) judge(k, range, own, i, i);
    if (has(block_, EOSMIX_WANT_COMPONENTS)) put_sole_component(k);
    return true;
  }

  void put_sole_component(int64_t sole) const {
    for (int64_t k = 0; k < count_; ++k) {
      const auto put = [&](const double* from, double* rows) {
        for (int64_t i = 0; i < block_.count; ++i) rows[k * pitch_ + i] = k == sole ? from[i] : 0;
      };
      put(block_.density, block_.component_density);
      put(block_.temperature, block_.component_temperature);
      put(block_.pressure, block_.component_pressure);
      put(block_.energy, block_.component_energy);
      for (int64_t i = 0; i < block_.count; ++i)
        block_.volume_fraction[k * pitch_ + i] = volume_fraction(k, i);
    }
  }

  // A zone with one component is that material, on whatever branch its inputs put it.
  void solve_pure(const ZoneList& list) {
    uint32_t pair = block_.given;
    if (pair == EOSMIX_PAIR_RHO_COMPONENT_E) pair = EOSMIX_PAIR_RHO_E;
    if (pair == EOSMIX_PAIR_P_COMPONENT_T) pair = EOSMIX_PAIR_P_T;
    for (int64_t k = 0; k < count_; ++k) {
      ZoneList own;
      for (const int16_t i : list) own.add_if(fraction(k, i) > 0, i);
      if (own.count > 0) solve_alone(k, pair, own);
    }
  }

  void solve_alone(int64_t k, uint32_t pair, const ZoneList& list) {
    const eosmix_block own = slots_.states[k];
    const auto given = given_rows(pair);
    for (const Row row : given) {
      const double* from = block_.*row;
      if (pair != block_.given && row == &eosmix_block::energy)
        from = block_.component_energy + k * pitch_;
      if (pair != block_.given && row == &eosmix_block::temperature)
        from = block_.component_temperature + k * pitch_;
      const double offset = row == &eosmix_block::pressure ? mixture_.offsets[k] : 0;
      for (int64_t j = 0; j < list.count; ++j) (own.*row)[j] = from[list.zones[j]] + offset;
    }
    const eosmix_component& component = *mixture_.components[k];
    slots_.states.evaluate_all(k, pair, component.range_policy == EOSMIX_CLAMP ? 0 : EOSMIX_TRIAL,
                               list.count);
    const auto kept = given_rows(block_.given);
    for (const Row row : state_rows) {
      if (row == kept[0] || row == kept[1] ||
          (row == &eosmix_block::entropy && !has(block_, EOSMIX_WANT_ENTROPY)))
        continue;
      const double offset = row == &eosmix_block::pressure ? mixture_.offsets[k] : 0;
      for (int64_t j = 0; j < list.count; ++j)
        (block_.*row)[list.zones[j]] = (own.*row)[j] - offset;
    }
    ZoneList all;
    for (int64_t j = 0; j < list.count; ++j) {
      const int32_t i = slots_.zone[j] = list.zones[j];
      all.add(j);
      block_.iterations[i] = own.iterations[j];
      if (mixture_.closure == Closure::pressure) put_own_acoustics(load_state(own, j), i);
    }
    for (int64_t each = 0; each < count_; ++each) {
      if (each == k || has(block_, EOSMIX_WANT_COMPONENTS)) deliver_component(each, all);
    }
  }

  void put_own_acoustics(const State& s, int64_t i) const {
    block_.gruneisen[i] = s.dp_dT / (s.density * s.de_dT);
    block_.sound_speed_squared[i] =
        s.dp_drho + block_.gruneisen[i] * (s.pressure / s.density - s.density * s.de_drho);
  }

  void deliver_settled() {
    mixture_.kernels.summarise(slots_);
    ZoneList done;
    for (int64_t j = 0; j < slots_.count; ++j) done.add_if(slots_.progress[j] == Slots::settled, j);
    const auto scatter = [&](const double* from, double* to) {
      for (const int16_t j : done) to[slots_.zone[j]] = from[j];
    };
    const auto kept = given_rows(block_.given);
    for (const Row row : state_rows) {
      if (row == &eosmix_block::entropy && !has(block_, EOSMIX_WANT_ENTROPY)) continue;
      if (row != kept[0] && row != kept[1]) scatter(slots_.whole.*row, block_.*row);
    }
    if (mixture_.closure == Closure::pressure) {
      scatter(slots_.sound_speed_squared, block_.sound_speed_squared);
      scatter(slots_.gruneisen, block_.gruneisen);
    }
    for (int64_t k = 0; k < count_; ++k) deliver_component(k, done);
  }

  // From these slots to their zones.
  void deliver_component(int64_t k, const ZoneList& done) {
    const int32_t* const zone = slots_.zone;
    const double* const y = block_.mass_fraction + k * pitch_;
    const auto put = [&](Slots::RowIndex index, double* rows) {
      const double* const from = slots_.row(k, index);
      double* const to = rows + k * pitch_;
      for (const int16_t j : done) to[zone[j]] = y[zone[j]] > 0 ? from[j] : 0;
    };
    put(Slots::density, block_.component_density);
    put(Slots::pressure, block_.component_pressure);
    if (block_.given != EOSMIX_PAIR_P_COMPONENT_T)
      put(Slots::temperature, block_.component_temperature);
    if (has(block_, EOSMIX_WANT_COMPONENTS)) {
      if (block_.given != EOSMIX_PAIR_RHO_COMPONENT_E) put(Slots::energy, block_.component_energy);
      for (const int16_t j : done)
        block_.volume_fraction[k * pitch_ + zone[j]] = volume_fraction(k, zone[j]);
    }
    const eosmix_block own = slots_.states[k];
    const eosmix_properties range = *mixture_.components[k]->properties;
    for (const int16_t j : done) {
      if (y[zone[j]] > 0) judge(k, range, own, j, zone[j]);
    }
  }

  [[nodiscard]] double volume_fraction(int64_t k, int64_t i) const {
    const double y = fraction(k, i);
    return y > 0 ? std::min(y * block_.density[i] / block_.component_density[k * pitch_ + i], 1.0)
                 : 0;
  }

  // Passes the status of component k, in slot j of `own`, on to zone i.
  void judge(int64_t k, const eosmix_properties& range, const eosmix_block& own, int64_t j,
             int64_t i) {
    if (own.status[j] != EOSMIX_OK || !in_range(range, own.density[j], own.temperature[j]))
      flag(k, own.density[j], own.temperature[j], own.status[j], i);
  }

  [[gnu::noinline]] void flag(int64_t k, double rho, double t, int32_t own, int64_t i) {
    const eosmix_component& component = *mixture_.components[k];
    const int32_t status = status_in_mixture(component, own, rho, t, block_);
    if (status <= block_.status[i]) return;
    if (status == EOSMIX_UNSTABLE)
      return report(block_, i, status, "component ", component.name, " lies between two branches");
    blame(block_, i, status, slots_.states, mixture_.components, k, failed(own) ? 0 : rho, t);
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
