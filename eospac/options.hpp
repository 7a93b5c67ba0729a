#pragma once

#include "material.hpp"
#include "table_types.hpp"

namespace eosmix::eospac {

// Of one table. It has no padding, since it is packed as it is.
struct Options {
  // The host's values are SESAME's times these.
  double x_factor = 1, y_factor = 1, f_factor = 1;
  bool linear = false;
  bool sharp_slopes = false;    // EOS_DISCONTINUOUS_DERIVATIVES
  bool passes_through = false;  // EOS_XY_PASSTHRU: the inputs are in SESAME's units as they are
  bool maxwell = false;
  bool integrates = false;  // EOS_CALC_FREE_ENERGY
  bool keeps_species = false;
  bool dumps = false, appends = false;

  [[nodiscard]] int32_t record(const TableType& type) const {
    return maxwell && type.record == 301 ? 311 : type.record;
  }
};

struct Table;

// As eos_SetOption and eos_ResetOption. Throws Failure.
void change_option(Table& table, int32_t option, bool on, const double* value);

}  // namespace eosmix::eospac
