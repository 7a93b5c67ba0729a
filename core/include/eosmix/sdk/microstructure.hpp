// What lies between the components of a zone, after Myint, Wu, Long and Leek (2021): pressure
// offsets, the entropy of the dissolved ones, and the surface energy of the others' bubbles.
#pragma once

#include <numbers>

#include "eosmix/sdk/components.hpp"

namespace eosmix {

class Microstructure {
 public:
  static constexpr uint32_t each = EOSMIX_NUMBERS | EOSMIX_PER_COMPONENT;
  static constexpr std::array parameters = {
      parameter("pressure_offsets", each, "Pa", "0", "a component's pressure above the common one"),
      parameter("dissolved", EOSMIX_TEXTS, nullptr, nullptr,
                "the components dissolved in the first"),
      choice("mixing_entropy", "extensive|meos", "extensive", "the form of the entropy of mixing"),
      parameter("surface_tension", each, "N/m", "0", "of a component's bubbles in the first"),
      parameter("bubble_density", each, "1/m3", "0", "bubbles in a volume of the mixture"),
      parameter("surface_critical_temperature", each, "K", nullptr, "Tc in sigma (1 - T/Tc)^n"),
      parameter("surface_exponent", each, nullptr, nullptr, "n in sigma (1 - T/Tc)^n")};

  // These after a rule's own.
  template <size_t Count>
  static constexpr auto with_parameters(const std::array<eosmix_parameter, Count>& own) {
    std::array<eosmix_parameter, Count + parameters.size()> all{};
    std::copy(parameters.begin(), parameters.end(), std::copy(own.begin(), own.end(), all.begin()));
    return all;
  }

  // None.
  explicit Microstructure(size_t count) : offsets_(count) {}

  explicit Microstructure(const Setup& setup)
      : offsets_(setup.numbers("pressure_offsets")),
        per_solution_(setup.text("mixing_entropy") == "meos") {
    read_dissolved(setup);
    read_bubbles(setup);
  }

  [[nodiscard]] double offset(int64_t k) const { return offsets_[k]; }
  [[nodiscard]] bool has_offsets() const {
    return std::any_of(offsets_.begin(), offsets_.end(), [](double offset) { return offset != 0; });
  }
  [[nodiscard]] bool has_solution() const { return !dissolved_.empty(); }
  [[nodiscard]] bool has_surfaces() const { return !bubbles_.empty(); }

  // Adds the entropy of mixing, eq. 4, where it is wanted.
  void add_mixing_entropy(const eosmix_block& block) const {
    if (dissolved_.empty() || !has(block, EOSMIX_WANT_ENTROPY)) return;
    for (int64_t i = 0; i < block.count; ++i) {
      const auto moles = [&](int64_t k) {
        return block.mass_fraction[k * block.pitch + i] / molar_masses_[k];
      };
      double solution = 0;
      for (const int64_t k : dissolved_) solution += moles(k);
      double sum = 0;  // of z ln z
      for (const int64_t k : dissolved_) {
        const double z = moles(k) / solution;
        if (z > 0) sum += z * std::log(z);
      }
      double all = 0;
      for (int64_t k = 0; per_solution_ && k < std::ssize(offsets_); ++k) all += moles(k);
      block.entropy[i] -= gas_constant * (per_solution_ ? all : solution) * sum;
    }
  }

  struct Bubbles {
    int64_t component;
    double strength;  // sigma (36 pi n)^(1/3): times phi^(2/3) it is 4 pi R^2 sigma n, eqs. 14-17
    double critical_temperature;  // or 0 for a constant sigma
    double exponent;

    // The strength, and its first two derivatives in T.
    [[nodiscard]] std::array<double, 3> at(double t) const {
      if (critical_temperature == 0) return {strength, 0, 0};
      if (t >= critical_temperature) return {0, 0, 0};
      const double value = strength * std::pow(1 - t / critical_temperature, exponent);
      const double rate = 1 / (t - critical_temperature);
      return {value, value * exponent * rate, value * exponent * (exponent - 1) * rate * rate};
    }
  };
  [[nodiscard]] const std::vector<Bubbles>& bubbles() const { return bubbles_; }

 private:
  void read_dissolved(const Setup& setup) {
    const Components components = setup.components();
    std::vector<std::string> names;
    for (const eosmix_component* component : components) {
      names.emplace_back(component->name);
      molar_masses_.push_back(component->properties->molar_mass);
    }
    for (const std::string& name : setup.texts("dissolved")) {
      const int64_t k = std::find(names.begin(), names.end(), name) - names.begin();
      if (k == std::ssize(names))
        throw KeyError("dissolved",
                       cat("names no component in \"", name, "\"; ", suggestion(name, names)));
      if (k > 0 && !is_dissolved(k)) dissolved_.push_back(k);
    }
    if (dissolved_.empty()) return;
    dissolved_.push_back(0);
    for (int64_t k = 0; k < std::ssize(names); ++k) {
      if (molar_masses_[k] == 0 && (per_solution_ || is_dissolved(k))) {
        throw KeyError("dissolved", cat("needs molar masses; add molar_mass to ", names[k]));
      }
    }
  }

  void read_bubbles(const Setup& setup) {
    const auto tension = setup.numbers("surface_tension");
    const auto density = setup.numbers("bubble_density");
    const auto critical = setup.numbers("surface_critical_temperature");
    const auto exponent = setup.numbers("surface_exponent");
    if (critical.size() != exponent.size()) {
      throw critical.empty()
          ? KeyError("surface_exponent", "needs surface_critical_temperature beside it")
          : KeyError("surface_critical_temperature", "needs surface_exponent beside it");
    }
    for (const char* key : {"surface_tension", "bubble_density", "surface_critical_temperature",
                            "surface_exponent"}) {
      for (const double value : setup.numbers(key)) {
        if (value < 0) throw KeyError(key, "must not be negative");
      }
    }
    for (int64_t k = 0; k < std::ssize(tension); ++k) {
      if (tension[k] == 0) continue;
      const char* const name = setup.components()[k]->name;
      if (k == 0 || is_dissolved(k)) {
        throw KeyError("surface_tension",
                       cat("must be 0 for ", name, ", which ",
                           k == 0 ? "holds the bubbles" : "is dissolved and has no surface"));
      }
      if (density[k] == 0)
        throw KeyError("surface_tension", cat("needs a bubble_density above 0 for ", name));
      bubbles_.push_back({k, tension[k] * std::cbrt(36 * std::numbers::pi * density[k]),
                          critical.empty() ? 0 : critical[k], critical.empty() ? 0 : exponent[k]});
    }
  }

  [[nodiscard]] bool is_dissolved(int64_t k) const {
    return std::count(dissolved_.begin(), dissolved_.end(), k) > 0;
  }

  std::vector<double> offsets_;
  std::vector<double> molar_masses_;
  std::vector<int64_t> dissolved_;  // with the first component; empty where nothing is in it
  std::vector<Bubbles> bubbles_;
  bool per_solution_ = false;  // eq. 4 as printed, whose term is per mole of the solution
};

}  // namespace eosmix
