#include "phases/survey.hpp"

namespace eosmix {
namespace {

// Each cell in a few steps, as far as condensed matter can reach.
std::vector<double> table_samples(const eosmix_table& table, double least) {
  constexpr double densest = 1e5;
  std::vector<double> samples;
  for (int64_t i = 0; i < table.density_count; ++i) {
    const double rho = table.density[i];
    if (rho <= 0 || rho < least) continue;
    samples.push_back(rho);
    if (i + 1 == table.density_count || (rho > densest && samples.size() > 8)) break;
    const double span = std::log(table.density[i + 1] / rho);
    const int steps = std::clamp(static_cast<int>(span / 0.2) + 1, span > 0.02 ? 3 : 1, 12);
    for (int k = 1; k < steps; ++k) samples.push_back(rho * std::exp(span * k / steps));
  }
  return samples;
}

// Closely where a liquid can be, and then on into the ideal gas.
std::vector<double> model_samples(const eosmix_properties& properties, bool slow) {
  const double reference = properties.reference_density;
  const double top = std::min(properties.density_max, reference > 0 ? 8 * reference : 1e5);
  const double close_until = top / (reference > 0 ? 300 : 1e4);
  std::vector<double> samples;
  for (double rho = top; rho > 1e-12 * top;) {
    samples.push_back(rho);
    rho /= std::pow(rho > close_until ? 1.07 : 2.5, slow ? 3 : 1);
  }
  std::reverse(samples.begin(), samples.end());
  return samples;
}

bool ends_in_a_gas(const Isotherm& isotherm, double least_density) {
  if (isotherm.samples().empty()) return true;  // nothing is known, so nothing stands in
  const State& thinnest = isotherm.samples().front();
  const double power = thinnest.dp_drho * thinnest.density / thinnest.pressure;
  return thinnest.density == least_density && thinnest.pressure > 0 && std::abs(power - 1) < 0.5;
}

// The least density of the densest stretch on which p rises.
double end_of_condensed_branch(const Isotherm& isotherm) {
  const auto rises = [](const State& state) { return state.dp_drho > 0; };
  const auto& samples = isotherm.samples();
  const auto top = std::find_if(samples.rbegin(), samples.rend(), rises);
  return top == samples.rend() ? 0
                               : std::prev(std::find_if_not(top, samples.rend(), rises))->density;
}

}  // namespace

Survey::Survey(Probe& of, const eosmix_properties& properties, const eosmix_table& table,
               const eosmix_surface_extension& surface)
    : probe(of),
      is_slow((properties.flags & EOSMIX_SLOW) != 0),
      is_consistent((properties.flags & EOSMIX_INCONSISTENT) == 0 &&
                    properties.no_entropy == nullptr),
      least_density(surface.least_density) {
  const bool tabulated = table.density_count > 0;
  densities = tabulated ? table_samples(table, least_density) : model_samples(properties, is_slow);
  for (int64_t j = 0; j < table.temperature_count; ++j) {
    if (table.temperature[j] > 0) table_temperatures.push_back(table.temperature[j]);
  }
  // An analytic model's range says where it is accurate, and its dome may lie below that. A slow
  // model would take minutes there.
  const double coldest = std::max(tabulated || is_slow ? properties.temperature_min : 0, 1.0);
  double t = std::max(std::min(properties.temperature_max, 1e6), coldest);
  while (t > coldest) {
    temperatures.push_back(t);
    t /= is_slow ? 4 : 1.7;
  }
  temperatures.push_back(coldest);
  if (densities.empty()) return;
  of.extrapolates = !is_slow;
  if (is_slow) {  // what the coldest isotherm lacks, no other has
    Isotherm first = isotherm(coldest);
    if (!first.has_loop() && ends_in_a_gas(first, densities[0])) {
      of.floor = densities[0];
      temperatures = {coldest};
      isotherms.push_back(std::move(first));
      return;
    }
  }

  if (!tabulated && !ends_in_a_gas(isotherm(temperatures[0]), densities[0])) {
    // No gas may stand in for the solid itself, though some models lose its stability when hot.
    const double solid =
        properties.reference_density > 0 ? 0.85 * properties.reference_density : infinity;
    for (const double each : temperatures) {
      const double end = end_of_condensed_branch(isotherm(each));
      if (end < solid) least_density = std::max(least_density, end);
    }
    std::erase_if(densities, [&](double rho) { return rho < least_density; });
  }
  of.floor = densities[0];
  for (const double each : temperatures) isotherms.push_back(isotherm(each));
}

double Survey::last_where(double low, double high,
                          const std::function<bool(const Isotherm&)>& holds) const {
  while (high - low > (is_slow ? 1e-3 : table_temperatures.empty() ? 3e-8 : 1e-6) * high) {
    const double middle = (low + high) / 2;
    (holds(isotherm(middle)) ? low : high) = middle;
  }
  return low;
}

double Survey::last_where(const std::function<bool(const Isotherm&)>& holds) const {
  for (size_t n = 0; n < isotherms.size(); ++n) {
    if (holds(isotherms[n]))
      return n == 0 ? temperatures[0] : last_where(temperatures[n], temperatures[n - 1], holds);
  }
  return 0;
}

}  // namespace eosmix
