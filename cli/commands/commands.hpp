// The commands that do more than print a description. Each returns an ExitStatus.
#pragma once

#include <string>

#include "client.hpp"
#include "csv/zone_reader.hpp"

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

struct CheckOptions {
  std::string csv;
  std::string plot;
  bool conformance = false;  // even of a table
};
int check(const MaterialChoice& choice, const CheckOptions& options);

struct CurveOptions {
  std::string kind;
  ZoneSource state;
  std::string densities;
  std::string velocities;
  std::string temperatures;
  std::string outputs;
  std::string plot;
};
int curve(const MaterialChoice& choice, const CurveOptions& options);
int saturation(const MaterialChoice& choice, const CurveOptions& options);

struct TabulateOptions {
  std::string densities;
  std::string temperatures;
  std::vector<double> mass_fractions;
  int64_t id = 0;
  std::string format = "ascii";
  std::string file;
};
int tabulate(const MaterialChoice& choice, const TabulateOptions& options);

}  // namespace eosmix::cli
