#include "deck.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "cache/cache.hpp"
#include "eosmix/sdk/instruction_sets.hpp"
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

// On a mixture, these hold for each of its components.
constexpr std::array passed_on_keys = {
    choice("roots", "stable|densest", "stable", "which state of several a given (p, T) takes"),
    parameter("p_min", EOSMIX_NUMBER, "Pa", nullptr,
              "tension cut-off, at most 0; beyond it void opens")};

using Entries = std::map<std::string, Entry>;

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

void read_phase_keys(const Keys& keys, const Section& section, const Values& values,
                     Recipe& recipe) {
  recipe.phases.densest = keys.common(values, "roots").texts == std::vector<std::string>{"densest"};
  recipe.phases.maxwell = keys.common(values, "loops").texts == std::vector<std::string>{"maxwell"};
  for (const double p_min : keys.common(values, "p_min").numbers) {
    if (p_min > 0)
      throw DeckError(section.complaint("p_min", "must be at most 0, since it is a tension"));
    recipe.phases.p_min = p_min;
  }
  for (const double least : keys.common(values, "least_fraction").numbers) {
    if (least < 0 || least * static_cast<double>(recipe.components.size()) >= 1) {
      throw DeckError(section.complaint(
          "least_fraction", cat("must be at least 0 and below 1/", recipe.components.size(),
                                ", so that some component is always left")));
    }
    recipe.least_fraction = least;
  }
}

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
  if (recipe.least_fraction == 0) return fractions;
  std::replace_if(
      fractions.begin(), fractions.end(), [&](double y) { return y < recipe.least_fraction; }, 0);
  normalise(fractions);
  return fractions;
}

// Makes each material once, and its components before it.
class Builder {
 public:
  Builder(const DeckFile& file, const Files& files)
      : file_(file), files_(files), registry_(file.plugin_path), cache_(file.cache, files) {}

  [[nodiscard]] const Cache& cache() const { return cache_; }

  // `passed` has the keys that an enclosing mixture sets. They make an instance of its own.
  std::shared_ptr<const Material> build(const DeckFile::Definition& definition,
                                        const Entries& passed = {}) {
    const auto found = made_.find(definition.name);
    if (found != made_.end() && passed.empty()) return found->second;
    Recipe recipe;
    recipe.name = definition.name;
    recipe.type = find_type(definition);
    const Keys keys(*recipe.type, definition.kind);
    Section section = definition.section;
    Entries passing;
    for (const eosmix_parameter& key : passed_on_keys) {
      if (keys.is_taken(key.name)) continue;
      if (passed.contains(key.name)) section.entries[key.name] = passed.at(key.name);
      if (!section.entries.contains(key.name)) continue;
      read_value(section, key, file_.context);  // so that a fault is named where it stands
      passing[key.name] = section.entries.at(key.name);
    }
    if (definition.kind == EOSMIX_RULE) recipe.components = build_components(definition, passing);

    ValueContext context = file_.context;
    context.component_count = recipe.components.size();
    const Values values = read_values(section, keys.all, context);
    read_phase_keys(keys, section, values, recipe);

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
    auto material =
        cache_.material(*recipe.type, values, [&](std::shared_ptr<const eosmix_cache> cache) {
          Services services(files_, definition.name.c_str(), &section, values,
                            family_of(recipe.type));
          Recipe own = recipe;
          own.cache = std::move(cache);
          return std::make_shared<const Material>(std::move(own), section, services);
        });
    if (passed.empty()) made_[definition.name] = material;
    return material;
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

  Family& family_of(const std::shared_ptr<const Type>& type) {
    const auto [found, is_new] = families_.try_emplace(type.get());
    if (!is_new || type->calls.kind != EOSMIX_MODEL) return found->second;
    for (const DeckFile::Definition& each : file_.definitions) {
      try {
        if (each.kind != EOSMIX_MODEL || find_type(each) != type) continue;
        found->second.members.push_back(
            read_values(each.section, Keys(*type, each.kind).all, file_.context));
      } catch (const DeckError&) {
        continue;  // it is reported when that material's turn comes
      }
    }
    return found->second;
  }

  std::vector<std::shared_ptr<const Material>> build_components(const DeckFile::Definition& mixture,
                                                                const Entries& passed) {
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
      const auto component = build(definition_of(name, place), passed);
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
  Cache cache_;
  std::map<const Type*, Family> families_;  // destroyed before the registry unloads their plugins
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
        parameter("molar_mass", EOSMIX_NUMBER, "kg/mol", nullptr, "needed only where moles are"),
        choice("loops", "keep|maxwell", "keep", "van der Waals loops, alone in a zone"),
        passed_on_keys[0],
        passed_on_keys[1]};
  }
  return {rule_key,
          components_key,
          parameter("mass_fractions", fractions, nullptr, nullptr, "used where a call gives none"),
          parameter("mole_fractions", fractions, nullptr, nullptr, "in place of mass_fractions"),
          choice("out_of_range", "extrapolate|clamp|error", "extrapolate",
                 "\"error\" fails a zone with a component out of range; \"clamp\" gives a zone "
                 "with too little energy its coldest state"),
          parameter("least_fraction", EOSMIX_NUMBER, nullptr, "0",
                    "a mass fraction below it counts as 0"),
          passed_on_keys[0],
          passed_on_keys[1]};
}

Deck::Deck(const DeckFile& file, const Files& files) : name_(file.name) {
  if (file.definitions.empty()) {
    raise<DeckError>(name_, ":1: the deck defines no material; add a table like [materials.water]");
  }
  if (!instruction_set_cap()) {
    log::write(EOSMIX_LOG_WARNING, cat("EOSMIX_SIMD=", std::getenv("EOSMIX_SIMD"),
                                       " is ignored: it is none of avx512, avx2, sse4 and scalar"));
  }
  Builder builder(file, files);
  for (const auto& definition : file.definitions) materials_.push_back(builder.build(definition));
  builder.cache().report(name_);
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
