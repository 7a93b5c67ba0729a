#pragma once

#include <memory>
#include <string>
#include <vector>

#include "eosmix/mixing.h"
#include "files.hpp"
#include "section.hpp"

namespace eosmix {

// What the materials of one type have in common while a deck is being opened.
struct Family {
  std::vector<Values> members;
  std::shared_ptr<void> shared;
};

// The eosmix_setup that a plugin gets while it makes an instance. All arguments must outlive it.
class Services : public eosmix_setup {
 public:
  // Without a section, as for describing a file, messages have no place in a deck.
  Services(const Files& files, const char* material, const Section* section, const Values& values,
           Family& family);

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
  Family& family_;
  mutable std::vector<std::unique_ptr<Services>> siblings_;
  mutable std::string failure_;
  mutable std::string read_problem_;
};

}  // namespace eosmix
