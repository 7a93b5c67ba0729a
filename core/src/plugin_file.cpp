#include "plugin_file.hpp"

#include <link.h>

#include <array>
#include <boost/dll/runtime_symbol_info.hpp>
#include <boost/dll/shared_library.hpp>
#include <climits>
#include <cstddef>
#include <cstring>
#include <fstream>
#include <mutex>

#include "error.hpp"
#include "sized.hpp"
#include "units.hpp"

namespace eosmix {
namespace {

// The dynamic loader maps segments without looking at the file's length, and a file that is cut
// short, as by an unfinished copy, would kill the host with SIGBUS.
void require_whole_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) raise<DeckError>("it cannot be read; check that it exists, and its permissions");
  ElfW(Ehdr) header{};
  file.read(reinterpret_cast<char*>(&header), sizeof header);
  if (!file || std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) {
    raise<DeckError>("it is not a shared object; remove or rebuild it");
  }
  if (header.e_phentsize != sizeof(ElfW(Phdr))) return;  // another word size: the loader will say
  const uintmax_t size = std::filesystem::file_size(path);
  file.seekg(static_cast<std::streamoff>(header.e_phoff));
  for (int i = 0; i < header.e_phnum; ++i) {
    ElfW(Phdr) segment{};
    file.read(reinterpret_cast<char*>(&segment), sizeof segment);
    if (!file || segment.p_offset > size || segment.p_filesz > size - segment.p_offset) {
      raise<DeckError>("it is cut short; copy or build it again");
    }
  }
}

Type read_type(const eosmix_type* declared) {
  Type type{read_sized(declared), {}};
  const eosmix_type& calls = type.calls;
  if (calls.name == nullptr || calls.create == nullptr || calls.destroy == nullptr ||
      (calls.evaluate == nullptr && calls.extension == nullptr) ||
      (calls.kind != EOSMIX_MODEL && calls.kind != EOSMIX_RULE)) {
    raise<DeckError>("one of its types lacks its size, name, kind, create, destroy or evaluate");
  }
  for (int64_t i = 0; calls.parameters != nullptr && i < calls.parameter_count; ++i) {
    eosmix_parameter parameter = read_sized(sized_element(calls.parameters, i));
    if (parameter.name == nullptr || parameter.forms == 0) {
      raise<DeckError>("parameter ", i + 1, " of \"", calls.name,
                       "\" lacks its size, name or form");
    }
    if (parameter.unit == nullptr) parameter.unit = "";
    if (parameter.help == nullptr) parameter.help = "";
    if (parse_unit(parameter.unit).in_si != 1) {
      raise<DeckError>("parameter \"", parameter.name, "\" of \"", calls.name,
                       "\" must be declared in SI, not in ", parameter.unit);
    }
    type.parameters.push_back(parameter);
  }
  if (calls.help == nullptr) type.calls.help = "";
  return type;
}

std::shared_ptr<const PluginFile> load(const std::filesystem::path& path) {
  require_whole_file(path);
  namespace dll = boost::dll;
  const auto library = std::make_shared<dll::shared_library>(
      path, dll::load_mode::rtld_now | dll::load_mode::rtld_local);
  if (!library->has("eosmix_plugin_entry")) {
    raise<DeckError>("it exports no eosmix_plugin_entry, so it is no eosmix plugin");
  }
  const eosmix_plugin plugin =
      read_sized(library->get<const eosmix_plugin*()>("eosmix_plugin_entry")());
  if (plugin.abi_major != EOSMIX_ABI_MAJOR) {
    raise<DeckError>("it was built for version ", plugin.abi_major,
                     " of the plugin interface, and this eosmix has version ", EOSMIX_ABI_MAJOR,
                     "; rebuild it against this eosmix",
                     plugin.abi_major > EOSMIX_ABI_MAJOR ? ", or install a newer eosmix" : "");
  }
  if (plugin.name == nullptr || plugin.types == nullptr || plugin.type_count < 1) {
    raise<DeckError>("its eosmix_plugin lacks a name or types");
  }
  auto file = std::make_shared<PluginFile>(PluginFile{library, path, plugin, {}});
  for (int64_t i = 0; i < plugin.type_count; ++i) {
    file->types.push_back(read_type(sized_element(plugin.types, i)));
    file->types.back().plugin_path = path;
  }
  return file;
}

using PathText = std::array<char, PATH_MAX>;

PathText find_location() noexcept {
  try {
    PathText text{};
    const std::filesystem::path file = std::filesystem::canonical(boost::dll::this_line_location());
    file.native().copy(text.data(), text.size() - 1);
    return text;
  } catch (const std::exception&) {
    return {};
  }
}

// Found when the library is loaded, since a host may dlopen it by a relative path and then chdir.
// As plain characters it outlives the host's exit handlers, and dlclose leaks nothing.
const PathText found_location = find_location();

}  // namespace

std::shared_ptr<const PluginFile> load_plugin_file(const std::filesystem::path& path) {
  // A plugin may fill in its description when it is asked for it.
  static std::mutex one_at_a_time;
  const std::scoped_lock lock(one_at_a_time);
  try {
    return load(path);
  } catch (const std::exception& error) {
    raise<DeckError>(path.string(), ": plugin not loaded: ", error.what());
  }
}

std::filesystem::path library_location() { return found_location.data(); }

}  // namespace eosmix
