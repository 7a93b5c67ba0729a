// Which zone goes to which solver.
#include "general/mixture.hpp"

#include "general/bracketed.hpp"
#include "general/delivery.hpp"
#include "general/evaluation.hpp"
#include "general/newton.hpp"
#include "general/pure.hpp"

namespace eosmix {
namespace {

void append(ZoneList& list, const ZoneList& more) {
  for (const int16_t i : more) list.add(i);
}

// Whether all components of the zone bear tension, and it is not too thin or too hot for that.
bool may_be_stretched(const Slots& slots, int64_t i) {
  const eosmix_block& block = slots.block;
  double volume = 0;
  double energy = 0;
  bool opens_void = false;
  for (int64_t k = 0; k < slots.mixture.count(); ++k) {
    const double y = slots.fraction_of(k, i);
    const eosmix_coexistence_extension& phases = slots.mixture.traits[k].phases;
    if (y == 0) continue;
    double t = 0;
    if ((block.given & (EOSMIX_PAIR_RHO_T | EOSMIX_PAIR_P_T)) != 0) t = block.temperature[i];
    if (block.given == EOSMIX_PAIR_P_COMPONENT_T)
      t = block.component_temperature[k * slots.pitch + i];
    if (t >= phases.tension_temperature || (phases.cut_off != nullptr && slots.has_electrons()))
      return false;
    volume += y * phases.tension_volume;
    energy += y * phases.tension_energy;
    opens_void = opens_void || phases.cut_off != nullptr;
  }
  if ((block.given & (EOSMIX_PAIR_P_T | EOSMIX_PAIR_P_COMPONENT_T)) != 0)
    return block.pressure[i] <= 0;
  return opens_void || (block.density[i] * volume >= 1 &&
                        (block.given != EOSMIX_PAIR_RHO_E || block.energy[i] <= energy));
}

void solve_at_pressure(Slots& slots, const ZoneList& zones) {
  const eosmix_block& block = slots.block;
  slots.load(zones);
  for (int64_t j = 0; j < zones.count; ++j)
    slots.whole.pressure[j] = block.pressure[zones.zones[j]];
  for (int64_t k = 0; k < slots.mixture.count(); ++k) {
    for (int64_t j = 0; j < zones.count; ++j) {
      if (slots[k].fraction()[j] > 0) slots[k].source()[j] = Source::pressure;
    }
    for (int64_t j = 0; block.given == EOSMIX_PAIR_P_COMPONENT_T && j < zones.count; ++j)
      slots[k].temperature()[j] = block.component_temperature[k * slots.pitch + zones.zones[j]];
  }
  evaluate_components(slots);
  std::fill_n(slots.progress, zones.count, Progress::settled);
  if (slots.has_electrons()) slots.mixture.electron_kernels.step(slots);
  deliver(slots, ZoneList::first(zones.count));
}

// Solves what it can in the slots' regime, and returns the other zones.
ZoneList solve_in_regime(Slots& slots, ZoneList zones) {
  const eosmix_block& block = slots.block;
  if (zones.count == 0) return zones;
  if ((block.given & (EOSMIX_PAIR_P_T | EOSMIX_PAIR_P_COMPONENT_T)) != 0) {
    solve_at_pressure(slots, zones);
    return {};
  }
  ZoneList left;
  const bool guessed = has(block, EOSMIX_GUESS_STATE | EOSMIX_GUESS_COMPONENTS) &&
                       (!slots.keeps_energies() || slots.mixture.takes_guesses_of_energies);
  const bool may_boil = slots.has_electrons() && slots.regime == Regime::equilibrium;
  for (const Start start : {Start::guesses, Start::map, Start::shares}) {
    if (zones.count == 0 || (start == Start::guesses && !guessed) ||
        (start == Start::shares && !may_boil))
      continue;
    const Unsolved unsolved = solve_by_newton(slots, zones, start);
    append(left, unsolved.rejected);
    zones = unsolved.lost;
  }
  append(left, zones);
  return left;
}

void solve_block(Slots& slots, Workspace brackets) {
  const eosmix_block& block = slots.block;
  if (solve_in_place(slots)) return;
  std::array<int32_t, EOSMIX_MAX_BLOCK> present;
  std::fill_n(present.begin(), block.count, 0);
  for (int64_t k = 0; k < slots.mixture.count(); ++k) {
    for (int64_t i = 0; i < block.count; ++i) present[i] += slots.fraction_of(k, i) > 0 ? 1 : 0;
  }
  ZoneList mixed;
  ZoneList pure;
  for (int64_t i = 0; i < block.count; ++i) {
    mixed.add_if(present[i] > 1, i);
    pure.add_if(present[i] <= 1, i);
  }
  if (pure.count > 0) solve_pure(slots, pure);

  if (slots.mixture.can_stretch && !has(block, EOSMIX_STABLE_PHASES)) {
    ZoneList condensed;
    ZoneList others;
    for (const int16_t i : mixed) (may_be_stretched(slots, i) ? condensed : others).add(i);
    slots.regime = Regime::stretched;
    append(others, solve_in_regime(slots, condensed));
    mixed = others;
  }
  slots.regime = Regime::equilibrium;
  const ZoneList left = solve_in_regime(slots, mixed);
  if (has(block, EOSMIX_GIVEN_ELECTRON_ENERGY)) {  // the core brackets their temperature
    for (const int16_t i : left) block.status[i] = EOSMIX_NOT_CONVERGED;
  } else if (left.count > 0) {
    solve_by_brackets(slots, left, brackets);
  }
}

std::vector<double> offsets_of(const Microstructure& between, size_t count) {
  std::vector<double> offsets(count);
  for (int64_t k = 0; k < std::ssize(offsets); ++k) offsets[k] = between.offset(k);
  return offsets;
}

GeneralMixture::Traits traits_of(const eosmix_component& component) {
  const eosmix_properties& properties = *component.properties;
  const auto* phases = find_extension<eosmix_coexistence_extension>(component, EOSMIX_COEXISTENCE);
  if (phases == nullptr) throw std::runtime_error("this plugin needs eosmix 1.1 or later");
  const auto bounds_of = [](const eosmix_curve* curve) {
    return curve != nullptr ? PhaseBounds(*curve) : PhaseBounds();
  };
  const double dense = properties.reference_density > 0 ? properties.reference_density : 1000;
  return {*phases,
          find_extension<eosmix_branches_extension>(component, EOSMIX_BRANCHES),
          bounds_of(phases->stable),
          bounds_of(phases->cut_off),
          std::clamp(dense, properties.density_min, properties.density_max),
          (properties.flags & EOSMIX_SLOW) != 0};
}

}  // namespace

GeneralMixture::GeneralMixture(Components members, Closure shared, const Microstructure& between,
                               bool clamp, double tolerance)
    : components(std::move(members)),
      closure(shared),
      clamps(clamp),
      last_step(std::clamp(100 * tolerance, 1e-10, std::max(0.1 * std::sqrt(tolerance), 1e-10))),
      offsets(offsets_of(between, components.size())),
      map(components, offsets) {
  int bearing = 0;
  bool boiling = false;
  for (const eosmix_component* component : components) {
    const eosmix_coexistence_extension& phases = traits.emplace_back(traits_of(*component)).phases;
    bearing += phases.tension_temperature > 0 ? 1 : 0;
    boiling = boiling || (phases.tension_temperature > 0 && phases.tension_volume < infinity);
    if ((component->properties->flags & EOSMIX_INCONSISTENT) != 0)
      takes_guesses_of_energies = false;
  }
  can_stretch = bearing > 1 && boiling;
}

int64_t GeneralMixture::workspace_rows() const {
  return bracketed_rows(count()) + Slots::rows(count()) +
         (all_have_electrons(components) ? Slots::electron_rows(count()) : 0);
}

void GeneralMixture::evaluate(const eosmix_block& block) const {
  const Workspace brackets(block);
  Workspace rest = brackets;
  rest.rows(bracketed_rows(count()));
  Slots slots(*this, block, rest);
  solve_block(slots, brackets);
}

}  // namespace eosmix
