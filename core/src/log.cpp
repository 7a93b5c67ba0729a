#include "log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/sink.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

#include "eosmix/sdk/text.hpp"
#include "eosmix/types.h"

namespace eosmix::logging {
namespace {

constexpr std::array levels = {spdlog::level::debug, spdlog::level::info, spdlog::level::warn,
                               spdlog::level::err, spdlog::level::off};

spdlog::level::level_enum level_of(int32_t level) {
  return levels.at(std::clamp<int32_t>(level, EOSMIX_LOG_DEBUG, EOSMIX_LOG_OFF));
}

class HostSink : public spdlog::sinks::sink {
 public:
  Callback callback = nullptr;
  void* context = nullptr;

 private:
  void log(const spdlog::details::log_msg& entry) override {
    const std::string text(entry.payload.begin(), entry.payload.end());
    if (callback != nullptr) {
      const auto level = std::find(levels.begin(), levels.end(), entry.level) - levels.begin();
      callback(context, static_cast<int32_t>(level), text.c_str());
    } else {
      std::fprintf(stderr, "eosmix: %s: %s\n", spdlog::level::to_string_view(entry.level).data(),
                   text.c_str());
    }
  }
  void flush() override {}
  void set_pattern(const std::string& /*pattern*/) override {}
  void set_formatter(std::unique_ptr<spdlog::formatter> /*formatter*/) override {}
};

// A logger of our own, outside spdlog's registry, which belongs to the host.
struct Log {
  static constexpr size_t most_remembered = 1000;

  Log() { logger.set_level(spdlog::level::warn); }

  void emit(int32_t level, const std::string& text) {
    const std::string line = prefix + text;
    logger.log(level_of(level), spdlog::string_view_t(line));
  }
  void flush() {
    for (const auto& [text, count] : std::exchange(seen, {})) {
      if (count > 1) emit(EOSMIX_LOG_WARNING, cat(text, " (", count, " times in all)"));
    }
  }

  std::recursive_mutex mutex;  // a callback may call the library
  std::shared_ptr<HostSink> sink = std::make_shared<HostSink>();
  spdlog::logger logger{"eosmix", sink};
  std::string prefix;
  std::map<std::string, int64_t> seen;
};

// The log is never destroyed, since a host may call the library from its own exit handlers.
Log& the_log() {
  static Log& log = *new Log;
  static const struct FlushAtExit {
    // By then a host's callback may be gone, but stderr is not.
    ~FlushAtExit() {
      const std::scoped_lock lock(log.mutex);
      if (log.sink->callback == nullptr) log.flush();
    }
  } flush_at_exit;
  return log;
}

}  // namespace

void write(int32_t level, std::string_view message) {
  Log& log = the_log();
  const std::scoped_lock lock(log.mutex);
  if (level >= EOSMIX_LOG_OFF || !log.logger.should_log(level_of(level))) return;
  const std::string text = printable(message);
  if (level == EOSMIX_LOG_WARNING) {
    if (log.seen.size() >= Log::most_remembered) log.flush();
    if (++log.seen[text] > 1) return;
  }
  log.emit(level, text);
}

void send_to(Callback callback, void* context, int32_t level) {
  Log& log = the_log();
  const std::scoped_lock lock(log.mutex);
  log.sink->callback = callback;
  log.sink->context = context;
  log.logger.set_level(level_of(level));
}

void set_rank(int64_t rank) {
  Log& log = the_log();
  const std::scoped_lock lock(log.mutex);
  log.prefix = rank < 0 ? "" : cat("[rank ", rank, "] ");
}

void flush() {
  Log& log = the_log();
  const std::scoped_lock lock(log.mutex);
  log.flush();
}

}  // namespace eosmix::logging
