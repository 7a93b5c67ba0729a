// SWIFT/WoMa text: one material in SI, a node to a line. It is rearranged into a record 301.
#include "read/dialects.hpp"

namespace eosmix::sesame {

void read_swift(TextFile& text, const Visitor& visitor) {
  if (whole_number(text.line()) >= 0) text.advance();  // the date, which old files lack
  std::string_view rest = text.line();
  const int64_t nr = whole_number(take_word(rest));
  const int64_t nt = whole_number(take_word(rest));
  if (nr < 1 || nt < 1 || nr > most_points || nt > most_points || !trim(rest).empty()) {
    fault(text.place(), "expected the counts of densities and temperatures, each from 1 to ",
          most_points);
  }
  if (!visitor.wants(0)) return;

  RawMaterial material{"SWIFT/WoMa text", 0, {}, true, true};
  const int64_t grid = 2 + nr + nt;
  const int64_t count = grid + 4 * nr * nt;
  Record& record = text.begin(material, 301, count);
  do {
    if (!trim(text.line()).starts_with('#')) text.add_words(record);
  } while (text.advance());
  text.require_count(record, count);

  const Record by_node = material.sound(301);
  size_t to = grid;
  for (const int64_t column : {1, 0, 3}) {  // p, e and s, out of e, p, c, s
    for (int64_t from = grid + column; from < count; from += 4, ++to) {
      record.words[to] = by_node.words[from];
      record.line[to] = by_node.line[from];
    }
  }
  record.words.resize(to);
  visitor.take(material);
}

}  // namespace eosmix::sesame
