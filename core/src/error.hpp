#pragma once

#include <stdexcept>

#include "eosmix/sdk/text.hpp"

namespace eosmix {

// The three faults that a host can tell apart. Any other exception is a fault of the system.
struct ArgumentError : std::runtime_error {
  using std::runtime_error::runtime_error;
};
struct DeckError : std::runtime_error {
  using std::runtime_error::runtime_error;
};
struct UnavailableError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

template <class Error, class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void raise(const Parts&... message) {
  throw Error(cat(message...));
}

}  // namespace eosmix
