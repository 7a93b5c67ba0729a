// IONMIX, FEOS and Hyades, written here from the formats' descriptions.
#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

constexpr double electron_volt = 1.602176634e-19 / 1.380649e-23;  // in K

std::string fields(const std::vector<double>& words, const char* format, size_t across) {
  std::string text;
  for (size_t n = 0; n < words.size(); ++n) {
    std::array<char, 32> word{};
    std::snprintf(word.data(), word.size(), format, words[n]);  // NOLINT(cert-err33-c)
    text += cat(word.data(), (n + 1) % across == 0 || n + 1 == words.size() ? "\n" : "");
  }
  return text;
}

// rho (g/cm3), T, and p = share rho T - cold rho and e = 2 share T, in the file's own units.
std::vector<double> linear_gas(double share, double cold, int arrays) {
  const std::vector<double> densities = {1, 2, 4};
  const std::vector<double> temperatures = {0, 1, 3, 9};
  std::vector<double> words = densities;
  words.insert(words.end(), temperatures.begin(), temperatures.end());
  for (int array = 0; array < arrays; ++array) {
    for (const double t : temperatures) {
      for (const double rho : densities)
        words.push_back(array == 0 ? rho * (share * t - cold) : array == 1 ? 2 * share * t : 0);
    }
  }
  return words;
}

std::string hyades(int id, double share) {
  std::vector<double> words = {3, 4};
  for (const double word : linear_gas(share, 0, 2)) words.push_back(word);
  const size_t count = words.size();
  words.resize(35);
  return cat("A GAS\r\n  ", id, "   1.30000000E+01 2.69800000E+01 2.00000000E+00   ", count, "\r\n",
             fields(words, "%15.8E", 5), "\x1A");
}

std::string feos(int record, double share, const char* format) {
  return cat(" 37170", record, "       2.00000000e+00 3.00000000e+00 4.00000000e+00\n",
             fields(linear_gas(share, 0.5, 3), format, 4));
}

std::string ionmix(bool with_entropy) {
  std::string text =
      "         2         3\n atomic #s of gases:          1         6\n"
      " relative fractions:   5.00E-01  5.00E-01\n           1\n";
  const auto block = [&](const std::vector<double>& words) { text += fields(words, "%12.5E", 4); };
  block({1, 3});
  block({1e20, 2e20, 4e20});
  for (int array = 0; array < (with_entropy ? 13 : 12); ++array) {
    std::vector<double> words;
    for (const double n : {1, 2, 4}) {
      for (const double t : {1, 3}) {
        const std::map<int, double> known = {
            {0, 0.5 * t}, {2, 16 * n * t}, {3, 8 * n * t}, {6, 3e4 * t}, {7, 1e4 * t}};
        words.push_back(known.contains(array) ? known.at(array) : -t);
      }
    }
    block(words);
  }
  block({1, 10});
  for (int array = 0; array < 3; ++array) block(std::vector<double>(6, 1.0));
  return text;
}

Zone separate(const Material& material, double rho, double ions, double electrons) {
  return {
      material,
      {{Rho, {rho}}, {EOSMIX_ION_TEMPERATURE, {ions}}, {EOSMIX_ELECTRON_TEMPERATURE, {electrons}}}};
}

}  // namespace

TEST_CASE("Hyades text is read in its units, with its electrons from a second file") {
  const Material gas =
      load(table_entry("m", write_file("total.dat", hyades(41, 5e12)),
                       cat("electron_file = \"", write_file("el.dat", hyades(2041, 1e12)), "\"")),
           "m");
  const double kev = 1e3 * electron_volt;
  CHECK_THAT(at(gas, Rho, 3000, T, 2 * kev)[P], near(3 * 2 * 5e11, 1e-12));
  CHECK_THAT(separate(gas, 3000, 2 * kev, 5 * kev)[E], near(2 * (4e8 * 2 + 1e8 * 5), 1e-12));
  CHECK(gas.info().atomic_number == 13);
}

TEST_CASE("FEOS text is read at either width, and its cold curve moves to the ions") {
  for (const char* format : {"%15.8e", "%16.8e"}) {
    const Material gas = load(
        table_entry("m", write_file("a.301", feos(301, 5, format)),
                    cat("electron_file = \"", write_file("a.304", feos(304, 1, format)), "\"")),
        "m");
    const Zone zone = separate(gas, 3000, 2, 5);
    CHECK_THAT(zone[P], near(3e9 * (4 * 2 + 5 - 0.5), 1e-12));
    CHECK_THAT(zone[EOSMIX_P_ELECTRON], near(3e9 * 5, 1e-12));
  }
}

TEST_CASE("IONMIX is read with or without its entropy, and needs a molar mass") {
  for (const bool with_entropy : {false, true}) {
    const std::string path = write_file("gas.cn4", ionmix(with_entropy));
    const Material gas = load(table_entry("m", path, "molar_mass = \"6.02214076 g/mol\""), "m");
    const Zone zone = separate(gas, 3, 2 * electron_volt, 1.5 * electron_volt);
    CHECK(zone.status() == EOSMIX_OK);
    CHECK_THAT(zone[P], near(3e6 * (16 * 2 + 8 * 1.5), 1e-12));
    CHECK_THAT(zone[EOSMIX_E_ION], near(6e7, 1e-12));
    CHECK_THAT(zone[EOSMIX_MEAN_CHARGE], near(0.75, 1e-12));
    CHECK(gas.info().atomic_number == 3.5);
    CHECK_THAT(refusal(table_entry("m", path)), mentions("molar_mass"));
  }
}

TEST_CASE("each of those formats, cut off anywhere, is refused or has lost nothing") {
  for (const std::string& whole : {ionmix(false), feos(301, 5, "%15.8e"), hyades(41, 5e12)}) {
    const auto entry = [](const std::string& text) {
      return table_entry("m", write_file("cut.txt", text), "molar_mass = 2");
    };
    const double p = at(load(entry(whole), "m"), Rho, 1200, T, 2e4)[P];
    for (size_t size = 1; size < whole.size(); size += 7) {
      CAPTURE(size);
      if (refusal(entry(whole.substr(0, size))) == "opened")
        CHECK(at(load(entry(whole.substr(0, size)), "m"), Rho, 1200, T, 2e4)[P] == p);
    }
  }
}

TEST_CASE("the IONMIX sample has its first node's numbers", "[shared]") {
  const Material hydrogen = load(real_table("m", "imx_sample.cn4", "molar_mass = 1.00794e-3"), "m");
  const Zone zone =
      separate(hydrogen, 1e22 / avogadro * 1.00794e-3, 2 * electron_volt, 2 * electron_volt);
  CHECK_THAT(zone[EOSMIX_MEAN_CHARGE], near(0.992244, 1e-10));
  CHECK_THAT(zone[EOSMIX_P_ION], near(3204, 1e-10));
  CHECK_THAT(zone[EOSMIX_P_ELECTRON], near(3179.15, 1e-10));
  CHECK_THAT(zone[EOSMIX_E_ION], near(287783e3, 1e-10));
  CHECK_THAT(zone[EOSMIX_E_ELECTRON], near(1576590e3, 1e-10));
}
