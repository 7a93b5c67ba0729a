#include "electrons/totals.hpp"

#include "eosmix/sdk/formula.hpp"

namespace eosmix {
namespace {

// In a wave each species' energy changes by the work done on it alone. That is two equations for
// the two temperatures' slopes in the density.
struct Totals {
  double* ion_cv;

  void solve(const formula::Task& task, formula::Group z) const {
    using formula::Numbers;
    const eosmix_block& b = task.block;
    const auto electron = [&](int64_t row) { return z(electron_row(b, row)); };
    const Numbers v = 1 / z(b.density);
    const Numbers work = electron(EOSMIX_ELECTRON_WORK_DV);
    const Numbers on_ions = (z(b.pressure) - work) * v * v - z(b.de_drho);
    const Numbers on_electrons = work * v * v - electron(EOSMIX_ELECTRON_DE_DRHO);
    const Numbers ii = z(b.de_dT) - electron(EOSMIX_ELECTRON_WORK_DT_ION);
    const Numbers ie = electron(EOSMIX_ION_DE_DT_ELECTRON) - electron(EOSMIX_ELECTRON_WORK_DT);
    const Numbers ei = electron(EOSMIX_ELECTRON_DE_DT_ION) + electron(EOSMIX_ELECTRON_WORK_DT_ION);
    const Numbers ee = electron(EOSMIX_ELECTRON_DE_DT) + electron(EOSMIX_ELECTRON_WORK_DT);
    // Electrons that hold no heat to speak of take no part, whatever noise their table has.
    const Numbers per_ee = select(ee > 1e-9 * ii, 1 / ee, 0);
    const Numbers ion_rise = (on_ions - ie * per_ee * on_electrons) / (ii - ie * per_ee * ei);
    const Numbers electron_rise = (on_electrons - ei * ion_rise) * per_ee;
    const Numbers dp_dT = z(b.dp_dT) + electron(EOSMIX_ELECTRON_DP_DT);
    const Numbers cv = ii + ie + ei + ee;
    const Numbers c2 =
        z(b.dp_drho) + z(b.dp_dT) * ion_rise + electron(EOSMIX_ELECTRON_DP_DT) * electron_rise;
    z.put(b.sound_speed_squared, select(z(b.de_dT) > 0, c2, -1));
    z.put(b.gruneisen, dp_dT * v / cv);
    z.put(ion_cv, z(b.de_dT));
    z.put(b.energy, z(b.energy) + electron(EOSMIX_ELECTRON_E));
    z.put(b.de_drho, z(b.de_drho) + electron(EOSMIX_ELECTRON_DE_DRHO));
    z.put(b.dp_dT, dp_dT);
    z.put(b.de_dT, cv);
  }
};

const auto best_totals = formula::best_run<Totals, eosmix_block>();

}  // namespace

void add_up_species(const eosmix_block& block, double* ion_cv) { best_totals({ion_cv}, block); }

void find_mean_charge(const Material& material, const eosmix_block& block, double* charge) {
  const bool separate = has(block, EOSMIX_TWO_TEMPERATURES);
  const double* const t = separate ? electron_row(block, EOSMIX_ELECTRON_T) : block.temperature;
  if (material.species() != nullptr)
    return material.species()->mean_charge(block.count, block.density, t, charge);
  for (int64_t i = 0; i < block.count; ++i) {
    double ions = 0;
    double electrons = 0;
    for (int64_t k = 0; k < material.component_count() && !failed(block.status[i]); ++k) {
      const Material& component = *material.recipe().components[k];
      const int64_t at = k * block.pitch + i;
      if (block.mass_fraction[at] == 0) continue;
      const double moles = block.mass_fraction[at] / component.properties().molar_mass;
      double own = 0;
      component.species()->mean_charge(1, block.component_density + at,
                                       separate ? t + i : block.component_temperature + at, &own);
      ions += moles;
      electrons += moles * own;
    }
    charge[i] = electrons / ions;
  }
}

}  // namespace eosmix
