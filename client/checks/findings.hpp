// What `eosmix check` finds, for a table or for any model.
#pragma once

#include <string>
#include <vector>

#include "library.hpp"

namespace eosmix::client {

enum class Verdict : char { untested, passed, excused, fault };

// One test at each node of a (rho, T) grid. Its value is beyond 1 in size where it is not passed.
struct TestMap {
  std::string name;
  std::string claim;
  std::vector<double> values;  // density varies fastest
  std::vector<Verdict> verdicts;

  TestMap(std::string test, std::string what, size_t nodes)
      : name(std::move(test)), claim(std::move(what)), values(nodes), verdicts(nodes) {}
  void set(size_t node, double value, Verdict verdict) {
    values[node] = value;
    verdicts[node] = verdict;
  }
};

struct Findings {
  std::string title;
  std::vector<double> densities;  // in SI
  std::vector<double> temperatures;
  std::vector<TestMap> tests;
  std::vector<std::string> notes;
  std::vector<std::pair<double, double>> dome{};  // (rho, T): up the vapour's side, and down again
};

// Gammel's (2015) tests of the nodes, which no interpolation enters.
Findings test_table(const eosmix_table& table);

// The cells, each by its node of least rho and T, in which the material's own scheme is unstable.
TestMap test_cells(const Material& material, const eosmix_table& table);

// A plugin author's tests. The material's units are SI.
Findings test_conformance(const Material& material);

}  // namespace eosmix::client
