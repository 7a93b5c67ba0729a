#include "stiffened/mixture.hpp"

#include <algorithm>

namespace eosmix {
namespace {

using Gas = StiffenedMixture::Gas;

// The first guess lumps the poles into two, which is the better the tighter each group is.
void split_at_widest_gap(std::vector<Gas>& gases, StiffenedMixture::Pole Gas::*pole) {
  std::vector<double> sorted;
  sorted.reserve(gases.size());
  for (const Gas& gas : gases) sorted.push_back((gas.*pole).stiffness);
  std::sort(sorted.begin(), sorted.end());
  constexpr double typical_pressure = 1e5;
  const double shift = typical_pressure - std::min(sorted[0], 0.0);
  double widest = 0;
  double last_near = sorted[0];
  for (size_t k = 1; k < sorted.size(); ++k) {
    const double gap = (sorted[k] + shift) / (sorted[k - 1] + shift);
    if (gap > widest) last_near = sorted[k - 1];
    widest = std::max(widest, gap);
  }
  for (Gas& gas : gases) (gas.*pole).far = (gas.*pole).stiffness > last_near;
}

const char* without_energy(std::span<const Gas> gases, const eosmix_block& block, int64_t zone) {
  for (int64_t k = 0; k < std::ssize(gases); ++k) {
    const int64_t at = k * block.pitch + zone;
    const Gas& gas = gases[k];
    if (block.mass_fraction[at] > 0 && block.component_energy[at] <= gas.e_ref) return gas.name;
  }
  return "a component";
}

}  // namespace

std::optional<StiffenedMixture> StiffenedMixture::of(
    const std::vector<const eosmix_component*>& components, Closure closure, Validity validity) {
  StiffenedMixture mixture{{}, closure, validity};
  mixture.for_total_energy = best_for_total_energy(components.size());
  for (const eosmix_component* component : components) {
    const auto* gas =
        find_extension<eosmix_stiffened_gas_extension>(*component, EOSMIX_STIFFENED_GAS);
    const auto* thick =
        find_extension<eosmix_covolume_gas_extension>(*component, EOSMIX_COVOLUME_GAS);
    if (thick != nullptr) gas = thick->gas;
    if (gas == nullptr) return std::nullopt;
    const double covolume = thick != nullptr ? thick->covolume : 0;
    mixture.has_covolumes = mixture.has_covolumes || covolume > 0;
    mixture.gases.push_back({*gas,
                             gas->gamma * gas->cv,
                             (gas->gamma - 1) * gas->cv,
                             {gas->p_inf, false},
                             {gas->gamma * gas->p_inf, false},
                             component->name,
                             covolume});
  }
  split_at_widest_gap(mixture.gases, &Gas::thermal);
  split_at_widest_gap(mixture.gases, &Gas::caloric);
  return mixture;
}

void fail(Closure closure, const eosmix_block& block, int64_t zone, Fault fault,
          std::span<const Gas> gases) {
  if (failed(block.status[zone])) return;
  const auto say = [&](const auto&... why) { report(block, zone, EOSMIX_NO_SOLUTION, why...); };
  const bool thermal = closure == Closure::pressure_temperature;
  switch (fault) {
    case Fault::component_energy:
      return say("the energy of ", without_energy(gases, block, zone),
                 " must exceed its e_ref (Restriction 3 of Flatten et al.)");
    case Fault::tension:
      return say("the components cannot fill the zone at any p > -min(p_inf), so one would have",
                 " T <= 0 (Restriction 4 of Flatten et al.)");
    case Fault::total_energy:
      return say("the energy per volume, less e_ref, must exceed the least p_inf of the",
                 " components present (Restriction 7 of Flatten et al.)");
    case Fault::pressure_or_temperature:
      return say("stiffened gases need T > 0 and p > -p_inf for each component present");
    case Fault::negative_energy:
      return say("a component would have e <= e_ref, which ",
                 thermal ? "validity = \"positive_energy\" excludes (Proposition 5"
                         : "rule \"pressure\" excludes (Restriction 3",
                 " of Flatten et al.)");
    case Fault::negative_pressure:
      return say("p would be <= 0, which validity = \"strict\" excludes (Restriction ",
                 thermal ? 8 : 5, " of Flatten et al.)");
    case Fault::not_converged:
      return report(block, zone, EOSMIX_NOT_CONVERGED,
                    "the pressure iteration left the range of double precision");
  }
}

}  // namespace eosmix
