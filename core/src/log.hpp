// The process's log. Levels are eosmix_log_level.
#pragma once

#include <cstdint>
#include <string_view>

namespace eosmix::logging {

using Callback = void (*)(void* context, int32_t level, const char* message);

void write(int32_t level, std::string_view message);
// To stderr where the callback is null.
void send_to(Callback callback, void* context, int32_t level);
void set_rank(int64_t rank);
// Logs how often each warning has been repeated, and forgets them all.
void flush();

}  // namespace eosmix::logging
