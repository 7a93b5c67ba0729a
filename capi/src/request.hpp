#pragma once

#include <array>

#include "open_material.hpp"

namespace eosmix {

// A host's list of arrays, checked against the material and sorted by role and quantity.
struct Request {
  // Throws ArgumentError or UnavailableError. With no zones, data may be NULL.
  Request(const OpenMaterial& open, const eosmix_array* arrays, int64_t array_count,
          bool has_zones);

  [[nodiscard]] QuantitySet inputs() const { return sets[EOSMIX_INPUT]; }
  [[nodiscard]] QuantitySet outputs() const { return sets[EOSMIX_OUTPUT]; }
  [[nodiscard]] bool gives(int32_t quantity) const { return (inputs() & set_of(quantity)) != 0; }
  [[nodiscard]] bool wants(QuantitySet any) const { return (outputs() & any) != 0; }
  // (p, e), (p, s) or (p, h), which go as the pair (p, T).
  [[nodiscard]] bool is_isobaric() const {
    return pair == EOSMIX_PAIR_P_T &&
           (inputs() & set_of(EOSMIX_TEMPERATURE, EOSMIX_ION_TEMPERATURE)) == 0;
  }

  std::array<QuantitySet, 3> sets{};
  // Only those in `sets` are set: clearing them all would cost a one-zone call dearly.
  std::array<std::array<const eosmix_array*, quantity_count>, 3> array;
  uint32_t pair = 0;
  uint32_t flags = 0;  // of the block
};

}  // namespace eosmix
