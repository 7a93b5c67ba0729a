#pragma once

#include <cstdint>
#include <string>

namespace eosmix {

// The one way to decks and tables: the host's callback where it gave one, and else the disk.
class Files {
 public:
  using Callback = int (*)(void* context, const char* path, int64_t offset, int64_t length,
                           void* buffer, int64_t* file_size);

  explicit Files(Callback callback = nullptr, void* context = nullptr);

  // Copies up to `length` bytes from `offset`, and returns the file's size. Throws DeckError.
  int64_t read(const std::string& path, int64_t offset, int64_t length, void* buffer) const;
  [[nodiscard]] bool are_on_disk() const;
  // The bytes of a deck.
  [[nodiscard]] std::string read_small(const std::string& path) const;

 private:
  Callback callback_;
  void* context_;
};

}  // namespace eosmix
