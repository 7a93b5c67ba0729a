#include "phases/phases.hpp"

#include <utility>

#include "inversion.hpp"
#include "material.hpp"
#include "phases/isochore_scan.hpp"
#include "sized.hpp"
#include "subset.hpp"

namespace eosmix {
namespace {

PhaseDiagram diagram_of(const Material& material, const PhaseOptions& options) {
  Probe probe(
      [&](const eosmix_block& block) {
        material.solve_surface(
            block, {sizeof(eosmix_surface_request), 1, infinity, infinity, nullptr, nullptr});
      },
      material.workspace_rows(), material.properties().no_entropy == nullptr);
  return {probe,
          material.properties(),
          read_sized(static_cast<const eosmix_table*>(material.extension(EOSMIX_TABLE))),
          material.surface(),
          options,
          Memo(material.recipe().cache.get())};
}

}  // namespace

State across_jump(State cold, const State& hot, double share) {
  cold.dp_dT = (hot.pressure - cold.pressure) / (hot.temperature - cold.temperature);
  cold.de_dT = (hot.energy - cold.energy) / (hot.temperature - cold.temperature);
  for (double State::*member : {&State::temperature, &State::pressure, &State::energy,
                                &State::entropy, &State::dp_drho, &State::de_drho}) {
    cold.*member += share * (hot.*member - cold.*member);
  }
  return cold;
}

void derive_acoustics(const eosmix_block& block, int64_t zone) {
  const State state = load_state(block, zone);
  block.sound_speed_squared[zone] = sound_speed_squared(state);
  block.gruneisen[zone] = state.dp_dT / (state.density * state.de_dT);
}

// A second try and two curves, each with its candidates and the rest; or the three subsets and the
// rows of (p, T).
const int64_t Phases::workspace_rows = 5 * Subset::rows + 8;

Phases::Phases(const Material& material, const PhaseOptions& options)
    : material_(material),
      options_(options),
      diagram_(diagram_of(material, options)),
      gives_acoustics_((material.properties().flags & EOSMIX_GIVES_ACOUSTICS) != 0) {
  if (diagram_.dome() != nullptr || options.p_min > -infinity) acting_pairs_ = EOSMIX_PAIR_P_T;
  if (material.surface().always_continued != 0 && diagram_.dome() != nullptr) {
    const auto& table = *static_cast<const eosmix_table*>(material.extension(EOSMIX_TABLE));
    coldest_isotherms_ = {
        table.temperature,
        std::upper_bound(table.temperature, table.temperature + table.temperature_count,
                         0.02 * diagram_.dome()->temperature_max)};
  }
  if (mode_of({}).curves[0] != nullptr || options.maxwell) acting_pairs_ = ~uint32_t{0};
}

Phases::Mode Phases::mode_of(const eosmix_block& block) const {
  const eosmix_surface_extension& surface = material_.surface();
  const Curve* const dome = diagram_.dome();
  Mode mode{
      {sizeof(eosmix_surface_request), 0, infinity, infinity, nullptr, nullptr}, 0, {}, false};
  const bool mixed = has(block, EOSMIX_STABLE_PHASES | EOSMIX_SINGLE_PHASE);
  if (options_.maxwell || (mixed && !options_.densest)) {
    mode.request.level_above = dome != nullptr ? dome->critical_density : 0;
    if (dome != nullptr) mode.request.level_hotter = dome->temperature_max;
  }
  if (mixed) {
    mode.request.continued = 1;
    mode.floor = diagram_.least_density;
    if (!has(block, EOSMIX_SINGLE_PHASE))
      mode.curves[0] = static_cast<const Curve*>(diagram_.facts.stable);
    return mode;
  }
  if (options_.maxwell && surface.evaluate == nullptr) mode.floor = diagram_.least_density;
  size_t count = 0;
  if (diagram_.cut_off() != nullptr) mode.curves[count++] = diagram_.cut_off();
  if (options_.maxwell || surface.always_continued != 0) mode.curves[count] = dome;
  mode.keeps_tension = !options_.maxwell;
  return mode;
}

void Phases::solve(const eosmix_block& block) const {
  const Mode mode = mode_of(block);
  if (block.given == EOSMIX_PAIR_P_T) return solve_at_pressure(block, mode);
  solve_across(block, mode, 0);
  if (block.given != EOSMIX_PAIR_RHO_T && material_.surface().always_continued != 0)
    confirm_roots(block, mode);
}

void Phases::put_acoustics(const eosmix_block& block, int64_t zone) const {
  if (gives_acoustics_) derive_acoustics(block, zone);
}

// A table asks for the gas itself, and its range says whether that is an extrapolation.
void Phases::flag_stand_in(const eosmix_block& block, int64_t zone) const {
  if (block.status[zone] != EOSMIX_OK || material_.surface().least_density > 0) return;
  report(block, zone, EOSMIX_EXTRAPOLATED, "below ", diagram_.least_density,
         " kg/m3 an ideal gas stands in for the model");
}

// ---- Pairs with the density ---------------------------------------------------------------------

bool Phases::in_tension(const Mode& mode, const Curve& curve, double rho, double t) const {
  const eosmix_surface_extension& surface = material_.surface();
  return mode.keeps_tension && &curve == diagram_.dome() && t <= surface.tension_temperature &&
         surface.tension_density > 0 && rho > surface.tension_density;
}

// The lever rule is tried first, since inside a loop the surface is slow to invert and misleading.
void Phases::solve_across(const eosmix_block& block, const Mode& mode, size_t curve) const {
  if (curve == mode.curves.size() || mode.curves[curve] == nullptr)
    return solve_single_phase(block, mode);
  const Curve& own = *mode.curves[curve];
  const double* const given = block.*given_rows(block.given)[1];
  ZoneList near;
  for (int64_t i = 0; i < block.count; ++i)
    near.add_if(own.may_hold(block.given, block.density[i], given[i]), i);

  Workspace workspace(block);
  double* const saturation = workspace.rows();  // what the lever rule made of each zone, or NaN
  const Curve::Place place{workspace.rows(), workspace.rows()};
  std::array<bool, EOSMIX_MAX_BLOCK> between;
  std::fill_n(between.begin(), block.count, false);
  std::fill_n(saturation, block.count, no_value);
  ZoneList inside;
  ZoneList on_edge;
  if (near.count > 0) {
    const Subset tried(block, near, workspace);
    own.lever(tried.block, place);
    for (int64_t j = 0; j < near.count; ++j) {
      const int64_t i = near.zones[j];
      between[i] = place.is_between(j) &&
                   !in_tension(mode, own, block.density[i], tried.block.temperature[j]);
      saturation[i] = tried.block.pressure[j];
      inside.add_if(between[i], j);
      on_edge.add_if(std::abs(place.swelling[j]) <= 1e-9 &&
                         !in_tension(mode, own, block.density[i], tried.block.temperature[j]),
                     i);
    }
    for (const int16_t j : inside) put_acoustics(tried.block, j);
    tried.scatter(inside, gives_acoustics_);
  }
  if (inside.count == block.count) return;

  eosmix_block rest = block;
  rest.workspace = workspace.rest();
  if (inside.count == 0) {
    solve_across(rest, mode, curve + 1);
  } else {
    ZoneList outside;
    for (int64_t i = 0; i < block.count; ++i) outside.add_if(!between[i], i);
    const Subset others(block, outside, workspace);
    solve_across(others.block, mode, curve + 1);
    others.scatter(gives_acoustics_);
  }
  // Within the curve's margin the liquid is not stretched.
  for (const int16_t i : on_edge) {
    if (block.given != EOSMIX_PAIR_RHO_P)
      block.pressure[i] = std::max(block.pressure[i], saturation[i]);
  }
  for (int64_t i = 0; block.given != EOSMIX_PAIR_RHO_T && i < block.count; ++i) {
    const double rho = block.density[i];
    if (!own.may_hold(EOSMIX_PAIR_RHO_T, rho, block.temperature[i]) || between[i] ||
        failed(block.status[i]))
      continue;
    // A compressed liquid and a superheated vapour show by their pressures that they are outside.
    const double excess = block.pressure[i] - saturation[i];
    if ((rho > own.critical_density ? excess : -excess) > 1e-3 * std::abs(saturation[i])) continue;
    close_gap(slice(rest, i), mode, own);
  }
}

// The surface's root may lie between the phases though the lever rule's does not: by the curve's
// own error, or where the state jumps, at a triple point and at the hot end of a cut-off.
void Phases::close_gap(const eosmix_block& zone, const Mode& mode, const Curve& curve) const {
  const double rho = zone.density[0];
  const Curve::Point point = curve.at(zone.temperature[0]);
  if (rho > point.liquid_density * (1 - 2e-9) || rho < point.vapour_density * (1 + 2e-8) ||
      in_tension(mode, curve, rho, zone.temperature[0]) ||
      (&curve != mode.curves[0] && zone.dp_drho[0] == 0))
    return;
  const ZoneList one = ZoneList::first(1);
  Subset again(zone, one, Workspace(zone));
  eosmix_block& trial = again.block;
  std::array<double, 2> unused{};
  const Curve::Place place{unused.data(), &unused[1]};
  const Row given = given_rows(zone.given)[1];
  if (zone.given != EOSMIX_PAIR_RHO_P || zone.pressure[0] > 0) {
    curve.lever(trial, place);
    if (curve.spans(trial.temperature[0])) {
      put_acoustics(trial, 0);
      return again.scatter(gives_acoustics_);
    }
  }
  if (zone.given == EOSMIX_PAIR_RHO_P && zone.pressure[0] == point.pressure) return;

  // At the hot end, the states on either side of the jump share the zone.
  trial.given = EOSMIX_PAIR_RHO_T;
  trial.flags |= zone.given == EOSMIX_PAIR_RHO_S ? EOSMIX_WANT_ENTROPY : 0;
  trial.temperature[0] = curve.temperature_max;
  curve.lever(trial, place);
  const State state = load_state(trial, 0);
  const double cold = (trial.*given)[0];
  if ((zone.*given)[0] < cold) {
    return report(zone, 0, EOSMIX_NO_SOLUTION, "at rho = ", rho,
                  " kg/m3 the material is in two phases",
                  " or beside void, where no temperature gives ", (zone.*given)[0], " (SI)");
  }
  const double warming = 1e-6 * curve.temperature_max;
  trial.temperature[0] += warming;
  solve_across(trial, mode, &curve == mode.curves[0] ? 1 : 2);
  const double share = ((zone.*given)[0] - cold) / ((trial.*given)[0] - cold);
  if (failed(trial.status[0]) || !(share >= 0 && share <= 1)) return;
  store_state(zone, 0, across_jump(state, load_state(trial, 0), share));
  put_acoustics(zone, 0);
}

// A table's plateaus need not obey the lever rule, and then an isochore can have several roots, or
// one that the curve does not lead to.
void Phases::confirm_roots(const eosmix_block& block, const Mode& mode) const {
  const ZoneList one = ZoneList::first(1);
  for (int64_t i = 0; diagram_.dome() != nullptr && i < block.count; ++i) {
    const bool lost = failed(block.status[i]) || !(block.de_dT[i] > 0);
    const bool boils = block.given == EOSMIX_PAIR_RHO_P && block.dp_drho[i] == 0;
    if ((!lost && !boils) || !diagram_.dome()->may_hold(EOSMIX_PAIR_RHO_S, block.density[i], 0))
      continue;
    if (!lost && block.temperature[i] < 0.98 * diagram_.dome()->temperature_max) {
      // Only at the edge of a thin vapour can a hotter state have the same pressure.
      const Curve::Point point = diagram_.dome()->at(block.temperature[i]);
      if (block.density[i] > 30 * point.vapour_density ||
          point.vapour_density > 1e-3 * point.liquid_density)
        continue;
    }
    const eosmix_block zone = slice(block, i);
    Subset again(zone, one, Workspace(zone));
    eosmix_block& trial = again.block;
    trial.reason = nullptr;
    trial.status[0] = EOSMIX_OK;
    if (lost) {
      const auto forward = [&](const eosmix_block& at) { solve_across(at, mode, 0); };
      invert_by_search(material_, trial, forward);
      if (failed(trial.status[0]) && !scan_isochore(trial, coldest_isotherms_, forward)) continue;
    } else {
      solve_single_phase(trial, mode);
    }
    const double t = trial.temperature[0];
    if (failed(trial.status[0])) continue;
    if (lost ||
        (t > zone.temperature[0] && (t > diagram_.dome()->temperature_max ||
                                     zone.density[0] < diagram_.dome()->at(t).vapour_density)))
      again.scatter(gives_acoustics_);
  }
}

void Phases::solve_single_phase(const eosmix_block& block, const Mode& mode) const {
  ZoneList thin;
  for (int64_t i = 0; mode.floor > 0 && i < block.count; ++i)
    thin.add_if(block.density[i] < mode.floor, i);
  if (thin.count == 0) return material_.solve_surface(block, mode.request);
  if (block.given != EOSMIX_PAIR_RHO_T && block.given != EOSMIX_PAIR_RHO_E) {
    return invert_by_search(material_, block,
                            [&](const eosmix_block& trial) { solve_single_phase(trial, mode); });
  }
  std::array<double, EOSMIX_MAX_BLOCK> densities;
  for (const int16_t i : thin) densities[i] = std::exchange(block.density[i], mode.floor);
  material_.solve_surface(block, mode.request);
  for (const int16_t i : thin) {
    store_state(block, i,
                thinned(load_state(block, i), densities[i], has(block, EOSMIX_WANT_ENTROPY)));
    block.density[i] = densities[i];
    put_acoustics(block, i);
    flag_stand_in(block, i);
  }
}

// ---- From (p, T) --------------------------------------------------------------------------------

// Sets the densities between which each zone's root lies, and returns the zones that can have one.
ZoneList Phases::choose_roots(const eosmix_block& block, double* low, double* high) const {
  const eosmix_coexistence_extension& facts = diagram_.facts;
  const Curve* const dome = diagram_.dome();
  const bool stable = dome != nullptr && facts.stable == dome && !has(block, EOSMIX_SINGLE_PHASE);
  // The outputs' rows are free until the roots are found.
  const eosmix_saturation rows{sizeof rows, block.dp_drho, block.dp_dT, block.de_drho, block.de_dT};
  if (stable) dome->saturate(dome, block.count, block.temperature, &rows);
  ZoneList solvable;
  for (int64_t i = 0; i < block.count; ++i) {
    const double p = block.pressure[i];
    const double t = block.temperature[i];
    low[i] = 0;
    high[i] = infinity;
    if (p < options_.p_min) {
      report(block, i, EOSMIX_NO_SOLUTION, "p = ", p, " Pa is below p_min = ", options_.p_min,
             " Pa");
      continue;
    }
    if (stable && dome->spans(t) && p >= rows.pressure[i]) {
      low[i] = rows.liquid_density[i] * (1 - 1e-6);
    } else if (stable && dome->spans(t) && p > 0) {
      high[i] = rows.vapour_density[i] * (1 + 1e-6);
    } else if (stable && dome->spans(t)) {
      const bool stretches =
          t <= facts.tension_temperature ||
          (p == 0 && diagram_.cut_off() != nullptr && diagram_.cut_off()->spans(t));
      if (!stretches || has(block, EOSMIX_STABLE_PHASES)) {
        report(block, i, EOSMIX_NO_SOLUTION, "at T = ", t, " K it bears no tension, and boils at ",
               rows.pressure[i], " Pa");
        continue;
      }
      // A table can have such a pressure by a flaw in its vapour too.
      if (material_.surface().evaluate != nullptr)
        low[i] = facts.tension_volume > 0 ? 1 / facts.tension_volume : dome->critical_density;
    }
    solvable.add(i);
  }
  return solvable;
}

void Phases::solve_at_pressure(const eosmix_block& block, const Mode& mode) const {
  Workspace workspace(block);
  double* const low = workspace.rows();
  double* const high = workspace.rows();
  ZoneList open = choose_roots(block, low, high);
  if (mode.floor > 0 && open.count > 0) {  // a gas below the floor has its root in closed form
    Subset gas(block, open, workspace);
    gas.block.given = EOSMIX_PAIR_RHO_T;
    std::fill_n(gas.block.density, open.count, mode.floor);
    material_.solve_surface(gas.block, mode.request);
    ZoneList left;
    for (int64_t j = 0; j < open.count; ++j) {
      const int64_t i = open.zones[j];
      const double rho = mode.floor * (block.pressure[i] / gas.block.pressure[j]);
      const bool looped =
          diagram_.dome() != nullptr && diagram_.dome()->spans(block.temperature[i]);
      if (block.pressure[i] > 0 && rho > 0 && rho < mode.floor && !failed(gas.block.status[j]) &&
          (high[i] < infinity || !looped)) {
        store_state(block, i,
                    thinned(load_state(gas.block, j), rho, has(block, EOSMIX_WANT_ENTROPY)));
        put_acoustics(block, i);
        flag_stand_in(block, i);
      } else {
        left.add(i);
      }
    }
    open = left;
  }
  if (open.count == 0) return;

  Mode bounded = mode;
  bounded.request.density_low = low;
  bounded.request.density_high = high;
  if (open.count == block.count) {
    eosmix_block whole = block;
    whole.workspace = workspace.rest();
    return find_roots(whole, bounded);
  }
  const Subset solvable(block, open, workspace);
  solvable.gather(low, low);
  solvable.gather(high, high);
  find_roots(solvable.block, bounded);
  solvable.scatter(gives_acoustics_);
}

void Phases::find_roots(const eosmix_block& block, const Mode& mode) const {
  material_.solve_surface(block, mode.request);
  for (int64_t i = 0; i < block.count; ++i) {
    if (block.pressure[i] > 0 || failed(block.status[i]) ||
        block.density[i] >= mode.request.density_low[i])
      continue;
    report(block, i, EOSMIX_NO_SOLUTION, "p = ", block.pressure[i],
           " Pa is below the least pressure",
           " of the condensed phase at T = ", block.temperature[i], " K");
  }
}

}  // namespace eosmix
