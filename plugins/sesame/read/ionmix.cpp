// IONMIX (.cn4), the tables of FLASH: ions and electrons apart, on a grid of T and the number of
// ions in a volume. They are rearranged into records, whose densities are those of 1 g/mol.
#include "eosmix/sdk/block.hpp"
#include "read/dialects.hpp"

namespace eosmix::sesame {
namespace {

enum Block { charge = 0, p_ion = 2, p_electron = 3, e_ion = 6, e_electron = 7, s_electron = 12 };

std::vector<double> numbers_after_colon(const TextFile& text) {
  std::vector<double> numbers;
  std::string_view rest = text.line().substr(text.line().find(':') + 1);
  for (auto word = take_word(rest); !word.empty(); word = take_word(rest))
    numbers.push_back(parse_number(word).value_or(no_value));
  return numbers;
}

// The file's words, in which T varies fastest, and records made of them.
struct Words {
  Record file;
  int64_t nt, nd;

  struct Array {
    std::vector<int64_t> summed;  // blocks
    double unit;
  };
  [[nodiscard]] Record record(const std::vector<Array>& arrays) const {
    Record made{
        {static_cast<double>(nd), static_cast<double>(nt)}, {}, file.place, file.file, {1, 1}};
    const auto add = [&](double value, int64_t from) {
      made.words.push_back(value);
      made.line.push_back(file.line[from]);
    };
    for (int64_t i = nt; i < nt + nd; ++i) add(file.words[i] / avogadro, i);
    for (int64_t j = 0; j < nt; ++j) add(file.words[j] * kelvins_per_electron_volt, j);
    for (const Array& array : arrays) {
      for (int64_t n = 0; n < nt * nd; ++n) {
        const int64_t first = nt + nd + n % nd * nt + n / nd;
        double sum = 0;
        for (const int64_t block : array.summed) sum += file.words[first + block * nt * nd];
        add(sum * array.unit, first + array.summed[0] * nt * nd);
      }
    }
    return made;
  }
};

}  // namespace

bool is_ionmix_header(std::string_view line) {
  return lower_case(trim(line)).starts_with("atomic #s");
}

void read_ionmix(TextFile& text, std::string_view counts, const Visitor& visitor) {
  const int64_t nt = whole_number(take_word(counts));
  const int64_t nd = whole_number(take_word(counts));
  if (nt < 2 || nd < 2 || nt > most_points || nd > most_points) {
    fault(text.place(),
          "the line before must count the temperatures and densities, each from 2 to ",
          most_points);
  }
  const std::vector<double> elements = numbers_after_colon(text);
  const auto fractions = text.advance() ? numbers_after_colon(text) : std::vector<double>();
  const int64_t groups = text.advance() ? whole_number(text.line()) : -1;
  if (groups < 0 || groups > most_points || fractions.size() != elements.size())
    fault(text.place(), "expected a fraction for each gas, and then the count of radiation groups");
  if (!visitor.wants(0)) return;

  RawMaterial material{"IONMIX", 0, {}, false, true, true};
  const int64_t count = nt + nd + 12 * nt * nd;
  Record& file = text.begin(material, 301, count);
  while (text.advance()) text.add_fields(file, 12);
  const int64_t whole = count + (groups + 1) + 3 * groups * nt * nd;
  const bool has_entropy = std::ssize(file.words) == whole + nt * nd;
  if (!has_entropy && std::ssize(file.words) != count) text.require_count(file, whole);
  const Words words{material.sound(301), nt, nd};

  constexpr double unit = 1e-3;  // J/cm3 in GPa, and J/g in MJ/kg
  material.records[301] = words.record({{{p_ion, p_electron}, unit}, {{e_ion, e_electron}, unit}});
  std::vector<Words::Array> electrons = {{{p_electron}, unit}, {{e_electron}, unit}};
  if (has_entropy) electrons.push_back({{s_electron}, unit / kelvins_per_electron_volt});
  material.records[304] = words.record(electrons);
  material.records[306] = words.record({{{charge}, 0}, {{charge}, 0}});
  material.records[mean_charge_record] = words.record({{{charge}, 1e-9}, {{charge}, 0}});
  double protons = 0;
  for (size_t k = 0; k < elements.size(); ++k) protons += elements[k] * fractions[k];
  material.records[201] = {{protons, 0, 0}, {}, {}, {}, {}};
  visitor.take(material);
}

}  // namespace eosmix::sesame
