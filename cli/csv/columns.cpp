#include "csv/columns.hpp"

#include <array>

namespace eosmix::cli {
namespace {

// In the order of eosmix_quantity.
constexpr std::array plain_names = {"rho",        "T",          "p",       "e",      "s",
                                    "a",          "c",          "cv",      "cp",     "gruneisen",
                                    "dp_drho",    "dp_dT",      "de_drho", "p_cold", "p_ion",
                                    "p_electron", "p_surface",  "e_cold",  "e_ion",  "e_electron",
                                    "e_surface",  "iterations", "status"};
static_assert(plain_names.size() == EOSMIX_STATUS + 1);

using Named = std::pair<const char*, int32_t>;
constexpr auto later_names = std::to_array<Named>({{"c_frozen", EOSMIX_FROZEN_SOUND_SPEED},
                                                   {"x_vapour", EOSMIX_VAPOUR_FRACTION},
                                                   {"h", EOSMIX_ENTHALPY},
                                                   {"g", EOSMIX_GIBBS_ENERGY},
                                                   {"bulk_modulus", EOSMIX_BULK_MODULUS},
                                                   {"dp_de", EOSMIX_DP_DE},
                                                   {"dp_drho_e", EOSMIX_DP_DRHO_E},
                                                   {"T_ion", EOSMIX_ION_TEMPERATURE},
                                                   {"T_electron", EOSMIX_ELECTRON_TEMPERATURE},
                                                   {"cv_ion", EOSMIX_CV_ION},
                                                   {"cv_electron", EOSMIX_CV_ELECTRON},
                                                   {"s_electron", EOSMIX_S_ELECTRON},
                                                   {"mean_charge", EOSMIX_MEAN_CHARGE}});

constexpr auto component_prefixes =
    std::to_array<Named>({{"y_", EOSMIX_MASS_FRACTIONS},
                          {"alpha_", EOSMIX_VOLUME_FRACTIONS},
                          {"rho_", EOSMIX_COMPONENT_DENSITIES},
                          {"e_", EOSMIX_COMPONENT_ENERGIES},
                          {"p_", EOSMIX_COMPONENT_PRESSURES},
                          {"T_", EOSMIX_COMPONENT_TEMPERATURES},
                          {"x_vapour_", EOSMIX_COMPONENT_VAPOUR_FRACTIONS},
                          {"c_", EOSMIX_COMPONENT_SOUND_SPEEDS},
                          {"cv_", EOSMIX_COMPONENT_CVS},
                          {"gruneisen_", EOSMIX_COMPONENT_GRUNEISENS}});

std::string loosely(std::string_view name) {
  std::string loose;
  for (const char c : lower_case(trim(name))) {
    const bool gap = c == '_' || c == '-' || is_blank(c);
    if (!gap || !loose.ends_with('_')) loose += gap ? '_' : c;
  }
  return loose;
}

}  // namespace

std::vector<Column> all_columns(const Material& material) {
  std::vector<Column> columns;
  columns.reserve(plain_names.size());
  for (const char* name : plain_names)
    columns.push_back({name, static_cast<int32_t>(columns.size())});
  for (int64_t k = 0; k < material.info().component_count; ++k) {
    for (const auto& [prefix, quantity] : component_prefixes) {
      columns.push_back({cat(prefix, material.info().component_names[k]), quantity, k});
    }
  }
  // A component that is named "ion" keeps its T_ion.
  for (const auto& [name, quantity] : later_names) {
    const auto has_it = [own = name](const Column& column) { return column.name == own; };
    if (std::none_of(columns.begin(), columns.end(), has_it)) columns.push_back({name, quantity});
  }
  return columns;
}

std::optional<Column> find_column(const std::vector<Column>& columns, std::string_view name) {
  std::vector<Column> exact;
  std::vector<Column> similar;
  for (const Column& column : columns) {
    if (column.name == trim(name)) exact.push_back(column);
    if (loosely(column.name) == loosely(name)) similar.push_back(column);
  }
  const auto& matches = exact.empty() ? similar : exact;
  if (matches.size() > 1) {
    refuse("the column \"", name, "\" is ambiguous with these components' names; rename one");
  }
  return matches.empty() ? std::nullopt : std::optional(matches[0]);
}

std::vector<Column> parse_columns(const Material& material, const std::string& list) {
  const auto known = all_columns(material);
  std::vector<Column> columns;
  for (const std::string& name : split(list, ',')) {
    const auto column = find_column(known, name);
    if (!column) {
      std::vector<std::string> names;
      names.reserve(known.size());
      for (const Column& each : known) names.push_back(each.name);
      refuse("unknown column \"", name, "\"; ", suggestion(name, names));
    }
    columns.push_back(*column);
  }
  return columns;
}

std::vector<int32_t> quantities_of(const std::vector<Column>& columns) {
  std::vector<int32_t> quantities;
  quantities.reserve(columns.size());
  for (const Column& column : columns) quantities.push_back(column.quantity);
  return quantities;
}

void write_outputs(CsvWriter& out, const Zones& zones, int64_t zone,
                   const std::vector<Column>& columns) {
  const int32_t status = zones.status(zone);
  for (const Column& column : columns) {
    if (column.quantity == EOSMIX_STATUS) {
      out.text(eosmix_status_name(status));
    } else {
      out.number(failed(status) ? no_value : zones.value(column.quantity, zone, column.component));
    }
  }
  out.end_row();
}

}  // namespace eosmix::cli
