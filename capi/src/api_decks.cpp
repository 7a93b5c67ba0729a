// The C interface: opening, describing and closing decks and materials.
#include <filesystem>

#include "boundary.hpp"
#include "deck.hpp"
#include "describe.hpp"
#include "sized.hpp"

using namespace eosmix;

namespace {

struct OpenDeck {
  Deck deck;
  UnitSystem units;
};

constinit HandleTable<OpenDeck, 0> deck_handles;

eosmix_options options_of(const eosmix_options* options) {
  return read_sized(options != nullptr ? sized(options, "options") : nullptr);
}

const char* either(const char* chosen, const char* fallback) {
  return chosen != nullptr && chosen[0] != '\0' ? chosen : fallback;
}

DeckFile read_deck(const std::string& path, const Files& files) {
  return parse_deck(path, files.read_small(path), std::filesystem::path(path).parent_path());
}

eosmix_deck* open_deck(const DeckFile& file, const eosmix_options& options) {
  const UnitSystem units(either(options.units, file.context.units.name().c_str()),
                         either(options.temperature_unit, "K"));
  const Files files(options.read, options.read_context);
  return as_handle<eosmix_deck>(
      deck_handles.add(std::make_unique<OpenDeck>(OpenDeck{Deck(file, files), units})));
}

WriteLine lines_to(eosmix_line_fn write, void* context) {
  required(write, "write");
  return [=](const std::string& line) { write(context, printable(line).c_str()); };
}

}  // namespace

int eosmix_deck_open(const char* path, const eosmix_options* options, eosmix_deck** deck) {
  return guarded([&] {
    *required(deck, "deck") = nullptr;
    const eosmix_options chosen = options_of(options);
    *deck = open_deck(read_deck(required(path, "path"), Files(chosen.read, chosen.read_context)),
                      chosen);
    return 0;
  });
}

int eosmix_deck_open_text(const char* text, const eosmix_options* options, eosmix_deck** deck) {
  return guarded([&] {
    *required(deck, "deck") = nullptr;
    const eosmix_options chosen = options_of(options);
    *deck = open_deck(parse_deck("<text>", required(text, "text"), either(chosen.directory, "")),
                      chosen);
    return 0;
  });
}

int eosmix_deck_close(eosmix_deck* deck) {
  return guarded([&] {
    deck_handles.remove(deck);
    return 0;
  });
}

int eosmix_deck_name(const eosmix_deck* deck, int64_t index, const char** name) {
  return guarded([&] {
    const auto& materials = deck_handles.get(deck).deck.materials();
    const bool exists = index >= 0 && index < std::ssize(materials);
    *required(name, "name") = exists ? materials[index]->name().c_str() : nullptr;
    return 0;
  });
}

int eosmix_material_open(const eosmix_deck* deck, const char* name, eosmix_material** material) {
  return guarded([&] {
    *required(material, "material") = nullptr;
    const OpenDeck& open = deck_handles.get(deck);
    *material = as_handle<eosmix_material>(material_handles.add(
        std::make_unique<OpenMaterial>(open.deck.find(required(name, "name")), open.units)));
    return 0;
  });
}

int eosmix_material_close(eosmix_material* material) {
  return guarded([&] {
    material_handles.remove(material);
    return 0;
  });
}

int eosmix_material_get_info(const eosmix_material* material, eosmix_material_info* info) {
  return guarded([&] {
    write_sized(material_handles.get(material).info(), sized(info, "info"));
    return 0;
  });
}

int eosmix_material_get_table(const eosmix_material* material, eosmix_table* table) {
  return guarded([&] {
    const Material& held = *material_handles.get(material).material;
    const auto* nodes = static_cast<const eosmix_table*>(held.extension(EOSMIX_TABLE));
    if (nodes == nullptr) raise<UnavailableError>(held.name(), " is not a table");
    write_sized(read_sized(nodes), sized(table, "table"));
    return 0;
  });
}

int eosmix_material_saturate(const eosmix_material* material, double temperature,
                             eosmix_saturated* phases) {
  return guarded([&] {
    sized(phases, "phases");
    eosmix_saturated found{};
    const int32_t status = material_handles.get(material).saturate(temperature, found);
    if (!failed(status)) write_sized(found, phases);
    return status;
  });
}

int eosmix_describe_plugins(const char* deck_path, eosmix_line_fn write, void* context) {
  return guarded([&] {
    std::vector<std::filesystem::path> folders;
    if (deck_path != nullptr) folders = read_deck(deck_path, Files()).plugin_path;
    const WriteLine write_line = lines_to(write, context);
    describe_plugins(Registry(folders), write_line);
    write_line("");
    write_line("kernels: " + kernels_in_use());
    return 0;
  });
}

int eosmix_describe_file(const char* path, const eosmix_options* options, eosmix_line_fn write,
                         void* context) {
  return guarded([&] {
    const eosmix_options chosen = options_of(options);
    describe_file(required(path, "path"), Files(chosen.read, chosen.read_context),
                  lines_to(write, context));
    return 0;
  });
}

int eosmix_read_records(const char* path, int64_t material, const eosmix_options* options,
                        eosmix_record_fn take, void* context) {
  return guarded([&] {
    const eosmix_options chosen = options_of(options);
    required(take, "take");
    int count = 0;
    read_records(required(path, "path"), material, Files(chosen.read, chosen.read_context),
                 [&](const eosmix_record& record) {
                   take(context, &record);
                   ++count;
                 });
    return count;
  });
}
