// Building messages, and reading numbers as people and Fortran programs write them. Nothing here
// depends on the host's locale.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace eosmix {

// A number to so many significant digits.
struct Digits {
  double value;
  int digits;
};

// The text of a string or a number, without allocation.
class Piece {
 public:
  explicit Piece(std::string_view text) : text_(text) {}
  [[gnu::noinline]] explicit Piece(Digits number) {
    keep(std::to_chars(buffer_.begin(), buffer_.end(), number.value, std::chars_format::general,
                       number.digits));
  }
  template <class Number>
  requires std::is_arithmetic_v<Number>
  [[gnu::noinline]] explicit Piece(Number number) {
    if constexpr (std::is_same_v<Number, char>) {
      buffer_[0] = number;
      text_ = {buffer_.data(), 1};
    } else if constexpr (std::is_floating_point_v<Number>) {
      keep(std::to_chars(buffer_.begin(), buffer_.end(), number, std::chars_format::general, 10));
    } else {
      keep(std::to_chars(buffer_.begin(), buffer_.end(), number));
    }
  }
  Piece(const Piece&) = delete;
  Piece& operator=(const Piece&) = delete;

  [[nodiscard]] std::string_view text() const { return text_; }

 private:
  void keep(std::to_chars_result end) { text_ = {buffer_.data(), end.ptr}; }
  std::array<char, 32> buffer_;
  std::string_view text_;
};

// The work of the two functions below is out of line, which keeps their many uses quick to compile.
[[gnu::noinline]] inline std::string cat_pieces(std::initializer_list<std::string_view> pieces) {
  std::string text;
  for (const std::string_view piece : pieces) text.append(piece);
  return text;
}
[[gnu::noinline]] inline void copy_pieces(char* buffer, size_t size,
                                          std::initializer_list<std::string_view> pieces) {
  size_t used = 0;
  for (const std::string_view piece : pieces) used += piece.copy(buffer + used, size - 1 - used);
  buffer[used] = '\0';
}

template <class... Parts>
std::string cat(const Parts&... parts) {
  return cat_pieces({Piece(parts).text()...});
}

// Writes the parts into a buffer of `size` >= 1 bytes, cut to fit, with a closing NUL.
template <class... Parts>
void cat_into(char* buffer, size_t size, const Parts&... parts) {
  copy_pieces(buffer, size, {Piece(parts).text()...});
}

template <class Range>
std::string join(const Range& items, std::string_view separator = ", ") {
  std::string text;
  bool first = true;
  for (const auto& item : items) {
    text += cat(first ? "" : separator, item);
    first = false;
  }
  return text;
}

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }

// Without blanks or no-break spaces at either end.
inline std::string_view trim(std::string_view text) {
  constexpr std::string_view no_break = "\xC2\xA0";
  for (size_t before = 0; before != text.size();) {
    before = text.size();
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    if (text.starts_with(no_break)) text.remove_prefix(no_break.size());
    if (text.ends_with(no_break)) text.remove_suffix(no_break.size());
  }
  return text;
}

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

inline std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    parts.emplace_back(text.substr(0, end));
  }
  return parts;
}

// With control characters spelled out, so that users' text cannot start a line or move a cursor.
inline std::string printable(std::string_view text) {
  constexpr std::string_view hex = "0123456789abcdef";
  std::string safe;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= 0x20 && byte != 0x7F) {
      safe += c;
    } else {
      safe += cat("\\x", hex[byte >> 4U], hex[byte & 15U]);
    }
  }
  return safe;
}

// The whole of `text` as a number. Takes a leading +, a typographic minus, and Fortran's exponents:
// 1.0D+05, and 1.0-120 with no letter. What a double cannot hold becomes 0 or infinity.
inline std::optional<double> parse_number(std::string_view text) {
  double value = 0;
  const char* const last = text.data() + text.size();
  const auto plain = std::from_chars(text.data(), last, value);
  if (plain.ec == std::errc() && plain.ptr == last) return value;

  constexpr std::string_view minus = "\xE2\x88\x92";
  std::string spelled(text.substr(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0));
  for (size_t at = 0; (at = spelled.find(minus)) != std::string::npos;) {
    spelled.replace(at, minus.size(), 1, '-');
  }
  const size_t mark = spelled.find_first_not_of("0123456789.", 1);
  if (mark != std::string::npos) {
    const bool sign = spelled[mark] == '+' || spelled[mark] == '-';
    if (spelled[mark] == 'D' || spelled[mark] == 'd') spelled[mark] = 'e';
    if (sign && spelled.find('.') < mark && spelled.size() == mark + 4)
      spelled.insert(mark, 1, 'e');
  }
  const char* const end = spelled.data() + spelled.size();
  const auto result = std::from_chars(spelled.data(), end, value);
  if (result.ptr != end || result.ec == std::errc::invalid_argument) return std::nullopt;
  if (result.ec == std::errc()) return value;
  const bool tiny = spelled.find('-', 1) != std::string::npos;
  return (spelled[0] == '-' ? -1 : 1) * (tiny ? 0 : std::numeric_limits<double>::infinity());
}

// Whether `mark` in "1,234" could be a thousands separator as well as a decimal mark.
inline bool could_group_thousands(std::string_view text, char mark) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  const size_t at = text.find(mark);
  return at >= 1 && at <= 3 && text.size() == at + 4 && text[0] != '0' &&
         static_cast<size_t>(std::count_if(text.begin(), text.end(), is_digit)) == at + 3;
}

// The end of a message about an unknown word: the nearest known one, or else all of them.
inline std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
  const std::string typed = lower_case(word);
  size_t least = std::min<size_t>(2, typed.size() / 2) + 1;
  const std::string* nearest = nullptr;
  for (const std::string& candidate : known) {
    std::vector<size_t> edits(typed.size() + 1);
    for (size_t i = 0; i < edits.size(); ++i) edits[i] = i;
    for (const char c : lower_case(candidate)) {
      size_t diagonal = edits[0]++;
      for (size_t i = 1; i < edits.size(); ++i) {
        const size_t replaced = diagonal + (typed[i - 1] == c ? 0 : 1);
        diagonal = edits[i];
        edits[i] = std::min({replaced, edits[i] + 1, edits[i - 1] + 1});
      }
    }
    if (edits.back() < least) {
      least = edits.back();
      nearest = &candidate;
    }
  }
  if (nearest != nullptr) return cat("did you mean \"", *nearest, "\"?");
  return known.empty() ? "there is none to choose from" : "choose from " + join(known);
}

}  // namespace eosmix
