#pragma once

#include <array>
#include <cstdint>

#include "eosmix/plugin.h"

namespace eosmix {

// Some zones of a block, or some slots.
struct ZoneList {
  int64_t count = 0;
  std::array<int16_t, EOSMIX_MAX_BLOCK> zones;

  void add(int64_t zone) { zones[count++] = static_cast<int16_t>(zone); }
  // Without a branch, which would be hard to predict.
  void add_if(bool condition, int64_t zone) {
    zones[count] = static_cast<int16_t>(zone);
    count += condition ? 1 : 0;
  }
  [[nodiscard]] auto begin() const { return zones.begin(); }
  [[nodiscard]] auto end() const { return zones.begin() + count; }
};

}  // namespace eosmix
