// eosmix eval: zones in, CSV out, a few thousand at a time.
#include <algorithm>

#include "commands/commands.hpp"
#include "csv/csv_writer.hpp"

namespace eosmix::cli {
namespace {

void write_header(CsvWriter& out, const ZoneReader& reader, const std::vector<Column>& columns) {
  for (const size_t cell : reader.carried()) {
    const std::string_view name = trim(reader.csv().header().cells[cell]);
    const bool taken = std::any_of(columns.begin(), columns.end(),
                                   [&](const Column& column) { return column.name == name; });
    out.text(cat(taken ? "input_" : "", name));
  }
  for (const Column& column : columns) out.text(column.name);
  out.end_row();
}

}  // namespace

int eval(const MaterialChoice& choice, const EvalOptions& options) {
  constexpr int64_t most_explained = 10;
  const Material material(choice);
  auto columns = parse_columns(material, options.outputs);
  ZoneReader reader(material, options.source);
  if (reader.has_two_temperatures() && options.outputs == default_outputs)
    columns = parse_columns(material, "rho,T_ion,T_electron,p,e,e_electron,c,status");
  const auto wanted = quantities_of(columns);
  const bool status_shown = std::count(wanted.begin(), wanted.end(), EOSMIX_STATUS) > 0;
  Zones zones(material);
  zones.want(wanted);
  CsvWriter out(stdout);
  int64_t failures = 0;
  int64_t flagged = 0;
  for (bool first = true; reader.append_to(zones) || first; first = false) {
    zones.evaluate();
    if (first) write_header(out, reader, columns);
    for (int64_t i = 0; i < zones.count(); ++i) {
      const CsvRow& row = reader.rows()[i];
      for (const size_t cell : reader.carried()) out.text(row.cells[cell]);
      write_outputs(out, zones, i, columns);
      if (!failed(zones.status(i))) {
        flagged += zones.status(i) != EOSMIX_OK ? 1 : 0;
      } else if (++failures <= most_explained) {
        tell(reader.csv().place(row.line) + zones.explain(i));
      }
    }
    zones.resize(0);
  }
  if (failures > most_explained) tell(cat(failures, " zones failed in all"));
  if (flagged > 0 && !status_shown) {
    tell(cat(flagged, " zones are extrapolated or unstable; add status to --output to see which"));
  }
  return failures > 0 ? faults_found : success;
}

}  // namespace eosmix::cli
