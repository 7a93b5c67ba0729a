// Timing a workload. The counter "zone" is the time a zone.
#pragma once

#include <functional>

#include "benchmarks/workloads.hpp"

namespace eosmix::test {

enum class Calls {
  batch,
  one_zone,  // through a prepared call
  one_zone_unprepared,
  two_threads,
  sorted_by_hand  // pure zones through their own materials, and the rest through the mixture
};

void add(const std::string& name, const std::function<Workload()>& make,
         Calls calls = Calls::batch);
// The yardstick for a machine.
void add_libm_log();

inline Workload warm(Workload workload) {
  workload.zones.warm_up();
  return workload;
}

// The cases of "Slow corners", "Analytic models" and "Two temperatures" in docs/performance.md.
void add_corners();
void add_models();
void add_two_temperatures();

}  // namespace eosmix::test
