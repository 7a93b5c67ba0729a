#include "sesame_writer.hpp"

#include <array>
#include <bit>
#include <cstdio>

#include "library.hpp"

namespace eosmix::client {
namespace {

constexpr size_t card = 80;
// The dates and the version. With no date in it, the same deck always makes the same file.
constexpr int no_date = 0;
constexpr int version = 1;

// Whole cards of ASCII. A line that goes on starts its next card with "+", so that no card of
// users' text can be taken for a header.
std::string cards_of(const std::vector<std::string>& lines) {
  std::string cards;
  for (const std::string& line : lines) {
    std::string plain;
    for (const char c : printable(line)) plain += static_cast<unsigned char>(c) > 127 ? '?' : c;
    for (size_t at = 0; at == 0 || at < plain.size(); at += at == 0 ? card : card - 1) {
      std::string one = at == 0 ? plain.substr(0, card) : cat('+', plain.substr(at, card - 1));
      one.resize(card, ' ');
      cards += one;
    }
  }
  return cards;
}

template <class... Values>
std::string formatted(const char* format, Values... values) {
  std::array<char, 128> text{};
  std::snprintf(text.data(), text.size(), format, values...);
  return text.data();
}

void append_word(std::string& bytes, double word) {
  for (int shift = 56; shift >= 0; shift -= 8)
    bytes += static_cast<char>(std::bit_cast<uint64_t>(word) >> shift);
}

}  // namespace

std::string as_lanl_ascii(const SesameMaterial& material) {
  constexpr size_t width = 22;
  std::string file;
  const auto header = [&](int64_t record, size_t count) {
    if (count > 999999) {
      refuse("record ", record, " has ", count,
             " words, and LANL ASCII holds 999999; use --format binary");
    }
    const int flag = file.empty() ? 0 : 1;
    file += formatted("%2d%6d%6d%6zu   r%9d%9d%4d%34d\n", flag, static_cast<int>(material.id),
                      static_cast<int>(record), count, no_date, no_date, version, flag);
  };
  for (const auto& [record, lines] : material.texts) {
    const std::string cards = cards_of(lines);
    header(record, cards.size());
    for (size_t at = 0; at < cards.size(); at += card) file += cards.substr(at, card) + '\n';
  }
  for (const auto& [record, words] : material.numbers) {
    header(record, words.size());
    for (size_t first = 0; first < words.size(); first += 5) {
      const size_t used = std::min<size_t>(5, words.size() - first);
      for (size_t k = first; k < first + used; ++k) {  // an exponent has two digits
        if (std::abs(words[k]) > 9e99)
          refuse(words[k], " is too large for LANL ASCII; use --format binary");
        file += formatted("%22.15E", std::abs(words[k]) < 1e-99 ? 0.0 : words[k]);
      }
      file += cat(std::string(width * (5 - used), ' '), std::string(used, '1'),
                  std::string(5 - used, '0'), '\n');
    }
  }
  return file + formatted("%2d%78d\n", 2, 2);
}

std::string as_lanl_binary(const SesameMaterial& material) {
  std::map<int64_t, std::string> records;
  for (const auto& [record, lines] : material.texts) records[record] = cards_of(lines);
  for (const auto& [record, words] : material.numbers) {
    for (const double word : words) append_word(records[record], word);
  }
  const auto id = static_cast<double>(material.id);
  const auto count = static_cast<double>(records.size());
  std::string file;
  for (const double word :
       {1.0, 1.0 * no_date, 1.0 * version, id, 5 + 3 * count, 6.0,  // the directory
        id, 1.0 * no_date, 1.0 * no_date, 1.0 * version, count}) {
    append_word(file, word);
  }
  const auto length = [](const std::string& bytes) {
    return static_cast<double>(bytes.size()) / sizeof(double);
  };
  for (const auto& [record, bytes] : records) append_word(file, static_cast<double>(record));
  for (const auto& [record, bytes] : records) append_word(file, length(bytes));
  double offset = 5 + 3 * count;
  for (const auto& [record, bytes] : records) {
    append_word(file, offset);
    offset += length(bytes);
  }
  for (const auto& [record, bytes] : records) file += bytes;
  return file;
}

}  // namespace eosmix::client
