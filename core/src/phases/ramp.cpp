#include "phases/ramp.hpp"

#include "material.hpp"
#include "subset.hpp"

namespace eosmix {
namespace {

bool gives_acoustics(const Material& material) {
  return (material.properties().flags & EOSMIX_GIVES_ACOUSTICS) != 0;
}

// A ramp leaves no tension, so alone in a zone too the material is in phase equilibrium.
eosmix_block without_tension(eosmix_block block) {
  if (!has(block, EOSMIX_SINGLE_PHASE)) block.flags |= EOSMIX_STABLE_PHASES;
  return block;
}

// Closely just above the ramp's foot, where the two part at last.
std::vector<double> samples_around(double foot, const eosmix_properties& properties) {
  std::vector<double> densities;
  for (double rho =
           std::min(properties.density_max, std::max(8 * properties.reference_density, 30 * foot));
       rho > 1e-3 * foot;) {
    densities.push_back(rho);
    rho /= 1.05;
  }
  for (int n = 0; n < 40; ++n) densities.push_back(foot * (1 + 1e-6 * std::pow(1.35, n)));
  std::sort(densities.begin(), densities.end());
  return densities;
}

}  // namespace

RampShape::Values RampShape::at(double rho, bool stretches) const {
  const double n = rho / density;
  if (n < 1 && !stretches) return {0, 0, 0};
  const double first = std::min(n, knee);
  const double work = a * (std::log(first) + 1 / first - 1) / density;
  if (n <= knee) return {a * (n - 1), a / density, work};
  return {b * (n - c), b / density, work + b * (std::log(n / knee) + c / n - c / knee) / density};
}

double RampShape::density_at(double p) const {
  return density * (p <= a * (knee - 1) ? 1 + p / a : c + p / b);
}

const int64_t Ramp::workspace_rows = Subset::rows + 3;

Ramp::Ramp(const Material& material, const RampShape& shape)
    : eosmix_curve{}, material_(material), shape_(shape) {
  Memo(material.recipe().cache.get()).keep([&] { meeting_ = find_meeting(); }, meeting_);
  if (!meeting_) {
    throw std::invalid_argument(
        "gives a ramp that no isotherm crosses from below; it must be less than the solid's "
        "density, "
        "and ramp_a and ramp_b less than its bulk modulus");
  }
  offer_curve();
}

std::optional<Curve> Ramp::find_meeting() const {
  const Probe probe(
      [&](const eosmix_block& block) {
        material_.solve_unramped(without_tension(block));
        for (int64_t i = 0; i < block.count; ++i) {
          const RampShape::Values ramp = shape_.at(block.density[i]);
          block.pressure[i] -= ramp.pressure;
          block.dp_drho[i] -= ramp.slope;
          block.energy[i] -= ramp.work;
          block.de_drho[i] -= ramp.pressure / block.density[i] / block.density[i];
        }
      },
      material_.workspace_rows(), material_.properties().no_entropy == nullptr);
  const std::vector<double> densities = samples_around(shape_.density, material_.properties());
  const auto meeting = [&](double t) -> std::optional<State> {
    const std::vector<State> states = probe.along(densities, t);
    for (size_t n = states.size(); n-- > 1;) {
      if (states[n].pressure >= 0 && states[n - 1].pressure < 0) {
        return probe.root(Phase::liquid, t, 0, densities[n], densities[n] - densities[n - 1],
                          densities[n - 1] * (1 - 1e-9));
      }
    }
    return std::nullopt;
  };
  double top = std::max(material_.properties().temperature_min, 1.0);
  while (top < 5e5 && meeting(1.7 * top)) top *= 1.7;
  double hot = 1.7 * top;
  while (hot - top > 1e-7 * hot) (meeting((top + hot) / 2) ? top : hot) = (top + hot) / 2;
  const bool is_slow = (material_.properties().flags & EOSMIX_SLOW) != 0;
  return find_cut_off(probe, meeting, 0, top * (1 - 1e-5), 0, is_slow);
}

void Ramp::offer_curve() {
  facts = material_.phases()->diagram().facts;
  beyond_ = facts.stable;
  facts.stable = this;
  facts.cut_off = nullptr;
  facts.tension_temperature = facts.tension_volume = facts.tension_energy = 0;
  size = sizeof(eosmix_curve);
  temperature_min = meeting_->temperature_min;
  temperature_max =
      std::max(meeting_->temperature_max, beyond_ != nullptr ? beyond_->temperature_max : 0);
  critical_density = std::min(meeting_->critical_density, shape_.density / 2);
  saturate = [](const eosmix_curve* curve, int64_t count, const double* t,
                const eosmix_saturation* rows) {
    const Ramp& self = *static_cast<const Ramp*>(curve);
    self.meeting_->saturate(&*self.meeting_, count, t, rows);
    for (int64_t i = 0; i < count; ++i) {
      if (rows->liquid_density[i] > self.shape_.density) {
        rows->liquid_density[i] = self.shape_.density;
        rows->liquid_modulus[i] = self.shape_.a;
      } else if (!self.meeting_->spans(t[i]) && self.beyond_ != nullptr) {
        const eosmix_saturation one{sizeof one, rows->pressure + i, rows->liquid_density + i,
                                    rows->vapour_density + i, rows->liquid_modulus + i};
        self.beyond_->saturate(self.beyond_, 1, t + i, &one);
      }
    }
  };
  boil = [](const eosmix_curve* curve, const eosmix_block* block) {
    const Ramp& self = *static_cast<const Ramp*>(curve);
    self.meeting_->boil(&*self.meeting_, block);
    for (int64_t i = 0; self.beyond_ != nullptr && i < block->count; ++i) {
      if (self.meeting_->spans(block->temperature[i])) continue;
      const eosmix_block zone = slice(*block, i);
      self.beyond_->boil(self.beyond_, &zone);
    }
  };
}

bool Ramp::holds(double rho, double t, double margin) const {
  return meeting_->may_hold(EOSMIX_PAIR_RHO_T, rho, t) &&
         rho < meeting_->at(t).liquid_density * (1 - margin);
}

std::optional<double> Ramp::solid_c2(double rho, double t) const {
  return holds(rho, t, 0) ? std::optional(meeting_->at(t).liquid_c2) : std::nullopt;
}

// Evaluates a block as if all of it were on the ramp. It changes a given energy by rounding.
void Ramp::follow(const eosmix_block& block, const Curve::Place& place, bool stretches) const {
  for (int64_t i = 0; block.given == EOSMIX_PAIR_RHO_E && i < block.count; ++i)
    block.energy[i] -= shape_.at(block.density[i], stretches).work;
  meeting_->lever(block, place);
  for (int64_t i = 0; i < block.count; ++i) {
    const double rho = block.density[i];
    const bool is_porous = rho * (1 + place.swelling[i]) > shape_.density;
    const RampShape::Values ramp = shape_.at(rho, stretches && is_porous);
    block.pressure[i] = ramp.pressure;
    block.dp_drho[i] = ramp.slope;
    block.energy[i] += ramp.work;
    block.de_drho[i] = ramp.pressure / rho / rho;
    if (!gives_acoustics(material_)) continue;
    block.sound_speed_squared[i] = ramp.slope;
    block.gruneisen[i] = 0;
  }
}

// This and the next solve the zones that are on the ramp, and return the others.
ZoneList Ramp::solve_on_ramp(const eosmix_block& block) const {
  const double* const given = block.*given_rows(block.given)[1];
  const ZoneList near = ZoneList::where(block.count, [&](int64_t i) {
    return block.given != EOSMIX_PAIR_RHO_P &&
           meeting_->may_hold(
               block.given == EOSMIX_PAIR_RHO_T ? EOSMIX_PAIR_RHO_T : EOSMIX_PAIR_RHO_S,
               block.density[i], given[i]);
  });
  if (near.count == 0) return ZoneList::first(block.count);
  Workspace workspace(block);
  const Curve::Place place{workspace.rows(), workspace.rows()};
  const Subset tried(block, near, workspace);
  follow(tried.block, place, has(block, EOSMIX_SINGLE_PHASE));
  const ZoneList inside =
      ZoneList::where(near.count, [&](int64_t j) { return place.is_between(j); });
  tried.scatter(inside, gives_acoustics(material_));
  std::array<bool, EOSMIX_MAX_BLOCK> solved{};
  for (const int16_t j : inside) solved[near.zones[j]] = true;
  return ZoneList::where(block.count, [&](int64_t i) { return !solved[i]; });
}

ZoneList Ramp::solve_at_pressure(const eosmix_block& block) const {
  ZoneList others;
  for (int64_t i = 0; i < block.count; ++i) {
    const double p = block.pressure[i];
    const double t = block.temperature[i];
    if (p < 0) {
      report(block, i, EOSMIX_NO_SOLUTION, "a material with a ramp bears no tension");
    } else if (meeting_->spans(t) && p < shape_.at(meeting_->at(t).liquid_density).pressure) {
      eosmix_block zone = slice(block, i);
      zone.given = EOSMIX_PAIR_RHO_T;
      zone.density[0] = shape_.density_at(p);
      follow(zone, {zone.workspace, zone.workspace + 1}, false);
      zone.pressure[0] = p;
    } else {
      others.add(i);
    }
  }
  return others;
}

void Ramp::solve(const eosmix_block& block) const {
  const ZoneList others =
      block.given == EOSMIX_PAIR_P_T ? solve_at_pressure(block) : solve_on_ramp(block);
  if (others.count == block.count) {
    material_.solve_unramped(without_tension(block));
  } else if (others.count > 0) {
    const Subset solid(block, others, Workspace(block));
    material_.solve_unramped(without_tension(solid.block));
    solid.scatter(gives_acoustics(material_));
  }
  if ((block.given & (EOSMIX_PAIR_RHO_T | EOSMIX_PAIR_P_T)) != 0) return;
  for (const int16_t i : others) {
    if (!failed(block.status[i]) && holds(block.density[i], block.temperature[i], 1e-8))
      close_gap(slice(block, i));
  }
}

// The material's own root lies on the ramp, and the ramp's does not. So the zone is in the jump at
// the ramp's greatest temperature, and is shared between the two sides.
void Ramp::close_gap(const eosmix_block& zone) const {
  const Row row = given_rows(zone.given)[1];
  const ZoneList one = ZoneList::first(1);
  Subset side(zone, one, Workspace(zone));
  eosmix_block& trial = side.block;
  trial.given = EOSMIX_PAIR_RHO_T;
  trial.flags |= zone.given == EOSMIX_PAIR_RHO_S ? EOSMIX_WANT_ENTROPY : 0;
  trial.temperature[0] = meeting_->temperature_max;
  solve(trial);
  const State state = load_state(trial, 0);
  const double cold = (trial.*row)[0];
  const double warming = 1e-6 * state.temperature;
  trial.temperature[0] += warming;
  solve(trial);
  const double share = ((zone.*row)[0] - cold) / ((trial.*row)[0] - cold);
  if (failed(trial.status[0]) || !(share >= 0 && share <= 1)) {
    return report(zone, 0, EOSMIX_NO_SOLUTION, "at rho = ", zone.density[0],
                  " kg/m3 the material is on its ramp, where no temperature gives ", (zone.*row)[0],
                  " (SI)");
  }
  store_state(zone, 0, across_jump(state, load_state(trial, 0), share));
  if (gives_acoustics(material_)) derive_acoustics(zone, 0);
}

}  // namespace eosmix
