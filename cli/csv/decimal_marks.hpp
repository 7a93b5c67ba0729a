#pragma once

#include <string>
#include <string_view>

namespace eosmix::cli {

// Reads numbers with a decimal point or a decimal comma. Where one could be either, as "1,234",
// the file's other numbers decide; nothing is guessed.
class DecimalMarks {
 public:
  // `declared` is "point", "comma" or empty.
  explicit DecimalMarks(const std::string& declared);

  // Learns from a number that leaves no doubt.
  void observe(std::string_view text);
  // Throws std::invalid_argument, whose message completes "<text> ...".
  [[nodiscard]] double read(std::string_view text) const;

 private:
  bool declared_;
  bool point_;
  bool comma_;
};

}  // namespace eosmix::cli
