#pragma once

#include <functional>

#include "read/reader.hpp"

namespace eosmix::sesame {

// What a file holds, and what was decided about it, for `eosmix info`.
void describe_file(const File& file, const std::function<void(const std::string&)>& write);

}  // namespace eosmix::sesame
