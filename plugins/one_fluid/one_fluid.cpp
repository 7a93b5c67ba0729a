// Rule "one_fluid": EXP-6 components as one effective fluid. Desbiens and Dubois, eqs. 1-3 and 3.2.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "one_fluid.cpp"
#include <hwy/foreach_target.h>

#include "averages.hpp"
#include "eosmix/sdk/dispatch.hpp"
#include "eosmix/sdk/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// Writes each zone's epsilon, r_min, alpha and molar mass into four rows.
void average(const Averages& rule, const eosmix_block& block, double* rows) {
  const int64_t count = std::ssize(rule.moles_per_mass);
  const auto [a, b, c, d, e, f] = rule.powers;
  for_zones<2>(block.count, [&, a = a, b = b, c = c, d = d, e = e, f = f](auto z) EOSMIX_INLINE {
    using Real = RealOf<decltype(z)>;
    const auto moles = [&](int64_t k) EOSMIX_INLINE {
      return z(block.mass_fraction + k * block.pitch) * rule.moles_per_mass[k];
    };
    Real total = 0;
    std::array<Real, 3> sums = {0.0, 0.0, 0.0};
    const std::array<double, 3>* pair = rule.pairs.data();
    for (int64_t i = 0; i < count; ++i) {
      total += moles(i);
      for (int64_t j = 0; j <= i; ++j, ++pair) {
        const Real weight = moles(i) * moles(j);
        for (size_t n = 0; n < 3; ++n) sums[n] = fma(weight, (*pair)[n], sums[n]);
      }
    }
    const Real molar_mass = 1 / total;
    const Real norm = molar_mass * molar_mass;
    const Real size = log(sums[0] * norm) * (1 / a);
    const Real depth = fnma(size, b, log(sums[1] * norm)) * (1 / c);
    const Real steepness = fnma(size, d, fnma(depth, e, log(sums[2] * norm))) * (1 / f);
    z.put(rows, exp(depth) * rule.first.epsilon);
    z.put(rows + block.pitch, exp(size) * rule.first.r_min);
    z.put(rows + 2 * block.pitch, exp(steepness) * rule.first.alpha);
    z.put(rows + 3 * block.pitch, molar_mass);
  });
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {
namespace {

class OneFluid {
 public:
  OneFluid(const Setup& setup, eosmix_properties& properties)
      : components_(setup.components()), rule_(setup) {
    properties.workspace_rows = 5 + block_rows;
    for (const eosmix_component* component : components_) {
      if (component->range_policy == EOSMIX_EXTRAPOLATE) continue;
      setup.log(EOSMIX_LOG_WARNING,
                cat("the out_of_range of ", component->name,
                    " does not apply to the effective fluid; set the mixture's own"));
    }
  }

  void evaluate(const eosmix_block& block) const {
    Workspace workspace(block);
    double* const rows = workspace.rows(4);
    average_(rule_, block, rows);
    clear_outputs(block);
    const eosmix_exp6_fluids fluids = {sizeof fluids, rows, rows + block.pitch,
                                       rows + 2 * block.pitch, rows + 3 * block.pitch};
    rule_.fluids[0]->add_excess(components_[0]->instance, &block, &fluids);
    if (has(block, EOSMIX_WANT_COMPONENTS)) share_out(block, fluids.molar_mass, workspace);
    // Ideal gases at their partial densities have the ideal entropy of mixing.
    for (int64_t k = 0; k < std::ssize(components_); ++k) {
      rule_.fluids[k]->add_ideal(components_[k]->instance, &block,
                                 block.mass_fraction + k * block.pitch);
    }
    for (int64_t k = 0; has(block, EOSMIX_WANT_COMPONENTS) && k < std::ssize(components_); ++k) {
      for (int64_t i = 0, at = k * block.pitch; i < block.count; ++i, ++at) {
        block.component_pressure[at] = block.mass_fraction[at] > 0 ? block.pressure[i] : 0;
      }
    }
  }

 private:
  // Every molecule has the same share of the volume and of the excess energy, which the block
  // holds.
  void share_out(const eosmix_block& block, const double* molar_mass, Workspace workspace) const {
    double* const whole = workspace.rows();
    std::fill_n(whole, block.count, 1.0);
    eosmix_block ideal = make_block(workspace);
    ideal.count = block.count;
    ideal.density = block.density;
    ideal.temperature = block.temperature;
    for (int64_t k = 0; k < std::ssize(components_); ++k) {
      clear_outputs(ideal);
      rule_.fluids[k]->add_ideal(components_[k]->instance, &ideal, whole);
      for (int64_t i = 0, at = k * block.pitch; i < block.count; ++i, ++at) {
        const bool present = block.mass_fraction[at] > 0;
        const double lightness = molar_mass[i] * rule_.moles_per_mass[k];
        block.volume_fraction[at] = block.mass_fraction[at] * lightness;
        block.component_density[at] = present ? block.density[i] / lightness : 0;
        block.component_temperature[at] = present ? block.temperature[i] : 0;
        block.component_energy[at] = present ? ideal.energy[i] + block.energy[i] * lightness : 0;
      }
    }
  }

  std::vector<const eosmix_component*> components_;
  Averages rule_;
  void (*average_)(const Averages&, const eosmix_block&, double*) = EOSMIX_BEST_VERSION(average);
};

constexpr std::array parameters = {
    eosmix_parameter{sizeof(eosmix_parameter), "powers", EOSMIX_TEXT | EOSMIX_NUMBERS, nullptr,
                     "vdw1f", "vdw1f|optimized", "the powers (a, b, c, d, e, f) of the averages"},
    parameter("epsilon_factors", EOSMIX_NUMBERS, nullptr, nullptr,
              "a symmetric matrix that multiplies the cross terms"),
    parameter("r_min_factors", EOSMIX_NUMBERS, nullptr, nullptr, "likewise"),
    parameter("alpha_factors", EOSMIX_NUMBERS, nullptr, nullptr, "likewise")};

constexpr std::array types = {make_type<OneFluid>(
    EOSMIX_RULE, "one_fluid", "EXP-6 components as one effective fluid", parameters)};
constexpr eosmix_plugin plugin = make_plugin("one_fluid", EOSMIX_VERSION, types);

}  // namespace
}  // namespace eosmix

const eosmix_plugin* eosmix_plugin_entry() { return &eosmix::plugin; }
#endif
