// The names of quantities in CSV headers and on the command line.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "client.hpp"
#include "csv/csv_writer.hpp"

namespace eosmix::cli {

struct Column {
  std::string name;
  int32_t quantity;
  int64_t component = 0;
};

// Every column of this material.
std::vector<Column> all_columns(const Material& material);

// The column of exactly that name, or else the only one that differs in letter case or spacing.
std::optional<Column> find_column(const std::vector<Column>& columns, std::string_view name);

// The columns of a list such as "p,T,alpha_water".
std::vector<Column> parse_columns(const Material& material, const std::string& list);

std::vector<int32_t> quantities_of(const std::vector<Column>& columns);

// Ends the row with these columns of a zone; empty ones where it has failed.
void write_outputs(CsvWriter& out, const Zones& zones, int64_t zone,
                   const std::vector<Column>& columns);

}  // namespace eosmix::cli
