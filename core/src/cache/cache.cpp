#include "cache/cache.hpp"

#include <cinttypes>
#include <cstdio>

#include "cache/cache_file.hpp"
#include "log.hpp"

namespace eosmix {
namespace {

// Takes a rehearsal's arrays, and keeps only their hash.
struct Fingerprint : eosmix_cache {
  Fingerprint() : eosmix_cache{sizeof(eosmix_cache), add, nullptr} {}
  static void add(const eosmix_cache* self, const void* data, int64_t bytes) {
    static_cast<const Fingerprint*>(self)->digest.add(data, bytes);
  }
  mutable Digest digest;
};

// Release 1.1's names have at most 16 digits, so neither release opens a file of the other.
std::string cache_name(const std::filesystem::path& table, const Digest::Value& origin) {
  std::array<char, 33> digits{};
  std::snprintf(digits.data(), digits.size(), "%016" PRIx64 "%016" PRIx64, origin[0], origin[1]);
  return cat(table.filename().string().substr(0, 100), "-", digits.data(), ".eosmix");
}

}  // namespace

Cache::Made Cache::material(const Type& type, const Values& values, const Make& make) {
  const std::vector<std::string> tables = cached_files(type, values);
  if (folder_.empty() || tables.empty() || type.calls.kind != EOSMIX_MODEL) return make(nullptr);
  const auto origin = origin_of(type, values, tables, make);
  const Made made =
      origin ? shared({folder_ / cache_name(tables[0], *origin), *origin, tables, make}) : nullptr;
  return made ? made : make(nullptr);
}

std::optional<Digest::Value> Cache::origin_of(const Type& type, const Values& values,
                                              const std::vector<std::string>& tables,
                                              const Make& make) try {
  Digest origin = digest_of_request(type, values);
  if (files_.are_on_disk()) {
    for (const std::string& table : tables) origin.add(versions_.version_of(table));
  } else {  // only the bytes tell, and every rank must ask the host for the same ones
    const auto fingerprint = std::make_shared<const Fingerprint>();
    make(fingerprint);
    origin.add(fingerprint->digest.value());
  }
  return origin.value();
} catch (const std::system_error& problem) {
  pass_over(cat("the version of ", tables[0], " or of its plugin is unknown: ", problem.what()));
  return std::nullopt;
}

Cache::Found Cache::look_for(const Wanted& wanted) {
  const auto note = [&](const std::exception& problem) {
    pass_over(cat(wanted.path.string(), " was not used: ", problem.what()));
  };
  try {
    const auto reader = CacheReader::map(wanted.path, wanted.origin);
    return {reader ? wanted.make(reader) : nullptr, !reader, {}};
  } catch (const DamagedFile& problem) {
    note(problem);
    return {nullptr, true, problem.inode};
  } catch (const std::runtime_error& problem) {  // for all we know, others use the file
    note(problem);
    return {nullptr, false, {}};
  }
}

// Null where the cache is of no use.
Cache::Made Cache::shared(const Wanted& wanted) {
  Found found = look_for(wanted);
  if (!found.needs_writing || !unwritten_.empty()) return found.made;
  try {
    std::filesystem::create_directories(folder_);
    const Turn turn(wanted.path);
    found = look_for(wanted);
    if (!found.needs_writing) return found.made;
    if (found.damaged) set_aside(wanted.path, *found.damaged);
    const auto writer = std::make_shared<CacheWriter>(wanted.path);
    wanted.make(writer);
    for (const std::string& table : wanted.tables) {
      if (!versions_.has_changed(table)) continue;
      pass_over(cat(table, " changed while the deck was opened"));
      return nullptr;
    }
    writer->commit(wanted.origin);
  } catch (const std::system_error& problem) {
    unwritten_ = problem.code().message();
    return nullptr;
  }
  return look_for(wanted).made;
}

void Cache::pass_over(const std::string& why) {
  if (unused_.empty()) unused_ = why;
}

void Cache::report(const std::string& deck) const {
  if (unused_.empty() && unwritten_.empty()) return;
  const std::string outcome = unwritten_.empty()
                                  ? "the table was prepared anew"
                                  : cat("cannot write to ", folder_.string(), ": ", unwritten_,
                                        "; this process prepares and holds its own tables");
  logging::write(EOSMIX_LOG_WARNING,
                 cat(deck, ": cache: ", unused_, unused_.empty() ? "" : "; ", outcome));
}

}  // namespace eosmix
