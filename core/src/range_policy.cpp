#include "range_policy.hpp"

#include <algorithm>

namespace eosmix {
namespace {

// One zone that is held at the nearest state inside the range.
class Clamp {
 public:
  Clamp(const Material& material, const eosmix_block& block, int64_t zone)
      : material_(material), range_(material.properties()), zone_(slice(block, zone)) {
    zone_.reason = nullptr;
    zone_.flags &= ~uint32_t{EOSMIX_GUESS_STATE};
  }

  // Whether there is such a state.
  bool run() {
    const uint32_t pair = zone_.given;
    const bool for_density = pair == EOSMIX_PAIR_P_T;
    if (pair != EOSMIX_PAIR_RHO_T) {
      (for_density ? zone_.density : zone_.temperature)[0] = 1;
      move_into_box();
      if (!solve(pair) && !choose_edge(pair)) return false;
    }
    move_into_box();
    if (!solve(EOSMIX_PAIR_RHO_T)) return false;
    if (zone_.status[0] == EOSMIX_EXTRAPOLATED) retreat_in_density();
    return !failed(zone_.status[0]);
  }

 private:
  bool solve(uint32_t pair) {
    zone_.given = pair;
    zone_.status[0] = EOSMIX_OK;
    material_.solve(zone_);
    return !failed(zone_.status[0]);
  }

  void move_into_box() const {
    zone_.density[0] = std::clamp(zone_.density[0], range_.density_min, range_.density_max);
    zone_.temperature[0] =
        std::clamp(zone_.temperature[0], range_.temperature_min, range_.temperature_max);
  }

  // Where not even extrapolation reaches the target: the edge that it lies beyond.
  bool choose_edge(uint32_t pair) {
    const bool for_density = pair == EOSMIX_PAIR_P_T;
    double& unknown = (for_density ? zone_.density : zone_.temperature)[0];
    const double& value = (zone_.*given_rows(pair)[1])[0];
    const double target = value;
    unknown = for_density ? range_.density_min : range_.temperature_min;
    if (zone_.density[0] > 0 && solve(EOSMIX_PAIR_RHO_T) && target <= value) return true;
    unknown = for_density ? range_.density_max : range_.temperature_max;
    return unknown < infinity && solve(EOSMIX_PAIR_RHO_T) && target >= value;
  }

  // The range is no box, and the model flags the zone itself: bisects for the edge on the isotherm.
  void retreat_in_density() {
    double outside = zone_.density[0];
    double inside = std::max(range_.density_min, outside * 1e-6);
    for (int step = 0; step < 60; ++step) {
      zone_.density[0] = std::sqrt(inside * outside);
      const bool within = solve(EOSMIX_PAIR_RHO_T) && zone_.status[0] != EOSMIX_EXTRAPOLATED;
      (within ? inside : outside) = zone_.density[0];
    }
    zone_.density[0] = inside;
    solve(EOSMIX_PAIR_RHO_T);
  }

  const Material& material_;
  const eosmix_properties& range_;
  eosmix_block zone_;
};

// Gives a mixed zone that failed its coldest state, and returns whether it had less than that.
bool cool_down(const Material& mixture, const eosmix_block& zone) {
  const Row row = given_rows(zone.given)[1];
  if (zone.status[0] != EOSMIX_NO_SOLUTION || zone.given == EOSMIX_PAIR_RHO_T ||
      zone.given == EOSMIX_PAIR_P_T || row == nullptr)
    return false;
  const double given = (zone.*row)[0];
  eosmix_block cold = zone;
  cold.given = EOSMIX_PAIR_RHO_T;
  cold.flags &= ~uint32_t{EOSMIX_GUESS_STATE | EOSMIX_GUESS_COMPONENTS};
  cold.flags |= zone.given == EOSMIX_PAIR_RHO_S ? EOSMIX_WANT_ENTROPY : 0;
  cold.reason = nullptr;
  cold.temperature[0] = coldest_temperature;
  cold.status[0] = EOSMIX_OK;
  mixture.solve(cold);
  const bool had_less = !failed(cold.status[0]) && given <= (zone.*row)[0];
  zone.status[0] = had_less ? EOSMIX_EXTRAPOLATED : EOSMIX_NO_SOLUTION;
  return had_less;
}

}  // namespace

void explain_too_cold(const Material& material, const eosmix_block& zone) {
  if (material.component_count() == 0 || zone.given != EOSMIX_PAIR_RHO_E ||
      has(zone, EOSMIX_TWO_TEMPERATURES) || !cool_down(material, zone))
    return;
  std::array<char, EOSMIX_REASON_SIZE> before{};
  cat_into(before.data(), before.size(), zone.reason);
  report(zone, 0, EOSMIX_NO_SOLUTION, before.data(), "; the least energy at this density is ",
         zone.energy[0], " J/kg, and out_of_range = \"clamp\" on ", material.name(),
         " would give that state");
}

bool flag_if_outside(const Material& material, const eosmix_block& block, int64_t zone) {
  const eosmix_properties& range = material.properties();
  const int32_t status = block.status[zone];
  if (failed(status)) return false;
  if (in_range(range, block.density[zone], block.temperature[zone])) {
    return status == EOSMIX_EXTRAPOLATED;
  }
  report(block, zone, std::max<int32_t>(status, EOSMIX_EXTRAPOLATED), "rho = ", block.density[zone],
         ", T = ", block.temperature[zone], " is outside the range of ", material.name(), ": rho ",
         range.density_min, " to ", range.density_max, " kg/m3, T ", range.temperature_min, " to ",
         range.temperature_max, " K");
  return true;
}

void apply_range_policy(const Material& material, const eosmix_block& block) {
  const eosmix_range_policy policy = material.recipe().range_policy;
  for (int64_t i = 0; i < block.count; ++i) {
    fail_unless_finite(material, block, i);
    if (policy == EOSMIX_CLAMP && material.component_count() > 0) {
      if (block.status[i] == EOSMIX_NO_SOLUTION && cool_down(material, slice(block, i)))
        report(block, i, EOSMIX_EXTRAPOLATED,
               "no temperature gives so little, so this is the coldest state");
      continue;
    }
    const bool outside = flag_if_outside(material, block, i);
    if (outside && policy == EOSMIX_REFUSE) block.status[i] = EOSMIX_OUT_OF_RANGE;
    const int32_t before = block.status[i];
    const bool unreached = before == EOSMIX_NO_SOLUTION || before == EOSMIX_OUT_OF_RANGE;
    if (policy != EOSMIX_CLAMP || !(outside || unreached)) continue;
    const bool held = Clamp(material, block, i).run();
    block.status[i] = held ? std::max<int32_t>(block.status[i], EOSMIX_EXTRAPOLATED)
                           : std::max<int32_t>(before, EOSMIX_OUT_OF_RANGE);
  }
}

void fail_unless_finite(const Material& material, const eosmix_block& block, int64_t zone) {
  const char* const type = material.recipe().type->calls.name;
  const int32_t status = block.status[zone];
  if (status < EOSMIX_OK || status > EOSMIX_NOT_CONVERGED) {
    report(block, zone, EOSMIX_NO_SOLUTION, "\"", type, "\" gave the unknown status ", status);
  } else if (!failed(status) && !is_finite(load_state(block, zone))) {
    report(block, zone, EOSMIX_NO_SOLUTION, "\"", type, "\" gave a NaN or an infinity for ",
           material.name());
  }
}

}  // namespace eosmix
