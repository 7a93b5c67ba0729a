// What every function of the C interface does around its work.
#pragma once

#include "float_environment.hpp"
#include "handles.hpp"
#include "open_material.hpp"

namespace eosmix {

extern HandleTable<OpenMaterial, 1> material_handles;

// Inside a catch block: keeps the exception's message for eosmix_last_error, and returns its code.
int record_current_exception() noexcept;

// Runs `work`, which returns an int, with traps off, and turns exceptions into error codes.
template <class Work>
int guarded(const Work& work) noexcept {
  const DefaultFloatEnvironment environment;
  try {
    return work();
  } catch (...) {
    return record_current_exception();
  }
}

[[noreturn, gnu::cold]] void refuse_null(const char* name);

template <class T>
T* required(T* pointer, const char* name) {
  if (pointer == nullptr) refuse_null(name);
  return pointer;
}

// A struct of the host's that starts with its size.
template <class Struct>
Struct* sized(Struct* pointer, const char* name) {
  if (required(pointer, name)->size < sizeof(size_t)) {
    raise<ArgumentError>("set the member `size` of `", name, "` to the size of the struct");
  }
  return pointer;
}

}  // namespace eosmix
