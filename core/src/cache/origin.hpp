// What a prepared material is made from. All of it goes into the name of its file, so a file never
// goes stale: other code, keys or tables ask for another name.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "cache/digest.hpp"
#include "plugin_file.hpp"
#include "section.hpp"

namespace eosmix {

// The files of the keys that are marked EOSMIX_CACHED.
std::vector<std::string> cached_files(const Type& type, const Values& values);

// The library, the type and its plugin, the instruction set and the keys.
Digest digest_of_request(const Type& type, const Values& values);

// The tables on disk, as a deck first saw them: a plugin may read a file once for all materials.
class TableVersions {
 public:
  // Throws std::system_error.
  Digest::Value version_of(const std::string& path);
  [[nodiscard]] bool has_changed(const std::string& path) const;

 private:
  struct Seen {
    Digest::Value facts, version;
  };
  std::map<std::string, Seen> seen_;
};

}  // namespace eosmix
