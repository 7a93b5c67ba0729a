#include "info.hpp"

#include <fstream>

namespace eosmix::eospac {
namespace {

enum Item : int32_t {
  comment_length = 1,
  exchange_coefficient = 2,
  is_logarithmic = 4,
  material_id = 5,
  atomic_mass = 6,
  atomic_number = 7,
  modulus = 8,
  normal_density = 9,
  table_type = 10,
  density_array = 11,
  temperature_array = 12,
  f_array = 13,
  density_count = 14,
  temperature_count = 15,
  least_density = 16,  // and then the greatest; likewise for the temperature and F
  greatest_f = 21,
  dome_count = 22,
  dome_pressures = 23,  // and then the other columns of the record
  last_dome_column = 30,
  species_x = 32,
  species_d_dy = 36,
  pair_count = 37,
  x_factor = 1013,
  y_factor = 1014,
  f_factor = 1015
};

const Material& material_of(const Table& table) {
  if (!table.material) fail(material_not_found, "material ", table.material_id, " was not found");
  return *table.material;
}

std::vector<double> scaled(std::vector<double> values, double factor) {
  for (double& value : values) value *= factor;
  return values;
}

// F at the nodes, in SESAME's units.
std::vector<double> node_values(const Table& table) {
  const RecordArrays arrays = table.arrays();
  const TableType& type = *table.type;
  if (type.kind == TableType::facts) fail(invalid_info_flag, type.name, " has no values of F");
  if (!table.material->live || !type.is_thermodynamic())
    return arrays[type.f.slot >= 0 ? type.f.slot : std::max(type.x.slot, type.y.slot)];
  if (!table.source) fail(data_type_not_found, "handle ", table.handle, " is not loaded");
  std::vector<double> values;
  Pairs pairs;
  pairs.count = 1;
  for (const double t : type.kind == TableType::curve ? std::vector{0.0} : arrays.temperatures) {
    for (const double rho : arrays.densities) {
      pairs.x[0] = rho;
      pairs.y[0] = t;
      table.source->evaluate(pairs, table.options);
      values.push_back(pairs.f[0]);
    }
  }
  return values;
}

// Nothing for an item that is one number.
std::optional<std::vector<double>> array_item(const Table& table, int32_t item) {
  const Options& options = table.options;
  const bool is_dome = table.type->record == 401;
  if (item == density_array && !is_dome) return scaled(table.arrays().densities, options.x_factor);
  if (item == temperature_array)
    return scaled(table.arrays().temperatures, is_dome ? options.x_factor : options.y_factor);
  if (item == f_array) return scaled(node_values(table), options.f_factor);
  if (item >= dome_pressures && item <= last_dome_column) {
    const RecordArrays dome(*table.material, 401);
    const int32_t column = item - dome_pressures;
    return column == 1 ? scaled(dome.temperatures, options.x_factor)
                       : scaled(dome[std::max(column - 1, 0)], options.f_factor);
  }
  if (item < species_x || item > species_d_dy) return std::nullopt;
  if (table.species[0].empty()) fail(warning, "no eos_Mix has run under EOS_SAVE_SPECIES_DATA");
  return table.species.at(item - species_x);
}

double grid_item(const Table& table, int32_t item) {
  if (item == dome_count)
    return static_cast<double>(RecordArrays(*table.material, 401).temperatures.size());
  const bool is_count = item < least_density;
  const int32_t axis = is_count ? item - density_count : (item - least_density) / 2;
  const RecordArrays arrays(*table.material, table.options.record(*table.type));
  std::vector<double> values = axis == 2 ? node_values(table) : arrays[density - axis];
  if (axis == 1 && table.type->record == 306) values = {0};
  if (values.empty()) fail(invalid_info_flag, table.type->name, " has no densities");
  if (is_count) return static_cast<double>(values.size());
  const bool is_least = (item - least_density) % 2 == 0;
  if (axis < 2) return is_least ? values.front() : values.back();
  return is_least ? std::ranges::min(values) : std::ranges::max(values);
}

double number_item(const Table& table, int32_t item) {
  const auto fact = [&](size_t word) {
    const Record* const record = material_of(table).find(201);
    if (record == nullptr || word >= record->words.size())
      fail(no_data_table, "material ", table.material_id, " has no sound record 201");
    return record->words[word];
  };
  switch (item) {
    case is_logarithmic:
      return table.type->is_logarithmic() ? 1 : 0;
    case material_id:
      return table.material_id;
    case table_type:
      return table.type->number;
    case atomic_number:
      return fact(0);
    case atomic_mass:
      return fact(1);
    case normal_density:
      return fact(2);
    case modulus:
      return fact(3);
    case exchange_coefficient:
      return fact(4);
    case pair_count:
      return table.pair_count;
    case x_factor:
      return table.options.x_factor;
    case y_factor:
      return table.options.y_factor;
    case f_factor:
      return table.options.f_factor;
    default:
      break;
  }
  if (item == comment_length && table.type->record == 101)
    return static_cast<double>(comments_of(material_of(table)).size() + 1);
  if (item >= density_count && item <= dome_count) return grid_item(table, item);
  fail(invalid_info_flag, item, " is no item of ", table.type->name, " that goes with others");
}

// The value of a field of record 101, which reads "material. NAME /source. WHO /date. WHEN ...".
std::string comment_field(const std::string& text, std::string_view key) {
  const std::string lower = lower_case(text);
  for (const char* const ending : {"s.", "s:", ".", ":"}) {
    const std::string label = cat(key, ending);
    const size_t at = lower.find(label);
    if (at == std::string::npos) continue;
    const std::string_view rest = std::string_view(text).substr(at + label.size());
    return std::string(trim(rest.substr(0, rest.find('/'))));
  }
  return "unknown";
}

// An ASCII file has a comment on cards of 80 characters.
std::string joined_cards(const std::string& text) {
  if (!text.ends_with('\n')) return text;
  std::string whole;
  for (std::string card : split(std::string_view(text).substr(0, text.size() - 1), '\n')) {
    card.resize(std::max<size_t>(card.size(), 80), ' ');
    whole += card;
  }
  return whole;
}

}  // namespace

std::string comments_of(const Material& material) {
  std::vector<std::string> lines;
  for (const Record& record : material.records) {
    if (record.number > 100 && record.number < 200)
      lines.push_back(cat(record.number, ": ", joined_cards(record.text)));
  }
  return join(lines, "\n");
}

void get_info(const Table& table, std::span<const int32_t> items, double* values) {
  for (size_t n = 0; n < items.size(); ++n) {
    const bool of_nodes = items[n] >= density_array && items[n] <= last_dome_column;
    if (of_nodes && (table.type->record < 300 || table.type->is_inverse()))
      fail(invalid_info_flag, table.type->name, " has no grid of its own for item ", items[n]);
    if (of_nodes) material_of(table);
    if (const auto array = n == 0 ? array_item(table, items[0]) : std::nullopt) {
      if (array->size() > items.size())
        fail(operation_failed, "item ", items[0], " needs room for ", array->size(), " values");
      std::ranges::copy(*array, values);
      return;
    }
    values[n] = number_item(table, items[n]);
  }
}

std::string table_meta_data(const Table& table, int32_t item) {
  constexpr int32_t file_name = 4001;
  constexpr std::array keys = {"material", "source", "date",  "ref",
                               "comp",     "code",   "phase", "classification"};
  if (item == table_type || (item >= 3001 && item <= 3004))
    return describe_type(table.type->number, item);
  if (item == file_name) return material_of(table).path;
  if (item <= file_name || item > file_name + std::ssize(keys))
    fail(invalid_info_flag, item, " is no item of eos_GetTableMetaData");
  const Record* const record = material_of(table).find(101);
  if (table.type->record != 101 || record == nullptr)
    fail(invalid_data_type, "item ", item, " needs a table of type EOS_Comment, with a record 101");
  return comment_field(joined_cards(record->text), keys.at(item - file_name - 1));
}

void dump(const Table& table) {
  const TableType& type = *table.type;
  std::ofstream file("TablesLoaded.dat", table.options.appends ? std::ios::app : std::ios::trunc);
  file.precision(17);
  file << "# handle " << table.handle << ": " << type.name << " of material " << table.material_id
       << ", from " << printable(table.material->path) << "\n";
  if (type.record == 101) file << "# " << printable(comments_of(*table.material)) << "\n";
  if (const Record* const record = table.material->find(table.options.record(type))) {
    for (size_t n = 0; n < record->words.size(); ++n)
      file << record->words[n] << (n % 5 == 4 || n + 1 == record->words.size() ? '\n' : ' ');
  }
  if (!file.flush()) fail(open_output_failed, "TablesLoaded.dat cannot be written");
}

}  // namespace eosmix::eospac
