// Dalton's law: each component fills the whole zone at its partial density, and the pressures add.
#include <eosmix/sdk/components.hpp>

namespace {

using namespace eosmix;

class PartialPressure {
 public:
  PartialPressure(const Setup& setup, eosmix_properties& properties)
      : components_(setup.components()) {
    properties.workspace_rows = ComponentStates::rows(std::ssize(components_));
  }

  // The rule gives (rho, T). The core derives the other input pairs, as it does for a model.
  void evaluate(const eosmix_block& block) const {
    ComponentStates states(components_, Workspace(block), block.flags);
    clear_outputs(block);
    for (int64_t k = 0; k < std::ssize(components_); ++k) {
      const double* const y = block.mass_fraction + k * block.pitch;
      const eosmix_block own = states[k];
      for (int64_t i = 0; i < block.count; ++i) {
        own.density[i] = y[i] * block.density[i];
        own.temperature[i] = block.temperature[i];
      }
      const auto present = [&](int64_t i) { return own.density[i] > 0; };
      states.evaluate(k, EOSMIX_PAIR_RHO_T, EOSMIX_TRIAL, block.count, present);
      for (int64_t i = 0; i < block.count; ++i) {
        add(block, i, k, y[i], present(i) ? load_state(own, i) : State{});
        if (!present(i)) continue;
        const int32_t status = status_in_mixture(*components_[k], own.status[i], own.density[i],
                                                 own.temperature[i], block);
        if (status != EOSMIX_OK)
          blame(block, i, status, states, components_, k, own.density[i], own.temperature[i]);
      }
    }
  }

 private:
  static void add(const eosmix_block& block, int64_t i, int64_t k, double y, const State& state) {
    block.pressure[i] += state.pressure;
    block.dp_drho[i] += y * state.dp_drho;
    block.dp_dT[i] += state.dp_dT;
    block.energy[i] += y * state.energy;
    block.de_drho[i] += y * y * state.de_drho;
    block.de_dT[i] += y * state.de_dT;
    block.entropy[i] += y * state.entropy;

    const int64_t at = k * block.pitch + i;
    block.volume_fraction[at] = y > 0 ? 1 : 0;
    block.component_density[at] = state.density;
    block.component_temperature[at] = state.temperature;
    block.component_pressure[at] = state.pressure;
    block.component_energy[at] = state.energy;
  }

  Components components_;
};

constexpr std::array types = {
    make_type<PartialPressure>(EOSMIX_RULE, "partial_pressure", "Dalton's law", {})};
constexpr eosmix_plugin plugin = make_plugin("partial_pressure", "1.0", types);

}  // namespace

const eosmix_plugin* eosmix_plugin_entry() { return &plugin; }
