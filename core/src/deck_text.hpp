#pragma once

#include <string>
#include <string_view>

namespace eosmix {

// The bytes of a deck as strict TOML in UTF-8, line for line. Undoes encodings and line ends, drops
// comments (which may be in any code page), and respells numbers such as 1.0D+05, 5. and 2,8.
std::string strict_toml(const std::string& name, std::string_view bytes);

}  // namespace eosmix
