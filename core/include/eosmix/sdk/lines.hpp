// Reads a text file line by line in constant memory, as it was saved: UTF-8, UTF-16 or UTF-32,
// with or without a byte-order mark, with LF, CRLF or CR line ends and a closing Ctrl-Z.
#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "eosmix/sdk/text.hpp"

namespace eosmix {

class LineReader {
 public:
  // Fills the buffer with the next bytes and returns how many; 0 at the end.
  using Source = std::function<size_t(char* buffer, size_t size)>;
  static constexpr size_t longest_line = size_t{1} << 24U;

  // `name` starts the message of the std::runtime_error for a line longer than longest_line.
  LineReader(std::string name, Source source)
      : name_(std::move(name)), source_(std::move(source)) {}

  // The next line in UTF-8, valid until the next call; false at the end. The bytes of a legacy
  // code page pass through unchanged.
  bool next(std::string_view& line) {
    size_t end = start_;
    while (true) {
      while (end < text_.size() && text_[end] != '\n' && text_[end] != '\r') ++end;
      if (end + 1 < text_.size() || exhausted_) break;
      if (end - start_ > longest_line) {
        throw std::runtime_error(cat(name_, ":", number_ + 1, ": the line is longer than ",
                                     longest_line, " bytes; is this a text file?"));
      }
      text_.erase(0, start_);
      end -= std::exchange(start_, 0);
      refill();
    }
    if (start_ >= text_.size()) return false;
    line = std::string_view(text_).substr(start_, end - start_);
    if (line.ends_with('\x1A')) line.remove_suffix(1);
    terminated_ = end < text_.size();
    start_ = end + (terminated_ && text_.compare(end, 2, "\r\n") == 0 ? 2 : 1);
    if (!terminated_) start_ = text_.size();
    ++number_;
    return true;
  }

  [[nodiscard]] int64_t line_number() const { return number_; }
  // Whether the latest line had a line end.
  [[nodiscard]] bool terminated() const { return terminated_; }

 private:
  void refill() {
    constexpr size_t chunk = size_t{1} << 18U;
    const size_t kept = raw_.size();
    raw_.resize(kept + chunk);
    raw_.resize(kept + source_(raw_.data() + kept, chunk));
    exhausted_ = raw_.size() == kept;
    if (unit_ == 0) {
      if (raw_.size() < 4 && !exhausted_) return;
      detect_encoding();
    }
    if (unit_ == 1) {
      text_ += raw_;
      raw_.clear();
      return;
    }
    size_t at = 0;
    for (; at + unit_ <= raw_.size(); at += unit_) {
      uint32_t code = code_unit(at);
      if (unit_ == 2 && code >= 0xD800 && code < 0xDC00) {
        if (at + 4 > raw_.size()) break;
        at += 2;
        code = 0x10000 + ((code & 0x3FFU) << 10U) + (code_unit(at) & 0x3FFU);
      }
      append(code);
    }
    raw_.erase(0, at);
  }

  void detect_encoding() {
    using namespace std::string_view_literals;
    const auto strip = [&](std::string_view mark, size_t unit, bool big_endian) {
      if (!raw_.starts_with(mark)) return false;
      raw_.erase(0, mark.size());
      unit_ = unit;
      big_endian_ = big_endian;
      return true;
    };
    if (strip("\xFF\xFE\0\0"sv, 4, false) || strip("\0\0\xFE\xFF"sv, 4, true) ||
        strip("\xFF\xFE", 2, false) || strip("\xFE\xFF", 2, true) ||
        strip("\xEF\xBB\xBF", 1, false)) {
      return;
    }
    const auto zero = [&](size_t at) { return at < raw_.size() && raw_[at] == '\0'; };
    big_endian_ = zero(0) && zero(2) && !zero(1);
    unit_ = big_endian_ || (zero(1) && zero(3) && !zero(0)) ? 2 : 1;
  }

  [[nodiscard]] uint32_t code_unit(size_t at) const {
    uint32_t code = 0;
    for (size_t i = 0; i < unit_; ++i) {
      code = code << 8U | static_cast<unsigned char>(raw_[at + (big_endian_ ? i : unit_ - 1 - i)]);
    }
    return code;
  }

  void append(uint32_t code) {
    if (code > 0x10FFFF) code = 0xFFFD;
    unsigned trailing = 0;
    for (const uint32_t limit : {0x80U, 0x800U, 0x10000U}) trailing += code >= limit ? 1 : 0;
    const uint32_t lead = trailing == 0 ? 0 : 0xFF80U >> trailing;
    text_ += static_cast<char>(lead | code >> (6 * trailing));
    while (trailing-- > 0) text_ += static_cast<char>(0x80U | (code >> (6 * trailing) & 0x3FU));
  }

  std::string name_;
  Source source_;
  std::string raw_;   // bytes not yet decoded
  std::string text_;  // decoded; from start_ on, not yet handed out
  size_t start_ = 0;
  size_t unit_ = 0;  // bytes a code unit; 0 until it is known
  int64_t number_ = 0;
  bool big_endian_ = false;
  bool exhausted_ = false;
  bool terminated_ = true;
};

}  // namespace eosmix
