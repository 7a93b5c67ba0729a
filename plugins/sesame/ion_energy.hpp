#pragma once

#include "scheme/monotone.hpp"

namespace eosmix::sesame {

// The total energy less the electrons', as one table that can be inverted at once. Both are bicubic
// in each cell of their merged grid, so with their own slopes at its nodes the table is exact.
std::unique_ptr<Monotone> make_ion_energy(const Scheme& total, const Scheme& electrons,
                                          const Memo& memo);

}  // namespace eosmix::sesame
