#include "describe.hpp"

#include <set>

#include "common_keys.hpp"
#include "deck.hpp"
#include "error.hpp"
#include "sized.hpp"

namespace eosmix {
namespace {

void describe_parameters(const std::vector<eosmix_parameter>& parameters, const WriteLine& write) {
  constexpr size_t name_width = 18;
  for (const eosmix_parameter& parameter : parameters) {
    std::string name = parameter.name;
    name.resize(std::max(name.size() + 1, name_width), ' ');
    std::string line = cat("    ", name, parameter.help, ": ", describe_forms(parameter));
    if ((parameter.forms & EOSMIX_PER_COMPONENT) != 0) line += ", one for each component";
    if ((parameter.forms & EOSMIX_REQUIRED) != 0) line += "; required";
    if (parameter.fallback != nullptr) line += cat("; default ", parameter.fallback);
    write(line);
  }
}

void describe_material(const Material& material, const WriteLine& write) {
  const Recipe& recipe = material.recipe();
  const eosmix_properties& facts = material.properties();
  const bool mixture = material.component_count() > 0;
  write(cat(mixture ? "mixture " : "material ", recipe.name, mixture ? ": rule " : ": model ",
            recipe.type->calls.name));
  for (size_t k = 0; k < recipe.components.size(); ++k) {
    write(cat(
        "  component ", recipe.components[k]->name(),
        recipe.mass_fractions.empty() ? "" : cat(", mass fraction ", recipe.mass_fractions[k])));
  }
  if (!mixture) {
    write(cat("  range: rho ", facts.density_min, " to ", facts.density_max, " kg/m3, T ",
              facts.temperature_min, " to ", facts.temperature_max, " K"));
  }
  if (const Curve* dome = material.dome()) {
    const Curve::Point top = dome->at(dome->temperature_max);
    write(top.vapour_density > 0
              ? cat("  vapour dome: up to ", Digits{dome->temperature_max, 5}, " K, ",
                    Digits{top.pressure, 4}, " Pa, ", Digits{dome->critical_density, 4}, " kg/m3")
              : cat("  no vapour: void opens beside it up to ", Digits{dome->temperature_max, 5},
                    " K"));
  }
  if (recipe.eospac_id != 0) write(cat("  EOSPAC's calls reach it as ", recipe.eospac_id));
  if (facts.molar_mass > 0) write(cat("  molar mass: ", facts.molar_mass, " kg/mol"));
  if (facts.no_entropy != nullptr) write(cat("  no entropy: ", facts.no_entropy));
  if (material.no_electrons().empty()) write("  takes separate ion and electron temperatures");
  if (facts.no_parts != nullptr) write(cat("  no parts: ", facts.no_parts));
}

// Whether some plugin knows the file's format. Those that do not say which they know. `ask` returns
// an eosmix_file_verdict.
template <class Ask>
bool ask_plugins(const std::string& path, const Files& files, std::vector<std::string>& refusals,
                 const Ask& ask) {
  const Registry registry({});
  for (const auto& file : registry.plugins()) {
    if (file->plugin.extension == nullptr) continue;
    const Values no_values;
    Family no_family;
    const Services services(files, path.c_str(), nullptr, no_values, no_family);
    const int32_t verdict = ask(read_sized(static_cast<const eosmix_file_info_extension*>(
                                    file->plugin.extension(EOSMIX_FILE_INFO))),
                                services);
    if (verdict == EOSMIX_FILE_FAULTY) throw DeckError(services.failure());
    if (verdict == EOSMIX_FILE_DESCRIBED) return true;
    if (!services.failure().empty()) refusals.push_back(services.failure());
  }
  return false;
}

bool describe_by_plugin(const std::string& path, const Files& files, WriteLine write,
                        std::vector<std::string>& refusals) {
  const auto forward = [](void* context, const char* line) {
    (*static_cast<WriteLine*>(context))(line);
  };
  return ask_plugins(path, files, refusals, [&](const auto& info, const Services& services) {
    return info.describe != nullptr ? info.describe(&services, path.c_str(), forward, &write)
                                    : EOSMIX_FILE_FOREIGN;
  });
}

}  // namespace

void describe_plugins(const Registry& registry, const WriteLine& write) {
  std::set<std::pair<int32_t, std::string>> seen;
  write("searched: " + join(registry.folders()));
  for (const auto& file : registry.plugins()) {
    const eosmix_plugin& plugin = file->plugin;
    write("");
    write(cat("plugin ", plugin.name, " ", plugin.version != nullptr ? plugin.version : "",
              " (interface ", plugin.abi_major, ".", plugin.abi_minor, "): ", file->path.string()));
    for (const Type& type : file->types) {
      const bool hidden = !seen.emplace(type.calls.kind, type.calls.name).second;
      write(cat(type.calls.kind == EOSMIX_MODEL ? "  model " : "  rule ", type.calls.name, ": ",
                hidden ? "hidden by an earlier plugin" : type.calls.help));
      if (!hidden) describe_parameters(type.parameters, write);
    }
  }
  write("");
  write("keys of every model");
  describe_parameters(common_parameters(EOSMIX_MODEL), write);
  write("keys of every rule");
  describe_parameters(common_parameters(EOSMIX_RULE), write);
  for (const std::string& problem : registry.problems()) write("problem: " + problem);
}

void read_records(const std::string& path, int64_t material, const Files& files, TakeRecord take) {
  const auto forward = [](void* context, const eosmix_record* record) {
    (*static_cast<TakeRecord*>(context))(*record);
  };
  const auto ask = [&](const auto& info, const Services& services) {
    return info.records != nullptr ? info.records(&services, path.c_str(), material, forward, &take)
                                   : EOSMIX_FILE_FOREIGN;
  };
  std::vector<std::string> refusals;
  if (ask_plugins(path, files, refusals, ask)) return;
  raise<DeckError>(refusals.empty() ? path + ": no plugin reads it" : join(refusals, "; "));
}

void describe_file(const std::string& path, const Files& files, const WriteLine& write) {
  const std::filesystem::path where(path);
  const bool named_as_deck = lower_case(where.extension().string()) == ".toml";
  std::vector<std::string> refusals;
  if (!named_as_deck && describe_by_plugin(path, files, write, refusals)) return;
  const DeckFile file = [&] {
    std::string text;
    try {
      text = files.read_small(path);
      DeckFile parsed = parse_deck(path, text, where.parent_path().string());
      if (named_as_deck || !parsed.definitions.empty()) return parsed;
    } catch (const DeckError&) {
      const bool like_a_deck = text.find("[materials") != std::string::npos;
      if (named_as_deck || like_a_deck || refusals.empty()) throw;
    }
    raise<DeckError>(refusals.empty() ? path + ": this is no table" : join(refusals, "; "),
                     "; nor is it a deck");
  }();
  const Deck deck(file, files);
  write(cat("deck ", path, ", units ", file.context.units.name()));
  for (const auto& material : deck.materials()) describe_material(*material, write);
}

}  // namespace eosmix
