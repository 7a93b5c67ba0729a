#include "deck.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "eosmix/sdk/plugin.hpp"
#include "error.hpp"
#include "log.hpp"
#include "registry.hpp"

namespace eosmix {
namespace {

constexpr size_t deepest_nesting = 16;

constexpr auto model_key = parameter("model", EOSMIX_TEXT | EOSMIX_REQUIRED, nullptr, nullptr,
                                     "the model's name; `eosmix plugins` lists them");
constexpr auto rule_key = parameter("rule", EOSMIX_TEXT | EOSMIX_REQUIRED, nullptr, nullptr,
                                    "the rule's name; `eosmix plugins` lists them");
constexpr auto components_key = parameter("components", EOSMIX_TEXTS | EOSMIX_REQUIRED, nullptr,
                                          nullptr, "names of materials or mixtures of this deck");

void normalise(std::vector<double>& fractions) {
  const double sum = std::accumulate(fractions.begin(), fractions.end(), 0.0);
  for (double& fraction : fractions) fraction /= sum;
}

std::vector<double> default_fractions(const Section& section, const Values& values,
                                      const Recipe& recipe) {
  const bool by_mole = section.entries.contains("mole_fractions");
  const std::string key = by_mole ? "mole_fractions" : "mass_fractions";
  const auto refuse = [&](const auto&... why) {
    throw DeckError(section.complaint(key, cat(why...)));
  };
  if (by_mole && section.entries.contains("mass_fractions")) {
    refuse("stands beside mass_fractions; keep one of them");
  }
  std::vector<double> fractions = values.at(key).numbers;
  if (fractions.empty()) return recipe.components.size() == 1 ? std::vector{1.0} : fractions;
  const double sum = std::accumulate(fractions.begin(), fractions.end(), 0.0);
  if (std::abs(sum - 1) > fraction_sum_tolerance) refuse("must add up to 1, not ", sum);
  for (size_t k = 0; k < fractions.size(); ++k) {
    if (fractions[k] < -fraction_round_off) refuse("must not be negative");
    const Material& component = *recipe.components[k];
    const double molar_mass = component.properties().molar_mass;
    if (by_mole && molar_mass == 0) {
      refuse("needs molar masses; add molar_mass to ", component.name());
    }
    fractions[k] = std::max(fractions[k], 0.0) * (by_mole ? molar_mass : 1);
  }
  normalise(fractions);
  return fractions;
}

// Makes each material once, and its components before it.
class Builder {
 public:
  Builder(const DeckFile& file, const Files& files)
      : file_(file), files_(files), registry_(file.plugin_path) {}

  std::shared_ptr<const Material> build(const DeckFile::Definition& definition) {
    if (const auto found = made_.find(definition.name); found != made_.end()) return found->second;
    const Section& section = definition.section;
    Recipe recipe;
    recipe.name = definition.name;
    recipe.type = find_type(definition);
    if (definition.kind == EOSMIX_RULE) recipe.components = build_components(definition);

    auto parameters = common_parameters(definition.kind);
    parameters.insert(parameters.end(), recipe.type->parameters.begin(),
                      recipe.type->parameters.end());
    ValueContext context = file_.context;
    context.component_count = recipe.components.size();
    const Values values = read_values(section, parameters, context);

    const std::string& policy = values.at("out_of_range").texts.at(0);
    if (policy == "clamp") recipe.range_policy = EOSMIX_CLAMP;
    if (policy == "error") recipe.range_policy = EOSMIX_REFUSE;
    if (definition.kind == EOSMIX_RULE) {
      recipe.mass_fractions = default_fractions(section, values, recipe);
    } else if (const auto& molar_mass = values.at("molar_mass").numbers; !molar_mass.empty()) {
      recipe.molar_mass = molar_mass[0];
      if (recipe.molar_mass <= 0) {
        throw DeckError(section.complaint("molar_mass", "must be greater than 0"));
      }
    }
    log::write(EOSMIX_LOG_INFO, cat(section.place(), "making it with ", recipe.type->calls.name));
    return made_[definition.name] =
               std::make_shared<const Material>(std::move(recipe), section, values, files_);
  }

 private:
  [[nodiscard]] std::shared_ptr<const Type> find_type(
      const DeckFile::Definition& definition) const {
    const eosmix_parameter& key = definition.kind == EOSMIX_MODEL ? model_key : rule_key;
    const std::string name = read_value(definition.section, key, file_.context).texts.at(0);
    try {
      return registry_.find(definition.kind, name);
    } catch (const DeckError& error) {
      raise<DeckError>(definition.section.place(key.name), error.what());
    }
  }

  std::vector<std::shared_ptr<const Material>> build_components(
      const DeckFile::Definition& mixture) {
    const std::string place = mixture.section.place("components");
    const auto names = read_value(mixture.section, components_key, file_.context).texts;
    if (names.empty()) raise<DeckError>(place, "components is empty; name at least one material");
    if (open_.size() >= deepest_nesting) {
      raise<DeckError>(place, "mixtures nest more than ", deepest_nesting, " deep; flatten some");
    }
    open_.push_back(mixture.name);
    std::vector<std::shared_ptr<const Material>> components;
    for (const std::string& name : names) {
      if (std::find(open_.begin(), open_.end(), name) != open_.end()) {
        raise<DeckError>(place, "the mixture \"", name, "\" contains itself (", join(open_, " -> "),
                         " -> ", name, "); remove one of these links");
      }
      if (std::count(names.begin(), names.end(), name) > 1) {
        raise<DeckError>(place, "the component \"", name, "\" is listed twice; list it once");
      }
      const auto component = build(definition_of(name, place));
      if (component->component_count() > 0 && component->recipe().mass_fractions.empty()) {
        raise<DeckError>(place, "the component \"", name,
                         "\" is a mixture of no fixed composition;",
                         " give it mass_fractions or mole_fractions");
      }
      components.push_back(component);
    }
    open_.pop_back();
    return components;
  }

  [[nodiscard]] const DeckFile::Definition& definition_of(const std::string& name,
                                                          const std::string& place) const {
    std::vector<std::string> known;
    for (const auto& definition : file_.definitions) {
      if (definition.name == name) return definition;
      known.push_back(definition.name);
    }
    raise<DeckError>(place, "unknown component \"", name, "\"; ", suggestion(name, known));
  }

  const DeckFile& file_;
  const Files& files_;
  Registry registry_;
  std::map<std::string, std::shared_ptr<const Material>> made_;
  std::vector<std::string> open_;  // the mixtures whose components are being made
};

}  // namespace

std::vector<eosmix_parameter> common_parameters(eosmix_kind kind) {
  constexpr uint32_t fractions = EOSMIX_NUMBERS | EOSMIX_PER_COMPONENT;
  if (kind == EOSMIX_MODEL) {
    return {
        model_key,
        choice("out_of_range", "extrapolate|clamp|error", "extrapolate",
               "what a zone outside the model's range gets"),
        parameter("molar_mass", EOSMIX_NUMBER, "kg/mol", nullptr, "needed only where moles are")};
  }
  return {rule_key, components_key,
          parameter("mass_fractions", fractions, nullptr, nullptr, "used where a call gives none"),
          parameter("mole_fractions", fractions, nullptr, nullptr, "in place of mass_fractions"),
          choice("out_of_range", "extrapolate|error", "extrapolate",
                 "what a zone gets where a component is outside its range")};
}

Deck::Deck(const DeckFile& file, const Files& files) : name_(file.name) {
  if (file.definitions.empty()) {
    raise<DeckError>(name_, ":1: the deck defines no material; add a table like [materials.water]");
  }
  Builder builder(file, files);
  for (const auto& definition : file.definitions) materials_.push_back(builder.build(definition));
}

std::shared_ptr<const Material> Deck::find(const std::string& name) const {
  std::vector<std::string> known;
  for (const auto& material : materials_) {
    if (material->name() == name) return material;
    known.push_back(material->name());
  }
  raise<ArgumentError>(name_, ": no material or mixture is named \"", name, "\"; ",
                       suggestion(name, known));
}

}  // namespace eosmix
