#pragma once

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <system_error>
#include <vector>

#include "cache/digest.hpp"

namespace eosmix {

[[noreturn]] inline void throw_error(int error) {
  throw std::system_error(error, std::generic_category());
}

// An open file; or a negative number, with the cause in errno. The rest throws std::system_error.
class Descriptor {
 public:
  Descriptor(const std::filesystem::path& path, int flags)
      : number_(open(path.c_str(), flags | O_CLOEXEC | O_NONBLOCK, 0666)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }

  [[nodiscard]] int number() const { return number_; }

  // NFS brings these up to date when a file is opened, and not for stat() on its path.
  [[nodiscard]] struct stat facts() const {
    struct stat found {};
    if (number_ < 0 || fstat(number_, &found) != 0) throw_error(errno);
    if (!S_ISREG(found.st_mode)) throw_error(S_ISDIR(found.st_mode) ? EISDIR : ESPIPE);
    return found;
  }

  // Of the bytes from `start` on. It reads them, so as to map no page that no zone needs.
  [[nodiscard]] Digest digest_from(int64_t start) const {
    std::vector<char> piece(size_t{1} << 16U);
    Digest digest;
    while (const ssize_t got = pread(number_, piece.data(), piece.size(), start)) {
      if (got < 0 && errno == EINTR) continue;
      if (got < 0) throw_error(errno);
      digest.extend(piece.data(), got);
      start += got;
    }
    return digest;
  }

 private:
  int number_;
};

}  // namespace eosmix
