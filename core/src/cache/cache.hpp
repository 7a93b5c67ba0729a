#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <optional>

#include "cache/origin.hpp"
#include "files.hpp"
#include "material.hpp"

namespace eosmix {

// A deck's folder of prepared materials. Nothing that is wrong with it costs more than time and one
// warning.
class Cache {
 public:
  using Made = std::shared_ptr<const Material>;
  // Makes the material through that cache, which may be null.
  using Make = std::function<Made(std::shared_ptr<const eosmix_cache>)>;

  // An empty folder means that the deck has none.
  Cache(std::filesystem::path folder, const Files& files)
      : folder_(std::move(folder)), files_(files) {}

  Made material(const Type& type, const Values& values, const Make& make);
  // Logs the warning, if there is one.
  void report(const std::string& deck) const;

 private:
  struct Wanted {
    std::filesystem::path path;
    Digest::Value origin;
    const std::vector<std::string>& tables;
    const Make& make;
  };
  struct Found {
    Made made;
    bool needs_writing;            // there is no file, or a damaged one
    std::optional<ino_t> damaged;  // which that is
  };

  std::optional<Digest::Value> origin_of(const Type& type, const Values& values,
                                         const std::vector<std::string>& tables, const Make& make);
  Found look_for(const Wanted& wanted);
  Made shared(const Wanted& wanted);
  void pass_over(const std::string& why);

  std::filesystem::path folder_;
  const Files& files_;
  TableVersions versions_;
  std::string unused_;     // why a file could not be used
  std::string unwritten_;  // why one could not be written
};

}  // namespace eosmix
