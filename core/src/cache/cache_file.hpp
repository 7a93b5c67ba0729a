// One prepared material on disk: a header, the large arrays, and a tail with the small arrays and
// the list of all. It is in the machine's byte order, and only the build that wrote it reads it.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "cache/descriptor.hpp"
#include "eosmix/cache.h"

namespace eosmix {

// Where an array lies: in the file, or in its tail.
struct CacheEntry {
  int64_t offset, bytes;
};

class CacheWriter : public eosmix_cache {
 public:
  // Starts a temporary file beside `path`. Throws std::system_error.
  explicit CacheWriter(std::filesystem::path path);
  CacheWriter(const CacheWriter&) = delete;
  CacheWriter& operator=(const CacheWriter&) = delete;
  ~CacheWriter();

  // Puts the file in place, whole or not at all. Throws std::system_error.
  void commit(uint64_t stamp);

  // Removes the temporary files of writers that were killed. The caller holds the lock.
  static void sweep(const std::filesystem::path& path);

 private:
  void append(const void* data, int64_t bytes) const;
  void write(const void* data, int64_t bytes, int64_t offset) const;

  std::filesystem::path path_;
  std::filesystem::path temporary_;
  Descriptor file_;
  mutable int64_t end_;
  mutable std::string tail_;
  mutable std::vector<CacheEntry> entries_;
  mutable int error_ = 0;
};

class CacheReader : public eosmix_cache {
 public:
  // Null where there is no such file. Throws std::runtime_error with what else is wrong.
  static std::shared_ptr<const CacheReader> map(const std::filesystem::path& path, uint64_t stamp);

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
