#include "csv/zone_reader.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

namespace eosmix::cli {
namespace {

CsvReader open_source(const std::vector<std::string>& words) {
  if (words.empty()) return CsvReader::of_file("-");
  std::error_code ignored;
  if (words.size() == 1 &&
      (words[0].find('=') == std::string::npos || std::filesystem::exists(words[0], ignored))) {
    return CsvReader::of_file(words[0]);
  }
  const auto quoted = [](std::string_view text) {
    std::string cell = "\"";
    for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
    return cell + '"';
  };
  std::vector<std::string> keys;
  std::vector<std::string> values;
  for (const std::string_view word : words) {
    const size_t at = word.find('=');
    if (at == std::string::npos || at + 1 == word.size()) {
      refuse("\"", word, "\" is not key=value; give one file, or one zone as rho=1000 T=300");
    }
    keys.push_back(quoted(word.substr(0, at)));
    values.push_back(quoted(word.substr(at + 1)));
  }
  return CsvReader::of_text("<arguments>", cat(join(keys, ","), '\n', join(values, ",")));
}

bool is_of_species(int32_t quantity) {
  return quantity == EOSMIX_E_ELECTRON || quantity == EOSMIX_ION_TEMPERATURE ||
         quantity == EOSMIX_ELECTRON_TEMPERATURE;
}

// Those of two temperatures only where --given names them.
std::vector<Column> possible_inputs(const Material& material, const std::string& given) {
  const auto named =
      given.empty() ? std::vector<int32_t>() : quantities_of(parse_columns(material, given));
  auto columns = all_columns(material);
  const bool separate = material.info().separate_temperatures != 0;
  std::erase_if(columns, [&](const Column& column) {
    if (is_of_species(column.quantity))
      return std::count(named.begin(), named.end(), column.quantity) == 0;
    const bool own_state = column.quantity == EOSMIX_COMPONENT_ENERGIES ||
                           column.quantity == EOSMIX_COMPONENT_TEMPERATURES;
    return column.quantity > EOSMIX_ENTROPY && column.quantity != EOSMIX_MASS_FRACTIONS &&
           column.quantity != EOSMIX_ENTHALPY && !(separate && own_state);
  });
  return columns;
}

// The quantities among the inputs that fix a state, as the fractions do not.
template <class Inputs>
std::set<int32_t> state_quantities(const Inputs& inputs) {
  std::set<int32_t> quantities;
  for (const auto& input : inputs) quantities.insert(input.column.quantity);
  quantities.erase(EOSMIX_MASS_FRACTIONS);
  return quantities;
}

}  // namespace

ZoneReader::ZoneReader(const Material& material, const ZoneSource& source)
    : material_(material),
      possible_(possible_inputs(material, source.given)),
      csv_(open_source(source.words)),
      marks_(source.decimal) {
  if (!csv_.find_header([&](const auto& names) {
        const auto state = state_quantities(recognise(names));
        return state.size() >=
               (state.contains(EOSMIX_ENTHALPY) && !state.contains(EOSMIX_PRESSURE) ? 3 : 2);
      })) {
    refuse(csv_.place(1), "no header names an input pair; name two of rho, T, p, e, s, or p and h",
           material.info().separate_temperatures != 0 ? ", or rho and each e_<component>" : "",
           ", with no unit beside them (see --units); two temperatures need --given");
  }
  choose_inputs(source.given);
  check_inputs();
}

bool ZoneReader::has_two_temperatures() const {
  return std::any_of(possible_.begin(), possible_.end(),
                     [](const Column& column) { return is_of_species(column.quantity); });
}

std::vector<ZoneReader::Input> ZoneReader::recognise(const std::vector<std::string>& names) const {
  std::vector<Input> inputs;
  for (size_t cell = 0; cell < names.size(); ++cell) {
    if (const auto column = find_column(possible_, names[cell])) inputs.push_back({cell, *column});
  }
  return inputs;
}

void ZoneReader::choose_inputs(const std::string& given) {
  const auto& names = csv_.header().cells;
  inputs_ = recognise(names);
  const auto fraction = [](const Input& input) {
    return input.column.quantity == EOSMIX_MASS_FRACTIONS;
  };
  if (!given.empty()) {
    const auto pair = quantities_of(parse_columns(material_, given));
    std::erase_if(inputs_, [&](const Input& input) {
      return !fraction(input) && std::count(pair.begin(), pair.end(), input.column.quantity) == 0;
    });
  }
  // An "h" is the enthalpy only where the pressure alone stands beside it.
  if (state_quantities(inputs_) != std::set<int32_t>{EOSMIX_PRESSURE, EOSMIX_ENTHALPY})
    std::erase_if(inputs_,
                  [](const Input& input) { return input.column.quantity == EOSMIX_ENTHALPY; });
  // Where a pair is spelled exactly, a "t" or an "S" beside it is something else.
  auto exact = inputs_;
  std::erase_if(exact, [&](const Input& input) {
    return input.column.quantity <= EOSMIX_ENTROPY && trim(names[input.cell]) != input.column.name;
  });
  if (state_quantities(exact).size() == (has_two_temperatures() ? 3 : 2)) inputs_ = exact;
  for (size_t cell = 0; cell < names.size(); ++cell) {
    const auto reads_it = [&](const Input& input) { return input.cell == cell; };
    if (std::none_of(inputs_.begin(), inputs_.end(), reads_it)) carried_.push_back(cell);
  }
}

void ZoneReader::check_inputs() const {
  const std::string place = csv_.place(csv_.header().line);
  std::vector<std::string> read;
  for (const Input& input : inputs_) {
    if (std::count(read.begin(), read.end(), input.column.name) > 0) {
      refuse(place, "two columns are named ", input.column.name, "; rename or remove one");
    }
    read.push_back(input.column.name);
  }
  const auto state = state_quantities(inputs_);
  if (has_two_temperatures() && state.size() != 3) {
    refuse(place,
           "two temperatures take the columns rho,T_ion,T_electron, p,T_ion,T_electron or "
           "rho,e,e_electron, and there are ",
           join(read));
  }
  if (!has_two_temperatures() && state.size() != 2) {
    refuse(place, "the columns ", join(read), " are not exactly one input pair; choose it with",
           " an option like --given rho,T");
  }
  std::vector<std::string> fractions;
  for (const Column& column : possible_) {
    if (column.quantity == EOSMIX_MASS_FRACTIONS) fractions.push_back(column.name);
    if (state.contains(column.quantity) && std::count(read.begin(), read.end(), column.name) == 0) {
      refuse(place, "the column ", column.name, " is missing; give one for each component");
    }
  }
  for (const size_t cell : carried_) {
    const std::string_view name = trim(csv_.header().cells[cell]);
    const bool like_fraction =
        lower_case(name).starts_with("y_") || lower_case(name).starts_with("y ");
    if (like_fraction && !fractions.empty()) {
      refuse(place, "the column ", name, " names no component; ", suggestion(name, fractions));
    }
  }
}

bool ZoneReader::append_to(Zones& zones) {
  constexpr size_t chunk = 4096;
  rows_.resize(chunk);
  size_t count = 0;
  while (count < chunk && csv_.next(rows_[count])) ++count;
  rows_.resize(count);
  for (const CsvRow& row : rows_) {
    for (const Input& input : inputs_) marks_.observe(trim(row.cells[input.cell]));
  }

  const int64_t first = zones.count();
  zones.resize(first + std::ssize(rows_));
  for (const auto& [cell, column] : inputs_) {
    std::vector<double>& values = zones.input(column.quantity);
    const int64_t width = zones.width(column.quantity);
    int64_t at = first * width + column.component;
    for (const CsvRow& row : rows_) {
      const std::string_view text = trim(row.cells[cell]);
      try {
        values[at] = text.empty() ? no_value : marks_.read(text);
      } catch (const std::invalid_argument& problem) {
        refuse(csv_.place(row.line), column.name, " = \"", text.substr(0, 80), "\" ",
               problem.what());
      }
      at += width;
    }
  }
  return count > 0;
}

}  // namespace eosmix::cli
