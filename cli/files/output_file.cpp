#include "files/output_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <filesystem>

#include "client.hpp"

namespace eosmix::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const std::string& path, int error) {
  refuse(path, ": cannot write it: ", std::generic_category().message(error));
}

// Holds back the signals that end a program until the temporary file is gone.
class Draft {
 public:
  explicit Draft(const fs::path& target) : path_(cat(target.string(), ".", getpid(), ".part")) {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGXFSZ}) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    std::remove(path_.c_str());
    pthread_sigmask(SIG_SETMASK, &before_, nullptr);
  }
  [[nodiscard]] const char* path() const { return path_.c_str(); }

 private:
  std::string path_;
  sigset_t before_{};
};

void fill(const char* path, const std::string& name, bool regular,
          const std::function<void(std::FILE*)>& write) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      std::fopen(path, regular ? "wbx" : "wb"), std::fclose);
  if (!file) cannot_write(name, errno);
  write(file.get());
  if (std::fflush(file.get()) != 0 || std::ferror(file.get()) != 0 ||
      (regular && fsync(fileno(file.get())) != 0)) {
    cannot_write(name, errno);
  }
}

}  // namespace

void require_writable(const std::string& path) {
  if (fs::is_directory(path)) cannot_write(path, EISDIR);
  const fs::path place = fs::exists(path) ? fs::path(path) : fs::absolute(path).parent_path();
  if (access(place.c_str(), W_OK) != 0) cannot_write(path, errno);
}

void write_whole_file(const std::string& path, const std::function<void(std::FILE*)>& write) {
  require_writable(path);
  if (fs::exists(path) && !fs::is_regular_file(path)) return fill(path.c_str(), path, false, write);
  const fs::path target = fs::weakly_canonical(path);
  const Draft draft(target);
  fill(draft.path(), path, true, write);
  if (fs::exists(target)) fs::permissions(draft.path(), fs::status(target).permissions());
  if (std::rename(draft.path(), target.c_str()) != 0) cannot_write(path, errno);
}

void write_whole_file(const std::string& path, const std::string& bytes) {
  write_whole_file(path,
                   [&](std::FILE* file) { std::fwrite(bytes.data(), 1, bytes.size(), file); });
}

}  // namespace eosmix::cli
