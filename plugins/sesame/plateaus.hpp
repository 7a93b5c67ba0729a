// Finding where a table is Maxwell-constructed: nodes of one isotherm that share their pressure.
#pragma once

#include "grid.hpp"

namespace eosmix::sesame {

struct Plateau {
  int32_t row;
  int32_t first, last;  // columns
};

// The column from which on the nodes are data. Before it stand rho = 0, and copies of it.
int32_t first_real_column(const Grid& grid);

// The vapour dome's plateau on each isotherm that has one, from the coldest on; or none.
std::vector<Plateau> dome_plateaus(const Grid& grid);

// Which nodes end a plateau of any kind, beyond which p goes on rising.
std::vector<bool> plateau_ends(const Grid& grid);

// The value at `rho` on the line in volume through a plateau's end nodes.
double by_lever_rule(const Grid& grid, const Array<double>& field, const Plateau& plateau,
                     double rho);

}  // namespace eosmix::sesame
