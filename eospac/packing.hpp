// Tables as bytes, for a host to broadcast. They hold the records and the options, so the receiver
// reads no SESAME file; a material of EOSMIX_DECK is opened there again. Both throw Failure, and
// are for holders of the lock of tables.hpp.
#pragma once

#include <span>

#include "tables.hpp"

namespace eosmix::eospac {

std::string pack(std::span<const int32_t> handles);
// Gives the tables new handles.
void unpack(std::string_view bytes, std::span<int32_t> handles);

}  // namespace eosmix::eospac
