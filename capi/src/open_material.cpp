#include "open_material.hpp"

#include <algorithm>
#include <utility>

#include "batch.hpp"
#include "error.hpp"
#include "grouping.hpp"
#include "isobar.hpp"

namespace eosmix {

OpenMaterial::OpenMaterial(std::shared_ptr<const Material> opened, const UnitSystem& host_units)
    : material(std::move(opened)),
      units(host_units),
      scratch_rows(Batch::rows(material->component_count()) + isobar_rows() +
                   material->workspace_rows()),
      scratch_size(scratch_rows * pitch_for(block_size(material->component_count())) +
                   Grouping::doubles),
      outputs(span_of(0, EOSMIX_STATUS) | phase_quantities |
              span_of(EOSMIX_ENTHALPY, EOSMIX_S_ELECTRON)) {
  for (size_t q = 0; q < quantities.size(); ++q) {
    to_si.at(q) = units.in_si(quantities.at(q).si_unit);
    from_si.at(q) = 1 / to_si.at(q);
  }
  const eosmix_properties& facts = material->properties();
  if (material->component_count() > 0) outputs |= component_states;
  if (material->no_mean_charge().empty()) outputs |= set_of(EOSMIX_MEAN_CHARGE);
  if (facts.no_entropy != nullptr) outputs &= ~need_entropy;
  for (const auto& [part, rows] :
       {std::pair(EOSMIX_PART_COLD, set_of(EOSMIX_P_COLD, EOSMIX_E_COLD)),
        {EOSMIX_PART_ION, set_of(EOSMIX_P_ION, EOSMIX_E_ION)},
        {EOSMIX_PART_ELECTRON, set_of(EOSMIX_P_ELECTRON, EOSMIX_E_ELECTRON)}}) {
    if ((material->known_parts() & part) == 0) outputs &= ~rows;
  }
  if (material->known_parts() == 0) outputs &= ~part_quantities;

  for (const auto& component : material->recipe().components) {
    component_names.push_back(component->name().c_str());
    molar_masses.push_back(component->properties().molar_mass);
  }
  if (std::count(molar_masses.begin(), molar_masses.end(), 0.0) > 0) molar_masses.clear();
}

eosmix_material_info OpenMaterial::info() const {
  const Recipe& recipe = material->recipe();
  const eosmix_properties& facts = material->properties();
  const double density = from_si[EOSMIX_DENSITY];
  const double temperature = from_si[EOSMIX_TEMPERATURE];
  const Curve* const dome = material->dome();
  const double top = dome != nullptr ? dome->temperature_max : 0;
  return {
      .size = sizeof(eosmix_material_info),
      .name = recipe.name.c_str(),
      .type = recipe.type->calls.name,
      .component_count = material->component_count(),
      .component_names = component_names.data(),
      .mass_fractions = recipe.mass_fractions.empty() ? nullptr : recipe.mass_fractions.data(),
      .density_min = facts.density_min * density,
      .density_max = facts.density_max * density,
      .temperature_min = facts.temperature_min * temperature,
      .temperature_max = facts.temperature_max * temperature,
      .molar_mass = facts.molar_mass / units.in_si("kg/mol"),
      .atomic_number = facts.atomic_number,
      .reference_density = facts.reference_density * density,
      .has_entropy = facts.no_entropy == nullptr ? 1 : 0,
      .has_parts = facts.no_parts == nullptr ? 1 : 0,
      .has_own_parts = material->has_own_parts() ? 1 : 0,
      .separate_temperatures = material->takes(EOSMIX_PAIR_RHO_COMPONENT_E) ? 1 : 0,
      .units = units.name().c_str(),
      .temperature_unit = units.temperature_unit().c_str(),
      .is_consistent = (facts.flags & EOSMIX_INCONSISTENT) == 0 ? 1 : 0,
      .critical_temperature = top * temperature,
      .critical_pressure = dome != nullptr ? dome->at(top).pressure * from_si[EOSMIX_PRESSURE] : 0,
      .critical_density = dome != nullptr ? dome->critical_density * density : 0,
      .density_in_si = 1 / density,
      .temperature_in_si = 1 / temperature,
      .has_electrons = material->no_electrons().empty() ? 1 : 0,
      .has_mean_charge = (outputs & set_of(EOSMIX_MEAN_CHARGE)) != 0 ? 1 : 0,
      .eospac_id = recipe.eospac_id};
}

int32_t OpenMaterial::saturate(double temperature, eosmix_saturated& phases) const {
  const Curve* const dome = material->dome();
  if (dome == nullptr) {
    raise<UnavailableError>(
        material->name(),
        material->component_count() > 0
            ? " is a mixture; ask for the dome of a component"
            : " has no vapour dome: p never falls or stands still as its vapour is compressed");
  }
  double t = temperature * to_si[EOSMIX_TEMPERATURE];
  if (!(t >= 0 && t < infinity)) return EOSMIX_INVALID_INPUT;
  if (t <= dome->temperature_max * (1 + range_slack)) t = std::min(t, dome->temperature_max);
  if (!dome->spans(t)) return EOSMIX_NO_SOLUTION;
  const Curve::Point point = dome->at(t);
  phases = {sizeof phases,
            point.pressure * from_si[EOSMIX_PRESSURE],
            point.liquid_density * from_si[EOSMIX_DENSITY],
            point.vapour_density * from_si[EOSMIX_DENSITY],
            point.liquid_energy * from_si[EOSMIX_ENERGY],
            point.vapour_energy * from_si[EOSMIX_ENERGY],
            point.liquid_entropy * from_si[EOSMIX_ENTROPY],
            point.vapour_entropy * from_si[EOSMIX_ENTROPY]};
  const bool inside = in_range(material->properties(), point.liquid_density, t) &&
                      in_range(material->properties(), point.vapour_density, t);
  return inside ? EOSMIX_OK : EOSMIX_EXTRAPOLATED;
}

}  // namespace eosmix
