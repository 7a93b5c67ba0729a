#pragma once

#include <functional>
#include <string>
#include <vector>

#include "eosmix/sdk/lines.hpp"

namespace eosmix::cli {

struct CsvRow {
  std::vector<std::string> cells;  // one for each name of the header
  int64_t line = 0;
};

// Streams the rows of a CSV file as people save them.
class CsvReader {
 public:
  // "-" is the standard input.
  static CsvReader of_file(const std::string& path);
  static CsvReader of_text(const std::string& name, std::string text);

  // Finds the header: the first line that, under some delimiter, `is_header` accepts. Lines above
  // it are a title. Returns false where there is none.
  bool find_header(const std::function<bool(const std::vector<std::string>&)>& is_header);
  [[nodiscard]] const CsvRow& header() const { return header_; }

  // Passes over blank rows and remarks.
  bool next(CsvRow& row);

  // "file:line: "
  [[nodiscard]] std::string place(int64_t line) const { return cat(name_, ":", line, ": "); }

 private:
  CsvReader(const std::string& name, LineReader::Source source)
      : name_(name), lines_(name, std::move(source)) {}

  std::string name_;
  LineReader lines_;
  CsvRow header_;
  char delimiter_ = ',';  // ' ' stands for any run of blanks
};

}  // namespace eosmix::cli
