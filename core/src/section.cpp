#include "section.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "error.hpp"

namespace eosmix {
namespace {

using Item = Entry::Item;

bool allows(const eosmix_parameter& parameter, uint32_t forms) {
  return (parameter.forms & forms) != 0;
}

std::string_view unit_of(const eosmix_parameter& parameter) {
  return parameter.unit != nullptr ? parameter.unit : "";
}

[[noreturn]] void wrong_form(const eosmix_parameter& parameter) {
  raise<std::invalid_argument>("must be ", describe_forms(parameter));
}

double to_number(const Item& item, const eosmix_parameter& parameter, const UnitSystem& units) {
  if (item.form == Item::is_other) wrong_form(parameter);
  double number = item.number * units.in_si(unit_of(parameter));
  if (item.form == Item::is_text) {
    try {
      number = parse_quantity(item.text, unit_of(parameter));
    } catch (const std::invalid_argument& error) {
      raise<std::invalid_argument>("cannot be read: ", error.what());
    }
  }
  if (!std::isfinite(number)) raise<std::invalid_argument>("must be finite");
  const bool whole = number == std::floor(number) && std::abs(number) < 1e15;
  if (!allows(parameter, EOSMIX_NUMBER | EOSMIX_NUMBERS) && !whole) wrong_form(parameter);
  return number;
}

std::string to_text(const Item& item, const eosmix_parameter& parameter,
                    const std::string& directory) {
  if (item.form != Item::is_text) wrong_form(parameter);
  if (item.text.find('\0') != std::string::npos) raise<std::invalid_argument>("holds a NUL");
  if (allows(parameter, EOSMIX_PATH))
    return (std::filesystem::path(directory) / item.text).string();
  if (parameter.choices == nullptr) return item.text;
  const auto choices = split(parameter.choices, '|');
  for (const std::string& choice : choices) {
    if (lower_case(choice) == lower_case(item.text)) return choice;
  }
  raise<std::invalid_argument>("is unknown; ", suggestion(item.text, choices));
}

Value convert(const Entry& entry, const eosmix_parameter& parameter, const ValueContext& context) {
  const uint32_t numeric = entry.is_list ? EOSMIX_NUMBERS : EOSMIX_NUMBER | EOSMIX_INTEGER;
  const uint32_t textual = entry.is_list ? EOSMIX_TEXTS : EOSMIX_TEXT | EOSMIX_PATH;
  if (!allows(parameter, numeric | textual)) wrong_form(parameter);
  if (allows(parameter, EOSMIX_PER_COMPONENT) && entry.items.size() != context.component_count) {
    raise<std::invalid_argument>("has ", entry.items.size(), " entries; give one for each of the ",
                                 context.component_count, " components");
  }
  const bool as_text = allows(parameter, textual) &&
                       (!allows(parameter, numeric) ||
                        (!entry.items.empty() && entry.items[0].form == Item::is_text));
  Value value;
  for (const Item& item : entry.items) {
    if (as_text) {
      value.texts.push_back(to_text(item, parameter, context.directory));
    } else {
      value.numbers.push_back(to_number(item, parameter, context.units));
    }
  }
  return value;
}

Value default_value(const eosmix_parameter& parameter, const ValueContext& context) {
  if (parameter.fallback == nullptr) return {};
  const auto number = parse_number(parameter.fallback);
  if (!number || !allows(parameter, EOSMIX_NUMBER | EOSMIX_INTEGER | EOSMIX_NUMBERS)) {
    return {{}, {parameter.fallback}};
  }
  const size_t count = allows(parameter, EOSMIX_PER_COMPONENT) ? context.component_count : 1;
  return {std::vector<double>(count, *number), {}};
}

}  // namespace

std::string Section::place(const std::string& key) const {
  const auto entry = entries.find(key);
  return cat(file, ":", entry != entries.end() ? entry->second.line : line, ": ", title,
             title.empty() ? "" : ": ");
}

std::string Section::complaint(const std::string& key, const std::string& problem) const {
  const auto found = entries.find(key);
  if (found == entries.end()) return cat(place(), key, " ", problem);
  std::vector<std::string> items;
  for (const Item& item : found->second.items) {
    items.push_back(item.form == Item::is_text ? cat('"', item.text, '"') : item.text);
  }
  const std::string value = found->second.is_list ? cat("[", join(items), "]") : join(items);
  return cat(place(key), key, " = ", value, " ", problem);
}

Value read_value(const Section& section, const eosmix_parameter& parameter,
                 const ValueContext& context) {
  const auto found = section.entries.find(parameter.name);
  if (found == section.entries.end()) {
    if (allows(parameter, EOSMIX_REQUIRED)) {
      raise<DeckError>(section.place(), "the key \"", parameter.name, "\" is missing; add it as ",
                       describe_forms(parameter), " (", parameter.help, ")");
    }
    return default_value(parameter, context);
  }
  try {
    return convert(found->second, parameter, context);
  } catch (const std::invalid_argument& problem) {
    throw DeckError(section.complaint(parameter.name, problem.what()));
  }
}

Values read_values(const Section& section, const std::vector<eosmix_parameter>& parameters,
                   const ValueContext& context) {
  std::vector<std::string> known;
  known.reserve(parameters.size());
  for (const eosmix_parameter& parameter : parameters) known.emplace_back(parameter.name);
  for (const auto& [key, entry] : section.entries) {
    if (std::find(known.begin(), known.end(), key) == known.end()) {
      raise<DeckError>(section.place(key), "unknown key \"", key, "\"; ", suggestion(key, known));
    }
  }
  Values values;
  for (const eosmix_parameter& parameter : parameters) {
    values[parameter.name] = read_value(section, parameter, context);
  }
  return values;
}

std::string describe_forms(const eosmix_parameter& parameter) {
  const std::string unit = unit_of(parameter).empty() ? "" : cat(" in ", parameter.unit);
  std::vector<std::string> forms;
  if (allows(parameter, EOSMIX_NUMBER)) forms.push_back("a number" + unit);
  if (allows(parameter, EOSMIX_INTEGER)) forms.emplace_back("a whole number");
  if (allows(parameter, EOSMIX_TEXT)) {
    forms.push_back(parameter.choices != nullptr
                        ? cat('"', join(split(parameter.choices, '|'), "\" | \""), '"')
                        : "a text in quotes");
  }
  if (allows(parameter, EOSMIX_PATH)) forms.emplace_back("a path in quotes");
  if (allows(parameter, EOSMIX_NUMBERS)) forms.push_back("a list of numbers" + unit);
  if (allows(parameter, EOSMIX_TEXTS)) forms.emplace_back("a list of texts");
  return join(forms, " or ");
}

}  // namespace eosmix
