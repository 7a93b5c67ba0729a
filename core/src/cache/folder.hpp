// How processes on many nodes share a folder. On NFS a process dies of SIGBUS when another node
// takes the last name from a file that it maps, and locks may hold on one node only. So a finished
// file is never replaced or deleted, and nothing but speed rests on a lock.
#pragma once

#include <filesystem>

#include "cache/descriptor.hpp"

namespace eosmix {

// Lets one process prepare a file while the others wait. A file system without locks, or a holder
// that hangs, is passed over. The system frees the turn of a killed process.
class Turn {
 public:
  explicit Turn(const std::filesystem::path& path);
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn();

 private:
  std::filesystem::path path_;
  Descriptor file_;
  bool held_ = false;
};

// A new file that is to become `path`, under a temporary name. It throws std::system_error.
class Draft {
 public:
  // Also removes the folder's drafts whose writers are long gone.
  explicit Draft(std::filesystem::path path);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft();

  [[nodiscard]] const Descriptor& file() const { return file_; }
  // Gives it its name, unless another writer has been first.
  void publish() const;

 private:
  std::filesystem::path path_;
  std::filesystem::path temporary_;
  Descriptor file_;
};

// Frees the name of a damaged file, which stays in the folder for whoever maps it. Of all who have
// found that inode damaged only the first moves anything, so a sound successor is safe.
void set_aside(const std::filesystem::path& path, ino_t inode);

}  // namespace eosmix
