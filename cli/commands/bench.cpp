// eosmix bench: times a file's zones through the public C call.
#include <chrono>
#include <cstdio>

#include "commands/commands.hpp"
#include "zone_by_zone.hpp"

namespace eosmix::cli {

int bench(const MaterialChoice& choice, const BenchOptions& options) {
  const Material material(choice);
  ZoneReader reader(material, options.source);
  Zones zones(material);
  while (reader.append_to(zones)) {
  }
  if (zones.count() == 0) refuse(reader.csv().place(1), "there are no zones to time");
  auto wanted = quantities_of(parse_columns(material, options.outputs));
  if (options.outputs == default_outputs) {
    std::erase_if(wanted, [&](int32_t quantity) { return zones.gives(quantity); });
  }
  zones.want(wanted);
  if (options.warm) zones.warm_up();
  zones.evaluate();
  int64_t failures = 0;
  for (int64_t i = 0; i < zones.count(); ++i) failures += failed(zones.status(i)) ? 1 : 0;

  const auto list = zones.call();
  std::optional<ZoneByZone> each_alone;
  if (options.one_zone) each_alone.emplace(material, zones);
  double best = infinity;
  int passes = 0;
  for (double spent = 0; passes < 5 || (spent < 0.5 && passes < 10000); ++passes) {
    const auto start = std::chrono::steady_clock::now();
    if (each_alone) {
      each_alone->evaluate();
    } else {
      eosmix_evaluate(material.handle(), zones.count(), list.data(), std::ssize(list));
    }
    const double seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    best = std::min(best, seconds);
    spent += seconds;
  }
  const double each = best * 1e9 / static_cast<double>(zones.count());
  std::puts(cat("zones=", zones.count(), "\nfailed=", failures, "\npasses=", passes).c_str());
  std::printf("ns_per_zone=%.2f\n", each);
  return failures > 0 ? faults_found : success;
}

}  // namespace eosmix::cli
