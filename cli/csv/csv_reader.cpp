#include "csv/csv_reader.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "client.hpp"

namespace eosmix::cli {
namespace {

// Returns false where a quote is still open at the end of the text.
bool split_cells(std::string_view text, char delimiter, std::vector<std::string>& cells) {
  if (delimiter == ' ') text = trim(text);
  const auto delimits = [&](char c) { return c == delimiter || (delimiter == ' ' && c == '\t'); };
  cells.assign(1, "");
  bool quoted = false;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (quoted && c == '"') {
      quoted = i + 1 < text.size() && text[i + 1] == '"';
      if (quoted) cells.back() += text[i++];
    } else if (!quoted && c == '"' && trim(cells.back()).empty()) {
      quoted = true;
      cells.back().clear();
    } else if (!quoted && delimits(c)) {
      if (delimiter != ' ' || !delimits(text[i - 1])) cells.emplace_back();
    } else {
      cells.back() += c;
    }
  }
  return !quoted;
}

bool is_empty(const std::string& cell) { return trim(cell).empty(); }

}  // namespace

CsvReader CsvReader::of_file(const std::string& path) {
  const bool piped = path == "-";
  const std::string name = piped ? "<stdin>" : path;
  const auto cannot_read = [name] {
    refuse(name, ": cannot read it: ", std::generic_category().message(errno));
  };
  const std::shared_ptr<std::FILE> file(piped ? stdin : std::fopen(path.c_str(), "rb"),
                                        [](std::FILE* open) {
                                          if (open != nullptr && open != stdin) std::fclose(open);
                                        });
  if (!file) cannot_read();
  return {name, [=](char* buffer, size_t size) {
            const size_t count = std::fread(buffer, 1, size, file.get());
            if (std::ferror(file.get()) != 0) cannot_read();
            return count;
          }};
}

CsvReader CsvReader::of_text(const std::string& name, std::string text) {
  return {name, [left = std::move(text)](char* buffer, size_t size) mutable {
            const size_t count = left.copy(buffer, size);
            left.erase(0, count);
            return count;
          }};
}

bool CsvReader::find_header(const std::function<bool(const std::vector<std::string>&)>& is_header) {
  constexpr int64_t longest_title = 1000;
  for (std::string_view line; lines_.line_number() < longest_title && lines_.next(line);) {
    const bool remark = line.starts_with('#');  // as numpy.savetxt writes its header
    if (remark) line.remove_prefix(1);
    header_.line = lines_.line_number();
    for (const char delimiter : {',', ';', '\t', '|', ' '}) {
      // Prose has blanks between its words too, but none of these marks.
      if (delimiter == ' ' && line.find_first_of(",;:.()") != std::string_view::npos) continue;
      delimiter_ = delimiter;
      if (!split_cells(line, delimiter, header_.cells) || !is_header(header_.cells)) continue;
      while (is_empty(header_.cells.back())) header_.cells.pop_back();
      return true;
    }
  }
  return false;
}

bool CsvReader::next(CsvRow& row) {
  for (std::string_view line; lines_.next(line);) {
    row.line = lines_.line_number();
    const bool remark = line.starts_with('#');
    if (!split_cells(line, delimiter_, row.cells) && !remark) {
      std::string joined(line);
      for (bool open = true; open;) {
        if (!lines_.next(line) || joined.size() > 65536) {
          refuse(place(row.line), "a quote opens here and is never closed");
        }
        joined += cat('\n', line);
        open =
            line.find('"') == std::string_view::npos || !split_cells(joined, delimiter_, row.cells);
      }
    }
    const size_t width = header_.cells.size();
    while (row.cells.size() > width && is_empty(row.cells.back())) row.cells.pop_back();
    if (std::all_of(row.cells.begin(), row.cells.end(), is_empty)) continue;
    if (row.cells.size() == width) return true;
    if (remark) continue;
    refuse(place(row.line), "the row has ", row.cells.size(), " cells, and the header on line ",
           header_.line, " has ", width,
           row.cells.size() > width && delimiter_ == ','
               ? "; with decimal commas, put the numbers in quotes or separate them with semicolons"
               : "");
  }
  return false;
}

}  // namespace eosmix::cli
