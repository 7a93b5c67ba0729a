#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "plugin_file.hpp"

namespace eosmix {

// The plugins on a search path: the folders given, EOSMIX_PLUGIN_PATH, then the bundled folder.
class Registry {
 public:
  // A file that does not load is logged and passed over.
  explicit Registry(std::vector<std::filesystem::path> folders);

  // The first type of that name on the path. It keeps its plugin loaded. Throws DeckError.
  [[nodiscard]] std::shared_ptr<const Type> find(eosmix_kind kind, const std::string& name) const;

  [[nodiscard]] const auto& folders() const { return folders_; }
  [[nodiscard]] const auto& plugins() const { return plugins_; }
  [[nodiscard]] const auto& problems() const { return problems_; }

 private:
  void scan(const std::filesystem::path& folder);
  void note_problem(const std::string& problem);

  std::vector<std::string> folders_;
  std::vector<std::shared_ptr<const PluginFile>> plugins_;
  std::vector<std::string> problems_;
};

}  // namespace eosmix
