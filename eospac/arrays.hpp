// A record's words as a grid and arrays, in SESAME's units.
#pragma once

#include "material.hpp"

namespace eosmix::eospac {

struct RecordArrays {
  // Throws Failure, where the record is missing or unsound. The dome's has no densities. The
  // opacities' boundary has no arrays, and pairs its densities and temperatures in place of a grid.
  RecordArrays(const Material& material, int32_t record);

  // Completes the four arrays of a thermodynamic record. Without a free energy, or where
  // `integrate` says so, that needs an isotherm at T = 0. Throws Failure.
  void add_entropy(bool integrate);
  // An array or an axis. Throws Failure.
  [[nodiscard]] const std::vector<double>& operator[](int32_t slot) const;

  std::string place;
  std::vector<double> densities, temperatures;
  std::vector<std::vector<double>> arrays;  // density varies fastest
};

}  // namespace eosmix::eospac
