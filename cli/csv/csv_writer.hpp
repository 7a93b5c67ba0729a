#pragma once

#include <cstdio>
#include <string>
#include <string_view>

namespace eosmix::cli {

// Writes CSV as RFC 4180 has it, with LF line ends.
class CsvWriter {
 public:
  explicit CsvWriter(std::FILE* file) : file_(file) {}

  // With 17 digits, so that it reads back exactly. A NaN becomes an empty cell.
  void number(double value);
  // Text that a spreadsheet would run as a formula gets an apostrophe in front.
  void text(std::string_view value);
  void end_row();

 private:
  void separate();

  std::FILE* file_;
  std::string row_;
  bool row_begun_ = false;
};

}  // namespace eosmix::cli
