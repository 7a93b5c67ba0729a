#pragma once

namespace eosmix {

// What the components of a zone share.
enum class Closure { pressure, pressure_temperature };

// The classes of solution of Flåtten et al. (2011), definitions 2 and 4.
enum class Validity { physical, positive_energy, strict };

}  // namespace eosmix
