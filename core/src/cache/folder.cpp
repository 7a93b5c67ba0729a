#include "cache/folder.hpp"

#include <sys/file.h>

#include <chrono>
#include <cstdio>
#include <thread>

#include "eosmix/sdk/text.hpp"

namespace eosmix {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view draft_mark = ".part-";
// A writer that has been silent for so long is taken for dead. If it lives, it loses only its work.
constexpr time_t abandoned_after_seconds = 3600;

// Does nothing where `to` exists. NFS has no rename that promises so, and some others have no
// links.
void move_unless_taken(const fs::path& from, const fs::path& to) {
  if (link(from.c_str(), to.c_str()) == 0) {
    unlink(from.c_str());
    return;
  }
  const int error = errno;
  if (error == EEXIST) return;
#ifdef RENAME_NOREPLACE
  if (renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE) == 0 ||
      errno == EEXIST)
    return;
#endif
  throw_error(error);
}

// `now` is a new file's date, since the file server's clock need not be ours.
void sweep_drafts(const fs::path& folder, time_t now) {
  const std::string mark = cat(".eosmix", draft_mark);
  std::error_code unlisted;
  for (fs::directory_iterator at(folder, unlisted), end; at != end; at.increment(unlisted)) {
    struct stat facts {};
    if (at->path().filename().string().find(mark) != std::string::npos &&
        lstat(at->path().c_str(), &facts) == 0 && now - facts.st_mtime > abandoned_after_seconds)
      unlink(at->path().c_str());
  }
}

}  // namespace

Turn::Turn(const fs::path& path) : path_(path.string() + ".lock"), file_(path_, O_RDWR | O_CREAT) {
  constexpr auto pause = std::chrono::milliseconds(10);
  for (auto left = std::chrono::milliseconds(std::chrono::minutes(1)); left > pause;
       left -= pause) {
    held_ = flock(file_.number(), LOCK_EX | LOCK_NB) == 0;
    if (held_ || errno != EWOULDBLOCK) break;
    std::this_thread::sleep_for(pause);
  }
}

Turn::~Turn() {
  if (held_) unlink(path_.c_str());
}

Draft::Draft(fs::path path)
    : path_(std::move(path)),
      temporary_(cat(path_.string(), draft_mark, getpid(), "-",
                     std::chrono::system_clock::now().time_since_epoch().count())),
      file_(temporary_, O_WRONLY | O_CREAT | O_EXCL) {
  const time_t now = file_.facts().st_mtime;
  sweep_drafts(path_.parent_path(), now);
}

Draft::~Draft() { unlink(temporary_.c_str()); }

void Draft::publish() const {
  if (fsync(file_.number()) != 0) throw_error(errno);
  move_unless_taken(temporary_, path_);
}

void set_aside(const fs::path& path, ino_t inode) try {
  move_unless_taken(path, cat(path.string(), ".damaged-", inode));
} catch (const std::system_error& problem) {
  if (problem.code() != std::errc::no_such_file_or_directory) throw;  // another has been first
}

}  // namespace eosmix
