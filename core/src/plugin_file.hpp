#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "eosmix/plugin.h"

namespace eosmix {

// A model or rule as its plugin declares it, brought to this version's struct sizes.
struct Type {
  eosmix_type calls;
  std::vector<eosmix_parameter> parameters;
  std::filesystem::path plugin_path{};
};

// A loaded plugin. Whoever holds it keeps the shared object in memory.
struct PluginFile {
  std::shared_ptr<const void> library;
  std::filesystem::path path;
  eosmix_plugin plugin;
  std::vector<Type> types;
};

// Throws DeckError with the cause and the cure.
std::shared_ptr<const PluginFile> load_plugin_file(const std::filesystem::path& path);

// The shared object that holds this code.
std::filesystem::path library_location();

}  // namespace eosmix
