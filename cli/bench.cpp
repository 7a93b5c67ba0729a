// eosmix bench: times a file's zones through the public C call.
#include <chrono>
#include <cstdio>

#include "commands.hpp"

namespace eosmix::cli {
namespace {

// Gives each zone its solution at 0.1 % lower inputs as a guess.
void add_guesses(const Material& material, Zones& zones) {
  Zones before = zones;
  std::vector<int32_t> guessed;
  for (const int32_t quantity :
       {EOSMIX_DENSITY, EOSMIX_TEMPERATURE, EOSMIX_PRESSURE, EOSMIX_ENERGY, EOSMIX_ENTROPY,
        EOSMIX_COMPONENT_DENSITIES, EOSMIX_COMPONENT_ENERGIES, EOSMIX_COMPONENT_TEMPERATURES}) {
    const bool separate = material.info().separate_temperatures != 0;
    if (before.gives(quantity)) {
      for (double& value : before.input(quantity)) value -= 1e-3 * std::abs(value);
    } else if (quantity <= EOSMIX_PRESSURE ||
               (quantity == EOSMIX_COMPONENT_DENSITIES && material.info().component_count > 0) ||
               (quantity == EOSMIX_COMPONENT_TEMPERATURES && separate)) {
      guessed.push_back(quantity);
    }
  }
  before.want(guessed);
  before.evaluate();
  for (const int32_t quantity : guessed)
    zones.array(EOSMIX_GUESS, quantity) = before.output(quantity);
}

double seconds_for_pass(const Material& material, const Zones& zones, bool one_zone) {
  auto list = zones.call();
  const auto start = std::chrono::steady_clock::now();
  if (one_zone) {
    for (int64_t i = 0; i < zones.count(); ++i) {
      eosmix_evaluate(material.handle(), 1, list.data(), std::ssize(list));
      for (eosmix_array& array : list) {
        array.data = static_cast<const char*>(array.data) + array.zone_stride;
      }
    }
  } else {
    eosmix_evaluate(material.handle(), zones.count(), list.data(), std::ssize(list));
  }
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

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
  if (options.warm) add_guesses(material, zones);
  zones.evaluate();
  int64_t failures = 0;
  for (int64_t i = 0; i < zones.count(); ++i) failures += failed(zones.status(i)) ? 1 : 0;

  double best = infinity;
  int passes = 0;
  for (double spent = 0; passes < 5 || (spent < 0.5 && passes < 10000); ++passes) {
    const double seconds = seconds_for_pass(material, zones, options.one_zone);
    best = std::min(best, seconds);
    spent += seconds;
  }
  const double each = best * 1e9 / static_cast<double>(zones.count());
  std::puts(cat("zones=", zones.count(), "\nfailed=", failures, "\npasses=", passes).c_str());
  std::printf("ns_per_zone=%.2f\n", each);
  return failures > 0 ? faults_found : success;
}

}  // namespace eosmix::cli
