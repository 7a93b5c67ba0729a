#include "files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "error.hpp"

namespace eosmix {
namespace {

int read_open_file(int file, int64_t offset, int64_t length, char* buffer, int64_t* file_size) {
  struct stat facts {};
  if (fstat(file, &facts) != 0) return errno;
  if (!S_ISREG(facts.st_mode)) return S_ISDIR(facts.st_mode) ? EISDIR : ESPIPE;
  *file_size = facts.st_size;
  for (int64_t done = 0; done < std::min(length, *file_size - offset);) {
    const ssize_t got = pread(file, buffer + done, length - done, offset + done);
    if (got == 0) return EIO;
    if (got < 0 && errno != EINTR) return errno;
    if (got > 0) done += got;
  }
  return 0;
}

int read_from_disk(void* /*context*/, const char* path, int64_t offset, int64_t length,
                   void* buffer, int64_t* file_size) {
  const int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0) return errno;
  const int error = read_open_file(file, offset, length, static_cast<char*>(buffer), file_size);
  close(file);
  return error;
}

}  // namespace

Files::Files(Callback callback, void* context)
    : callback_(callback != nullptr ? callback : read_from_disk), context_(context) {}

bool Files::are_on_disk() const { return callback_ == read_from_disk; }

int64_t Files::read(const std::string& path, int64_t offset, int64_t length, void* buffer) const {
  int64_t size = 0;
  const int error = callback_(context_, path.c_str(), offset, length, buffer, &size);
  if (error == ESPIPE) raise<DeckError>(path, ": cannot read it: it is not a regular file");
  if (error != 0 || size < 0) {
    raise<DeckError>(
        path, ": cannot read it: ", std::generic_category().message(error > 0 ? error : EIO));
  }
  return size;
}

std::string Files::read_small(const std::string& path) const {
  constexpr int64_t largest = int64_t{16} << 20U;
  std::string bytes(size_t{1} << 16U, '\0');
  const int64_t first = std::ssize(bytes);
  const int64_t size = read(path, 0, first, bytes.data());
  if (size > largest) raise<DeckError>(path, ": ", size, " bytes is too large for a deck (16 MiB)");
  bytes.resize(size);
  if (size > first) read(path, first, size - first, bytes.data() + first);
  return bytes;
}

}  // namespace eosmix
