#include "read/text_file.hpp"

#include <algorithm>
#include <cmath>

namespace eosmix::sesame {
namespace {

template <class... Parts>
void spoil(Record& record, const Parts&... problem) {
  if (record.problem.empty()) record.problem = cat(problem...);
}

}  // namespace

TextFile::TextFile(const File& file)
    : file_(file), lines_(file.path, [this](char* buffer, size_t room) -> size_t {
        if (offset_ > 0 && offset_ >= size_) return 0;
        size_ = file_.read(offset_, static_cast<int64_t>(room), buffer);
        const int64_t count = std::clamp<int64_t>(size_ - offset_, 0, static_cast<int64_t>(room));
        offset_ += count;
        return count;
      }) {}

bool TextFile::advance(bool keep_blank) {
  while (lines_.next(line_)) {
    if (keep_blank || !trim(line_).empty()) return true;
  }
  line_ = {};
  at_end_ = true;
  return false;
}

std::string TextFile::place() const {
  return cat(file_.path, ":", lines_.line_number(), ": ", title_);
}

Record& TextFile::begin(RawMaterial& material, int64_t number, int64_t count) {
  title_ =
      cat(material.id != 0 ? cat("material ", material.id, ", ") : "", "record ", number, ": ");
  const bool twice = material.records.contains(number) && is_grid_record(number);
  Record& record = material.records[number] = {{}, {}, place(), file_.path, {}};
  if (count < 0 || count > size_ / (is_text_record(number) ? 1 : 2) + 400) {
    spoil(record, place(), "a count of ", count, " is more than a file of ", size_,
          " bytes can hold; is the file cut off?");
  }
  if (count > most_words)
    spoil(record, place(), "a count of ", count, " is beyond the limit of ", most_words);
  if (twice) spoil(record, place(), "the material has this record twice");
  run_of_equal_lengths_ = 0;
  return record;
}

void TextFile::add_word(Record& record, std::string_view word) {
  if (!record.problem.empty()) return;
  auto value = parse_number(word);
  if (word.find_first_not_of('*') == std::string_view::npos) {  // as Fortran writes an overflow
    value = std::numeric_limits<double>::infinity();
  }
  if (!value) return spoil(record, place(), "\"", word.substr(0, 40), "\" is not a number");
  if (std::ssize(record.words) >= most_words)
    return spoil(record, place(), "more than ", most_words, " words");
  // 1.2E+0 may be what is left of 1.2E+05, at the very end of a file whose numbers are all alike.
  const size_t length = word.size() - (word[0] == '-' || word[0] == '+' ? 1 : 0);
  const bool ends_file = !lines_.terminated() && word.end() == line_.end();
  if (ends_file && length < last_length_ && run_of_equal_lengths_ >= 3) {
    return spoil(record, place(), "the file is cut off within the number \"", word, "\"");
  }
  run_of_equal_lengths_ = length == last_length_ ? run_of_equal_lengths_ + 1 : 0;
  last_length_ = length;
  record.words.push_back(*value);
  record.line.push_back(static_cast<int32_t>(lines_.line_number()));
}

void TextFile::add_words(Record& record) {
  std::string_view rest = line_;
  for (auto word = take_word(rest); !word.empty(); word = take_word(rest)) add_word(record, word);
}

void TextFile::add_fields(Record& record, size_t width) {
  const std::string_view line = line_.substr(0, line_.find_last_not_of(" \t") + 1);
  for (size_t at = 0; at < line.size(); at += width) {
    const std::string_view word = trim(line.substr(at, width));
    if (word.empty() || at + width > line.size()) {
      return spoil(record, place(), "the line is not made of numbers ", width,
                   " characters wide; is the file cut off?");
    }
    add_word(record, word);
  }
}

void TextFile::require_count(Record& record, int64_t count) const {
  const int64_t found = std::ssize(record.words);
  if (found == count) return;
  const char* cause = found > count ? "a line is too many" : "a line is missing";
  if (at_end_ && found < count) cause = "the file is cut off";
  spoil(record, record.place, "expected ", count, " words, but found ", found, " up to line ",
        lines_.line_number(), "; ", cause, ", or the count is wrong");
}

std::string_view take_word(std::string_view& text) {
  size_t first = 0;
  while (first < text.size() && is_blank(text[first])) ++first;
  size_t end = first;
  while (end < text.size() && !is_blank(text[end])) ++end;
  const std::string_view word = text.substr(first, end - first);
  text.remove_prefix(end);
  return word;
}

int64_t whole_number(double value) {
  return value >= 0 && value <= 1e15 && value == std::floor(value) ? static_cast<int64_t>(value)
                                                                   : -1;
}

int64_t whole_number(std::string_view text) {
  text = trim(text);
  const bool digits = !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
  return digits ? whole_number(parse_number(text).value_or(-1)) : -1;
}

}  // namespace eosmix::sesame
