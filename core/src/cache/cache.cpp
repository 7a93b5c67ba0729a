// A file's name says what was asked for: the type, its keys and the instruction set. Its stamp says
// what it was made from: the table's file and the code.
#include "cache/cache.hpp"

#include <sys/file.h>
#include <sys/stat.h>

#include <charconv>
#include <thread>

#include "cache/cache_file.hpp"
#include "cache/digest.hpp"
#include "eosmix/sdk/instruction_sets.hpp"
#include "error.hpp"
#include "log.hpp"

namespace eosmix {
namespace {

namespace fs = std::filesystem;

// Lets one process prepare while the others wait. It only saves work, so a file system without
// locks, or a holder that hangs, is passed over. The system frees that of a killed process.
class Turn {
 public:
  explicit Turn(const fs::path& path)
      : path_(path.string() + ".lock"), file_(path_, O_RDWR | O_CREAT) {
    constexpr auto pause = std::chrono::milliseconds(10);
    for (int tries = 0; tries < 6000; ++tries) {
      held_ = flock(file_.number(), LOCK_EX | LOCK_NB) == 0;
      if (held_ || errno != EWOULDBLOCK) break;
      std::this_thread::sleep_for(pause);
    }
  }
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn() {
    if (held_) unlink(path_.c_str());
  }

  [[nodiscard]] bool is_held() const { return held_; }

 private:
  fs::path path_;
  Descriptor file_;
  bool held_ = false;
};

// Takes a rehearsal's arrays, and keeps only their hash.
struct Fingerprint : eosmix_cache {
  Fingerprint() : eosmix_cache{sizeof(eosmix_cache), add, nullptr} {}
  static void add(const eosmix_cache* self, const void* data, int64_t bytes) {
    static_cast<const Fingerprint*>(self)->digest.add(data, bytes);
  }
  mutable Digest digest;
};

// A copy of a program is the same program. A table counts as changed whatever was done to it.
void add_file_facts(Digest& digest, const fs::path& path, bool is_table) {
  struct stat facts {};
  stat(path.c_str(), &facts);
  for (const int64_t fact : {facts.st_size, facts.st_mtim.tv_sec, facts.st_mtim.tv_nsec})
    digest.add(fact);
  if (!is_table) return;
  digest.add(facts.st_ino);
  digest.add(facts.st_ctim.tv_sec);
  digest.add(facts.st_ctim.tv_nsec);
}

std::string cache_name(const Type& type, Values values, const std::vector<const char*>& file_keys) {
  for (const char* key : file_keys) {
    std::error_code unknown;
    for (std::string& path : values.at(key).texts) {
      const fs::path whole = fs::weakly_canonical(fs::absolute(path, unknown), unknown);
      if (!unknown) path = whole.string();
    }
  }
  Digest digest;
  digest.add(type.calls.name);
  digest.add(static_cast<uint64_t>(instruction_set()));
  for (const auto& [key, value] : values) {
    digest.add(key);
    digest.add(value.numbers.data(), value.numbers.size() * sizeof(double));
    for (const std::string& text : value.texts) digest.add(text);
  }
  std::array<char, 16> hex{};
  char* const end = std::to_chars(hex.data(), hex.data() + hex.size(), digest.value(), 16).ptr;
  const std::string table = fs::path(values.at(file_keys[0]).texts[0]).filename().string();
  return cat(table.substr(0, 100), "-", std::string(hex.data(), end), ".eosmix");
}

}  // namespace

Cache::Made Cache::material(const Type& type, const Values& values, const Make& make) {
  std::vector<const char*> file_keys;
  for (const eosmix_parameter& key : type.parameters) {
    if ((key.forms & EOSMIX_CACHED) != 0 && !values.at(key.name).texts.empty())
      file_keys.push_back(key.name);
  }
  if (folder_.empty() || file_keys.empty() || type.calls.kind != EOSMIX_MODEL) return make(nullptr);

  Digest stamp;
  add_file_facts(stamp, library_location(), false);
  add_file_facts(stamp, type.plugin_path, false);
  if (files_.are_on_disk()) {
    for (const char* key : file_keys) {
      for (const std::string& path : values.at(key).texts) add_file_facts(stamp, path, true);
    }
  } else {  // only the bytes tell, and every rank must ask the host for them
    const auto fingerprint = std::make_shared<const Fingerprint>();
    make(fingerprint);
    stamp.add(fingerprint->digest.value());
  }
  const Made made = shared(folder_ / cache_name(type, values, file_keys), stamp.value(), make);
  return made ? made : make(nullptr);
}

// Null where the cache is of no use.
Cache::Made Cache::shared(const fs::path& path, uint64_t stamp, const Make& make) {
  const auto recalled = [&]() -> Made {
    try {
      const auto reader = CacheReader::map(path, stamp);
      return reader ? make(reader) : nullptr;
    } catch (const std::runtime_error& problem) {
      if (unused_.empty()) unused_ = cat(path.string(), " was not used: ", problem.what());
      return nullptr;
    }
  };
  if (Made made = recalled()) return made;
  if (!unwritten_.empty()) return nullptr;
  try {
    fs::create_directories(folder_);
    const Turn turn(path);
    if (Made made = recalled()) return made;
    if (turn.is_held()) CacheWriter::sweep(path);
    const auto writer = std::make_shared<CacheWriter>(path);
    make(writer);
    writer->commit(stamp);
  } catch (const std::system_error& problem) {
    unwritten_ = problem.code().message();
    return nullptr;
  }
  return recalled();
}

void Cache::report(const std::string& deck) const {
  if (unused_.empty() && unwritten_.empty()) return;
  const std::string outcome = unwritten_.empty()
                                  ? "the table was prepared anew"
                                  : cat("cannot write to ", folder_.string(), ": ", unwritten_,
                                        "; this process prepares and holds its own tables");
  log::write(EOSMIX_LOG_WARNING,
             cat(deck, ": cache: ", unused_, unused_.empty() ? "" : "; ", outcome));
}

}  // namespace eosmix
