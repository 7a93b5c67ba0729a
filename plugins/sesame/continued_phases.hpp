#pragma once

#include "plateaus.hpp"

namespace eosmix::sesame {

// What the plateaus of a vapour dome say, as eosmix_surface_extension lists it.
struct ConstructedDome {
  std::vector<double> temperature, pressure, vapour_density, liquid_density;
  double tension_temperature = 0;
  double tension_density = 0;

  auto members() {
    return std::tie(temperature, pressure, vapour_density, liquid_density, tension_temperature,
                    tension_density);
  }
};

// Replaces the nodes on a dome's plateaus by the vapour and the liquid, each continued from its own
// side. An interpolant then runs smoothly up to the dome's edge, wherever in a cell that lies.
ConstructedDome continue_phases(Grid& grid, const std::vector<Plateau>& plateaus);

}  // namespace eosmix::sesame
