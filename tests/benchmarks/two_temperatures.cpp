// The same zones at one temperature, and at two that differ by up to a factor of 3.
#include "benchmarks/timing.hpp"

namespace eosmix::test {
namespace {

Workload heated(const std::string& deck, const std::string& name, bool apart, bool forward) {
  constexpr int32_t Ti = EOSMIX_ION_TEMPERATURE;
  constexpr int32_t Te = EOSMIX_ELECTRON_TEMPERATURE;
  constexpr int32_t Ee = EOSMIX_E_ELECTRON;
  using Quantities = std::vector<int32_t>;
  const Quantities temperatures = apart ? Quantities{Ti, Te} : Quantities{T};
  const Quantities energies = apart ? Quantities{E, Ee} : Quantities{E};

  const Material material = load(deck, name);
  Random random(1);
  Zones solution(material, standard_count / 4);
  for (double& rho : solution.input(Rho)) rho = random.log_uniform(100, 20000);
  for (double& t : solution.input(temperatures[0])) t = random.log_uniform(3e4, 1e7);
  for (int64_t i = 0; i < solution.count(); ++i) {
    if (apart) solution.input(Te)[i] = solution.input(Ti)[i] * random.log_uniform(1.0 / 3, 3);
    if (material.info().component_count > 0)
      std::ranges::copy(random.simplex(2), &solution.input(Y)[2 * i]);
  }
  solution.want(energies);
  solution.evaluate();

  Quantities given = forward ? temperatures : energies;
  given.push_back(Rho);
  Zones zones = inputs_from(material, solution, given);
  zones.want(forward ? energies : temperatures);
  zones.want({P, C});
  return {deck, material, zones, solution};
}

}  // namespace

void add_two_temperatures() {
  const std::string plasma = read_file(in_source("examples/decks/plasma.toml"));
  for (const std::string name : {"al", "mix", "hydrogen", "plasma"}) {
    const std::string deck = name == "al" || name == "mix" ? aluminium_helium() : plasma;
    for (const bool apart : {false, true}) {
      const std::string prefix = cat("temperatures:", apart ? 2 : 1, "/", name);
      add(prefix + "/rho_T", [=] { return heated(deck, name, apart, true); });
      add(prefix + "/rho_e", [=] { return heated(deck, name, apart, false); });
      add(prefix + "/rho_e/warm", [=] { return warm(heated(deck, name, apart, false)); });
    }
  }
}

}  // namespace eosmix::test
