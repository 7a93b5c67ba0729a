// The workloads of docs/performance.md.
#include <benchmark/benchmark.h>

#include <numeric>

#include "benchmarks/timing.hpp"

namespace {

using namespace eosmix;
using namespace eosmix::test;

// The zones of a workload, evaluated with another material.
Workload with_material(const Workload& source, const std::string& deck, const std::string& name,
                       const std::vector<double>& fractions = {}) {
  const Material material = load(deck, name);
  Zones zones(material, source.zones.count());
  Zones given = source.zones;
  for (const int32_t q : {Rho, given.gives(T) ? T : E}) zones.input(q) = given.input(q);
  for (size_t i = 0; i < fractions.size() * zones.count(); ++i)
    zones.input(Y)[i] = fractions[i % fractions.size()];
  zones.want({P, C, given.gives(T) ? E : T});
  return {deck, material, zones, zones};
}

// Aluminium and helium, each under as many names as it takes; or stiffened gases.
Workload with_components(int count, bool tables) {
  std::string deck;
  std::vector<std::string> names;
  for (int k = 0; k < count; ++k) {
    names.push_back(cat("c", k));
    deck += tables
                ? real_table(names.back(), k % 2 == 0 ? "ses003721" : "matr_009999.ses")
                : cat("[materials.c", k, "]\nmodel = \"stiffened_gas\"\ngamma = ", 1.1 + 0.05 * k,
                      "\np_inf = ", 1e9 / std::pow(k + 1, 3), "\ncp = 3000\n");
  }
  return mixed_workload(
      deck + mixture_entry("mix", "pressure_temperature", names), "mix",
      tables ? Draw{1e8, 1e12, 300, 1e6, true, false} : Draw{1e5, 1e9, 280, 2000, false, false},
      standard_count / 4);
}

// Aluminium again, on a grid of so many points a side.
std::string resampled_aluminium(int points) {
  write_file("al.toml", real_table("al", "ses003721"));
  run(cat("eosmix tabulate al.toml al --rho 100:20000:", points, ":log --T 300:1e7:", points,
          ":log --id 1 --format binary -o al.ses"));
  return table_entry("al", "al.ses");
}

// The same zones, with neighbours alike: in 64 bands of T, along each of which the density rises.
Workload in_mesh_order(Workload workload) {
  const auto of = [&](int32_t q) {
    return [&, q](size_t i) { return workload.solution.value(q, static_cast<int64_t>(i)); };
  };
  std::vector<size_t> order(workload.zones.count());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, of(T));
  for (auto band = order.begin(); band != order.end(); band += std::ssize(order) / 64)
    std::ranges::sort(band, band + std::ssize(order) / 64, {}, of(Rho));
  for (const int32_t q : {Rho, T, E, Y}) {
    if (!workload.zones.gives(q)) continue;
    std::vector<double>& values = workload.zones.input(q);
    const std::vector<double> before = values;
    const size_t width = workload.zones.width(q);
    for (size_t n = 0; n < values.size(); ++n)
      values[n] = before[order[n / width] * width + n % width];
  }
  return workload;
}

void add_workloads() {
  for (const std::string name : {"ideal_gas", "table_forward", "table_inverse", "stiffened",
                                 "table_mix", "exp6", "exp6_inverse"}) {
    const auto make = [=] { return make_workload(name, standard_count); };
    add(name, make);
    add(name + "/one_zone", make, Calls::one_zone);
    add(name + "/one_zone/unprepared", make, Calls::one_zone_unprepared);
    const auto long_enough = [=] { return make_workload(name, 8 * standard_count); };
    add(name + "/threads:1", long_enough);
    add(name + "/threads:2", long_enough, Calls::two_threads);
  }
  add("table_mix/warm", [] { return warm(make_workload("table_mix", standard_count)); });
  add(
      "table_mix/warm/one_zone", [] { return warm(make_workload("table_mix", standard_count)); },
      Calls::one_zone);
  const auto mesh = [] { return warm(make_workload("mesh", standard_count)); };
  add("mesh", [] { return make_workload("mesh", standard_count); });
  add("mesh/warm", mesh);
  add("mesh/warm/sorted_by_hand", mesh, Calls::sorted_by_hand);
  for (const std::string name : {"table_forward", "table_inverse", "table_mix"})
    add(name + "/mesh_order", [=] { return in_mesh_order(make_workload(name, standard_count)); });
  add("table_mix/mesh_order/warm",
      [] { return warm(in_mesh_order(make_workload("table_mix", standard_count))); });
  add("trace_mix", [] { return make_workload("trace_mix", standard_count); });
  add("trace_mix/warm", [] { return warm(make_workload("trace_mix", standard_count)); });
  add("table_mix/one_present", [] {
    return with_material(make_workload("table_inverse", standard_count), aluminium_helium(), "mix",
                         {1, 0});
  });
  for (const std::string name : {"exp6", "exp6_inverse"}) {
    add(name + "/one_fluid", [=] {
      const Workload pure = make_workload(name, standard_count);
      return with_material(pure, pure.deck, "products", {0.6, 0.3, 0.1});
    });
  }
  add("exp6/direct", [] {
    const Workload fast = make_workload("exp6", 64);
    std::string deck = fast.deck.substr(0, fast.deck.find("[mixtures."));
    return with_material(fast, deck.insert(deck.find("epsilon ="), "method = \"direct\"\n"), "N2");
  });
  for (const std::string name : {"hard_stiffened", "hard_water_air", "hard_table_mix"}) {
    add(name, [=] { return make_workload(name, 1000000); });
    add(name + "/warm", [=] { return warm(make_workload(name, 1000000)); });
    add(name + "/bad_guess", [=] {
      Workload workload = make_workload(name, 1000000);
      spoil_guesses(workload.zones);
      return workload;
    });
  }
}

void add_scaling() {
  for (const int64_t count : {1, 10, 100, 1000, 100000, 10000000}) {
    add(cat("zones:", count), [=] { return make_workload("stiffened", count); });
  }
  for (const int count : {2, 4, 8, 16, 32}) {
    add(cat("components:", count, "/stiffened"), [=] { return with_components(count, false); });
    add(cat("components:", count, "/tables"), [=] { return with_components(count, true); });
  }
  for (const int points : {64, 203, 640}) {
    for (const std::string name : {"table_forward", "table_inverse"}) {
      add(cat("nodes:", points * points, "/", name), [=] {
        return with_material(make_workload(name, standard_count), resampled_aluminium(points),
                             "al");
      });
    }
  }
}

}  // namespace

int main(int argc, char** argv) try {
  add_libm_log();
  add_workloads();
  add_corners();
  add_models();
  add_two_temperatures();
  add_scaling();
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::RunSpecifiedBenchmarks();
} catch (const std::exception& error) {
  client::tell(error.what());
  return 2;
}
