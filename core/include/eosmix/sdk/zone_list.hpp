#pragma once

#include <array>
#include <cstdint>

#include "eosmix/plugin.h"

namespace eosmix {

// Some zones of a block.
struct ZoneList {
  int64_t count = 0;
  std::array<int16_t, EOSMIX_MAX_BLOCK + 1> zones;  // add_if writes one ahead

  static ZoneList first(int64_t count) {
    ZoneList list;
    for (int64_t i = 0; i < count; ++i) list.add(i);
    return list;
  }

  // Those of the first `count` for which holds(zone) does.
  template <class Holds>
  static ZoneList where(int64_t count, const Holds& holds) {
    ZoneList list;
    int64_t found = 0;
    for (int64_t i = 0; i < count; ++i) {
      list.zones[found] = static_cast<int16_t>(i);
      found += holds(i) ? 1 : 0;
    }
    list.count = found;
    return list;
  }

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
