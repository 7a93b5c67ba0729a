// What EOSPAC's numbers for table types stand for.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace eosmix::eospac {

// One of a record's arrays, from 0, or one of these.
enum Slot : int32_t { no_slot = -4, volume = -3, temperature = -2, density = -1 };
// The arrays of records 301 to 306. Entropy is derived.
enum : int32_t { pressure, energy, free_energy, entropy };

struct Variable {
  int32_t slot = no_slot;
  std::string name;   // as in the type's own: "Pt"
  std::string words;  // "total pressure (GPa)"
};

// F(X, Y), or F(X) on a curve.
struct TableType {
  enum Kind { facts, curve, surface, unserved };  // facts have nothing to interpolate

  int32_t number;
  Kind kind;
  int32_t record;
  std::string name;  // "EOS_Pt_DT"
  Variable f{}, x{}, y{};

  [[nodiscard]] bool is_logarithmic() const { return record > 500; }
  [[nodiscard]] bool is_thermodynamic() const { return record > 300 && record < 320; }
  [[nodiscard]] bool is_inverse() const { return x.slot >= 0 || y.slot >= 0; }
  [[nodiscard]] bool uses(int32_t slot) const {
    return f.slot == slot || x.slot == slot || y.slot == slot;
  }
  [[nodiscard]] bool needs_entropy() const {
    return is_thermodynamic() && (uses(free_energy) || uses(entropy));
  }
};

// Null for a number that is no type.
const TableType* find_type(int32_t number);

// As eos_GetMetaData. Throws Failure.
std::string describe_type(int32_t number, int32_t category);

}  // namespace eosmix::eospac
