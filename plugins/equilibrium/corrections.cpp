#include "corrections.hpp"

#include <span>

#include "general/mixture.hpp"

namespace eosmix {
namespace {

// How one component's volume (per mass of the mixture) follows the zone's volume and temperature.
struct Response {
  double volume;
  double share;  // dV_k/dV at constant T, eq. 34: the weight in eq. 21
  double dp_dT;  // its own
  double shift;  // dV_k/dT at constant V, eq. 37
};

struct Terms {
  double pressure = 0;
  double entropy = 0;
  double energy = 0;
};

// One zone of a solved block.
class Zone {
 public:
  Zone(const Components& components, const Microstructure& between, const eosmix_block& block,
       Workspace workspace)
      : between_(between),
        block_(block),
        count_(std::ssize(components)),
        base_(workspace.row_of<Response>(count_), count_),
        nearby_(workspace.row_of<Response>(count_), count_),
        flags_(workspace.row_of<uint32_t>(count_)),
        states_(components, workspace, 0) {}

  void go_to(int64_t zone) {
    zone_ = zone;
    respond(base_, 0, 0);
  }

  // The terms come from the components' first derivatives, so theirs would take second ones, which
  // no model owes. They are differenced along the equilibrium instead.
  void add_corrections() {
    constexpr double step = 2e-5;  // of any component's volume, and of T
    const double rho = block_.density[zone_];
    const double t = block_.temperature[zone_];
    double dv = step / rho;
    double dt = step * t;
    each([&](int64_t k) {
      dv = std::min(dv, step * base_[k].volume / base_[k].share);
      dt = std::min(dt, step * base_[k].volume / std::abs(base_[k].shift));
    });
    const auto slopes = [&](double volume_step, double temperature_step) {
      const Terms above =
          total(respond(nearby_, volume_step, temperature_step), t + temperature_step);
      const Terms below =
          total(respond(nearby_, -volume_step, -temperature_step), t - temperature_step);
      const double width = 2 * (volume_step + temperature_step);
      return width > 0 ? std::pair((above.pressure - below.pressure) / width,
                                   (above.energy - below.energy) / width)
                       : std::pair(0.0, 0.0);
    };
    const auto [dp_dv, de_dv] = slopes(dv, 0);
    const auto [dp_dT, de_dT] = slopes(0, dt);
    const Terms terms = total(base_, t);
    block_.pressure[zone_] += terms.pressure;
    block_.energy[zone_] += terms.energy;
    block_.entropy[zone_] += terms.entropy;
    block_.dp_drho[zone_] -= dp_dv / rho / rho;
    block_.de_drho[zone_] -= de_dv / rho / rho;
    block_.dp_dT[zone_] += dp_dT;
    block_.de_dT[zone_] += de_dT;
  }

  // Eqs. 22-24 and 26-28. Without a common temperature, pressures add by volume and energies by
  // mass.
  void put_parts(Closure closure, double* rows) {
    const bool thermal =
        closure == Closure::pressure_temperature && !has(block_, EOSMIX_TWO_TEMPERATURES);
    const double t = block_.temperature[zone_];
    const auto part = [&](int64_t row) -> double& { return rows[row * block_.pitch + zone_]; };
    each([&](int64_t k) {
      const auto own = states_.parts(k, of(block_.component_density, k),
                                     of(block_.component_temperature, k), block_.status[zone_]);
      for (int64_t row = 0; row < EOSMIX_ROW_E_COLD; ++row) {
        part(row) += (thermal ? base_[k].share : of(block_.volume_fraction, k)) * own[row];
        part(row + EOSMIX_ROW_E_COLD) +=
            of(block_.mass_fraction, k) * own[row + EOSMIX_ROW_E_COLD] +
            (thermal ? t * own[row] * base_[k].shift : 0);
      }
    });
    const Terms surface = surface_terms(base_, t);
    part(EOSMIX_ROW_P_SURFACE) += surface.pressure;
    part(EOSMIX_ROW_E_SURFACE) += surface.energy;
  }

 private:
  using Responses = std::span<Response>;

  [[nodiscard]] double of(const double* rows, int64_t k) const {
    return rows[k * block_.pitch + zone_];
  }
  template <class Visit>
  void each(const Visit& visit) const {
    for (int64_t k = 0; k < count_; ++k) {
      if (of(block_.mass_fraction, k) > 0) visit(k);
    }
  }

  // Component k in the phases that it has in the zone: the stable ones, unless it is stretched.
  State state_of(int64_t k, double rho, double dt, bool choose) {
    const auto under = [&](uint32_t flags) {
      return states_
          .solve(k, EOSMIX_PAIR_RHO_T, rho, of(block_.component_temperature, k) + dt,
                 EOSMIX_TRIAL | flags)
          .first;
    };
    if (!choose) return under(flags_[k]);
    const State stable = under(flags_[k] = EOSMIX_STABLE_PHASES);
    const double p = of(block_.component_pressure, k);
    if (std::abs(stable.pressure - p) <= 1e-6 * std::abs(p) + 1e-9 * rho * std::abs(stable.dp_drho))
      return stable;
    return under(flags_[k] = 0);
  }

  // At the zone's state, or a step away from it along the equilibrium.
  Responses respond(Responses responses, double dv, double dt) {
    double compliance = 0;
    int64_t softest = -1;
    each([&](int64_t k) {
      const double y = of(block_.mass_fraction, k);
      double volume = y / of(block_.component_density, k);
      if (responses.data() != base_.data()) volume += base_[k].share * dv + base_[k].shift * dt;
      const State s = state_of(k, y / volume, dt, responses.data() == base_.data());
      const double own = volume / std::max(s.density * s.dp_drho,
                                           softest_modulus * std::abs(s.pressure) + least_modulus);
      responses[k] = {volume, own, s.dp_dT, 0};
      compliance += own;
      if (softest < 0 || own > responses[softest].share) softest = k;
    });
    // Slopes count from the softest component's, whose compliance may be all but infinite.
    const double pivot = responses[softest].dp_dT;
    double mean = 0;
    each(
        [&](int64_t k) { mean += responses[k].share / compliance * (responses[k].dp_dT - pivot); });
    each([&](int64_t k) {
      Response& r = responses[k];
      r = {r.volume, r.share / compliance, r.dp_dT, r.share * (r.dp_dT - pivot - mean)};
    });
    return responses;
  }

  // The surfaces' free energy is sigma (36 pi n)^(1/3) V_l^(2/3) V^(1/3): eqs. 29-38.
  [[nodiscard]] Terms surface_terms(Responses responses, double t) const {
    double volume = 0;
    each([&](int64_t k) { volume += responses[k].volume; });
    Terms sum;
    for (const Microstructure::Bubbles& bubbles : between_.bubbles()) {
      if (of(block_.mass_fraction, bubbles.component) == 0) continue;
      const Response& r = responses[bubbles.component];
      const auto [strength, slope, curve] = bubbles.at(t);
      const double root = std::cbrt(r.volume / volume);
      const double laplace = 2 * strength / (3 * root);
      const double entropy = -slope * root * root * volume - laplace * r.shift;
      sum.pressure -= laplace * r.share + strength * root * root / 3;
      sum.entropy += entropy;
      sum.energy += strength * root * root * volume + t * entropy;
    }
    return sum;
  }

  // With eqs. 21 and 25. The shifts add up to 0, so sum (P_k - P) dV_k/dT is sum offset_k shift_k.
  [[nodiscard]] Terms total(Responses responses, double t) const {
    Terms sum = surface_terms(responses, t);
    each([&](int64_t k) {
      sum.pressure += responses[k].share * between_.offset(k);
      sum.entropy += responses[k].shift * between_.offset(k);
      sum.energy += t * responses[k].shift * between_.offset(k);
    });
    return sum;
  }

  const Microstructure& between_;
  const eosmix_block& block_;
  int64_t count_;
  int64_t zone_ = 0;
  Responses base_;
  Responses nearby_;
  uint32_t* flags_;  // under which each component is evaluated
  ComponentStates states_;
};

}  // namespace

int64_t correction_rows(int64_t components) {
  return components * (2 * Workspace::rows_for<Response> + 1) + ComponentStates::rows(components);
}

void add_corrections(const Components& components, const Microstructure& between,
                     const eosmix_block& block) {
  Zone zone(components, between, block, Workspace(block));
  for (int64_t i = 0; i < block.count; ++i) {
    if (failed(block.status[i])) continue;
    zone.go_to(i);
    zone.add_corrections();
  }
}

void combine_parts(const Components& components, const Microstructure& between, Closure closure,
                   const eosmix_block& block, double* rows) {
  Zone zone(components, between, block, Workspace(block));
  for (int64_t i = 0; i < block.count; ++i) {
    zone.go_to(i);
    zone.put_parts(closure, rows);
  }
}

}  // namespace eosmix
