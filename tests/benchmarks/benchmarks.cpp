// The workloads of docs/performance.md. The counter "zone" is the time a zone.
#include <benchmark/benchmark.h>

#include <atomic>
#include <thread>

#include "benchmarks/workloads.hpp"

namespace {

using namespace eosmix;
using namespace eosmix::test;

enum class Calls { batch, one_zone, two_threads };

void report_time(benchmark::State& state, int64_t count) {
  state.counters["zone"] = {
      static_cast<double>(count),
      benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

void time_workload(benchmark::State& state, Workload& workload, Calls calls) {
  const eosmix_material* const material = workload.material.handle();
  const int64_t count = workload.zones.count();
  const auto whole = workload.zones.call();
  // Threads take these in turn, as under OpenMP's dynamic schedule.
  constexpr int64_t chunk = 8192;
  std::vector<std::vector<eosmix_array>> chunks;
  for (int64_t first = 0; first < count; first += chunk)
    chunks.push_back(workload.zones.call(first));
  while (state.KeepRunning()) {
    if (calls == Calls::batch) {
      eosmix_evaluate(material, count, whole.data(), std::ssize(whole));
    } else if (calls == Calls::two_threads) {
      std::atomic<int64_t> next = 0;
      const auto work = [&] {
        for (int64_t n = next++; n < std::ssize(chunks); n = next++) {
          eosmix_evaluate(material, std::min(chunk, count - n * chunk), chunks[n].data(),
                          std::ssize(whole));
        }
      };
      const std::jthread other(work);
      work();
    } else {
      auto arrays = whole;
      client::evaluate_one_by_one(workload.material, count, arrays);
    }
  }
  report_time(state, count);
  state.counters["failed"] = static_cast<double>(count_failed(workload.zones));
}

template <class Make>
void add(const std::string& name, const Make& make, Calls calls = Calls::batch) {
  const auto body = [=](benchmark::State& state) {
    try {
      Workload workload = make();
      time_workload(state, workload, calls);
    } catch (const std::exception& error) {
      state.SkipWithError(error.what());
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), body)->UseRealTime()->Unit(benchmark::kMillisecond);
}

// The yardstick for a machine.
void libm_log(benchmark::State& state) {
  std::vector<double> values(4096);
  Random random(1);
  for (double& value : values) value = random.log_uniform(1e-3, 1e9);
  while (state.KeepRunning()) {
    for (const double value : values) benchmark::DoNotOptimize(std::log(value));
  }
  report_time(state, std::ssize(values));
}

Workload warm(Workload workload) {
  workload.zones.warm_up();
  return workload;
}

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

void add_workloads() {
  for (const std::string name :
       {"table_forward", "table_inverse", "stiffened", "table_mix", "exp6", "exp6_inverse"}) {
    const auto make = [=] { return make_workload(name, standard_count); };
    add(name, make);
    add(name + "/one_zone", make, Calls::one_zone);
    const auto long_enough = [=] { return make_workload(name, 8 * standard_count); };
    add(name + "/threads:1", long_enough);
    add(name + "/threads:2", long_enough, Calls::two_threads);
  }
  add("table_mix/warm", [] { return warm(make_workload("table_mix", standard_count)); });
  add(
      "table_mix/warm/one_zone", [] { return warm(make_workload("table_mix", standard_count)); },
      Calls::one_zone);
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
  benchmark::RegisterBenchmark("libm_log", libm_log);
  add_workloads();
  add_scaling();
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::RunSpecifiedBenchmarks();
} catch (const std::exception& error) {
  client::tell(error.what());
  return 2;
}
