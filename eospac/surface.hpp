// The tables of two variables, from a file's record.
#pragma once

#include "arrays.hpp"
#include "source.hpp"

namespace eosmix::eospac {

// Throws Failure.
std::unique_ptr<Source> make_surface(const TableType& type, const Material& material,
                                     const RecordArrays& arrays, const Options& options);

}  // namespace eosmix::eospac
