// Sandia (Kerley) ASCII, which ANEOS writes too.
#include <array>

#include "read/dialects.hpp"

namespace eosmix::sesame {
namespace {

bool starts_with(const TextFile& text, std::string_view keyword) {
  const std::string_view line = trim(text.line());
  return !line.empty() && line[0] >= 'A' && lower_case(line.substr(0, keyword.size())) == keyword;
}

bool at_keyword(const TextFile& text) {
  return starts_with(text, "record") || starts_with(text, "index") || starts_with(text, "end");
}

// The integer after each "=" of a keyword line.
std::array<int64_t, 2> settings(const TextFile& text, bool needed = true) {
  const auto parts = split(text.line(), '=');
  std::array<int64_t, 2> values = {-1, -1};
  for (size_t i = 0; i < 2 && i + 1 < parts.size(); ++i) {
    std::string_view rest = parts[i + 1];
    values.at(i) = whole_number(take_word(rest));
  }
  if (needed && (values[0] < 0 || values[1] < 0))
    fault(text.place(), "expected two settings like NWDS = 5");
  return values;
}

// With no record, passes over the lines.
void read_body(TextFile& text, Record* record, int64_t count) {
  while (text.advance() && !at_keyword(text)) {
    if (record != nullptr) text.add_words(*record);
  }
  if (record != nullptr) text.require_count(*record, count);
}

// The index lists the records, so a file that is cut off between two of them shows it.
void note_missing_records(const TextFile& text, const Record& index, RawMaterial& material) {
  const size_t listed = index.words.size() > 5 ? (index.words.size() - 5) / 2 : 0;
  for (size_t j = 0; j < listed; ++j) {
    const int64_t number = whole_number(index.words[5 + j]);
    if (!is_used_record(number) || material.records.contains(number)) continue;
    material.records[number].problem =
        cat(text.place(), "record ", number,
            " should follow, as the index lists it; is the file cut off?");
  }
}

}  // namespace

void read_sandia(TextFile& text, const Visitor& visitor) {
  while (starts_with(text, "index")) {
    const auto [id, index_length] = settings(text);
    const bool wanted = visitor.wants(id);
    RawMaterial material{"Sandia/ANEOS ASCII", id, {}};
    read_body(text, &text.begin(material, 0, index_length), index_length);
    const Record index = std::move(material.records.extract(0).mapped());
    while (starts_with(text, "record")) {
      const auto [number, count] = settings(text, wanted);
      Record& record = text.begin(material, number, wanted ? count : 0);
      const bool used =
          wanted && (visitor.every_record || is_used_record(number)) && !is_text_record(number);
      read_body(text, used ? &record : nullptr, count);
    }
    if (wanted) {
      note_missing_records(text, index, material);
      if (!visitor.take(material)) return;
    }
    if (starts_with(text, "end")) text.advance();
  }
}

}  // namespace eosmix::sesame
