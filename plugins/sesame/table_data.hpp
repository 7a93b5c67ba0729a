#pragma once

#include "continued_phases.hpp"
#include "eosmix/sdk/plugin.hpp"
#include "faulty_cells.hpp"
#include "parts.hpp"

namespace eosmix::sesame {

inline constexpr const char* entropy_refused = "the deck says third_array = \"none\"";

// What a material's file and keys come to, before any scheme is fitted.
struct TableData {
  Grid nodes;  // as the file has them
  double rounding = 0;
  Grid total;  // to be interpolated
  // Where the dome is Maxwell-constructed and `total` has its plateaus as they are.
  std::optional<Grid> continued;
  ConstructedDome dome;
  double least_density = 0;  // see eosmix_surface_extension
  PartGrids parts;
  FaultyCells faults;
  double atomic_number = 0, molar_mass = 0, reference_density = 0;
  std::vector<std::string> warnings;

  auto members() {
    return std::tie(nodes, rounding, total, continued, dome, least_density, parts, faults,
                    atomic_number, molar_mass, reference_density, warnings);
  }
};

// The parts have no entropy, so they cannot be "consistent".
std::string scheme_of_parts(const Setup& setup);

// Each file is read once for all the materials of a deck.
TableData read_table(const Setup& setup);
// As "its 1000 x 600 nodes (14.41 MB of numbers)".
std::string size_of_table(const Setup& setup);

inline File file_of(const Setup& setup, const std::string& path) {
  return {path, [setup, path](int64_t offset, int64_t length, void* buffer) {
            return setup.read(path, offset, length, buffer);
          }};
}

}  // namespace eosmix::sesame
