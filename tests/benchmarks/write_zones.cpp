// write_zones WORKLOAD [COUNT] > zones.csv: a benchmark's zones, with the states that they were
// built from, so that any library can be timed on them. The deck goes to the standard error.
#include <cstdio>

#include "benchmarks/workloads.hpp"

int main(int argc, char** argv) try {
  using namespace eosmix;
  using namespace eosmix::test;
  if (argc < 2)
    client::refuse(
        "usage: write_zones WORKLOAD [COUNT]; benchmarks/workloads.hpp names the workloads");
  const Workload workload = make_workload(argv[1], argc > 2 ? std::stoll(argv[2]) : standard_count);
  std::fputs(workload.deck.c_str(), stderr);
  const eosmix_material_info& info = workload.material.info();
  const bool forward = workload.zones.gives(T);
  std::string line = forward ? "rho,T,known_p,known_e" : "rho,e,known_p,known_T";
  for (int64_t k = 0; k < info.component_count; ++k) line += cat(",y_", info.component_names[k]);
  std::puts(line.c_str());
  for (int64_t i = 0; i < workload.zones.count(); ++i) {
    const auto cell = [&](int32_t quantity, int64_t k = 0) {
      return Digits{workload.solution.value(quantity, i, k), 17};
    };
    line = cat(cell(Rho), ",", cell(forward ? T : E), ",", cell(P), ",", cell(forward ? E : T));
    for (int64_t k = 0; k < info.component_count; ++k) line += cat(",", cell(Y, k));
    std::puts(line.c_str());
  }
} catch (const std::exception& error) {
  eosmix::client::tell(error.what());
  return 2;
}
