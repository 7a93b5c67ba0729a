// LANL binary: 8-byte words in either byte order, with a directory and an index for each material.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "read/dialects.hpp"

namespace eosmix::sesame {
namespace {

constexpr int64_t word_size = sizeof(double);

double swapped(double word) {
  std::array<char, word_size> bytes{};
  std::memcpy(bytes.data(), &word, word_size);
  std::reverse(bytes.begin(), bytes.end());
  std::memcpy(&word, bytes.data(), word_size);
  return word;
}

class BinaryFile {
 public:
  BinaryFile(const File& file, int64_t size, bool swap)
      : file_(file), words_(size / word_size), swap_(swap) {}

  // `first` and `count` are as the file has them, and may be nonsense.
  [[nodiscard]] std::vector<double> read(double first, double count, const std::string& place,
                                         bool text = false) const {
    const int64_t start = whole_number(first);
    const int64_t length = whole_number(count);
    if (start < 0 || length < 0 || start + length > words_) {
      fault(place, count, " words from word ", first, " are not within the file's ", words_,
            "; it is cut off or damaged");
    }
    if (length > most_words)
      fault(place, "a count of ", length, " is beyond the limit of ", most_words);
    std::vector<double> words(length);
    if (length > 0) file_.read(start * word_size, length * word_size, words.data());
    if (swap_ && !text) std::transform(words.begin(), words.end(), words.begin(), swapped);
    return words;
  }

  [[nodiscard]] RawMaterial material(int64_t id, double address, bool every_record) const {
    RawMaterial material{
        cat("LANL binary, ", little_endian() ? "little" : "big", "-endian"), id, {}};
    const std::string title = cat(file_.path, ": material ", id, ", ");
    const double count = read(address, 5, title + "index: ")[4];
    if (whole_number(count) < 0 || count > 1000)
      fault(title, "index: ", count, " is no count of records");
    const auto index = read(address + 5, 3 * count, title + "index: ");
    const size_t records = index.size() / 3;
    for (size_t j = 0; j < records; ++j) {
      const int64_t number = whole_number(index[j]);
      if (material.records.contains(number)) continue;
      Record& record = material.records[number];
      record.place = cat(title, "record ", number, ": ");
      if (!every_record && !is_used_record(number)) continue;
      const bool text = is_text_record(number);
      try {
        record.words =
            read(address + index[2 * records + j], index[records + j], record.place, text);
      } catch (const std::runtime_error& problem) {
        record.problem = problem.what();
      }
      if (text) keep_as_text(record);
    }
    return material;
  }

 private:
  [[nodiscard]] bool little_endian() const {
    return (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) != swap_;
  }

  // Some files have junk after the text.
  static void keep_as_text(Record& record) {
    const auto* bytes = reinterpret_cast<const char*>(record.words.data());
    const auto junk = [](char c) {
      return static_cast<unsigned char>(c) < 32 && c != '\n' && c != '\t';
    };
    record.text.assign(bytes, std::find_if(bytes, bytes + record.words.size() * word_size, junk));
    record.words.clear();
  }

  const File& file_;
  int64_t words_;
  bool swap_;
};

}  // namespace

bool read_lanl_binary(const File& file, const Visitor& visitor) {
  double first = 0;
  const int64_t size = file.read(0, word_size, &first);
  // No text begins with such a number, and in the wrong byte order it is a subnormal.
  const auto is_count = [](double word) { return whole_number(word) >= 1 && word <= 1e6; };
  if (size < word_size || (!is_count(first) && !is_count(swapped(first)))) return false;

  const BinaryFile binary(file, size, !is_count(first));
  const std::string place = file.path + ": directory: ";
  const auto directory = binary.read(3, 3 * binary.read(0, 1, place)[0], place);
  const size_t count = directory.size() / 3;
  for (size_t m = 0; m < count; ++m) {
    const int64_t id = whole_number(directory[m]);
    if (id < 0 && count == 1) fault(place, directory[m], " is no material's id");
    if (id < 0 || !visitor.wants(id)) continue;
    RawMaterial material = binary.material(id, directory[2 * count + m], visitor.every_record);
    if (!visitor.take(material)) break;
  }
  return true;
}

}  // namespace eosmix::sesame
