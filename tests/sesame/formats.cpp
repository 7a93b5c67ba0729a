// Reading tables: each dialect, each oddity, and damage.
#include <malloc.h>

#include "sesame/writers.hpp"
#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

std::string entry(const std::string& bytes, const std::string& keys = "") {
  write_file("table.ses", bytes);
  return table_entry("t", "table.ses", keys);
}

std::string replaced(std::string text, const std::string& old, const std::string& with) {
  REQUIRE(text.find(old) != std::string::npos);
  return text.replace(text.find(old), old.size(), with);
}

std::string without_line(const std::string& text, size_t number) {
  auto lines = split(text, '\n');
  lines.erase(lines.begin() + static_cast<int64_t>(number) - 1);
  return join(lines, "\n");
}

std::string description(const std::string& bytes) {
  std::string text;
  eosmix_describe_file(
      write_file("table.ses", bytes).c_str(), nullptr,
      [](void* all, const char* line) { *static_cast<std::string*>(all) += cat(line, '\n'); },
      &text);
  return text;
}

std::vector<std::string> dialects() {
  const Records gas = small_gas();
  return {lanl_ascii(7, gas), "VERSION 2.0\n" + ascii2(7, gas), sandia(7, gas), swift(gas),
          lanl_binary({{7, gas}}, true)};
}

}  // namespace

TEST_CASE("every dialect gives the same table, with no hint") {
  const Records gas = small_gas();
  auto files = dialects();
  std::string utf16 = "\xFF\xFE";
  std::string crlf;
  for (const char c : files[0]) {
    utf16 += cat(c, '\0');
    crlf += c == '\n' ? "\r\n" : cat(c);
  }
  files.insert(
      files.end(),
      {lanl_binary({{7, gas}}, false), lanl_ascii(993716, gas, 15), lanl_ascii(7, gas, 20),
       lanl_ascii(7, gas, 9, false), lanl_ascii(7, gas, 8, false), utf16, crlf + "\x1A",
       "A title\n\n" + files[2] + " END",
       replaced(files[0], "   301    71   r", "   301   10     "),  // CTH, with a wrong count
       replaced(files[3], "20220714\n", "")});

  for (const std::string& file : files) {
    CAPTURE(file.substr(0, 100));
    const Zone zone = at(load(entry(file), "t"), Rho, 8000, T, 500);
    CHECK_THAT(zone[P], near(3.36e9, 1e-9));
    CHECK_THAT(zone[E], near(0.92e6, 1e-9));
    CHECK_THAT(zone[S], near(2000 * std::log(500) - 1000 * std::log(8), 1e-8));
  }
}

TEST_CASE("an exponent of three digits may have lost its letter, and shift its line") {
  const std::string file =
      replaced(replaced(lanl_ascii(7, small_gas()), " 9.75000000E-02", " 1.00000000-120"),
               " 1.90000000E-01", " -1.00000000-120");
  const Material table = load(entry(file), "t");
  CHECK_THAT(at(table, Rho, 500, T, 200)[P], near(1e-111, 1e-15));
  CHECK_THAT(at(table, Rho, 1000, T, 200)[P], near(-1e-111, 1e-15));
  CHECK_THAT(at(table, Rho, 2000, T, 200)[P], near(0.36e9, 1e-15));
}

TEST_CASE("the third array is told from its numbers, unless the deck overrules that") {
  Records gas = small_gas();
  CHECK_THAT(description(lanl_ascii(7, gas)), mentions("third array: free energy"));
  auto& words = gas[301];
  for (size_t n = 0; n < 20; ++n)
    words[51 + n] = (words[31 + n] - words[51 + n]) / words[7 + n / 5];
  const std::string with_entropy = lanl_ascii(7, gas);
  CHECK_THAT(description(with_entropy), mentions("third array: entropy"));
  CHECK_THAT(at(load(entry(with_entropy), "t"), Rho, 500, T, 200)[S], near(words[51] * 1e6, 1e-8));
  CHECK_THAT(
      at(load(entry(with_entropy, "third_array = \"free_energy\""), "t"), Rho, 500, T, 200)[A],
      near(words[51] * 1e6, 1e-8));
  std::fill(words.begin() + 51, words.end(), 1);
  CHECK_THAT(description(lanl_ascii(7, gas)),
             mentions("third array: none (its third array is filler, all 1)"));
  CHECK_THAT(
      refusal(entry(lanl_ascii(7, gas), "interpolation = \"consistent\"\nthird_array = \"none\"")),
      mentions("needs free energy or entropy"));
}

TEST_CASE("a library gives the material asked for, or lists those present") {
  Records other = small_gas();
  other[301][11] = 5;
  for (const std::string& file : {lanl_ascii(7, small_gas()) + lanl_ascii(8, other) + " 2\n",
                                  sandia(7, small_gas()) + sandia(8, other),
                                  "Version 2.0\n" + ascii2(7, small_gas()) + ascii2(8, other),
                                  lanl_binary({{7, small_gas()}, {8, other}}, false)}) {
    CHECK(at(load(entry(file, "id = 8"), "t"), Rho, 500, T, 200)[P] == 5e9);
    CHECK_THAT(refusal(entry(file)), mentions("several materials; choose one with id: 7, 8"));
    CHECK_THAT(refusal(entry(file, "id = 9")),
               mentions("no material has id 9; the file holds 7, 8"));
  }
}

#ifndef EOSMIX_SANITIZED  // a sanitizer has its own heap
TEST_CASE("of a library of 250 MB, only the wanted material is ever in memory") {
  struct Library {
    std::string filler = lanl_ascii(1, {{301, std::vector<double>(60000, 1.5)}});
    std::string wanted = lanl_ascii(2, small_gas());
    size_t most_memory = 0;
  } library;
  eosmix_options options{};
  options.size = sizeof options;
  options.read_context = &library;
  options.read = [](void* context, const char* /*path*/, int64_t offset, int64_t length,
                    void* buffer, int64_t* size) {
    Library& file = *static_cast<Library*>(context);
    const int64_t each = std::ssize(file.filler);
    const int64_t before = 270 * each;
    *size = before + std::ssize(file.wanted);
    for (int64_t at = offset; at < std::min(offset + length, *size);) {
      at += static_cast<int64_t>(
          (at < before ? file.filler : file.wanted)
              .copy(static_cast<char*>(buffer) + at - offset, offset + length - at, at % each));
    }
    file.most_memory = std::max(file.most_memory, mallinfo2().uordblks + mallinfo2().hblkhd);
    return 0;
  };
  const size_t before = mallinfo2().uordblks + mallinfo2().hblkhd;
  eosmix_deck* deck = nullptr;
  CHECK(eosmix_deck_open_text(table_entry("t", "library", "id = 2").c_str(), &options, &deck) == 0);
  eosmix_deck_close(deck);
  CHECK(library.most_memory < before + 4000000);
}

TEST_CASE("a record takes less than 400 bytes a node") {
  std::vector<double> points(200);
  for (size_t i = 0; i < points.size(); ++i) points[i] = std::pow(1.05, i);
  const Field f = [](double rho, double t) { return rho * t; };
  const std::string deck =
      entry(lanl_binary({{1, {{301, grid_record(points, points, {f, f, f})}}}}, false),
            "third_array = \"entropy\"");
  const size_t before = mallinfo2().uordblks + mallinfo2().hblkhd;
  const Material table = load(deck, "t");
  CHECK(mallinfo2().uordblks + mallinfo2().hblkhd < before + size_t{400} * 200 * 200);
}
#endif

TEST_CASE("a faulty file is refused with its name, record and line") {
  const auto files = dialects();
  const std::string& lanl = files[0];
  Records unsorted = small_gas();
  unsorted[301][5] = 1;
  Records with_nan = small_gas();
  with_nan[301][3] = no_value;  // a density; a node's value would be mended
  Records huge = small_gas();
  huge[301][0] = 1e9;
  const std::vector<std::pair<std::string, std::string>> cases = {
      {without_line(lanl, 9),
       "table.ses:6: material 7, record 301: expected 71 words, but found 66"},
      {lanl.substr(0, lanl.size() - 200), "record 301: "},
      {lanl_ascii(7, unsorted),
       "table.ses:8: material 7, record 301: density 4 of the grid, 1, does not exceed"},
      {lanl_ascii(7, with_nan), "table.ses:7: material 7, record 301: density 2"},
      {lanl_binary({{7, with_nan}}, true), "material 7, record 301: word 4: density 2"},
      {replaced(lanl, "   301    71", "   301999999"),
       "table.ses:6: material 7, record 301: a count of 999999 is more than"},
      {lanl_ascii(7, huge), "each from 2 to 65535"},
      {lanl_ascii(7, {{201, {1, 2, 3, 4, 5}}}), "has no record 301"},
      {files[2].substr(0, files[2].size() - 2), "cut off within the number"},
      {files[2].substr(0, files[2].rfind(" RECORD")), "record 301 should follow"},
      {without_line(files[1], 9), "record 301: expected 71 words"},
      {without_line(files[3], 9), "table.ses:4: record 301: expected 91 words"},
      {replaced(files[3], "5 4\n", "60000 60000\n"), "is more than a file of"},
      {files[4].substr(0, files[4].size() - 8),
       "record 301: 71 words from word 22 are not within the file's 92"},
      {"", "not a SESAME table"},
      {"Dear reader,\n", "not a SESAME table"}};
  for (const auto& [file, message] : cases)
    CHECK_THAT(refusal(entry(file)), mentions(message) && mentions("table.ses:"));
}

TEST_CASE("a file damaged at random is refused or gives numbers, and nothing worse") {
  Random random(9);
  int opened = 0;
  for (const std::string& whole : dialects()) {
    for (int i = 0; i < 120; ++i) {
      std::string file = whole;
      const size_t place = random.below(file.size());
      if (i % 4 == 0) file.resize(place);
      if (i % 4 == 1) file.erase(place, random.below(40));
      if (i % 4 >= 2)
        file[place] = i % 4 == 2 ? "0123456789-+.E \n"[random.below(16)]
                                 : static_cast<char>(random.below(256));
      const std::string deck = entry(file, i % 3 == 0 ? "loops = \"maxwell\"" : "");
      const std::string message = refusal(deck);
      if (message != "opened") {
        REQUIRE_THAT(message, mentions("table.ses:"));
        continue;
      }
      ++opened;
      const Zone zone = at(load(deck, "t"), Rho, 1500, E, 7e5);
      REQUIRE((failed(zone.status()) || std::isfinite(zone[P] + zone[T] + zone[C])));
    }
  }
  CHECK((opened > 50 && opened < 500));
}
