#pragma once

#include "eosmix/sdk/lines.hpp"
#include "read/reader.hpp"

namespace eosmix::sesame {

// A text table, one line at a time, and the filling of one record from it.
class TextFile {
 public:
  explicit TextFile(const File& file);
  TextFile(const TextFile&) = delete;
  TextFile& operator=(const TextFile&) = delete;

  // Goes to the next line that is not blank, or to the very next with `keep_blank`.
  bool advance(bool keep_blank = false);
  [[nodiscard]] bool at_end() const { return at_end_; }
  [[nodiscard]] std::string_view line() const { return line_; }

  // These three leave a fault as the record's problem, and the file can be read on.
  // Starts a record of `count` words at the current line. The count allocates nothing.
  Record& begin(RawMaterial& material, int64_t number, int64_t count);
  // Appends one word of the current line, or all of its blank-separated ones.
  void add_word(Record& record, std::string_view word);
  void add_words(Record& record);
  // Likewise its fields of one width, which may touch.
  void add_fields(Record& record, size_t width);
  void require_count(Record& record, int64_t count) const;

  // "file:line: ", and the record where one is being read.
  [[nodiscard]] std::string place() const;

 private:
  const File& file_;
  int64_t offset_ = 0;
  int64_t size_ = 0;
  LineReader lines_;
  std::string_view line_;
  bool at_end_ = false;
  std::string title_;  // of the record being read
  size_t last_length_ = 0;
  size_t run_of_equal_lengths_ = 0;
};

// Removes and returns the first blank-separated word; empty at the end.
std::string_view take_word(std::string_view& text);
// The whole text as a number from 0 to 1e15 with no fraction, or -1.
int64_t whole_number(std::string_view text);
int64_t whole_number(double value);

}  // namespace eosmix::sesame
