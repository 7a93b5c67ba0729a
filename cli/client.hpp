// The command is one client of the library, and uses the shared layer's names as its own.
#pragma once

#include "zones.hpp"

namespace eosmix::cli {
using namespace client;
}  // namespace eosmix::cli
