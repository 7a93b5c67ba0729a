#include "deck_file.hpp"

// TOML++ 3.3 asserts, or under NDEBUG assumes, what a malformed deck such as "x = [}" can break.
// With neither, it goes on to its own error.
#undef NDEBUG
#define TOML_ASSERT(condition) static_assert(true)
#include <toml++/toml.h>

#include <algorithm>

#include "deck_text.hpp"
#include "eosmix/sdk/plugin.hpp"
#include "error.hpp"

namespace eosmix {
namespace {

void flatten(const toml::node& node, std::vector<Entry::Item>& items) {
  using Item = Entry::Item;
  if (const auto* list = node.as_array()) {
    for (const toml::node& element : *list) flatten(element, items);
  } else if (const auto* text = node.as_string()) {
    items.push_back({text->get(), 0, Item::is_text});
  } else if (node.is_number()) {
    const double number = node.is_integer() ? static_cast<double>(node.as_integer()->get())
                                            : node.as_floating_point()->get();
    items.push_back({cat(number), number, Item::is_number});
  } else if (const auto* truth = node.as_boolean()) {
    items.push_back({truth->get() ? "true" : "false", 0, Item::is_other});
  } else {
    items.push_back({node.is_table() ? "{...}" : "(a date or time)", 0, Item::is_other});
  }
}

Entry entry_of(const toml::node& node) {
  Entry entry{{}, node.is_array(), node.source().begin.line};
  flatten(node, entry.items);
  return entry;
}

toml::table parse_toml(const std::string& name, std::string_view bytes) {
  const std::string text = strict_toml(name, bytes);
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    const size_t line = error.source().begin.line;
    const auto lines = split(text, '\n');
    const std::string shown = line >= 1 && line <= lines.size() ? lines[line - 1] : "";
    raise<DeckError>(name, ":", line, ": ", error.description(), ", in `",
                     trim(shown).substr(0, 80),
                     "`; a deck is TOML in Unicode: `key = value` lines under [headers], texts and",
                     " numbers with units in quotes, remarks after #");
  }
}

void add_definitions(DeckFile& deck, const std::string& group, const toml::node& node) {
  const auto table_of = [&](const toml::node& held, const std::string& title) -> const auto& {
    if (!held.is_table()) {
      raise<DeckError>(deck.name, ":", held.source().begin.line, ": ", title,
                       " must be a table; put its keys under a header like [", group, ".water]");
    }
    return *held.as_table();
  };
  for (const auto& [key, held] : table_of(node, group)) {
    const std::string name(key.str());
    Section section{deck.name, cat(group, ".", name), held.source().begin.line, {}};
    for (const auto& [parameter, value] : table_of(held, section.title)) {
      section.entries.emplace(parameter.str(), entry_of(value));
    }
    if (name.empty() || printable(name) != name) {
      raise<DeckError>(section.place(), "a name must be neither empty nor hold control characters");
    }
    for (const auto& other : deck.definitions) {
      if (other.name == name) {
        raise<DeckError>(section.place(), "line ", other.section.line, " uses the name \"", name,
                         "\" too; rename one");
      }
    }
    deck.definitions.push_back({name, group == "materials" ? EOSMIX_MODEL : EOSMIX_RULE, section});
  }
}

}  // namespace

DeckFile parse_deck(const std::string& name, std::string_view bytes, const std::string& directory) {
  DeckFile deck{name, {UnitSystem("SI"), directory}, {}, {}, {}};
  Section top{name, "", 1, {}};
  const toml::table root = parse_toml(name, bytes);
  for (const auto& [key, node] : root) {
    const std::string group = lower_case(key.str());
    if (group == "materials" || group == "mixtures") {
      add_definitions(deck, group, node);
    } else {
      top.entries.emplace(key.str(), entry_of(node));
    }
  }
  // The last two are listed for the sake of suggestions.
  const Values values =
      read_values(top,
                  {choice("units", "SI|cgs|sesame|mbar", "SI", ""),
                   parameter("plugin_path", EOSMIX_PATH | EOSMIX_TEXTS, nullptr, nullptr, ""),
                   parameter("cache", EOSMIX_PATH, nullptr, nullptr, ""),
                   parameter("materials", EOSMIX_TEXT, nullptr, nullptr, ""),
                   parameter("mixtures", EOSMIX_TEXT, nullptr, nullptr, "")},
                  deck.context);
  deck.context.units = UnitSystem(values.at("units").texts.at(0));
  const auto& folders = values.at("plugin_path").texts;
  deck.plugin_path.assign(folders.begin(), folders.end());
  for (const std::string& folder : values.at("cache").texts) deck.cache = folder;
  std::stable_sort(deck.definitions.begin(), deck.definitions.end(),
                   [](const auto& a, const auto& b) { return a.section.line < b.section.line; });
  return deck;
}

}  // namespace eosmix
