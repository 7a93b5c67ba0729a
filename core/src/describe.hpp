// Descriptions for people: the installed plugins, and what a deck or a table holds.
#pragma once

#include <functional>
#include <string>

#include "files.hpp"
#include "registry.hpp"

namespace eosmix {

using WriteLine = std::function<void(const std::string&)>;

void describe_plugins(const Registry& registry, const WriteLine& write);
void describe_file(const std::string& path, const Files& files, const WriteLine& write);

// As eosmix_read_records. Throws DeckError.
using TakeRecord = std::function<void(const eosmix_record&)>;
void read_records(const std::string& path, int64_t material, const Files& files, TakeRecord take);

}  // namespace eosmix
