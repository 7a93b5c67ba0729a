#include "corrections.hpp"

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

struct Step {
  double volume, temperature;
};

struct Terms {
  double pressure = 0;
  double entropy = 0;
  double energy = 0;
};

// The change over one step, from the values a step to either side. The terms jump where a component
// changes phase, so where the two sides disagree, the side with the greater change is left out.
double change(double below, double here, double above) {
  const double up = above - here;
  const double down = here - below;
  if (std::abs(up - down) <= 0.01 * std::abs(up + down)) return (above - below) / 2;
  return std::abs(up) < std::abs(down) ? up : down;
}

// The zones of a solved block. The components are evaluated for all zones together.
class Zones {
 public:
  Zones(const Components& components, const Microstructure& between, const eosmix_block& block,
        Workspace workspace)
      : between_(between),
        block_(block),
        count_(std::ssize(components)),
        base_(workspace.row_of<Response>(count_)),
        nearby_(workspace.row_of<Response>(count_)),
        stretched_(workspace.row_of<bool>(count_)),
        steps_(workspace.row_of<Step>()),
        terms_(workspace.row_of<Terms>()),
        above_(workspace.row_of<Terms>()),
        states_(components, workspace, 0) {
    for (int64_t k = 0; k < count_; ++k) choose_phases(k);
    each_zone([&](int64_t i) { respond(base_, i); });
  }

  // The terms come from the components' first derivatives, so theirs would take second ones, which
  // no model owes. They are differenced along the equilibrium instead.
  void add_corrections() {
    each_zone([&](int64_t i) { terms_[i] = total(base_, i, block_.temperature[i]); });
    add_slopes(true, block_.dp_drho, block_.de_drho);
    add_slopes(false, block_.dp_dT, block_.de_dT);
    each_zone([&](int64_t i) {
      block_.pressure[i] += terms_[i].pressure;
      block_.energy[i] += terms_[i].energy;
      block_.entropy[i] += terms_[i].entropy;
    });
  }

  // Eqs. 22-24 and 26-28. Without a common temperature, pressures add by volume and energies by
  // mass.
  void put_parts(Closure closure, int64_t i, double* rows) {
    const bool thermal =
        closure == Closure::pressure_temperature && !has(block_, EOSMIX_TWO_TEMPERATURES);
    const double t = block_.temperature[i];
    const auto part = [&](int64_t row) -> double& { return rows[row * block_.pitch + i]; };
    each(i, [&](int64_t k) {
      const Response& r = base_[at(k, i)];
      const auto own = states_.parts(k, block_.component_density[at(k, i)],
                                     block_.component_temperature[at(k, i)], block_.status[i]);
      for (int64_t row = 0; row < EOSMIX_ROW_E_COLD; ++row) {
        part(row) += (thermal ? r.share : block_.volume_fraction[at(k, i)]) * own[row];
        part(row + EOSMIX_ROW_E_COLD) +=
            block_.mass_fraction[at(k, i)] * own[row + EOSMIX_ROW_E_COLD] +
            (thermal ? t * own[row] * r.shift : 0);
      }
    });
    const Terms surface = surface_terms(base_, i, t);
    part(EOSMIX_ROW_P_SURFACE) += surface.pressure;
    part(EOSMIX_ROW_E_SURFACE) += surface.energy;
  }

  template <class Visit>
  void each_zone(const Visit& visit) const {
    for (int64_t i = 0; i < block_.count; ++i) {
      if (!failed(block_.status[i])) visit(i);
    }
  }

 private:
  [[nodiscard]] int64_t at(int64_t k, int64_t i) const { return k * block_.pitch + i; }
  [[nodiscard]] bool holds(int64_t k, int64_t i) const {
    return block_.mass_fraction[at(k, i)] > 0 && !failed(block_.status[i]);
  }
  template <class Visit>
  void each(int64_t i, const Visit& visit) const {
    for (int64_t k = 0; k < count_; ++k) {
      if (block_.mass_fraction[at(k, i)] > 0) visit(k);
    }
  }

  void evaluate(int64_t k, bool stretched) {
    states_.evaluate(k, EOSMIX_PAIR_RHO_T, EOSMIX_TRIAL | (stretched ? 0 : EOSMIX_STABLE_PHASES),
                     block_.count,
                     [&](int64_t i) { return holds(k, i) && stretched_[at(k, i)] == stretched; });
  }

  // Leaves each response with its compliance in place of its share.
  void read_states(int64_t k, Response* responses) const {
    const eosmix_block own = states_[k];
    for (int64_t i = 0; i < block_.count; ++i) {
      if (!holds(k, i)) continue;
      Response& r = responses[at(k, i)];
      r.share = r.volume / std::max(own.density[i] * own.dp_drho[i],
                                    softest_modulus * std::abs(own.pressure[i]) + least_modulus);
      r.dp_dT = own.dp_dT[i];
    }
  }

  // Component k has the stable phases, unless another pressure shows that it is stretched.
  void choose_phases(int64_t k) {
    const eosmix_block own = states_[k];
    std::fill_n(stretched_ + at(k, 0), block_.count, false);
    std::copy_n(block_.component_density + at(k, 0), block_.count, own.density);
    std::copy_n(block_.component_temperature + at(k, 0), block_.count, own.temperature);
    evaluate(k, false);
    for (int64_t i = 0; i < block_.count; ++i) {
      if (!holds(k, i)) continue;
      const double p = block_.component_pressure[at(k, i)];
      const double noise = 1e-6 * std::abs(p) + 1e-9 * own.density[i] * std::abs(own.dp_drho[i]);
      stretched_[at(k, i)] = !(std::abs(own.pressure[i] - p) <= noise);
      base_[at(k, i)].volume = block_.mass_fraction[at(k, i)] / own.density[i];
    }
    evaluate(k, true);
    read_states(k, base_);
  }

  // At `sign` times each zone's step along its equilibrium.
  void respond_nearby(double sign) {
    for (int64_t k = 0; k < count_; ++k) {
      const eosmix_block own = states_[k];
      for (int64_t i = 0; i < block_.count; ++i) {
        if (!holds(k, i)) continue;
        const Response& r = base_[at(k, i)];
        const auto [dv, dt] = steps_[i];
        nearby_[at(k, i)].volume = r.volume + sign * (r.share * dv + r.shift * dt);
        own.density[i] = block_.mass_fraction[at(k, i)] / nearby_[at(k, i)].volume;
        own.temperature[i] = block_.component_temperature[at(k, i)] + sign * dt;
      }
      evaluate(k, false);
      evaluate(k, true);
      read_states(k, nearby_);
    }
    each_zone([&](int64_t i) { respond(nearby_, i); });
  }

  // In density, or else in temperature.
  void add_slopes(bool in_density, double* of_pressure, double* of_energy) {
    constexpr double relative = 2e-5;  // of any component's volume, and of T
    each_zone([&](int64_t i) {
      double step = in_density ? 1 / block_.density[i] : block_.temperature[i];
      each(i, [&](int64_t k) {
        const Response& r = base_[at(k, i)];
        step = std::min(step, r.volume / (in_density ? r.share : std::abs(r.shift)));
      });
      steps_[i] = in_density ? Step{relative * step, 0} : Step{0, relative * step};
    });
    respond_nearby(1);
    each_zone([&](int64_t i) {
      above_[i] = total(nearby_, i, block_.temperature[i] + steps_[i].temperature);
    });
    respond_nearby(-1);
    each_zone([&](int64_t i) {
      const auto [dv, dt] = steps_[i];
      if (!(dv + dt > 0)) return;
      const Terms below = total(nearby_, i, block_.temperature[i] - dt);
      const double width = in_density ? -(dv * block_.density[i]) * block_.density[i] : dt;
      of_pressure[i] += change(below.pressure, terms_[i].pressure, above_[i].pressure) / width;
      of_energy[i] += change(below.energy, terms_[i].energy, above_[i].energy) / width;
    });
  }

  // From the compliances to the shares and the shifts.
  void respond(Response* responses, int64_t i) const {
    double compliance = 0;
    const Response* softest = nullptr;
    each(i, [&](int64_t k) {
      const Response& r = responses[at(k, i)];
      compliance += r.share;
      if (softest == nullptr || r.share > softest->share) softest = &r;
    });
    // Slopes count from the softest component's, whose compliance may be all but infinite.
    const double pivot = softest != nullptr ? softest->dp_dT : 0;
    double mean = 0;
    each(i, [&](int64_t k) {
      Response& r = responses[at(k, i)];
      r.shift = r.share;
      r.share /= compliance;
      mean += r.share * (r.dp_dT - pivot);
    });
    each(i, [&](int64_t k) {
      Response& r = responses[at(k, i)];
      r.shift *= r.dp_dT - pivot - mean;
    });
  }

  // The surfaces' free energy is sigma (36 pi n)^(1/3) V_l^(2/3) V^(1/3): eqs. 29-38.
  [[nodiscard]] Terms surface_terms(const Response* responses, int64_t i, double t) const {
    double volume = 0;
    each(i, [&](int64_t k) { volume += responses[at(k, i)].volume; });
    Terms sum;
    for (const Microstructure::Bubbles& bubbles : between_.bubbles()) {
      if (block_.mass_fraction[at(bubbles.component, i)] == 0) continue;
      const Response& r = responses[at(bubbles.component, i)];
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
  [[nodiscard]] Terms total(const Response* responses, int64_t i, double t) const {
    Terms sum = surface_terms(responses, i, t);
    each(i, [&](int64_t k) {
      const Response& r = responses[at(k, i)];
      sum.pressure += r.share * between_.offset(k);
      sum.entropy += r.shift * between_.offset(k);
      sum.energy += t * r.shift * between_.offset(k);
    });
    return sum;
  }

  const Microstructure& between_;
  const eosmix_block& block_;
  int64_t count_;
  // For each component in each zone.
  Response* base_;
  Response* nearby_;
  bool* stretched_;
  // For each zone.
  Step* steps_;
  Terms* terms_;
  Terms* above_;  // one step up
  ComponentStates states_;
};

}  // namespace

int64_t correction_rows(int64_t components) {
  return components * (2 * Workspace::rows_for<Response> + 1) + Workspace::rows_for<Step> +
         2 * Workspace::rows_for<Terms> + ComponentStates::rows(components);
}

void add_corrections(const Components& components, const Microstructure& between,
                     const eosmix_block& block) {
  Zones(components, between, block, Workspace(block)).add_corrections();
}

void combine_parts(const Components& components, const Microstructure& between, Closure closure,
                   const eosmix_block& block, double* rows) {
  Zones zones(components, between, block, Workspace(block));
  zones.each_zone([&](int64_t i) { zones.put_parts(closure, i, rows); });
}

}  // namespace eosmix
