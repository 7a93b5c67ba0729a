// The deck keys that every model or every rule has.
#pragma once

#include <set>

#include "material.hpp"

namespace eosmix {

inline constexpr auto model_key =
    parameter("model", EOSMIX_TEXT | EOSMIX_REQUIRED, nullptr, nullptr,
              "the model's name; `eosmix plugins` lists them");
inline constexpr auto rule_key = parameter("rule", EOSMIX_TEXT | EOSMIX_REQUIRED, nullptr, nullptr,
                                           "the rule's name; `eosmix plugins` lists them");
inline constexpr auto components_key =
    parameter("components", EOSMIX_TEXTS | EOSMIX_REQUIRED, nullptr, nullptr,
              "names of materials or mixtures of this deck");

// On a mixture, these hold for each of its components.
inline constexpr std::array passed_on_keys = {
    choice("roots", "stable|densest", "stable", "which state of several a given (p, T) takes"),
    parameter("p_min", EOSMIX_NUMBER, "Pa", nullptr,
              "tension cut-off, at most 0; beyond it void opens")};

std::vector<eosmix_parameter> common_parameters(eosmix_kind kind);

// The common keys and the type's own. A name that both have is the type's, so that a key which a
// later release adds takes none from a plugin.
class Keys {
 public:
  Keys(const Type& type, eosmix_kind kind) : all(common_parameters(kind)), type_(type) {
    std::erase_if(
        all, [&](const eosmix_parameter& key) { return is_new(key.name) && is_taken(key.name); });
    all.insert(all.end(), type.parameters.begin(), type.parameters.end());
  }
  [[nodiscard]] bool is_taken(std::string_view name) const {
    return std::any_of(type_.parameters.begin(), type_.parameters.end(),
                       [&](const eosmix_parameter& own) { return own.name == name; });
  }
  // Empty where the key is unset, or the type's.
  [[nodiscard]] Value common(const Values& values, std::string_view name) const {
    const auto found = values.find(name);
    return is_taken(name) || found == values.end() ? Value() : found->second;
  }

  std::vector<eosmix_parameter> all;

 private:
  static bool is_new(std::string_view name) {
    return std::set<std::string_view>{"model",         "rule",       "components",
                                      "out_of_range",  "molar_mass", "mass_fractions",
                                      "mole_fractions"}
               .count(name) == 0;
  }

  const Type& type_;
};

// These two throw DeckError. `outer` is the scaling of the mixtures that hold the material.
Scaling read_scaling(const Keys& keys, const Section& section, const ValueContext& context,
                     const Scaling& outer);
// The recipe has its components already.
void read_common_keys(const Keys& keys, const Section& section, const Values& values,
                      const Scaling& outer, Recipe& recipe);

}  // namespace eosmix
