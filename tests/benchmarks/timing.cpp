#include "benchmarks/timing.hpp"

#include <benchmark/benchmark.h>

#include <atomic>
#include <thread>

#include "zone_by_zone.hpp"

namespace eosmix::test {
namespace {

using Pass = std::function<void()>;

void report_time(benchmark::State& state, int64_t count) {
  state.counters["zone"] = {
      static_cast<double>(count),
      benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

// Threads take chunks in turn, as under OpenMP's dynamic schedule.
Pass on_two_threads(const Workload& workload) {
  constexpr int64_t chunk = 8192;
  std::vector<std::vector<eosmix_array>> chunks;
  for (int64_t first = 0; first < workload.zones.count(); first += chunk)
    chunks.push_back(workload.zones.call(first));
  return [=, &workload] {
    std::atomic<int64_t> next = 0;
    const auto work = [&] {
      for (int64_t n = next++; n < std::ssize(chunks); n = next++) {
        eosmix_evaluate(workload.material.handle(),
                        std::min(int64_t{chunk}, workload.zones.count() - n * chunk),
                        chunks[n].data(), std::ssize(chunks[n]));
      }
    };
    const std::jthread other(work);
    work();
  };
}

Pass unprepared(const Workload& workload) {
  return [&workload] {
    std::vector<eosmix_array> list = workload.zones.call();
    for (int64_t i = 0; i < workload.zones.count(); ++i) {
      eosmix_evaluate(workload.material.handle(), 1, list.data(), std::ssize(list));
      for (eosmix_array& array : list)
        array.data = static_cast<const char*>(array.data) + array.zone_stride;
    }
  };
}

// The sorting itself is not timed.
Pass sorted_by_hand(Workload& workload) {
  const eosmix_material_info& info = workload.material.info();
  const int64_t count = info.component_count;
  std::vector<Zones> groups;
  groups.reserve(count + 1);
  for (int64_t k = 0; k < count; ++k)
    groups.emplace_back(load(workload.deck, info.component_names[k]));
  groups.emplace_back(workload.material);
  for (int64_t i = 0; i < workload.zones.count(); ++i) {
    const double* const y = &workload.zones.input(Y)[i * count];
    Zones& group = groups[std::find(y, y + count, 1.0) - y];
    group.resize(group.count() + 1);
    for (const int32_t q : {Rho, E}) group.input(q).back() = workload.zones.input(q)[i];
    if (&group == &groups.back()) std::copy_n(y, count, group.input(Y).end() - count);
  }
  for (Zones& group : groups) group.want({P, T, C});
  groups.back().warm_up();
  return [groups]() mutable {
    for (Zones& group : groups) group.evaluate();
  };
}

Pass pass_over(Workload& workload, Calls calls) {
  switch (calls) {
    case Calls::one_zone:
      return [each = client::ZoneByZone(workload.material, workload.zones)]() mutable {
        each.evaluate();
      };
    case Calls::one_zone_unprepared:
      return unprepared(workload);
    case Calls::two_threads:
      return on_two_threads(workload);
    case Calls::sorted_by_hand:
      return sorted_by_hand(workload);
    default:
      return [&workload, list = workload.zones.call()] {
        eosmix_evaluate(workload.material.handle(), workload.zones.count(), list.data(),
                        std::ssize(list));
      };
  }
}

}  // namespace

void add(const std::string& name, const std::function<Workload()>& make, Calls calls) {
  // Made once, on first use, since each repetition runs the body several times.
  const auto body = [make, calls,
                     kept = std::make_shared<std::optional<Workload>>()](benchmark::State& state) {
    try {
      Workload& workload = *kept ? **kept : kept->emplace(make());
      workload.zones.evaluate();
      const Pass pass = pass_over(workload, calls);
      while (state.KeepRunning()) pass();
      report_time(state, workload.zones.count());
      state.counters["failed"] = static_cast<double>(count_failed(workload.zones));
      state.counters["discarded"] = static_cast<double>(workload.discarded);
      if (workload.zones.count() > 8 * standard_count) kept->reset();
    } catch (const std::exception& error) {
      state.SkipWithError(error.what());
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), body)->UseRealTime()->Unit(benchmark::kMillisecond);
}

void add_libm_log() {
  benchmark::RegisterBenchmark("libm_log", [](benchmark::State& state) {
    std::vector<double> values(4096);
    Random random(1);
    for (double& value : values) value = random.log_uniform(1e-3, 1e9);
    while (state.KeepRunning()) {
      for (const double value : values) benchmark::DoNotOptimize(std::log(value));
    }
    report_time(state, std::ssize(values));
  });
}

}  // namespace eosmix::test
