#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "eosmix/plugin.h"
#include "units.hpp"

namespace eosmix {

// A deck value as it was written. Lists are flattened.
struct Entry {
  struct Item {
    std::string text;  // a string's content, or how anything else is spelled
    double number = 0;
    enum { is_number, is_text, is_other } form = is_other;
  };
  std::vector<Item> items;
  bool is_list = false;
  int64_t line = 0;
};

// One table of a deck, such as [materials.water].
struct Section {
  std::string file;
  std::string title;  // "materials.water"; empty for the top of the deck
  int64_t line = 0;
  std::map<std::string, Entry> entries;

  // "file:line: title: " at a key, or at the section where it has no such key.
  [[nodiscard]] std::string place(const std::string& key = {}) const;
  // "file:line: title: key = value <problem>"
  [[nodiscard]] std::string complaint(const std::string& key, const std::string& problem) const;
};

// A checked value in SI: numbers or texts.
struct Value {
  std::vector<double> numbers;
  std::vector<std::string> texts;
};
using Values = std::map<std::string, Value, std::less<>>;

struct ValueContext {
  UnitSystem units;
  std::string directory;
  size_t component_count = 0;
};

// One key's value, or its default, or nothing. Throws DeckError.
Value read_value(const Section& section, const eosmix_parameter& parameter,
                 const ValueContext& context);

// The values of all the parameters. Any other key is an error.
Values read_values(const Section& section, const std::vector<eosmix_parameter>& parameters,
                   const ValueContext& context);

// "a number in Pa", "one of a, b", ...
std::string describe_forms(const eosmix_parameter& parameter);

}  // namespace eosmix
