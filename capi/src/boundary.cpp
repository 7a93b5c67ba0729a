#include "boundary.hpp"

#include <array>
#include <new>

#include "log.hpp"

namespace eosmix {
namespace {

thread_local std::array<char, 4096> last_error = {};

int keep(int code, const char* message) noexcept {
  cat_into(last_error.data(), last_error.size(), message);
  for (char& c : last_error) {
    if (c > 0 && c < ' ') c = ' ';  // users' text stays on its line
  }
  return code;
}

}  // namespace

constinit HandleTable<OpenMaterial, 1> material_handles;

void refuse_null(const char* name) { raise<ArgumentError>("the argument `", name, "` is NULL"); }

int record_current_exception() noexcept {
  try {
    throw;
  } catch (const ArgumentError& error) {
    return keep(EOSMIX_ERROR_ARGUMENT, error.what());
  } catch (const std::invalid_argument& error) {
    return keep(EOSMIX_ERROR_ARGUMENT, error.what());
  } catch (const DeckError& error) {
    return keep(EOSMIX_ERROR_DECK, error.what());
  } catch (const UnavailableError& error) {
    return keep(EOSMIX_ERROR_UNAVAILABLE, error.what());
  } catch (const std::bad_alloc&) {
    return keep(EOSMIX_ERROR_SYSTEM, "out of memory");
  } catch (const std::exception& error) {
    return keep(EOSMIX_ERROR_SYSTEM, error.what());
  } catch (...) {
    return keep(EOSMIX_ERROR_SYSTEM, "a plugin or a callback threw an exception");
  }
}

}  // namespace eosmix

using namespace eosmix;

const char* eosmix_last_error() { return last_error.data(); }

const char* eosmix_version() { return EOSMIX_VERSION; }

const char* eosmix_status_name(int32_t status) {
  constexpr std::array names = {"ok",           "extrapolated", "unstable",     "invalid_input",
                                "out_of_range", "no_solution",  "not_converged"};
  return status >= 0 && status < std::ssize(names) ? names[status] : "unknown";
}

int eosmix_log_to(eosmix_log_fn write, void* context, int32_t level) {
  return guarded([&] {
    logging::send_to(write, context, level);
    return 0;
  });
}

int eosmix_log_write(int32_t level, const char* message) {
  return guarded([&] {
    if (level < EOSMIX_LOG_DEBUG || level > EOSMIX_LOG_ERROR)
      raise<ArgumentError>("the level is ", level,
                           "; use an eosmix_log_level below EOSMIX_LOG_OFF");
    logging::write(level, required(message, "message"));
    return 0;
  });
}

int eosmix_log_rank(int64_t rank) {
  return guarded([&] {
    logging::set_rank(rank);
    return 0;
  });
}

int eosmix_log_flush() {
  return guarded([] {
    logging::flush();
    return 0;
  });
}
