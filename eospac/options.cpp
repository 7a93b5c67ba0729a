#include "options.hpp"

#include "tables.hpp"

namespace eosmix::eospac {
namespace {

constexpr int32_t first_option = 1000;
constexpr std::array<std::string_view, 28> option_names = {"DUMP_DATA",
                                                           "APPEND_DATA",
                                                           "INSERT_DATA",
                                                           "MONOTONIC_IN_X",
                                                           "MONOTONIC_IN_Y",
                                                           "SMOOTH",
                                                           "SPLIT_COWAN",
                                                           "SPLIT_FORCED",
                                                           "SPLIT_IDEAL_GAS",
                                                           "SPLIT_NUM_PROP",
                                                           "CHECK_ARGS",
                                                           "LINEAR",
                                                           "RATIONAL",
                                                           "X_CONVERT",
                                                           "Y_CONVERT",
                                                           "F_CONVERT",
                                                           "PT_SMOOTHING",
                                                           "ADJUST_VAP_PRES",
                                                           "USE_CUSTOM_INTERP",
                                                           "SAVE_SPECIES_DATA",
                                                           "CALC_FREE_ENERGY",
                                                           "CREATE_TZERO",
                                                           "USE_TAYLOR_FIT",
                                                           "USE_MAXWELL_TABLE",
                                                           "DISCONTINUOUS_DERIVATIVES",
                                                           "XY_PASSTHRU",
                                                           "XY_MODIFY",
                                                           "INVERT_AT_SETUP"};

// Whether an option that is not served would leave this table's numbers as they are.
bool is_idle(const Table& table, std::string_view name, const double* value) {
  if (name == "CHECK_ARGS" || name == "INVERT_AT_SETUP") return true;
  if (name == "INSERT_DATA") return value != nullptr && *value == 0;
  if (!name.starts_with("SPLIT_")) return false;
  const int32_t record = table.type->record;
  if (record < 303 || record > 305) return true;
  return name != "SPLIT_FORCED" && table.material && table.material->find(record) != nullptr;
}

double factor(std::string_view name, bool on, const double* value) {
  if (!on) return 1;
  if (value == nullptr || *value == 0 || !std::isfinite(*value))
    fail(invalid_option, "EOS_", name, " needs a finite value other than 0");
  return *value;
}

// These say what is loaded. Returns whether it is one of them.
bool change_data(Table& table, std::string_view name, bool on) {
  if (name != "USE_MAXWELL_TABLE" && name != "CALC_FREE_ENERGY") return false;
  bool& flag = name == "CALC_FREE_ENERGY" ? table.options.integrates : table.options.maxwell;
  if (table.source && flag != on)
    fail(invalid_option, "EOS_", name, " must be set before eos_LoadTables");
  flag = on;
  return true;
}

}  // namespace

void change_option(Table& table, int32_t option, bool on, const double* value) {
  if (option < first_option || option >= first_option + std::ssize(option_names))
    fail(invalid_option, option, " is no option");
  const std::string_view name = option_names.at(option - first_option);
  Options& options = table.options;
  if (name.ends_with("_CONVERT")) {
    (name[0] == 'F' ? options.f_factor : (name[0] == 'X' ? options.x_factor : options.y_factor)) =
        factor(name, on, value);
  } else if (name == "LINEAR" || name == "RATIONAL") {
    options.linear = on && name == "LINEAR";
  } else if (name == "DISCONTINUOUS_DERIVATIVES") {
    if (on && !options.linear) fail(invalid_option, "EOS_", name, " needs EOS_LINEAR first");
    options.sharp_slopes = on;
  } else if (name.starts_with("XY_")) {
    if (on || name == "XY_PASSTHRU") options.passes_through = on && name == "XY_PASSTHRU";
  } else if (name == "SAVE_SPECIES_DATA") {
    options.keeps_species = on;
  } else if (name == "DUMP_DATA" || name == "APPEND_DATA") {
    options.dumps = on;
    options.appends = name == "APPEND_DATA";
  } else if (!change_data(table, name, on) && on && !is_idle(table, name, value)) {
    fail(invalid_option, "EOS_", name, " would change the numbers of ", table.type->name,
         ", and eosmix does not serve it; see docs/eospac.md");
  }
  if (on && name == "INVERT_AT_SETUP" && table.type->is_inverse()) {
    eosmix_log_write(EOSMIX_LOG_WARNING,
                     "EOS_INVERT_AT_SETUP: no inverse is tabulated; each is solved for exactly");
  }
}

}  // namespace eosmix::eospac
