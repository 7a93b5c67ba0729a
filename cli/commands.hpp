// The commands that do more than print a description. Each returns an ExitStatus.
#pragma once

#include <string>

#include "library.hpp"
#include "zone_reader.hpp"

namespace eosmix::cli {

inline constexpr const char* default_outputs = "rho,T,p,e,c,status";

struct EvalOptions {
  ZoneSource source;
  std::string outputs = default_outputs;
};
int eval(const MaterialChoice& choice, const EvalOptions& options);

struct BenchOptions : EvalOptions {
  bool warm = false;
  bool one_zone = false;
};
int bench(const MaterialChoice& choice, const BenchOptions& options);

}  // namespace eosmix::cli
