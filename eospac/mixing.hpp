#pragma once

#include <span>

#include "tables.hpp"

namespace eosmix::eospac {

// As eos_Mix: table k's number fraction in pair n is moles[k * count + n]. Throws Failure.
int32_t mix(std::span<const int32_t> handles, const double* moles, const Call& call);
void forget_mixtures();

}  // namespace eosmix::eospac
