// LANL ASCII, with its MPQeos and CTH variants, and ASCII2.
#include <algorithm>
#include <array>

#include "read/dialects.hpp"

namespace eosmix::sesame {
namespace {

struct Header {
  int64_t flag, id, record, count;
};

size_t digits_from(std::string_view text, size_t at) {
  while (at < text.size() && is_digit(text[at])) ++at;
  return at;
}

// The first `count` blank-separated words, if they are all whole numbers.
std::optional<Header> header_by_words(std::string_view line, size_t count) {
  std::array<int64_t, 7> fields{};
  for (size_t i = 0; i < count; ++i) {
    fields.at(i) = whole_number(take_word(line));
    if (fields.at(i) < 0) return std::nullopt;
  }
  if (fields[0] > 1) return std::nullopt;
  return Header{fields[0], fields[1], fields[2], fields[3]};
}

// Fields may touch, so they are cut by column; the count may run past its own columns.
std::optional<Header> lanl_header(std::string_view line) {
  if (line.substr(0, 14).find('.') != std::string_view::npos) return std::nullopt;
  if (line.size() > 14) {
    const size_t start = std::min(line.find_first_not_of(' ', 14), line.size());
    const Header header = {whole_number(line.substr(0, 2)), whole_number(line.substr(2, 6)),
                           whole_number(line.substr(8, 6)),
                           whole_number(line.substr(start, digits_from(line, start) - start))};
    const bool aligned = is_digit(line[1]) && is_digit(line[7]) && is_digit(line[13]);
    if (aligned && header.flag <= 1 &&
        std::min({header.flag, header.id, header.record, header.count}) >= 0) {
      return header;
    }
  }
  const auto header = header_by_words(line, 4);
  return header && header->record >= 100 ? header : std::nullopt;
}

bool is_end_mark(std::string_view line) {
  const std::string_view first = take_word(line);
  return first == "2" && (trim(line) == "2" || trim(line).empty());
}

// Nothing need separate the fields of a line from one another, or from the five digits of the mask.
// Each field has its own shape, though, which serves for any width.
void add_fields(TextFile& text, Record& record) {
  constexpr size_t mask = 5;
  std::string_view rest = trim(text.line());
  for (; !rest.empty(); rest = trim(rest)) {
    if (rest.size() == mask && digits_from(rest, 0) == mask) return;
    const size_t start = rest[0] == '-' || rest[0] == '+' ? 1 : 0;
    size_t end = digits_from(rest, start);
    if (end == start && end < rest.size() && rest[end] != '.') {  // NaN, Infinity or asterisks
      end = std::clamp<size_t>(rest.find_first_of(" \t+-0123456789", start), 1, rest.size());
      text.add_word(record, rest.substr(0, end));
      rest.remove_prefix(end);
      continue;
    }
    if (end >= rest.size() || rest[end] != '.') {
      text.add_word(record, take_word(rest));
      continue;
    }
    end = digits_from(rest, end + 1);
    const auto sign_at = [&](size_t at) {
      return at < rest.size() && (rest[at] == '+' || rest[at] == '-');
    };
    const bool letter =
        end < rest.size() && std::string_view("EeDd").find(rest[end]) != std::string_view::npos;
    if (letter || (sign_at(end) && digits_from(rest, end + 1) >= end + 4)) {
      const size_t exponent = end + (letter && sign_at(end + 1) ? 2 : 1);
      end = digits_from(rest, exponent);
      if (end < rest.size() && rest[end] == '.' && end > exponent + 2)
        --end;  // the next field's digit
      if (end == rest.size() && end >= exponent + 2 + mask) end -= mask;
    }
    text.add_word(record, rest.substr(0, end));
    rest.remove_prefix(end);
  }
}

// Whether the words are a whole grid by their own NR and NT, whatever the header counts.
bool is_whole_grid(const std::vector<double>& words) {
  if (words.size() < 2) return false;
  const int64_t nr = whole_number(words[0]);
  const int64_t nt = whole_number(words[1]);
  if (nr < 1 || nt < 1 || nr > most_points || nt > most_points) return false;
  const int64_t body = std::ssize(words) - 2 - nr - nt;
  return body >= 2 * nr * nt && body % (nr * nt) == 0;
}

// A comment's lines may have any length, and may look like headers. So what looks like one ends the
// comment only once its characters are all there, or as many lines as would hold them at 80 a
// line, since the blanks that pad a line are often lost.
template <class IsHeader>
void read_comment(TextFile& text, const Header& header, Record* record, const IsHeader& is_header) {
  int64_t characters = 0;
  for (int64_t lines = 0; text.advance(true); ++lines) {
    if (is_header(text.line(), characters >= header.count || 80 * lines >= header.count)) return;
    characters += std::ssize(text.line());
    if (record != nullptr) record->text += cat(text.line(), '\n');
  }
}

// Reads to the next header. With no record, passes over the lines.
void read_lanl_body(TextFile& text, const Header& header, Record* record) {
  if (is_text_record(header.record)) {
    return read_comment(text, header, record, [&](std::string_view line, bool whole) {
      const auto next = lanl_header(line);
      return whole ? (next && (next->flag == 0 || next->id == header.id)) || is_end_mark(line)
                   : next && next->id == header.id;
    });
  }
  while (text.advance() && !lanl_header(text.line()) && !is_end_mark(text.line())) {
    if (record != nullptr) add_fields(text, *record);
  }
  if (record == nullptr) return;
  auto& words = record->words;
  const int64_t extra = std::ssize(words) - header.count;
  const auto zero = [](double word) { return word == 0; };
  if (extra > 0 && extra < 5 && std::all_of(words.end() - extra, words.end(), zero)) {
    words.resize(header.count);  // zeros fill the last line
  }
  if (extra > 0 && is_grid_record(header.record) && is_whole_grid(words)) return;
  text.require_count(*record, header.count);
}

// A header has seven whole numbers, and a line of data at most five.
void read_ascii2_body(TextFile& text, const Header& header, Record* record) {
  if (is_text_record(header.record)) {
    return read_comment(text, header, record, [&](std::string_view line, bool whole) {
      const auto next = header_by_words(line, 7);
      return next && (next->id == header.id || (whole && next->flag == 0));
    });
  }
  while (text.advance() && !header_by_words(text.line(), 7)) {
    const bool full = record == nullptr || std::ssize(record->words) == header.count;
    if (record != nullptr && !(full && is_end_mark(text.line()))) text.add_words(*record);
  }
  if (record != nullptr) text.require_count(*record, header.count);
}

template <class ParseHeader, class ReadBody>
void read_records(TextFile& text, const Visitor& visitor, const char* dialect,
                  const ParseHeader& parse_header, const ReadBody& read_body) {
  RawMaterial material;
  bool wanted = false;
  for (bool first = true; !text.at_end(); first = false) {
    if (is_end_mark(text.line())) {  // libraries are made by joining files
      if (text.advance() && parse_header(text.line())) continue;
      break;
    }
    const std::optional<Header> header = parse_header(text.line());
    if (!header) fault(text.place(), "a record's header was expected after this record");
    if (first || header->flag == 0 || header->id != material.id) {
      if (wanted && !visitor.take(material)) return;
      material = {dialect, header->id, {}};
      wanted = visitor.wants(header->id);
    }
    Record& record = text.begin(material, header->record, wanted ? header->count : 0);
    const bool kept = wanted && (visitor.every_record || is_used_record(header->record));
    read_body(text, *header, kept ? &record : nullptr);
  }
  if (wanted) visitor.take(material);
}

}  // namespace

bool is_lanl_header(std::string_view line) { return lanl_header(line).has_value(); }

void read_lanl_ascii(TextFile& text, const Visitor& visitor) {
  read_records(text, visitor, "LANL ASCII", lanl_header, read_lanl_body);
}

void read_ascii2(TextFile& text, const Visitor& visitor) {
  text.advance();
  read_records(
      text, visitor, "LANL ASCII2", [](std::string_view line) { return header_by_words(line, 7); },
      read_ascii2_body);
}

}  // namespace eosmix::sesame
