// The zones on which speed and robustness are measured. All are seeded, and in random order.
#pragma once

#include "support/harness.hpp"

namespace eosmix::test {

inline constexpr int64_t standard_count = 65536;

struct Workload {
  std::string deck;
  Material material;
  Zones zones;            // with the inputs and outputs of the timed call
  Zones solution;         // the states that they were built from
  int64_t discarded = 0;  // drawn states that some component does not have
};

// table_forward, table_inverse, stiffened, table_mix, trace_mix, mesh, ideal_gas, exp6,
// exp6_inverse, and hard_stiffened, hard_table_mix, hard_water_air. Those with a table read the
// shared folder.
Workload make_workload(const std::string& name, int64_t count, uint64_t seed = 1);

// Zones built forward from (p, T, y), with (rho, e, y) as inputs and p, T, c as outputs. A state
// that some component does not have is drawn again.
struct Draw {
  double least_p, most_p, least_t, most_t;
  bool log_t;
  bool traces;
  bool mostly_pure = false;  // nine zones in ten; the others hold two or three components
};
Workload mixed_workload(const std::string& deck, const std::string& name, const Draw& draw,
                        int64_t count, uint64_t seed = 1);

// Gives the zones guesses that are wild, or no numbers.
void spoil_guesses(Zones& zones);

// "al" and "he" from the shared folder, and their mixture "mix".
std::string aluminium_helium(const std::string& rule = "pressure_temperature");

}  // namespace eosmix::test
