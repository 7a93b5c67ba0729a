// Rule "uniform_strain": Myint, Wu, Long and Leek (2021), section 1. The components keep the ratios
// of volume that they have at the reference state, and share only their temperature.
#include "eosmix/sdk/microstructure.hpp"

namespace eosmix {
namespace {

class UniformStrain {
 public:
  UniformStrain(const Setup& setup, eosmix_properties& properties)
      : components_(setup.components()), between_(setup) {
    const double temperature = setup.positive("reference_temperature");
    StandaloneStates states(components_);
    bool single_branch = !between_.has_surfaces();
    for (int64_t k = 0; k < count(); ++k) {
      const double pressure = setup.number("reference_pressure") + between_.offset(k);
      std::array<char, EOSMIX_REASON_SIZE> reason{};
      const auto [state, status] =
          states->solve(k, EOSMIX_PAIR_P_T, temperature, pressure, 0, reason.data());
      if (failed(status) || status == EOSMIX_EXTRAPOLATED) {
        throw std::runtime_error(cat("component ", components_[k]->name,
                                     " cannot reach the reference state of ", pressure, " Pa and ",
                                     temperature, " K (", reason.data(),
                                     "); change reference_pressure or reference_temperature"));
      }
      reference_densities_.push_back(state.density);
      single_branch =
          single_branch && (components_[k]->properties->flags & EOSMIX_SINGLE_BRANCH) != 0;
    }
    properties.flags = single_branch ? EOSMIX_SINGLE_BRANCH : 0;
    properties.workspace_rows = 1 + ComponentStates::rows(count());
    if (!all_have_electrons(components_)) return;
    properties.flags |= EOSMIX_HAS_ELECTRONS;
    properties.workspace_rows += ComponentStates::electron_rows(count());
  }

  void evaluate(const eosmix_block& block) const {
    Workspace workspace(block);
    double* const strain = workspace.rows();  // each density over its reference, eq. 2
    ComponentStates states(components_, workspace, block.flags);
    std::fill_n(strain, block.count, 0);
    for (int64_t k = 0; k < count(); ++k) {
      for (int64_t i = 0; i < block.count; ++i) {
        strain[i] +=
            block.density[i] * block.mass_fraction[k * block.pitch + i] / reference_densities_[k];
      }
    }
    clear_outputs(block);
    for (int64_t row = 1; states.has_electrons() && row < EOSMIX_ELECTRON_ROWS; ++row)
      std::fill_n(electron_row(block, row), block.count, 0);
    for (int64_t k = 0; k < count(); ++k) add_component(block, states, k, strain);
    for (int64_t i = 0; between_.has_surfaces() && i < block.count; ++i) {
      const State surface = surface_terms(block, i);
      for (const auto& [row, term] : {std::pair(block.pressure, surface.pressure),
                                      {block.energy, surface.energy},
                                      {block.entropy, surface.entropy},
                                      {block.dp_dT, surface.dp_dT},
                                      {block.de_drho, surface.de_drho},
                                      {block.de_dT, surface.de_dT}}) {
        row[i] += term;
      }
    }
    between_.add_mixing_entropy(block);
  }

  // Eqs. 6-8 and 10-12.
  void parts(const eosmix_block& block, double* rows) const {
    ComponentStates states(components_, Workspace(block), 0);
    for (int64_t i = 0; i < block.count; ++i) {
      for (int64_t k = 0; k < count(); ++k) {
        const int64_t at = k * block.pitch + i;
        if (block.mass_fraction[at] == 0) continue;
        const auto own = states.parts(k, block.component_density[at],
                                      block.component_temperature[at], block.status[i]);
        for (int64_t row = 0; row < EOSMIX_PART_ROWS; ++row) {
          rows[row * block.pitch + i] +=
              own[row] *
              (row < EOSMIX_ROW_E_COLD ? block.volume_fraction : block.mass_fraction)[at];
        }
      }
      const State surface = surface_terms(block, i);
      rows[EOSMIX_ROW_P_SURFACE * block.pitch + i] += surface.pressure;
      rows[EOSMIX_ROW_E_SURFACE * block.pitch + i] += surface.energy;
    }
  }

  static const void* extension(std::string_view name) {
    return name == EOSMIX_PARTS ? &parts_of<UniformStrain> : nullptr;
  }

 private:
  [[nodiscard]] int64_t count() const { return std::ssize(components_); }

  // Eqs. 5 and 9, and their derivatives.
  void add_component(const eosmix_block& block, ComponentStates& states, int64_t k,
                     const double* strain) const {
    const eosmix_block own = states[k];
    const double* const y = block.mass_fraction + k * block.pitch;
    for (int64_t i = 0; i < block.count; ++i) {
      own.density[i] = std::clamp(strain[i] * reference_densities_[k], 1e-300, 1e300);
      own.temperature[i] = block.temperature[i];
    }
    if (states.has_electrons()) std::copy_n(block.electrons, block.count, own.electrons);
    const bool clamps = components_[k]->range_policy == EOSMIX_CLAMP;
    states.evaluate(k, EOSMIX_PAIR_RHO_T, clamps ? 0 : EOSMIX_TRIAL, block.count,
                    [&](int64_t i) { return y[i] > 0; });
    for (int64_t i = 0; i < block.count; ++i) {
      const int64_t at = k * block.pitch + i;
      const State state = y[i] > 0 ? load_state(own, i) : State{};
      const double ratio = state.density / block.density[i];
      const double alpha = y[i] > 0 ? y[i] / ratio : 0;
      block.volume_fraction[at] = alpha;
      block.component_density[at] = state.density;
      block.component_temperature[at] = state.temperature;
      block.component_pressure[at] = state.pressure;
      block.component_energy[at] = state.energy;
      if (y[i] == 0) continue;
      block.pressure[i] += alpha * state.pressure;
      block.dp_drho[i] += y[i] * state.dp_drho;
      block.dp_dT[i] += alpha * state.dp_dT;
      block.energy[i] += y[i] * state.energy;
      block.de_drho[i] += y[i] * ratio * state.de_drho;
      block.de_dT[i] += y[i] * state.de_dT;
      block.entropy[i] += y[i] * state.entropy;
      if (states.has_electrons()) {  // pressures add by volume, and energies by mass
        const std::array<double, EOSMIX_ELECTRON_ROWS> weights = {
            0, alpha, y[i], y[i], alpha, y[i] * ratio, y[i], y[i], y[i], alpha, y[i], y[i]};
        for (int64_t row = 1; row < EOSMIX_ELECTRON_ROWS; ++row)
          electron_row(block, row)[i] += weights[row] * electron_row(own, row)[i];
        block.component_energy[at] += electron_row(own, EOSMIX_ELECTRON_E)[i];
      }
      const int32_t status = status_in_mixture(*components_[k], own.status[i], state.density,
                                               state.temperature, block);
      if (status != EOSMIX_OK)
        blame(block, i, status, states, components_, k, state.density, state.temperature);
    }
  }

  // Eqs. 18 and 19. The bubbles keep their radius, so their free energy is f(T)/rho.
  [[nodiscard]] State surface_terms(const eosmix_block& block, int64_t i) const {
    const double volume = 1 / block.density[i];
    const double t = block.temperature[i];
    State sum{};
    for (const Microstructure::Bubbles& bubbles : between_.bubbles()) {
      const double radius = std::cbrt(block.volume_fraction[bubbles.component * block.pitch + i]);
      const auto [f, slope, curve] = bubbles.at(t);
      const double area = radius * radius;
      sum.pressure -= area * f;
      sum.dp_dT -= area * slope;
      sum.entropy -= area * slope * volume;
      sum.energy += area * (f - t * slope) * volume;
      sum.de_dT -= area * t * curve * volume;
    }
    sum.de_drho = -sum.energy * volume;
    return sum;
  }

  Components components_;
  Microstructure between_;
  std::vector<double> reference_densities_;
};

constexpr auto parameters = Microstructure::with_parameters(
    std::array{parameter("reference_temperature", EOSMIX_NUMBER, "K", "295",
                         "at which the ratios of volume are fixed"),
               parameter("reference_pressure", EOSMIX_NUMBER, "Pa", "101325", "likewise")});

constexpr std::array types = {
    make_type<UniformStrain>(EOSMIX_RULE, "uniform_strain",
                             "one temperature; all components are compressed alike", parameters)};
constexpr eosmix_plugin plugin = make_plugin("uniform_strain", EOSMIX_VERSION, types);

}  // namespace
}  // namespace eosmix

const eosmix_plugin* eosmix_plugin_entry() { return &eosmix::plugin; }
