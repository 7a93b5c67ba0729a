#include "phases/phase_diagram.hpp"

#include "phases/vapour_pressure.hpp"

namespace eosmix {
namespace {

// The state of least pressure above `thinnest`.
const State* deepest(const Isotherm& isotherm, double thinnest) {
  const State* found = nullptr;
  for (const State& state : isotherm.samples()) {
    if (state.density >= thinnest && (found == nullptr || state.pressure < found->pressure))
      found = &state;
  }
  return found;
}

// Up to which temperature the condensed phase can be stretched below p.
double reaches_until(const Survey& survey, double p, double thinnest) {
  return survey.last_where([&](const Isotherm& isotherm) {
    const State* const state = deepest(isotherm, thinnest);
    return state != nullptr && state->pressure < p;
  });
}

void find_tension(const Survey& survey, double thinnest, eosmix_coexistence_extension& facts) {
  constexpr int steps = 8;
  double least_energy = infinity;
  facts.tension_energy = -infinity;
  for (int n = 1; n <= steps; n += survey.is_slow ? steps - 1 : 1) {
    const Isotherm isotherm = survey.isotherm(facts.tension_temperature * n / steps);
    const State* const end = deepest(isotherm, thinnest);
    if (end == nullptr) continue;
    const State* const before = end - (end > isotherm.samples().data() ? 1 : 0);
    // The spinodal lies within a sample of it, also where the samples end there.
    facts.tension_volume =
        std::max(facts.tension_volume, (before == end ? 1.1 : 1) / before->density);
    facts.tension_energy = std::max({facts.tension_energy, before->energy, end->energy});
    least_energy = std::min(least_energy, end->energy);
  }
  facts.tension_energy += 0.1 * (facts.tension_energy - least_energy);
}

}  // namespace

std::optional<Curve> find_cut_off(const Probe& probe,
                                  const std::function<std::optional<State>(double)>& densest_root,
                                  double p_min, double top, double thinnest, bool is_slow) {
  const auto beside_void = [&](const std::optional<State>& solid) {
    return solid && solid->density >= thinnest ? with_vapour(probe, *solid, log_of_void, 0, 0)
                                               : std::nullopt;
  };
  std::vector<Coexisting> anchors;
  for (double t = top; t > std::min(1e-3 * top, 1.0);) {
    const auto phases = beside_void(densest_root(t));
    if (!phases) break;
    anchors.insert(anchors.begin(), *phases);
    t *= t > 0.1 * top ? 0.85 : 0.5;
  }
  return Curve::fit(
      anchors,
      [&](double t, const Coexisting& colder, const Coexisting& hotter) {
        const double start = std::max(colder.liquid.density, hotter.liquid.density);
        return beside_void(probe.root(Phase::liquid, t, p_min, start, 0.02 * start, thinnest));
      },
      is_slow ? 1e-5 : 1e-10, p_min);
}

PhaseDiagram::PhaseDiagram(Probe& probe, const eosmix_properties& properties,
                           const eosmix_table& table, const eosmix_surface_extension& surface,
                           const PhaseOptions& options, const Memo& memo) {
  memo.keep([&] { find(probe, properties, table, surface, options); }, dome_, cut_off_,
            takes_stable_, least_density, is_gas, facts.tension_temperature, facts.tension_volume,
            facts.tension_energy, facts.has_one_root);
  facts.cut_off = cut_off();
  facts.stable = takes_stable_ ? dome() : cut_off();
}

void PhaseDiagram::find(Probe& probe, const eosmix_properties& properties,
                        const eosmix_table& table, const eosmix_surface_extension& surface,
                        const PhaseOptions& options) {
  const bool single_branch = (properties.flags & EOSMIX_SINGLE_BRANCH) != 0;
  if (single_branch) {  // so a gas, or a liquid that never boils
    is_gas = !(probe.at(1e-9, std::max(properties.temperature_min, 300.0)).pressure < 0);
    if (is_gas) return;
    if (options.p_min < 0)
      facts.tension_temperature = facts.tension_volume = facts.tension_energy = infinity;
    if (options.p_min == -infinity) return;
  }

  const Survey survey(probe, properties, table, surface);
  double top = survey.temperatures[0];  // of the temperatures with tension
  double thinnest = 0;                  // of the densities with it
  if (!single_branch) {
    least_density = survey.least_density;
    const VapourPressure pressure(survey, surface);
    const bool extrapolated = !pressure.anchors().empty() &&
                              pressure.anchors().back().temperature() < properties.temperature_min;
    dome_ = Curve::fit(
        pressure.anchors(),
        [&](double t, const Coexisting& a, const Coexisting& b) {
          return pressure.between(t, a, b);
        },
        survey.is_slow ? 1e-5
        : extrapolated ? 1e-7
                       : 1e-10);
    if (dome_ && surface.through_nodes != 0)
      dome_->pass_through(table, surface.tension_temperature, surface.tension_density);
    if (dome_ && dome_->at(dome_->temperature_max).vapour_density > 0)
      thinnest = dome_->critical_density;
    if (surface.plateau_count > 0) thinnest = surface.tension_density;
    top = surface.plateau_count > 0 ? surface.tension_temperature
                                    : reaches_until(survey, 0, thinnest);
    if (options.maxwell && dome_) top = 0;
    is_gas = top == 0;
    facts.tension_temperature = options.p_min < 0 ? top : 0;
    if (facts.tension_temperature > 0) find_tension(survey, thinnest, facts);

    takes_stable_ = dome_ && (!options.densest || options.maxwell || surface.plateau_count > 0);
    const bool levelled = surface.evaluate != nullptr && (!options.densest || options.maxwell);
    for (const Isotherm& isotherm : survey.isotherms) {
      if (!levelled && isotherm.falls() > (takes_stable_ ? 1 : 0)) facts.has_one_root = 0;
    }
    if (surface.evaluate != nullptr && !levelled) facts.has_one_root = 0;
  }
  if (options.p_min > -infinity && top > 0) {
    const double end = std::min(top, reaches_until(survey, options.p_min, thinnest) * (1 - 1e-5));
    const auto root = [&](double t) { return survey.isotherm(t).densest_root(options.p_min); };
    if (end > 0) cut_off_ = find_cut_off(probe, root, options.p_min, end, thinnest, survey.is_slow);
  }
}

}  // namespace eosmix
