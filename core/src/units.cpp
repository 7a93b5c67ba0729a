#include "units.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "error.hpp"

namespace eosmix {
namespace {

constexpr double boltzmann = 1.380649e-23;
constexpr double electron_volt = 1.602176634e-19;

constexpr Dimension mass = {1, 0, 0, 0, 0};
constexpr Dimension distance = {0, 1, 0, 0, 0};
constexpr Dimension volume = {0, 3, 0, 0, 0};
constexpr Dimension temperature = {0, 0, 0, 1, 0};
constexpr Dimension force = {1, 1, -2, 0, 0};
constexpr Dimension pressure = {1, -1, -2, 0, 0};
constexpr Dimension energy = {1, 2, -2, 0, 0};

struct Named {
  std::string_view name;
  Unit unit;
};
constexpr std::array<Named, 23> symbols = {{{"kg", {1, mass}},
                                            {"g", {1e-3, mass}},
                                            {"m", {1, distance}},
                                            {"angstrom", {1e-10, distance}},
                                            {"Angstrom", {1e-10, distance}},
                                            {"\xC3\x85", {1e-10, distance}},
                                            {"\xE2\x84\xAB", {1e-10, distance}},
                                            {"cc", {1e-6, volume}},
                                            {"L", {1e-3, volume}},
                                            {"s", {1, {0, 0, 1, 0, 0}}},
                                            {"K", {1, temperature}},
                                            {"mol", {1, {0, 0, 0, 0, 1}}},
                                            {"N", {1, force}},
                                            {"dyn", {1e-5, force}},
                                            {"Pa", {1, pressure}},
                                            {"bar", {1e5, pressure}},
                                            {"Ba", {0.1, pressure}},
                                            {"atm", {101325, pressure}},
                                            {"psi", {6894.757293168361, pressure}},
                                            {"J", {1, energy}},
                                            {"erg", {1e-7, energy}},
                                            {"cal", {4.184, energy}},
                                            {"eV", {electron_volt, energy}}}};
constexpr std::array<std::pair<std::string_view, double>, 13> prefixes = {{{"", 1},
                                                                           {"p", 1e-12},
                                                                           {"n", 1e-9},
                                                                           {"u", 1e-6},
                                                                           {"\xC2\xB5", 1e-6},
                                                                           {"\xCE\xBC", 1e-6},
                                                                           {"m", 1e-3},
                                                                           {"c", 1e-2},
                                                                           {"d", 1e-1},
                                                                           {"k", 1e3},
                                                                           {"M", 1e6},
                                                                           {"G", 1e9},
                                                                           {"T", 1e12}}};

Unit lookup(std::string_view word) {
  for (const auto& [prefix, factor] : prefixes) {
    for (const auto& [name, unit] : symbols) {
      if (word.starts_with(prefix) && word.substr(prefix.size()) == name) {
        return {factor * unit.in_si, unit.dimension};
      }
    }
  }
  raise<std::invalid_argument>("unknown unit \"", word, "\"; units are case-sensitive, and made of",
                               " g m angstrom cc L s K mol N dyn Pa bar Ba atm psi J erg cal eV",
                               " with the prefixes p n u m c d k M G T");
}

void multiply(Unit& product, const Unit& factor, int power) {
  const double size = std::pow(factor.in_si, std::abs(power));
  product.in_si = power < 0 ? product.in_si / size : product.in_si * size;
  for (size_t i = 0; i < product.dimension.size(); ++i) {
    product.dimension.at(i) += power * factor.dimension.at(i);
  }
}

bool skip(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

// The power after a factor: m3, m^-3, m**3, or a superscript.
int take_power(std::string_view& text) {
  if (skip(text, "\xC2\xB2")) return 2;
  if (skip(text, "\xC2\xB3")) return 3;
  if (!skip(text, "^")) skip(text, "**");
  const int sign = skip(text, "-") ? -1 : 1;
  if (text.empty() || !is_digit(text[0])) return sign;
  const int power = text[0] - '0';
  text.remove_prefix(1);
  return sign * power;
}

size_t word_length(std::string_view text) {
  size_t end = text.find_first_of(" */^()-.0123456789");
  for (const std::string_view mark : {"\xC2\xB2", "\xC2\xB3", "\xC2\xB7"}) {
    end = std::min(end, text.find(mark));
  }
  return std::min(end, text.size());
}

// Factors up to the end, or up to the ")" that closes this level.
Unit take_product(std::string_view& text, int depth) {
  Unit product;
  while (true) {
    while (skip(text, " ") || skip(text, "*") || skip(text, ".") || skip(text, "\xC2\xB7")) {
    }
    if (depth == 0 ? text.empty() : skip(text, ")")) return product;
    const int sign = skip(text, "/") ? -1 : 1;
    text = trim(text);
    Unit factor;
    if (depth < 4 && skip(text, "(")) {
      factor = take_product(text, depth + 1);
    } else if (const size_t end = word_length(text); end > 0) {
      factor = lookup(text.substr(0, end));
      text.remove_prefix(end);
    } else if (!skip(text, "1")) {
      raise<std::invalid_argument>(
          "the unit is malformed; write it like \"J/(kg K)\" or \"g/cm3\"");
    }
    multiply(product, factor, sign * take_power(text));
  }
}

// The longest start of the text that is a number, with a decimal point or comma.
std::pair<double, size_t> leading_number(std::string_view text) {
  for (size_t end = std::min<size_t>(text.size(), 64); end > 0; --end) {
    std::string number(text.substr(0, end));
    if (could_group_thousands(number, ',')) {
      raise<std::invalid_argument>("the comma in ", number, " could mark decimals or thousands;",
                                   " use a decimal point and no separator");
    }
    std::replace(number.begin(), number.end(), ',', '.');
    if (const auto value = parse_number(number)) return {*value, end};
  }
  raise<std::invalid_argument>("expected a number, or a number and its unit");
}

}  // namespace

Unit parse_unit(std::string_view text) { return take_product(text, 0); }

double parse_quantity(std::string_view text, std::string_view si_unit) {
  text = trim(text);
  const auto [value, end] = leading_number(text);
  const std::string_view spelled = trim(text.substr(end));
  const Unit unit = parse_unit(spelled);
  const Dimension wanted = parse_unit(si_unit).dimension;
  if (unit.dimension == wanted) return value * unit.in_si;
  if (wanted == temperature && unit.dimension == energy) return value * unit.in_si / boltzmann;
  if (si_unit.empty()) raise<std::invalid_argument>("it takes no unit; give a bare number");
  if (spelled.empty()) {
    raise<std::invalid_argument>("it has no unit; add one, such as ", si_unit,
                                 ", or drop the quotes");
  }
  raise<std::invalid_argument>("\"", spelled, "\" has the wrong dimension; use a unit like ",
                               si_unit);
}

UnitSystem::UnitSystem(std::string_view name, std::string_view temperature_unit)
    : name_(lower_case(name)), temperature_unit_(lower_case(temperature_unit)) {
  // Each system is coherent: sesame's GPa and MJ/kg follow from g, cm and 10 microseconds.
  if (name_ == "si") {
    name_ = "SI";
  } else if (name_ == "cgs") {
    decades_ = {-3, -2, 0};
  } else if (name_ == "sesame") {
    decades_ = {-3, -2, -5};
  } else if (name_ == "mbar") {
    decades_ = {-3, -2, -6};
  } else {
    raise<std::invalid_argument>("unknown units \"", name, "\"; choose from SI, cgs, sesame, mbar");
  }
  if (temperature_unit_ == "k") {
    temperature_unit_ = "K";
  } else if (temperature_unit_ == "ev" || temperature_unit_ == "kev") {
    temperature_unit_.back() = 'V';
    kelvins_ = parse_unit(temperature_unit_).in_si / boltzmann;
  } else {
    raise<std::invalid_argument>("unknown temperature unit \"", temperature_unit,
                                 "\"; choose from K, eV, keV");
  }
}

double UnitSystem::in_si(std::string_view si_unit) const {
  const Dimension powers = parse_unit(si_unit).dimension;
  const int decades = powers[0] * decades_[0] + powers[1] * decades_[1] + powers[2] * decades_[2];
  return std::pow(10.0, decades) * std::pow(kelvins_, powers[3]);
}

}  // namespace eosmix
