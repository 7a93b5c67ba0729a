#pragma once

#include "eosmix/pressure_law.h"

namespace eosmix {

// A plugin's p(rho, e), with its slopes whether or not it gives them.
class Law : public eosmix_pressure_law {
 public:
  // Throws std::invalid_argument for a reference state that makes no sense.
  Law(const eosmix_pressure_law& offer, const void* instance);

  void operator()(const eosmix_law_rows& rows) const {
    pressure(instance_, &rows);
    if (has_slopes == 0) take_differences(rows);
  }

  bool is_linear = true;           // in e
  bool depends_on_energy = false;  // anywhere

 private:
  void take_differences(const eosmix_law_rows& rows) const;

  const void* instance_;
};

}  // namespace eosmix
