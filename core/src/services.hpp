#pragma once

#include <string>
#include <vector>

#include "eosmix/mixing.h"
#include "files.hpp"
#include "section.hpp"

namespace eosmix {

// The eosmix_setup that a plugin gets while it makes an instance. All arguments must outlive it.
class Services : public eosmix_setup {
 public:
  // Without a section, as for describing a file, messages have no place in a deck.
  Services(const Files& files, const std::string& material, const Section* section,
           const Values& values, const std::vector<const eosmix_component*>& component_views);

  // What the plugin has passed to fail(), with its place; empty if nothing.
  [[nodiscard]] const std::string& failure() const { return failure_; }

 private:
  static const Services& of(const eosmix_setup* setup) {
    return *static_cast<const Services*>(setup);
  }
  [[nodiscard]] const Value& value(const char* key) const;
  [[nodiscard]] std::string placed(const char* key, const char* message) const;

  const Files& files_;
  const Section* section_;
  const Values& values_;
  mutable std::string failure_;
  mutable std::string read_problem_;
};

}  // namespace eosmix
