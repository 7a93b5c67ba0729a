// Structs that cross a boundary start with their size, and either side may be the older one.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>

namespace eosmix {

inline size_t size_of(const void* sized) { return *static_cast<const size_t*>(sized); }

// A copy of the other side's struct, with zeros for the members that it does not know.
template <class Struct>
Struct read_sized(const Struct* theirs) {
  Struct ours{};
  if (theirs != nullptr) std::memcpy(&ours, theirs, std::min(size_of(theirs), sizeof(Struct)));
  ours.size = sizeof(Struct);
  return ours;
}

// Element `index` of the other side's array, whose elements have its size, not ours.
template <class Struct>
const Struct* sized_element(const Struct* array, size_t index) {
  return reinterpret_cast<const Struct*>(reinterpret_cast<const char*>(array) +
                                         index * size_of(array));
}

// Fills as much of the other side's struct as both sides know.
template <class Struct>
void write_sized(Struct ours, Struct* theirs) {
  ours.size = size_of(theirs);
  std::memcpy(theirs, &ours, std::min(ours.size, sizeof(Struct)));
}

}  // namespace eosmix
