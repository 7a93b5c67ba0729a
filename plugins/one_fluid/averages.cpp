#include "averages.hpp"

namespace eosmix {
namespace {

std::array<double, 6> powers_of(const Setup& setup) {
  if (setup.text("powers") == "vdw1f") return {3, 3, 1, 3, 1, 1};
  if (setup.text("powers") == "optimized") return {3.151, 3.087, 1.517, 3.547, 0.249, 1.087};
  const auto given = setup.numbers("powers");
  if (given.size() != 6) throw KeyError("powers", "must hold six numbers: a, b, c, d, e, f");
  const auto modest = [](double power) { return std::abs(power) <= 20; };
  if (given[0] < 0.01 || given[2] < 0.01 || given[5] < 0.01 ||
      !std::all_of(given.begin(), given.end(), modest)) {
    throw KeyError("powers", "must lie between -20 and 20, with a, c and f at least 0.01");
  }
  return {given[0], given[1], given[2], given[3], given[4], given[5]};
}

std::vector<double> factors_of(const Setup& setup, const char* key, size_t count) {
  if (!setup.has(key)) return std::vector<double>(count * count, 1);
  std::vector<double> factors = setup.numbers(key);
  if (factors.size() != count * count)
    throw KeyError(key, cat("must have ", count, " rows of ", count, " numbers"));
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = 0; j <= i; ++j) {
      const double factor = factors[i * count + j];
      if (factor <= 0 || factor != (i == j ? 1 : factors[j * count + i])) {
        throw KeyError(key, "must be symmetric and positive, with 1 on its diagonal");
      }
    }
  }
  return factors;
}

}  // namespace

Averages::Averages(const Setup& setup) : powers(powers_of(setup)) {
  for (const eosmix_component* component : setup.components()) {
    const auto* fluid = find_extension<eosmix_exp6_extension>(*component, EOSMIX_EXP6);
    if (fluid == nullptr || component->properties->molar_mass == 0) {
      throw KeyError(
          "components",
          cat("must all be EXP-6 fluids under this rule, and ", component->name, " is not;",
              " mix it with the one-fluid mixture under \"pressure_temperature\""));
    }
    if (fluids.empty()) first = *fluid;
    if (std::string_view(fluid->method) != first.method) {
      throw KeyError("components", cat("must share one method, but the first has ", first.method,
                                       " and ", component->name, " has ", fluid->method));
    }
    fluids.push_back(fluid);
    moles_per_mass.push_back(1 / component->properties->molar_mass);
  }

  const size_t count = fluids.size();
  const auto depth_factors = factors_of(setup, "epsilon_factors", count);
  const auto size_factors = factors_of(setup, "r_min_factors", count);
  const auto steepness_factors = factors_of(setup, "alpha_factors", count);
  const auto [a, b, c, d, e, f] = powers;
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = 0; j <= i; ++j) {  // Lorentz and Berthelot
      const size_t n = i * count + j;
      const double depth =
          depth_factors[n] * std::sqrt(fluids[i]->epsilon * fluids[j]->epsilon) / first.epsilon;
      const double size = size_factors[n] * (fluids[i]->r_min + fluids[j]->r_min) / 2 / first.r_min;
      const double steepness =
          steepness_factors[n] * std::sqrt(fluids[i]->alpha * fluids[j]->alpha) / first.alpha;
      const double times = i == j ? 1 : 2;
      pairs.push_back({times * std::pow(size, a), times * std::pow(depth, c) * std::pow(size, b),
                       times * std::pow(steepness, f) * std::pow(depth, e) * std::pow(size, d)});
    }
  }
}

}  // namespace eosmix
