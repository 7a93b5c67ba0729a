#include "open_material.hpp"

#include <algorithm>
#include <utility>

namespace eosmix {

OpenMaterial::OpenMaterial(std::shared_ptr<const Material> opened, const UnitSystem& host_units)
    : material(std::move(opened)), units(host_units), outputs(span_of(0, EOSMIX_STATUS)) {
  for (size_t q = 0; q < quantities.size(); ++q) {
    to_si.at(q) = units.in_si(quantities.at(q).si_unit);
    from_si.at(q) = 1 / to_si.at(q);
  }
  const eosmix_properties& facts = material->properties();
  if (material->component_count() > 0) outputs |= component_states;
  if (facts.no_entropy != nullptr) outputs &= ~set_of(EOSMIX_ENTROPY, EOSMIX_FREE_ENERGY);
  if (facts.no_parts != nullptr) outputs &= ~part_quantities;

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
  return {.size = sizeof(eosmix_material_info),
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
          .is_consistent = (facts.flags & EOSMIX_INCONSISTENT) == 0 ? 1 : 0};
}

}  // namespace eosmix
