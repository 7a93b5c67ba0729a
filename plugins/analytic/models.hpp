// The models of this plugin. docs/analytic.md has their equations, conventions and limits.
#pragma once

#include "eosmix/plugin.h"

namespace eosmix::analytic {

extern const eosmix_type birch_murnaghan, carnahan_starling, gruneisen, ideal_gas, jwl, nasa7, nasg,
    peng_robinson, polynomial_law, tait, tillotson, us_up, vinet;

}  // namespace eosmix::analytic
