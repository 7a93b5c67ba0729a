#include <thread>

#include "eospac/host.hpp"
#include "sesame/writers.hpp"

using namespace eosmix;
using namespace eosmix::test;

TEST_CASE("EOSPAC's calls on loaded tables give the same from many threads") {
  Records records = small_gas();
  records[201] = {1, 4, 1, 0, 0};
  const Library library({write_file("gas", lanl_binary({{1, records}, {2, records}}, true))});
  const Handle first(Pt_DUt, 1);
  const Handle second(Pt_DUt, 2);
  const auto sum = [&] {
    double total = 0;
    for (int n = 1; n < 300; ++n) {
      total += first(0.02 * n, 0.01 * n).f + first(no_value, 1).error +
               mixed({first.number, second.number}, {0.3, 0.7}, 1 + 0.001 * n, 1).f;
    }
    return total;
  };
  std::array<double, 3> sums{};
  {
    std::vector<std::jthread> threads;
    threads.reserve(sums.size());
    for (double& each : sums) threads.emplace_back([&] { each = sum(); });
  }
  for (const double each : sums) CHECK(each == sum());
}
