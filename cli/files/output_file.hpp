#pragma once

#include <cstdio>
#include <functional>
#include <string>

namespace eosmix::cli {

// The file appears whole or not at all: until `write` has succeeded, an older one stays as it was.
void write_whole_file(const std::string& path, const std::function<void(std::FILE*)>& write);
void write_whole_file(const std::string& path, const std::string& bytes);

// Refuses now what write_whole_file would refuse after a long computation.
void require_writable(const std::string& path);

}  // namespace eosmix::cli
