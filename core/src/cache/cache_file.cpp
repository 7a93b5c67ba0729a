#include "cache/cache_file.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include <cstddef>

namespace eosmix {
namespace {

constexpr int64_t cache_alignment = 64;
constexpr int64_t least_large_array = 1 << 14;
constexpr std::array<char, 8> cache_mark = {'e', 'o', 's', 'm', 'i', 'x', '\0', '\2'};

struct CacheHeader {
  std::array<char, 8> mark;
  Digest::Value origin;    // as in the file's name
  int64_t length;          // of the file
  int64_t tail;            // where it starts
  int64_t count;           // of the entries, which end the file
  Digest::Value checksum;  // of all the bytes but its own
};
static_assert(sizeof(CacheHeader) == cache_alignment);

int64_t aligned(int64_t offset) {
  return (offset + cache_alignment - 1) / cache_alignment * cache_alignment;
}

Digest::Value checksum_of(Digest body, const CacheHeader& header) {
  body.extend(&header, offsetof(CacheHeader, checksum));
  return body.value();
}

// Writing beyond it would kill the host with SIGXFSZ.
bool exceeds_size_limit(int64_t bytes) {
  rlimit limit{};
  return getrlimit(RLIMIT_FSIZE, &limit) == 0 && static_cast<rlim_t>(bytes) > limit.rlim_cur;
}

}  // namespace

CacheWriter::CacheWriter(const std::filesystem::path& path)
    : eosmix_cache{sizeof(eosmix_cache), nullptr, nullptr},
      draft_(path),
      end_(sizeof(CacheHeader)) {
  keep = [](const eosmix_cache* self, const void* data, int64_t bytes) {
    static_cast<const CacheWriter*>(self)->append(data, bytes);
  };
}

void CacheWriter::append(const void* data, int64_t bytes) const {
  if (bytes >= least_large_array) {
    constexpr std::array<char, cache_alignment> padding{};
    entries_.push_back({end_, bytes});
    extend(data, bytes);
    extend(padding.data(), aligned(end_) - end_);
  } else {
    entries_.push_back({std::ssize(tail_), bytes});
    if (bytes > 0) tail_.append(static_cast<const char*>(data), bytes);
    tail_.resize(aligned(std::ssize(tail_)));
  }
}

void CacheWriter::extend(const void* data, int64_t bytes) const {
  body_.extend(data, bytes);
  write(data, bytes, end_);
  end_ += bytes;
}

void CacheWriter::write(const void* data, int64_t bytes, int64_t offset) const {
  if (exceeds_size_limit(offset + bytes)) error_ = EFBIG;
  for (int64_t done = 0; done < bytes && error_ == 0;) {
    const ssize_t put = pwrite(draft_.file().number(), static_cast<const char*>(data) + done,
                               bytes - done, offset + done);
    if (put > 0) done += put;
    if (put == 0 || (put < 0 && errno != EINTR)) error_ = put == 0 ? EIO : errno;
  }
}

void CacheWriter::commit(const Digest::Value& origin) {
  const int64_t tail = end_;
  extend(tail_.data(), std::ssize(tail_));
  extend(entries_.data(), std::ssize(entries_) * int64_t{sizeof(CacheEntry)});
  CacheHeader header{cache_mark, origin, end_, tail, std::ssize(entries_), {}};
  header.checksum = checksum_of(body_, header);
  write(&header, sizeof header, 0);
  if (error_ != 0) throw_error(error_);
  draft_.publish();
}

std::shared_ptr<const CacheReader> CacheReader::map(const std::filesystem::path& path,
                                                    const Digest::Value& origin) {
  const Descriptor file(path, O_RDONLY);
  if (file.number() < 0 && (errno == ENOENT || errno == ENOTDIR)) return nullptr;
  const struct stat facts = file.facts();
  CacheHeader header{};
  if (pread(file.number(), &header, sizeof header, 0) < 0) throw_error(errno);
  const auto require = [&](bool holds, const char* how) {
    if (!holds) throw DamagedFile(how, facts.st_ino);
  };
  require(header.mark == cache_mark, "it is no prepared table");
  require(header.length == facts.st_size, "it is cut off or damaged");
  require(header.checksum == checksum_of(file.digest_from(sizeof header), header), "it is damaged");
  require(header.origin == origin, "it was prepared for another name");
  const void* const memory = mmap(nullptr, header.length, PROT_READ, MAP_SHARED, file.number(), 0);
  if (memory == MAP_FAILED) throw_error(errno);  // NOLINT(performance-no-int-to-ptr)
  return std::make_shared<const CacheReader>(static_cast<const char*>(memory), header.length);
}

CacheReader::CacheReader(const char* memory, int64_t length)
    : eosmix_cache{sizeof(eosmix_cache), nullptr, nullptr}, memory_(memory), length_(length) {
  recall = [](const eosmix_cache* cache, int64_t* bytes) -> const void* {
    const auto& self = *static_cast<const CacheReader*>(cache);
    const auto& header = *reinterpret_cast<const CacheHeader*>(self.memory_);
    if (self.next_ >= header.count) return nullptr;
    const auto* const end = reinterpret_cast<const CacheEntry*>(self.memory_ + self.length_);
    const CacheEntry entry = end[self.next_++ - header.count];
    *bytes = entry.bytes;
    return self.memory_ + entry.offset + (entry.bytes >= least_large_array ? 0 : header.tail);
  };
}

CacheReader::~CacheReader() { munmap(const_cast<char*>(memory_), length_); }

}  // namespace eosmix
