// EOSPAC's error codes, and the messages behind them.
#pragma once

#include <cstdint>
#include <stdexcept>

#include "eosmix/sdk/text.hpp"

namespace eosmix::eospac {

enum Code : int32_t {
  ok = 0,
  convergence_failed = 2004,
  data_type_not_found = 2006,
  operation_failed = 2007,
  extrapolated = 2008,
  material_not_found = 2009,
  allocation_failed = 2010,
  no_data_table = 2011,
  no_sesame_files = 2012,
  not_initialized = 2013,
  bad_data_type = 2014,
  open_file_failed = 2015,
  read_data_failed = 2016,
  invalid_handle = 2021,
  x_high_y_high = 2023,
  x_high = 2024,
  x_high_y_low = 2025,
  y_low = 2026,
  x_low_y_low = 2027,
  x_low = 2028,
  x_low_y_high = 2029,
  y_high = 2030,
  invalid_option = 2031,
  invalid_data_type = 2032,
  undefined = 2034,
  types_differ = 2037,
  invalid_info_flag = 2038,
  invalid_concentrations = 2039,
  open_output_failed = 2044,
  invalid_pair_count = 2045,
  warning = 2047,
  index_file_error = 2049,
  invalid_info_category = 2050
};

// A code about one table carries its handle, in the digits above these.
inline constexpr int32_t code_span = 10000;
inline constexpr int32_t most_handles = INT32_MAX / code_span - 1;

constexpr int32_t with_handle(int32_t code, int32_t handle) {
  return code == ok || handle < 0 || handle >= most_handles ? code
                                                            : code + code_span * (handle + 1);
}
constexpr int32_t without_handle(int32_t code) { return code % code_span; }

// Each side is -1 below the table, 1 above it, and else 0.
constexpr Code beyond(int x_side, int y_side) {
  constexpr std::array codes = {x_low_y_low, x_low,        x_low_y_high, y_low,        ok,
                                y_high,      x_high_y_low, x_high,       x_high_y_high};
  return codes[3 * (x_side + 1) + y_side + 1];
}
constexpr int side_of(double x, double low, double high) { return (x > high) - (x < low); }

struct Failure : std::runtime_error {
  Failure(Code own, const std::string& message) : std::runtime_error(message), code(own) {}
  Code code;
};

template <class... Parts>
[[noreturn]] void fail(Code code, const Parts&... message) {
  throw Failure(code, cat(message...));
}

// Inside a catch block: keeps the message, logs it, and returns the code with this handle.
int32_t record_failure(int32_t handle) noexcept;
void keep_message(int32_t code, const std::string& message);
void forget_messages();
// The latest one of this code, after the code's name.
std::string message_of(int32_t code);

}  // namespace eosmix::eospac
