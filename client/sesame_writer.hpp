// One material as a LANL SESAME file.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace eosmix::client {

struct SesameMaterial {
  int64_t id;
  std::map<int64_t, std::vector<std::string>> texts;  // records 101..199, as lines of any length
  std::map<int64_t, std::vector<double>> numbers;     // in SESAME's units
};

// Fields are 22 wide, with 16 digits.
std::string as_lanl_ascii(const SesameMaterial& material);
// Big-endian, as LANL's own files mostly are.
std::string as_lanl_binary(const SesameMaterial& material);

}  // namespace eosmix::client
