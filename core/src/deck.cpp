#include "deck.hpp"

#include <algorithm>
#include <map>

#include "cache/cache.hpp"
#include "common_keys.hpp"
#include "eosmix/sdk/instruction_sets.hpp"
#include "eosmix/sdk/plugin.hpp"
#include "error.hpp"
#include "log.hpp"
#include "registry.hpp"

namespace eosmix {
namespace {

constexpr size_t deepest_nesting = 16;

// What an enclosing mixture sets. It makes an instance of its own.
struct Passed {
  std::map<std::string, Entry> entries;
  Scaling scaling;

  [[nodiscard]] bool empty() const { return entries.empty() && scaling.changes_nothing(); }
};

// Makes each material once, and its components before it.
class Builder {
 public:
  Builder(const DeckFile& file, const Files& files)
      : file_(file), files_(files), registry_(file.plugin_path), cache_(file.cache, files) {}

  [[nodiscard]] const Cache& cache() const { return cache_; }

  std::shared_ptr<const Material> build(const DeckFile::Definition& definition,
                                        const Passed& passed = {}) {
    const auto found = made_.find(definition.name);
    if (found != made_.end() && passed.empty()) return found->second;
    Recipe recipe;
    recipe.name = definition.name;
    recipe.type = find_type(definition);
    const Keys keys(*recipe.type, definition.kind);
    Section section = definition.section;
    recipe.scaling = read_scaling(keys, section, file_.context, passed.scaling);
    Passed passing{{}, recipe.scaling};
    for (const eosmix_parameter& key : passed_on_keys) {
      if (keys.is_taken(key.name)) continue;
      if (passed.entries.contains(key.name))
        section.entries[key.name] = passed.entries.at(key.name);
      if (!section.entries.contains(key.name)) continue;
      read_value(section, key, file_.context);  // so that a fault is named where it stands
      passing.entries[key.name] = section.entries.at(key.name);
    }
    if (definition.kind == EOSMIX_RULE) recipe.components = build_components(definition, passing);

    ValueContext context = file_.context;
    context.component_count = recipe.components.size();
    const Values values = read_values(section, keys.all, context);
    read_common_keys(keys, section, values, passed.scaling, recipe);
    Values identity = values;  // of what the cache holds
    identity["(outer scaling)"].numbers = {passed.scaling.scale, passed.scaling.shift};
    logging::write(EOSMIX_LOG_INFO,
                   cat(section.place(), "making it with ", recipe.type->calls.name));
    auto material =
        cache_.material(*recipe.type, identity, [&](std::shared_ptr<const eosmix_cache> cache) {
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
                                                                const Passed& passed) {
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

Deck::Deck(const DeckFile& file, const Files& files) : name_(file.name) {
  if (file.definitions.empty()) {
    raise<DeckError>(name_, ":1: the deck defines no material; add a table like [materials.water]");
  }
  if (!instruction_set_cap()) {
    logging::write(EOSMIX_LOG_WARNING,
                   cat("EOSMIX_SIMD=", std::getenv("EOSMIX_SIMD"),
                       " is ignored: it is none of avx512, avx2, sse4 and scalar"));
  }
  Builder builder(file, files);
  std::map<int64_t, std::string> ids;
  for (const auto& definition : file.definitions) {
    const int64_t id = materials_.emplace_back(builder.build(definition))->recipe().eospac_id;
    if (id != 0 && !ids.emplace(id, definition.name).second)
      throw DeckError(definition.section.complaint("eospac_id", cat("is also that of ", ids[id])));
  }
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
