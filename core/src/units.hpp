// Units as text ("J/(kg K)"), and the systems in which decks and hosts give bare numbers. Faults
// are thrown as std::invalid_argument, for the caller to place.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace eosmix {

// Powers of mass, length, time, temperature and amount.
using Dimension = std::array<int, 5>;

struct Unit {
  double in_si = 1;
  Dimension dimension{};
};

Unit parse_unit(std::string_view text);

// "850 MPa" in SI, where that has the dimension of `si_unit`. A temperature may be an energy (eV).
double parse_quantity(std::string_view text, std::string_view si_unit);

class UnitSystem {
 public:
  explicit UnitSystem(std::string_view name, std::string_view temperature_unit = "K");

  // What 1 in this system is in SI, for a quantity whose SI unit is given.
  [[nodiscard]] double in_si(std::string_view si_unit) const;
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::string& temperature_unit() const { return temperature_unit_; }

 private:
  std::string name_;
  std::string temperature_unit_;
  std::array<int, 3> decades_{};  // of the units of mass, length and time
  double kelvins_ = 1;
};

}  // namespace eosmix
