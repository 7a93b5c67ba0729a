#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "section.hpp"

namespace eosmix {

// A deck, parsed but with no material made yet.
struct DeckFile {
  struct Definition {
    std::string name;
    eosmix_kind kind;
    Section section;
  };

  std::string name;
  ValueContext context;
  std::vector<std::filesystem::path> plugin_path;
  std::filesystem::path cache;          // empty for none
  std::vector<Definition> definitions;  // in the deck's order
};

// `name` is for messages. Throws DeckError.
DeckFile parse_deck(const std::string& name, std::string_view bytes, const std::string& directory);

}  // namespace eosmix
