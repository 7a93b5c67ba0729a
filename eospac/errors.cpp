#include "errors.hpp"

#include <map>
#include <mutex>

#include "eosmix/eosmix.h"

namespace eosmix::eospac {
namespace {

constexpr int32_t first_code = 2001;
constexpr std::array<const char*, 50> names = {"BAD_DERIVATIVE_FLAG",
                                               "BAD_INTERPOLATION_FLAG",
                                               "BAD_MATERIAL_ID",
                                               "CONVERGENCE_FAILED",
                                               "NO_COMMENTS",
                                               "DATA_TYPE_NOT_FOUND",
                                               "FAILED",
                                               "INTERP_EXTRAPOLATED",
                                               "MATERIAL_NOT_FOUND",
                                               "MEM_ALLOCATION_FAILED",
                                               "NO_DATA_TABLE",
                                               "NO_SESAME_FILES",
                                               "NOT_INITIALIZED",
                                               "BAD_DATA_TYPE",
                                               "OPEN_SESAME_FILE_FAILED",
                                               "READ_DATA_FAILED",
                                               "READ_FILE_VERSION_FAILED",
                                               "READ_MASTER_DIR_FAILED",
                                               "READ_MATERIAL_DIR_FAILED",
                                               "READ_TOTAL_MATERIALS_FAILED",
                                               "INVALID_TABLE_HANDLE",
                                               "INVALID_SUBTABLE_INDEX",
                                               "xHi_yHi",
                                               "xHi_yOk",
                                               "xHi_yLo",
                                               "xOk_yLo",
                                               "xLo_yLo",
                                               "xLo_yOk",
                                               "xLo_yHi",
                                               "xOk_yHi",
                                               "INVALID_OPTION_FLAG",
                                               "INVALID_DATA_TYPE",
                                               "INVALID_SPLIT_FLAG",
                                               "UNDEFINED",
                                               "NOT_ALLOCATED",
                                               "INTEGRATION_FAILED",
                                               "DATA_TYPE_NO_MATCH",
                                               "INVALID_INFO_FLAG",
                                               "INVALID_CONC_SUM",
                                               "INTERP_EXTRAP_TBAL",
                                               "INTERP_EXTRAP_PBAL",
                                               "CANT_MAKE_MONOTONIC",
                                               "CANT_INVERT_DATA",
                                               "OPEN_OUTPUT_FILE_FAILED",
                                               "INVALID_NXYPAIRS",
                                               "GEN401_AND_NOT_FOUND",
                                               "WARNING",
                                               "SPLIT_FAILED",
                                               "INDEX_FILE_ERROR",
                                               "INVALID_INFO_CATEGORY_FLAG"};

// Never destroyed, since a host may call from its exit handlers.
struct Messages {
  static Messages& all() {
    static Messages& messages = *new Messages;
    return messages;
  }

  std::mutex mutex;
  std::map<int32_t, std::string> texts;
};

std::string plain_meaning(int32_t code) {
  if (code == extrapolated) return "some pairs lie beyond the table; eos_CheckExtrap says which";
  if (code == invalid_handle) return "the handle was never made, has failed, or is destroyed";
  constexpr std::array sides = {"below", "within", "above"};
  for (int n = 0; n < 9; ++n) {
    if (beyond(n / 3 - 1, n % 3 - 1) == code)
      return cat("x is ", sides.at(n / 3), " the table's range, and y ", sides.at(n % 3), " it");
  }
  return "eosmix has no more to say of it";
}

}  // namespace

void keep_message(int32_t code, const std::string& message) {
  const std::scoped_lock lock(Messages::all().mutex);
  Messages::all().texts[code] = printable(message);
}

void forget_messages() {
  const std::scoped_lock lock(Messages::all().mutex);
  Messages::all().texts.clear();
}

std::string message_of(int32_t code) {
  const int32_t plain = without_handle(code);
  if (plain == ok) return "EOS_OK: no error";
  if (plain < first_code || plain >= first_code + std::ssize(names))
    return cat(code, " is no error code");
  const std::scoped_lock lock(Messages::all().mutex);
  const auto found = Messages::all().texts.find(code);
  return cat("EOS_", names.at(plain - first_code), ": ",
             found != Messages::all().texts.end() ? found->second : plain_meaning(plain));
}

int32_t record_failure(int32_t handle) noexcept try {
  const auto keep = [handle](Code plain, const char* message) {
    const int32_t code = with_handle(plain, handle);
    keep_message(code, message);
    eosmix_log_write(EOSMIX_LOG_WARNING, message_of(code).c_str());
    return code;
  };
  try {
    throw;
  } catch (const Failure& failure) {
    return keep(failure.code, failure.what());
  } catch (const std::bad_alloc&) {
    return with_handle(allocation_failed, handle);
  } catch (const std::exception& error) {
    return keep(operation_failed, error.what());
  }
} catch (...) {
  return operation_failed;
}

}  // namespace eosmix::eospac
