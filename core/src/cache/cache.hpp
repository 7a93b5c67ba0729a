#pragma once

#include <filesystem>
#include <functional>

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
  Made shared(const std::filesystem::path& path, uint64_t stamp, const Make& make);

  std::filesystem::path folder_;
  const Files& files_;
  std::string unused_;     // a file that could not be used, and why
  std::string unwritten_;  // why one could not be written
};

}  // namespace eosmix
