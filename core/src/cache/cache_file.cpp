#include "cache/cache_file.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <chrono>
#include <system_error>

#include "cache/digest.hpp"
#include "eosmix/sdk/text.hpp"

namespace eosmix {
namespace {

constexpr int64_t cache_alignment = 64;
constexpr int64_t least_large_array = 1 << 14;
constexpr std::array<char, 8> cache_mark = {'e', 'o', 's', 'm', 'i', 'x', '\0', '\1'};
constexpr std::string_view temporary_mark = ".part-";

struct CacheHeader {
  std::array<char, 8> mark;
  uint64_t stamp;
  int64_t length;  // of the file
  int64_t tail;    // where it starts
  int64_t count;   // of the entries, which end the file
  uint64_t checksum;
};

int64_t aligned(int64_t offset) {
  return (offset + cache_alignment - 1) / cache_alignment * cache_alignment;
}

[[noreturn]] void throw_error(int error) {
  throw std::system_error(error, std::generic_category());
}

// Of the whole tail, and of the large arrays up to 16 MiB. Beyond that it takes even samples, since
// every process pays for it. It reads the file, so as to map no page that no zone needs.
uint64_t checksum_of(const Descriptor& file, const CacheHeader& header) {
  constexpr int64_t piece = 1 << 14;
  constexpr int64_t most_pieces = 1024;
  std::vector<char> buffer(piece);
  Digest digest;
  const auto add = [&](int64_t start, int64_t end, int64_t stride) {
    for (; start < end; start += stride) {
      const ssize_t got = pread(file.number(), buffer.data(), std::min(piece, end - start), start);
      if (got < 0) throw_error(errno);
      digest.add(buffer.data(), got);
    }
  };
  add(sizeof header, header.tail, std::max(piece, header.tail / most_pieces));
  add(header.tail, header.length, piece);
  digest.add(header.count);
  return digest.value();
}

// Unlike that of any other process, on any node that shares the folder.
std::filesystem::path temporary_beside(const std::filesystem::path& path) {
  return cat(path.string(), temporary_mark, getpid(), "-",
             std::chrono::system_clock::now().time_since_epoch().count());
}

// Writing beyond it would kill the host with SIGXFSZ.
bool exceeds_size_limit(int64_t bytes) {
  rlimit limit{};
  return getrlimit(RLIMIT_FSIZE, &limit) == 0 && static_cast<rlim_t>(bytes) > limit.rlim_cur;
}

}  // namespace

CacheWriter::CacheWriter(std::filesystem::path path)
    : eosmix_cache{sizeof(eosmix_cache), nullptr, nullptr},
      path_(std::move(path)),
      temporary_(temporary_beside(path_)),
      file_(temporary_, O_RDWR | O_CREAT | O_EXCL),
      end_(aligned(sizeof(CacheHeader))) {
  if (file_.number() < 0) throw_error(errno);
  keep = [](const eosmix_cache* self, const void* data, int64_t bytes) {
    static_cast<const CacheWriter*>(self)->append(data, bytes);
  };
}

CacheWriter::~CacheWriter() { unlink(temporary_.c_str()); }

void CacheWriter::append(const void* data, int64_t bytes) const {
  if (bytes >= least_large_array) {
    entries_.push_back({end_, bytes});
    write(data, bytes, end_);
    end_ = aligned(end_ + bytes);
  } else {
    entries_.push_back({std::ssize(tail_), bytes});
    if (bytes > 0) tail_.append(static_cast<const char*>(data), bytes);
    tail_.resize(aligned(std::ssize(tail_)));
  }
}

void CacheWriter::write(const void* data, int64_t bytes, int64_t offset) const {
  if (exceeds_size_limit(offset + bytes)) error_ = EFBIG;
  for (int64_t done = 0; done < bytes && error_ == 0;) {
    const ssize_t put =
        pwrite(file_.number(), static_cast<const char*>(data) + done, bytes - done, offset + done);
    if (put > 0) done += put;
    if (put == 0 || (put < 0 && errno != EINTR)) error_ = put == 0 ? EIO : errno;
  }
}

void CacheWriter::commit(uint64_t stamp) {
  tail_.append(reinterpret_cast<const char*>(entries_.data()),
               entries_.size() * sizeof(CacheEntry));
  write(tail_.data(), std::ssize(tail_), end_);
  CacheHeader header{cache_mark, stamp, end_ + std::ssize(tail_), end_, std::ssize(entries_), 0};
  header.checksum = checksum_of(file_, header);
  write(&header, sizeof header, 0);
  if (error_ != 0) throw_error(error_);
  if (fsync(file_.number()) != 0 || rename(temporary_.c_str(), path_.c_str()) != 0)
    throw_error(errno);
}

void CacheWriter::sweep(const std::filesystem::path& path) {
  const std::string start = cat(path.filename().string(), temporary_mark);
  for (const auto& entry : std::filesystem::directory_iterator(path.parent_path())) {
    if (entry.path().filename().string().starts_with(start)) unlink(entry.path().c_str());
  }
}

std::shared_ptr<const CacheReader> CacheReader::map(const std::filesystem::path& path,
                                                    uint64_t stamp) {
  const Descriptor file(path, O_RDONLY);
  if (file.number() < 0 && (errno == ENOENT || errno == ENOTDIR)) return nullptr;
  struct stat facts {};
  CacheHeader header{};
  if (file.number() < 0 || fstat(file.number(), &facts) != 0 ||
      pread(file.number(), &header, sizeof header, 0) < 0)
    throw_error(errno);
  if (header.mark != cache_mark) throw std::runtime_error("it is no prepared table");
  if (header.length != facts.st_size) throw std::runtime_error("it is cut off or damaged");
  if (header.stamp != stamp)
    throw std::runtime_error("it is stale, since the table or the library has changed");
  if (header.tail < 0 || header.tail > header.length ||
      header.checksum != checksum_of(file, header))
    throw std::runtime_error("it is damaged");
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
