// Reading SESAME files of any dialect, one material at a time.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "eosmix/sdk/text.hpp"

namespace eosmix::sesame {

// The size limits: points on an axis, and nodes in a record.
inline constexpr int64_t most_points = 65535;
inline constexpr int64_t most_nodes = int64_t{1} << 24U;
inline constexpr int64_t most_words = 4 * most_nodes + 2 * most_points + 2;

inline constexpr double kelvins_per_electron_volt = 1.602176634e-19 / 1.380649e-23;

// No file has this number. The record holds IONMIX's mean charge, as a pressure in Pa.
inline constexpr int64_t mean_charge_record = 1000000;

struct File {
  std::string path;
  // Copies up to `length` bytes from `offset`, and returns the file's size.
  std::function<int64_t(int64_t offset, int64_t length, void* buffer)> read;
};

// The words of a numeric record, or the text of a text record.
struct Record {
  std::vector<double> words;
  std::string text;
  std::string place;          // "file:line: material 3720, record 301: "
  std::string file;           // for the places of single words; empty for a binary file
  std::vector<int32_t> line;  // on which each word stands
  std::string problem{};      // why it could not be read; that matters only to whoever needs it

  // The start of a message about one word.
  [[nodiscard]] std::string place_of(size_t word) const;
};

struct RawMaterial {
  std::string dialect;
  int64_t id = 0;                     // 0 where the dialect has none
  std::map<int64_t, Record> records;  // those that are not wanted stay empty
  bool in_si = false;
  bool entropy_third = false;     // the dialect says so
  bool needs_molar_mass = false;  // its densities are those of 1 g/mol

  // A record that the material has. Throws its problem.
  [[nodiscard]] const Record& sound(int64_t number) const;
};

// What to do with a file's materials, in their order.
struct Visitor {
  std::function<bool(int64_t id)> wants;
  // Gets each material wanted. Returns whether to read on.
  std::function<bool(RawMaterial&)> take;
  bool every_record = false;  // or only those of use to an equation of state
};

// A file of no dialect that we know. All other faults are plain std::runtime_error.
struct ForeignFile : std::runtime_error {
  using std::runtime_error::runtime_error;
};

void read_materials(const File& file, const Visitor& visitor);

template <class... Parts>
[[noreturn]] void fault(const Parts&... message) {
  throw std::runtime_error(cat(message...));
}

inline constexpr const char* memory_cure = "; give the process more memory, or use a coarser table";

inline std::string megabytes(int64_t bytes) {
  return cat(Digits{static_cast<double>(bytes) / 1e6, 4}, " MB");
}

constexpr bool is_text_record(int64_t number) {
  return number % 10000 > 100 && number % 10000 < 200;
}
constexpr bool is_grid_record(int64_t number) {
  return number == 301 || (number >= 303 && number <= 306) || number == 311;
}
constexpr bool is_used_record(int64_t number) {
  return number == 101 || number == 102 || number == 201 || number == 401 || is_grid_record(number);
}

}  // namespace eosmix::sesame
