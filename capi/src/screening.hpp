// The rare zones that the vector code sets aside: those with bad inputs or doubtful results.
#pragma once

#include "batch.hpp"

namespace eosmix {

// Marks a zone's inputs as bad. `what` and `value` go into its reason, and then `expected`.
[[gnu::cold]] void reject(Batch& batch, int64_t zone, const char* what, double value,
                          const char* expected);

// Gives each rejected zone the inputs of a good one, so that the material sees only good inputs.
[[gnu::cold]] void stand_in_for_rejected(const Batch& batch);

// Sets the status of a solved zone that is not finite, in range and stable.
[[gnu::cold]] void judge(const Batch& batch, int64_t zone);

}  // namespace eosmix
