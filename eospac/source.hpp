// What answers a loaded table's calls.
#pragma once

#include <array>
#include <cmath>

#include "eosmix/plugin.h"
#include "errors.hpp"
#include "options.hpp"
#include "table_types.hpp"

namespace eosmix::eospac {

using Column = std::array<double, EOSMIX_MAX_BLOCK>;

// Some of a call's pairs, in SESAME's units. The inputs are finite, and may be overwritten.
struct Pairs {
  int64_t count = 0;
  Column x, y, f, d_dx, d_dy;
  std::array<int32_t, EOSMIX_MAX_BLOCK> codes;  // as eos_CheckExtrap gives them
  std::string problem;                          // of the first that has no answer
};

class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  // Any thread.
  virtual void evaluate(Pairs& pairs, const Options& options) const = 0;
};

// A variable at a state, with its derivatives in the density and the temperature.
struct Sloped {
  double value, d_drho, d_dT;
};

inline Sloped grid_variable(int32_t slot, double rho, double t) {
  if (slot == temperature) return {t, 0, 1};
  const double v = 1 / std::max(rho, 1e-99);
  return slot == density ? Sloped{rho, 1, 0} : Sloped{v, -v * v, 0};
}

// Stores F with its derivatives in the type's own variables. `given` is Y where X is the density,
// and else X.
inline void put_answer(const TableType& type, Pairs& pairs, int64_t n, const Sloped& f,
                       const Sloped& given) {
  const auto ratio = [](double a, double b) { return a / (std::abs(b) > 1e-99 ? b : 1e-99); };
  pairs.f[n] = f.value;
  if (type.x.slot == density) {
    pairs.d_dy[n] = ratio(f.d_dT, given.d_dT);
    pairs.d_dx[n] = f.d_drho - pairs.d_dy[n] * given.d_drho;
  } else {
    pairs.d_dx[n] = ratio(f.d_drho, given.d_drho);
    pairs.d_dy[n] = f.d_dT - pairs.d_dx[n] * given.d_dT;
  }
}

}  // namespace eosmix::eospac
