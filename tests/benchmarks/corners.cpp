// Each slow case, beside the plain one that it is measured against.
#include "benchmarks/timing.hpp"

namespace eosmix::test {
namespace {

constexpr Draw table_mix_states = {1e8, 1e12, 300, 1e6, true, false};

// The states of a workload's (rho, T), in another material and from another pair.
Workload from_pair(const std::string& workload, const std::string& deck, int32_t first,
                   int32_t second, double heating = 1) {
  Workload source = make_workload(workload, standard_count);
  const Material material = deck.empty() ? source.material : load(deck, "al");
  Zones solution = inputs_from(material, source.solution, {Rho, T});
  for (double& t : solution.input(T)) t *= heating;
  solution.want({P, E, S});
  solution.evaluate();
  Zones zones = inputs_from(material, solution, {first, second});
  for (const int32_t q : {Rho, T, P, C}) {
    if (q != first && q != second) zones.want({q});
  }
  return {deck, material, zones, solution};
}

void add_mixture(const std::string& name, const std::string& deck,
                 const Draw& draw = table_mix_states) {
  const auto make = [=] { return mixed_workload(deck, "mix", draw, standard_count / 4); };
  add(name, make);
  add(name + "/warm", [=] { return warm(make()); });
}

}  // namespace

void add_corners() {
  const auto tables = [](const std::string& keys) {
    return real_table("al", "ses003721", keys) + real_table("he", "matr_009999.ses", keys);
  };
  const auto mix = [](const std::vector<std::string>& names, const std::string& keys = "") {
    return mixture_entry("mix", "pressure_temperature", names, keys);
  };
  for (const std::string scheme : {"monotone", "rational", "consistent", "bilinear"}) {
    const std::string deck = tables(cat("interpolation = \"", scheme, "\"\n"));
    for (const auto& [name, first, second] : {std::tuple("rho_T", Rho, T),
                                              {"rho_e", Rho, E},
                                              {"rho_s", Rho, S},
                                              {"rho_p", Rho, P},
                                              {"p_T", P, T}}) {
      add(cat(scheme, "/", name),
          [deck, a = first, b = second] { return from_pair("table_forward", deck, a, b); });
    }
    add_mixture(scheme + "/table_mix", deck + mix({"al", "he"}));
  }
  add("monotone/p_T/above_the_table", [] { return from_pair("table_forward", "", P, T, 1e7); });
  add("exp6/p_T", [] { return from_pair("exp6", "", P, T); });

  const std::string fluids = read_file(in_source("examples/decks/dense_fluids.toml"));
  constexpr Draw hot = {1e9, 5e10, 2000, 6000, false, false};
  add_mixture("al_with/helium_table", tables("") + mix({"al", "he"}), hot);
  add_mixture("al_with/exp6", fluids + tables("") + mix({"al", "N2"}), hot);
  for (const auto& [name, keys] :
       {std::pair("tolerance", "tolerance = 1e-6\n"),
        {"offsets", "pressure_offsets = [0, 1e7]\n"},
        {"bubbles", "surface_tension = [0, 1]\nbubble_density = [0, 1e20]\n"}})
    add_mixture(cat("table_mix/", name), tables("") + mix({"al", "he"}, keys));
  const std::string three = tables("") + real_table("quartz", "quartz_maneos_STD.TXT");
  add_mixture("three/flat", three + mix({"al", "he", "quartz"}));
  add_mixture("three/nested", three + mix({"al", "inner"}) +
                                  mixture_entry("inner", "pressure_temperature", {"he", "quartz"},
                                                "mass_fractions = [0.5, 0.5]\n"));
}

}  // namespace eosmix::test
