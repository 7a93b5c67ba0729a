// One prepared material on disk: a header, the large arrays, and a tail with the small arrays and
// the list of all. It is in the machine's byte order, and only the build that wrote it reads it.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "cache/folder.hpp"
#include "eosmix/cache.h"

namespace eosmix {

// Where an array lies: in the file, or in its tail.
struct CacheEntry {
  int64_t offset, bytes;
};

class CacheWriter : public eosmix_cache {
 public:
  // Throws std::system_error, as commit() does.
  explicit CacheWriter(const std::filesystem::path& path);

  // Puts the file in place, whole or not at all.
  void commit(const Digest::Value& origin);

 private:
  void append(const void* data, int64_t bytes) const;
  void extend(const void* data, int64_t bytes) const;
  void write(const void* data, int64_t bytes, int64_t offset) const;

  mutable Digest body_;  // of the bytes as they were meant, not as they were written
  Draft draft_;
  mutable int64_t end_;
  mutable std::string tail_;
  mutable std::vector<CacheEntry> entries_;
  mutable int error_ = 0;
};

// The bytes of this inode are not those that its name stands for.
struct DamagedFile : std::runtime_error {
  DamagedFile(const char* how, ino_t which) : std::runtime_error(how), inode(which) {}
  ino_t inode;
};

class CacheReader : public eosmix_cache {
 public:
  // Null where there is no such file. Throws DamagedFile, or std::system_error.
  static std::shared_ptr<const CacheReader> map(const std::filesystem::path& path,
                                                const Digest::Value& origin);

  CacheReader(const char* memory, int64_t length);
  CacheReader(const CacheReader&) = delete;
  CacheReader& operator=(const CacheReader&) = delete;
  ~CacheReader();

 private:
  const char* memory_;
  int64_t length_;
  mutable int64_t next_ = 0;
};

}  // namespace eosmix
