#include "cache/origin.hpp"

#include <link.h>

#include <cstring>
#include <span>

#include "cache/descriptor.hpp"
#include "eosmix/sdk/instruction_sets.hpp"

namespace eosmix {
namespace {

// Up to this size a file is known by its bytes, so that the nodes' own copies of it share one
// prepared file. A larger one is a library, which would cost more to hash than to read from.
constexpr int64_t most_hashed_bytes = int64_t{64} << 20U;

Digest::Value digest_of_facts(const struct stat& facts) {
  Digest digest;
  digest.add(facts.st_size);
  digest.add(facts.st_ino);
  for (const timespec& time : {facts.st_mtim, facts.st_ctim}) {
    digest.add(time.tv_sec);
    digest.add(time.tv_nsec);
  }
  return digest.value();
}

std::string_view build_id_in(const char* note, size_t size, size_t alignment) {
  const auto padded = [=](size_t bytes) { return (bytes + alignment - 1) / alignment * alignment; };
  for (const char* const end = note + size; note + sizeof(ElfW(Nhdr)) <= end;) {
    ElfW(Nhdr) header;
    std::memcpy(&header, note, sizeof header);
    const char* const content = note + padded(sizeof header + header.n_namesz);
    if (header.n_type == NT_GNU_BUILD_ID && std::strcmp(note + sizeof header, "GNU") == 0)
      return {content, header.n_descsz};
    note = content + padded(header.n_descsz);
  }
  return {};
}

// The linker's build id of the shared object that holds this function, or nothing. Unlike the
// object's file, it is that of the code that runs, even after an upgrade.
template <class Function>
std::string_view build_id_of(Function* function) {
  struct Search {
    uintptr_t address;
    std::string_view id;
  } search{reinterpret_cast<uintptr_t>(function), {}};
  const auto look_at = [](dl_phdr_info* object, size_t /*size*/, void* context) {
    auto& [address, id] = *static_cast<Search*>(context);
    const std::span segments(object->dlpi_phdr, object->dlpi_phnum);
    bool holds_it = false;
    for (const auto& segment : segments) {
      const uintptr_t start = object->dlpi_addr + segment.p_vaddr;
      holds_it = holds_it || (segment.p_type == PT_LOAD && address - start < segment.p_memsz);
    }
    for (const auto& segment : segments) {
      if (!holds_it || segment.p_type != PT_NOTE || !id.empty()) continue;
      // NOLINTNEXTLINE(performance-no-int-to-ptr)
      const auto* const notes = reinterpret_cast<const char*>(object->dlpi_addr + segment.p_vaddr);
      id = build_id_in(notes, segment.p_memsz, segment.p_align == 8 ? 8 : 4);
    }
    return holds_it ? 1 : 0;
  };
  dl_iterate_phdr(look_at, &search);
  return search.id;
}

void add_code(Digest& digest, std::string_view build_id, const std::filesystem::path& file) {
  if (!build_id.empty()) return digest.add(build_id);
  digest.add(TableVersions().version_of(file));
}

bool is_cached(const eosmix_parameter& key) { return (key.forms & EOSMIX_CACHED) != 0; }

}  // namespace

std::vector<std::string> cached_files(const Type& type, const Values& values) {
  std::vector<std::string> paths;
  for (const eosmix_parameter& key : type.parameters) {
    const auto& texts = values.at(key.name).texts;
    if (is_cached(key)) paths.insert(paths.end(), texts.begin(), texts.end());
  }
  return paths;
}

Digest digest_of_request(const Type& type, const Values& values) {
  Values resolved = values;
  for (const eosmix_parameter& key : type.parameters) {
    if (!is_cached(key)) continue;
    for (std::string& path : resolved.at(key.name).texts) {
      std::error_code unknown;
      const auto whole = weakly_canonical(std::filesystem::absolute(path, unknown), unknown);
      if (!unknown) path = whole.string();
    }
  }
  Digest digest;
  add_code(digest, build_id_of(&is_cached), library_location());
  add_code(digest, build_id_of(type.calls.create), type.plugin_path);
  digest.add(type.calls.name);
  digest.add(static_cast<uint64_t>(instruction_set()));
  for (const auto& [key, value] : resolved) {
    digest.add(key);
    digest.add(value.numbers.data(), value.numbers.size() * sizeof(double));
    digest.add(value.texts.size());
    for (const std::string& text : value.texts) digest.add(text);
  }
  return digest;
}

Digest::Value TableVersions::version_of(const std::string& path) {
  if (const auto found = seen_.find(path); found != seen_.end()) return found->second.version;
  const Descriptor file(path, O_RDONLY);
  const struct stat facts = file.facts();
  Seen seen{digest_of_facts(facts), digest_of_facts(facts)};
  if (facts.st_size <= most_hashed_bytes) seen.version = file.digest_from(0).value();
  return seen_.emplace(path, seen).first->second.version;
}

bool TableVersions::has_changed(const std::string& path) const try {
  const auto found = seen_.find(path);
  return found != seen_.end() &&
         found->second.facts != digest_of_facts(Descriptor(path, O_RDONLY).facts());
} catch (const std::system_error&) {
  return true;
}

}  // namespace eosmix
