// The public C interface with owners and exceptions. The command has no other door to the library.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "eosmix/eosmix.h"
#include "eosmix/sdk/block.hpp"

namespace eosmix::client {

enum ExitStatus { success = 0, faults_found = 1, bad_call = 2 };

// Ends the command with a message and `bad_call`.
template <class... Parts>
[[noreturn]] void refuse(const Parts&... message) {
  throw std::runtime_error(cat(message...));
}

// Refuses with the library's message where `code` is an error.
int checked(int code);

// One line on stderr.
void tell(const std::string& message);

// DECK NAME [--units U] [--temperature-unit U]
struct MaterialChoice {
  std::string deck;
  std::string name;
  std::string units;
  std::string temperature_unit;
};

using Deck = std::shared_ptr<eosmix_deck>;
Deck open_deck(const MaterialChoice& choice);

class Material {
 public:
  explicit Material(const MaterialChoice& choice) : Material(open_deck(choice), choice.name) {}
  Material(const Deck& deck, const std::string& name);
  explicit Material(std::shared_ptr<eosmix_material> handle);

  [[nodiscard]] const eosmix_material* handle() const { return handle_.get(); }
  [[nodiscard]] const eosmix_material_info& info() const { return info_; }
  [[nodiscard]] double unit_in_si(int32_t quantity) const;

 private:
  std::shared_ptr<eosmix_material> handle_;
  eosmix_material_info info_{};
};

}  // namespace eosmix::client
