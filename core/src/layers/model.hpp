#pragma once

#include "eosmix/sdk/plugin.hpp"

namespace eosmix {

// What the core evaluates: a plugin's instance, or a layer that stands in front of one and offers
// the same functions.
struct Model {
  const void* instance = nullptr;
  decltype(eosmix_type::evaluate) evaluate = nullptr;
  decltype(eosmix_type::extension) find = nullptr;

  [[nodiscard]] const void* extension(const char* name) const {
    return find != nullptr ? find(instance, name) : nullptr;
  }
  template <class Extension>
  [[nodiscard]] const Extension* extension(const char* name) const {
    return static_cast<const Extension*>(extension(name));
  }
};

}  // namespace eosmix
