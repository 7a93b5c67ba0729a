#include "phases/phase_outputs.hpp"

#include "electrons/totals.hpp"
#include "eosmix/sdk/zone_list.hpp"

namespace eosmix {
namespace {

struct Share {
  double vapour_fraction;
  double c2;
};

Share of_one_zone(const Material& material, const State& state) {
  const PhaseDiagram& diagram = material.phases()->diagram();
  const double rho = state.density;
  const double t = state.temperature;
  if (material.ramp() != nullptr) {
    if (const auto c2 = material.ramp()->solid_c2(rho, t)) return {0, *c2};
  }
  Share own{diagram.is_gas || diagram.dome() != nullptr ? 1.0 : 0.0, sound_speed_squared(state)};
  const bool stable = own.c2 > 0 && own.c2 < infinity && state.de_dT > 0;
  if (!stable) own.c2 = std::max(std::abs(state.dp_drho), std::abs(state.pressure) / rho);
  if (diagram.dome() != nullptr && t <= diagram.dome()->temperature_max)
    own.vapour_fraction = rho < diagram.dome()->critical_density ? 1 : 0;
  if (stable && state.dp_drho > 0) return own;

  // On a plateau or in a loop, the saturated phases stand for the state.
  for (const Curve* curve : {diagram.cut_off(), diagram.dome()}) {
    if (curve == nullptr || !curve->spans(t)) continue;
    const Curve::Point point = curve->at(t);
    if (rho > point.liquid_density * (1 + 1e-6) || rho < point.vapour_density * (1 - 1e-6))
      continue;
    if (curve == diagram.cut_off() && state.pressure != point.pressure) continue;
    const double x = std::clamp(point.vapour_density / rho * (point.liquid_density - rho) /
                                    (point.liquid_density - point.vapour_density),
                                0.0, 1.0);
    return {x, std::lerp(point.liquid_c2, point.vapour_c2, x)};
  }
  return own;
}

// The phases are those of the ions' temperature. Off a plateau, c is the block's own.
Share of_two_temperatures(const Material& material, const eosmix_block& block, int64_t i) {
  Workspace workspace(block);
  eosmix_block one = make_block(workspace);
  add_extra_rows(one, workspace, 0);
  one.count = 1;
  one.flags = block.flags & EOSMIX_STABLE_PHASES;
  one.workspace = workspace.rest();
  one.density[0] = block.density[i];
  one.temperature[0] = block.temperature[i];
  reset(one);
  material.solve(one);
  const Share share = of_one_zone(material, load_state(one, 0));
  const double c2 = block.sound_speed_squared[i];
  return {share.vapour_fraction, c2 > 0 && one.dp_drho[0] > 0 ? c2 : std::max(share.c2, c2)};
}

// Evaluates component k again, in the phase that it had: that which has its pressure.
void add_component(const Material& component, const eosmix_block& block, int64_t k,
                   const PhaseRows& rows) {
  const int64_t row = k * block.pitch;
  ZoneList zones;
  for (int64_t i = 0; i < block.count; ++i) {
    zones.add_if(!failed(block.status[i]) && block.mass_fraction[row + i] > 0, i);
    for (double* each : rows.of_components) {
      if (each != nullptr) each[row + i] = 0;
    }
  }
  for (const uint32_t phases : {uint32_t{EOSMIX_STABLE_PHASES}, uint32_t{0}}) {
    if (zones.count == 0) return;
    Workspace workspace(block);
    eosmix_block own = make_block(workspace);
    const PhaseRows found{workspace.rows(), workspace.rows(), {}};
    const uint32_t species = block.flags & EOSMIX_TWO_TEMPERATURES;
    own.electrons = workspace.rows(EOSMIX_ELECTRON_ROWS);
    own.count = zones.count;
    own.workspace = workspace.rest();
    own = component.completed(own);
    own.flags = EOSMIX_TRIAL | EOSMIX_WANT_COMPONENTS | phases | species;
    for (int64_t j = 0; j < zones.count; ++j) {
      own.density[j] = block.component_density[row + zones.zones[j]];
      own.temperature[j] = block.component_temperature[row + zones.zones[j]];
      if (species != 0) own.electrons[j] = block.electrons[zones.zones[j]];
    }
    reset(own);
    component.solve(own);
    if (species != 0) add_up_species(own, found.frozen_c2);
    find_phase_outputs(component, own, found);
    ZoneList left;
    for (int64_t j = 0; j < zones.count; ++j) {
      const int64_t i = zones.zones[j];
      const double p = block.component_pressure[row + i];
      const double allowed = 1e-6 * std::abs(p) + 1e-9 * own.density[j] * std::abs(own.dp_drho[j]);
      if (failed(own.status[j]) || (phases != 0 && !(std::abs(own.pressure[j] - p) <= allowed))) {
        left.add(i);
        continue;
      }
      rows.vapour_fraction[i] += block.mass_fraction[row + i] * found.vapour_fraction[j];
      rows.frozen_c2[i] += block.mass_fraction[row + i] * found.frozen_c2[j];
      if (rows.of_components[0] == nullptr) continue;
      if (species == 0 && (component.properties().flags & EOSMIX_GIVES_ACOUSTICS) == 0)
        derive_acoustics(own, j);
      const double c2 = own.de_dT[j] > 0 ? own.sound_speed_squared[j] : 0;
      const std::array values = {found.vapour_fraction[j], std::sqrt(c2), own.de_dT[j],
                                 own.gruneisen[j]};
      for (size_t n = 0; n < values.size(); ++n)
        rows.of_components[n][row + i] = std::isfinite(values[n]) ? values[n] : 0;
    }
    zones = left;
  }
}

}  // namespace

void find_phase_outputs(const Material& material, const eosmix_block& block,
                        const PhaseRows& rows) {
  for (int64_t i = 0; i < block.count; ++i) {
    Share share{0, 0};
    if (material.phases() != nullptr && !failed(block.status[i])) {
      share = has(block, EOSMIX_TWO_TEMPERATURES) ? of_two_temperatures(material, block, i)
                                                  : of_one_zone(material, load_state(block, i));
    }
    rows.vapour_fraction[i] = share.vapour_fraction;
    rows.frozen_c2[i] = share.c2;
  }
  for (int64_t k = 0; k < material.component_count(); ++k)
    add_component(*material.recipe().components[k], block, k, rows);
  for (int64_t i = 0; i < block.count; ++i) {
    rows.vapour_fraction[i] = std::min(rows.vapour_fraction[i], 1.0);
    rows.frozen_c2[i] = std::max(rows.frozen_c2[i], std::numeric_limits<double>::min());
  }
}

}  // namespace eosmix
