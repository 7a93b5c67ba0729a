// Hyades and FEOS text: one record of one material to a file, in fields of fixed width.
#include "read/dialects.hpp"

namespace eosmix::sesame {
namespace {

// The blank-separated numbers of a line; none unless all are numbers.
std::vector<double> numbers_of(std::string_view line) {
  std::vector<double> numbers;
  for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
    const auto number = parse_number(word);
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

Record basic_data(double z, double a, double density) { return {{z, a, density}, {}, {}, {}, {}}; }

}  // namespace

bool is_hyades_header(std::string_view line) {
  const auto numbers = numbers_of(line);
  return numbers.size() == 5 && whole_number(take_word(line)) >= 0 && whole_number(numbers[4]) > 10;
}

void read_hyades(TextFile& text, const Visitor& visitor) {
  const auto header = numbers_of(text.line());
  RawMaterial material{"Hyades text", whole_number(header[0]), {}};
  if (!visitor.wants(material.id)) return;
  const int64_t count = whole_number(header[4]);
  Record& record = text.begin(material, 301, count);
  while (std::ssize(record.words) < count && text.advance()) text.add_fields(record, 15);
  if (std::ssize(record.words) > count) record.words.resize(count);  // zeros fill the last line
  text.require_count(record, count);
  auto& words = record.words;
  const int64_t nr = record.problem.empty() ? whole_number(words[0]) : -1;
  const int64_t nt = record.problem.empty() ? whole_number(words[1]) : -1;
  // From keV, dyn/cm2 and erg/g to K, GPa and MJ/kg.
  for (int64_t n = 2 + nr; nr >= 0 && n < count; ++n)
    words[n] *= n < 2 + nr + nt ? 1e3 * kelvins_per_electron_volt : 1e-10;
  material.records[201] = basic_data(header[1], header[2], header[3]);
  visitor.take(material);
}

bool is_feos_header(std::string_view line) {
  const auto numbers = numbers_of(line);
  return numbers.size() == 4 && is_grid_record(whole_number(take_word(line)) % 10000) &&
         whole_number(numbers[2]) > 0 && whole_number(numbers[3]) > 0;
}

void read_feos(TextFile& text, const Visitor& visitor) {
  const auto header = numbers_of(text.line());
  RawMaterial material{"FEOS text", whole_number(header[0]) / 10000, {}};
  if (!visitor.wants(material.id)) return;
  if (header[2] > most_points || header[3] > most_points)
    fault(text.place(), "the counts of densities and temperatures must be at most ", most_points);
  const int64_t nodes = whole_number(header[2] * header[3]);
  const int64_t count = 2 + whole_number(header[2] + header[3]) + 3 * nodes;
  Record& record = text.begin(material, whole_number(header[0]) % 10000, count);
  record.words = {header[2], header[3]};
  record.line = {1, 1};
  for (size_t width = 0; text.advance();) {
    if (width == 0) width = text.line().find_last_not_of(" \t") >= 60 ? 16 : 15;
    text.add_fields(record, width);
  }
  if (std::ssize(record.words) > count && std::ssize(record.words) < count + 4)
    record.words.resize(count);
  text.require_count(record, count);
  material.records[201] = basic_data(0, 0, header[1]);
  visitor.take(material);
}

}  // namespace eosmix::sesame
