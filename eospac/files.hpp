// Finding a material's file, as EOSPAC does.
#pragma once

#include "material.hpp"

namespace eosmix::eospac {

// Null where the file lacks it. Throws Failure.
SharedMaterial read_material(const std::string& path, int32_t id);

// From the first file that has it: those that sesameFilesDir.txt lists and those of the default
// names, in the working folder, in SESAMEPATH, and in the laboratories' own folders.
// Throws Failure.
SharedMaterial find_material(int32_t id);

}  // namespace eosmix::eospac
