#pragma once

#include <string>
#include <vector>

#include "client.hpp"
#include "csv/columns.hpp"
#include "csv/csv_reader.hpp"
#include "csv/decimal_marks.hpp"

namespace eosmix::cli {

struct ZoneSource {
  std::vector<std::string> words;  // FILE.csv, "-", nothing, or key=value ...
  std::string given;               // --given: the pair, where the header has more
  std::string decimal;             // --decimal
};

// Turns the rows of a CSV file into the inputs of zones.
class ZoneReader {
 public:
  ZoneReader(const Material& material, const ZoneSource& source);

  // Adds the next few thousand rows to `zones`. Returns false where there were none.
  bool append_to(Zones& zones);

  // The rows that the latest call has added.
  [[nodiscard]] const std::vector<CsvRow>& rows() const { return rows_; }
  // The indices of the cells that are no inputs.
  [[nodiscard]] const std::vector<size_t>& carried() const { return carried_; }
  [[nodiscard]] const CsvReader& csv() const { return csv_; }
  [[nodiscard]] bool has_two_temperatures() const;

 private:
  struct Input {
    size_t cell;
    Column column;
  };
  [[nodiscard]] std::vector<Input> recognise(const std::vector<std::string>& names) const;
  void choose_inputs(const std::string& given);
  void check_inputs() const;

  const Material& material_;
  std::vector<Column> possible_;
  CsvReader csv_;
  DecimalMarks marks_;
  std::vector<Input> inputs_;
  std::vector<size_t> carried_;
  std::vector<CsvRow> rows_;
};

}  // namespace eosmix::cli
