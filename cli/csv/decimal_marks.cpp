#include "csv/decimal_marks.hpp"

#include <algorithm>
#include <stdexcept>

#include "eosmix/sdk/text.hpp"

namespace eosmix::cli {
namespace {

constexpr auto absent = std::string_view::npos;

char other(char mark) { return mark == '.' ? ',' : '.'; }

// The decimal mark that the text itself shows, or 0.
char evident_mark(std::string_view text) {
  const size_t last = text.find_last_of(".,");
  if (last == absent || could_group_thousands(text, text[last])) return 0;
  return text.find(text[last]) == last ? text[last] : other(text[last]);
}

std::optional<double> read_with(std::string_view text, char mark) {
  std::string plain(text);
  const size_t end = std::min(plain.find_first_of(cat(mark, "eEdD")), plain.size());
  // Separators of thousands must stand at every fourth place.
  for (size_t at = end; at >= 5 && plain[at - 4] == other(mark) && is_digit(plain[at - 5]);
       at -= 4) {
    plain.erase(at - 4, 1);
  }
  if (plain.find(other(mark)) != absent) return std::nullopt;
  std::replace(plain.begin(), plain.end(), ',', '.');
  return parse_number(plain);
}

}  // namespace

DecimalMarks::DecimalMarks(const std::string& declared)
    : declared_(!declared.empty()), point_(declared == "point"), comma_(declared == "comma") {}

void DecimalMarks::observe(std::string_view text) {
  const char mark = declared_ ? '\0' : evident_mark(text);
  point_ = point_ || mark == '.';
  comma_ = comma_ || mark == ',';
}

double DecimalMarks::read(std::string_view text) const {
  const bool has_comma = text.find(',') != absent;
  if (!has_comma && !comma_) {
    if (const auto number = parse_number(text)) return *number;
  }
  char mark = evident_mark(text);
  if (declared_) mark = comma_ ? ',' : '.';
  if (mark == 0 && (has_comma || text.find('.') != absent)) {
    mark = has_comma ? ',' : '.';
    const bool agrees = has_comma ? comma_ && !point_ : !comma_;
    if (!agrees) {
      throw std::invalid_argument(cat("is ambiguous: its \"", mark, "\" could mark decimals or",
                                      " thousands; say which with --decimal point|comma"));
    }
  }
  if (const auto number = read_with(text, mark != 0 ? mark : '.')) return *number;
  throw std::invalid_argument("is not a number");
}

}  // namespace eosmix::cli
