#include "sesame/writers.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstdio>

#include "eosmix/sdk/text.hpp"

namespace eosmix::test {
namespace {

template <class... Values>
std::string format(const char* pattern, Values... values) {
  std::array<char, 128> text{};
  std::snprintf(text.data(), text.size(), pattern, values...);
  return text.data();
}

std::string five_a_line(const std::vector<double>& words, const char* pattern) {
  std::string text;
  for (size_t i = 0; i < words.size(); ++i)
    text += format(pattern, words[i]) + (i % 5 == 4 || i + 1 == words.size() ? "\n" : "");
  return text;
}

}  // namespace

std::vector<double> grid_record(const std::vector<double>& densities,
                                const std::vector<double>& temperatures,
                                const std::vector<Field>& fields) {
  std::vector<double> words = {static_cast<double>(densities.size()),
                               static_cast<double>(temperatures.size())};
  words.insert(words.end(), densities.begin(), densities.end());
  words.insert(words.end(), temperatures.begin(), temperatures.end());
  for (const Field& field : fields) {
    for (const double t : temperatures) {
      for (const double rho : densities) words.push_back(field(rho, t));
    }
  }
  return words;
}

Records small_gas() {
  const Field p = [](double rho, double t) { return rho * t / 1000 - rho * rho / 100; };
  const Field e = [](double rho, double t) { return t / 500 - rho / 100; };
  const Field a = [&](double rho, double t) {
    return e(rho, t) - t * (std::log(t) / 500 - std::log(rho) / 1000);
  };
  return {{201, {2, 4, 1, 0, 0}},
          {301, grid_record({0.5, 1, 2, 4, 8}, {200, 300, 500, 1000}, {p, e, a})}};
}

std::string lanl_ascii(int id, const Records& records, int digits, bool masks) {
  std::string text = format(" 0%6d   101    90   r        0        0   1%34d\n", id, 0) +
                     "material. test\nof two lines\n";
  for (const auto& [number, words] : records) {
    text += format(" 1%6d%6d%6zu   r        0        0   1%34d\n", id, number, words.size(), 1);
    for (size_t first = 0; first < words.size(); first += 5) {
      std::string mask;
      for (size_t i = first; i < first + 5; ++i) {
        text += i < words.size() ? format("%*.*E", digits + 7, digits, words[i])
                                 : std::string(masks ? digits + 7 : 0, ' ');
        mask += i < words.size() ? '1' : '0';
      }
      text += cat(masks ? mask : "", "\n");
    }
  }
  return text;
}

std::string ascii2(int id, const Records& records) {
  std::string text = cat("0 ", id, " 101 83 0 0 1\n", std::string(80, 'x'), "\n1 2\n");
  for (const auto& [number, words] : records) {
    text +=
        cat("1\t", id, " ", number, " ", words.size(), " 0 0 1\n", five_a_line(words, "%.12g "));
  }
  return text;
}

std::string sandia(int id, const Records& records) {
  std::vector<double> index = {1.0 * id, 0, 0, 1, static_cast<double>(records.size())};
  for (const auto& record : records) index.push_back(record.first);
  for (const auto& record : records) index.push_back(static_cast<double>(record.second.size()));
  std::string text =
      cat(" INDEX     MATID =", id, "  NWDS = ", index.size(), "\n", five_a_line(index, "%16.8e"));
  for (const auto& [number, words] : records) {
    text += cat(" RECORD     TYPE = ", number, " NWDS =", words.size(), "\n",
                five_a_line(words, "%16.8E"));
  }
  return text;
}

std::string swift(const Records& records) {
  const auto& words = records.at(301);
  const auto nr = static_cast<size_t>(words[0]);
  const auto nt = static_cast<size_t>(words[1]);
  std::string text = cat("# Material test\n# num_rho num_T\n20220714\n", nr, " ", nt, "\n");
  for (size_t i = 0; i < nr + nt; ++i)
    text += format("%.8e%c", words[2 + i] * (i < nr ? 1e3 : 1),
                   i + 1 == nr || i + 1 == nr + nt ? '\n' : ' ');
  const double* p = &words[2 + nr + nt];
  for (size_t n = 0; n < nr * nt; ++n) {
    const double e = p[n + nr * nt];
    text += format("%.8e %.8e 0.00000000e+00 %.8e\n", e * 1e6, p[n] * 1e9,
                   (e - p[n + 2 * nr * nt]) * 1e6 / words[2 + nr + n / nr]);
  }
  return text;
}

std::string lanl_binary(const std::map<int, Records>& materials, bool big_endian) {
  const size_t count = materials.size();
  std::vector<double> words(3 + 3 * count);
  words[0] = static_cast<double>(count);
  size_t m = 0;
  for (const auto& [id, records] : materials) {
    const size_t start = words.size();
    words[3 + m] = id;
    words[3 + 2 * count + m++] = static_cast<double>(start);
    words.insert(words.end(), {1.0 * id, 0, 0, 1, static_cast<double>(records.size())});
    words.resize(start + 5 + 3 * records.size());
    size_t at = start + 5;
    for (const auto& [number, body] : records) {
      words[at] = number;
      words[at + records.size()] = static_cast<double>(body.size());
      words[at++ + 2 * records.size()] = static_cast<double>(words.size() - start);
      words.insert(words.end(), body.begin(), body.end());
    }
  }
  std::string bytes;
  for (const double word : words) {
    for (int k = 0; k < 8; ++k)
      bytes += static_cast<char>(std::bit_cast<uint64_t>(word) >> (8 * (big_endian ? 7 - k : k)));
  }
  return bytes;
}

}  // namespace eosmix::test
