#pragma once

#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "eosmix/sdk/array.hpp"
#include "read/reader.hpp"

namespace eosmix::sesame {

// A node whose number in the file is of no use, and has been filled in from its neighbours.
struct MendedNode {
  int32_t i, j;
  std::string place;  // in the file, with what stands there
};

// The nodes of one record, checked and in SI. Density varies fastest.
struct Grid {
  std::vector<double> density, temperature;
  Array<double> pressure, energy;
  Array<double> entropy{}, free_energy{};  // both empty, or neither
  std::vector<MendedNode> mended{};        // only while the file is being read

  auto members() { return std::tie(density, temperature, pressure, energy, entropy, free_energy); }
  [[nodiscard]] int32_t columns() const { return static_cast<int32_t>(density.size()); }
  [[nodiscard]] int32_t rows() const { return static_cast<int32_t>(temperature.size()); }
  [[nodiscard]] size_t node(int32_t i, int32_t j) const { return j * density.size() + i; }
};

// What a record's third array is. No header says.
enum class ThirdArray { none, free_energy, entropy };

struct ThirdArrayFinding {
  ThirdArray kind;
  std::string evidence;
};

// p and e of a record that the material has. A single isotherm is doubled, so that it has cells.
Grid read_grid(const RawMaterial& material, int64_t record);

ThirdArrayFinding find_third_array(const RawMaterial& material, int64_t record);

// Adds the entropy and the free energy, from the record's third array.
void add_third_array(Grid& grid, const RawMaterial& material, int64_t record, ThirdArray kind);

// The values of a first isotherm of that many columns, twice.
Array<double> doubled_row(const Array<double>& values, size_t columns);

// Without a column at rho = 0, which is a placeholder.
Grid without_vacuum(Grid grid);

// How many nodes were mended, and where.
std::string describe_mended(const Grid& grid);

// The relative rounding of the record's numbers, judged by their digits.
double rounding_of(const Record& record);

}  // namespace eosmix::sesame
