// A mixture from the energies of its ions and of its electrons.
#pragma once

#include "material.hpp"

namespace eosmix {

// The workspace that it takes, before that of the mixture.
inline constexpr int64_t electron_search_rows = 2;

// For a block under EOSMIX_GIVEN_ELECTRON_ENERGY. `rule_tries` says that the rule takes that flag.
void solve_from_electron_energy(const Material& mixture, const eosmix_block& block,
                                bool rule_tries);

}  // namespace eosmix
