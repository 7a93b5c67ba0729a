#include "csv/csv_writer.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

#include "client.hpp"

namespace eosmix::cli {

void CsvWriter::separate() {
  if (std::exchange(row_begun_, true)) row_ += ',';
}

void CsvWriter::number(double value) {
  separate();
  if (!std::isnan(value)) row_ += Piece(Digits{value, 17}).text();
}

void CsvWriter::text(std::string_view value) {
  separate();
  const std::string_view start = trim(value).substr(0, 1);
  const bool formula =
      start.find_first_of("=+-@") == 0 &&
      trim(value).find_first_not_of("0123456789+-.,eEdD") != std::string_view::npos;
  const bool quoted = value.find_first_of(",;\"\t\r\n") != std::string_view::npos;
  if (quoted) row_ += '"';
  if (formula) row_ += '\'';
  for (const char c : value) row_.append(c == '"' ? 2 : 1, c);
  if (quoted) row_ += '"';
}

void CsvWriter::end_row() {
  row_ += '\n';
  if (std::fwrite(row_.data(), 1, row_.size(), file_) != row_.size()) {
    refuse("cannot write the output: ", std::generic_category().message(errno));
  }
  row_.clear();
  row_begun_ = false;
}

}  // namespace eosmix::cli
