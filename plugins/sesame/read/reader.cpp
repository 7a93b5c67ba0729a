#include "read/reader.hpp"

#include "read/dialects.hpp"

namespace eosmix::sesame {

std::string Record::place_of(size_t word) const {
  if (word >= line.size()) return cat(place, "word ", word + 1, ": ");
  return cat(file, ":", line[word], place.substr(place.find(':', file.size() + 1)));
}

const Record& RawMaterial::sound(int64_t number) const {
  const Record& record = records.at(number);
  if (!record.problem.empty()) fault(record.problem);
  return record;
}

namespace {

void read_any_dialect(const File& file, const Visitor& visitor) {
  if (read_lanl_binary(file, visitor)) return;
  TextFile text(file);
  bool remarks = false;
  std::string earlier;
  constexpr int longest_title = 8;
  for (int title = 0; title <= longest_title && text.advance();) {
    const std::string start = lower_case(trim(text.line()).substr(0, 8));
    if (start.starts_with('#')) {
      remarks = true;
    } else if (start.starts_with("version ") || start.starts_with("version\t")) {
      return read_ascii2(text, visitor);
    } else if (start.starts_with("index")) {
      return read_sandia(text, visitor);
    } else if (title == 1 && is_ionmix_header(text.line())) {
      return read_ionmix(text, earlier, visitor);
    } else if (title <= 1 && !remarks && is_hyades_header(text.line()) &&
               text.line().find('.') < 40) {
      return read_hyades(text, visitor);
    } else if (title == 0 && !remarks && is_feos_header(text.line())) {
      return read_feos(text, visitor);
    } else if (is_lanl_header(text.line())) {
      return read_lanl_ascii(text, visitor);
    } else if (remarks && is_digit(start[0])) {
      return read_swift(text, visitor);
    } else {
      ++title;
      earlier = text.line();
    }
  }
  throw ForeignFile(cat(file.path, ":1: this is not a SESAME table in LANL ASCII, LANL binary,",
                        " ASCII2, Sandia/ANEOS ASCII, SWIFT/WoMa, IONMIX, FEOS or Hyades text"));
}

}  // namespace

void read_materials(const File& file, const Visitor& visitor) {
  int64_t size = 0;  // noted in passing, since every rank must ask a host's reader for the same
  const auto read = [&](int64_t offset, int64_t length, void* buffer) {
    return size = file.read(offset, length, buffer);
  };
  try {
    read_any_dialect({file.path, read}, visitor);
  } catch (const std::bad_alloc&) {
    fault(file.path, ": out of memory while reading its ", megabytes(size), memory_cure);
  }
}

}  // namespace eosmix::sesame
