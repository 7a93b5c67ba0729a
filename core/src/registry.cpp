#include "registry.hpp"

#include <algorithm>
#include <cstdlib>

#include "error.hpp"
#include "log.hpp"

namespace eosmix {
namespace {

namespace fs = std::filesystem;

}  // namespace

Registry::Registry(std::vector<fs::path> folders) {
  if (const char* variable = std::getenv("EOSMIX_PLUGIN_PATH")) {
    for (const std::string& folder : split(variable, ':')) {
      if (!folder.empty()) folders.emplace_back(folder);
    }
  }
  folders.push_back(library_location().parent_path() / "eosmix" / "plugins");
  for (const fs::path& folder : folders) {
    std::error_code ignored;
    const std::string name = fs::absolute(folder, ignored).lexically_normal().string();
    if (std::find(folders_.begin(), folders_.end(), name) != folders_.end()) continue;
    folders_.push_back(name);
    scan(name);
  }
}

void Registry::scan(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> files;
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    if (entry.path().extension() == ".so") files.push_back(entry.path());
  }
  if (error) note_problem(cat(folder.string(), ": plugin folder not read: ", error.message()));
  std::sort(files.begin(), files.end());
  for (const fs::path& file : files) {
    try {
      plugins_.push_back(load_plugin_file(file));
      logging::write(EOSMIX_LOG_DEBUG, cat("loaded plugin ", file.string()));
    } catch (const DeckError& problem) {
      note_problem(problem.what());
    }
  }
}

void Registry::note_problem(const std::string& problem) {
  problems_.push_back(problem);
  logging::write(EOSMIX_LOG_WARNING, problem);
}

std::shared_ptr<const Type> Registry::find(eosmix_kind kind, const std::string& name) const {
  std::vector<std::string> known;
  for (const auto& file : plugins_) {
    for (const Type& type : file->types) {
      if (type.calls.kind != kind) continue;
      if (name == type.calls.name) return {file, &type};
      known.emplace_back(type.calls.name);
    }
  }
  raise<DeckError>("unknown ", kind == EOSMIX_MODEL ? "model" : "rule", " \"", name, "\"; ",
                   suggestion(name, known), " (plugins were sought in ", join(folders_),
                   "; add a folder with plugin_path or EOSMIX_PLUGIN_PATH",
                   problems_.empty() ? "" : "; ", join(problems_, "; "), ")");
}

}  // namespace eosmix
