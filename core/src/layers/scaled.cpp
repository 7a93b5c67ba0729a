#include "layers/scaled.hpp"

#include "sized.hpp"

namespace eosmix {
namespace {

using ZoneValues = std::array<double, EOSMIX_MAX_BLOCK>;

void multiply(const double* from, double* to, int64_t count, double factor) {
  for (int64_t i = 0; i < count; ++i) to[i] = from[i] * factor;
}

}  // namespace

Scaled::Scaled(const Model& base, const Scaling& scaling, eosmix_properties& properties)
    : base_(base),
      k_(scaling.scale),
      shift_(scaling.shift),
      gives_acoustics_((properties.flags & EOSMIX_GIVES_ACOUSTICS) != 0) {
  for (double* each : {&properties.density_min, &properties.density_max, &properties.molar_mass,
                       &properties.reference_density})
    *each /= k_;
  properties.workspace_rows += 4;
  pass_on_solvers();
  pass_on_electrons();
  pass_on_table();
  pass_on_parameters();
}

template <class Function>
int32_t Scaled::through(const eosmix_block& block, const Function& function, double shift) const {
  const int64_t count = block.count;
  const double k = k_;
  Workspace workspace(block);
  eosmix_block base = block;
  base.density = workspace.rows();
  double* const given = workspace.rows();
  base.workspace = workspace.rest();
  multiply(block.density, base.density, count, k);
  if (block.given == EOSMIX_PAIR_RHO_E) {
    for (int64_t i = 0; i < count; ++i) given[i] = (block.energy[i] - shift) / k;
    base.energy = given;
  } else if (block.given == EOSMIX_PAIR_RHO_S) {
    multiply(block.entropy, given, count, 1 / k);
    base.entropy = given;
  }
  const int32_t code = function(base);

  if (block.given == EOSMIX_PAIR_P_T) multiply(base.density, block.density, count, 1 / k);
  for (int64_t i = 0; base.energy == block.energy && i < count; ++i)
    block.energy[i] = k * block.energy[i] + shift;
  if (k == 1) return code;
  const auto grow = [&](double* row, double factor) { multiply(row, row, count, factor); };
  if (has(block, EOSMIX_WANT_ENTROPY) && base.entropy == block.entropy) grow(block.entropy, k);
  if (gives_acoustics_) grow(block.sound_speed_squared, k);
  grow(block.dp_drho, k);
  grow(block.de_drho, k * k);
  grow(block.de_dT, k);
  if (block.reason != nullptr && block.reason[0] != '\0') {
    std::array<char, EOSMIX_REASON_SIZE> words{};
    cat_into(words.data(), words.size(), block.reason);
    cat_into(block.reason, words.size(), words.data(), " (before its scale of ", k, ")");
  }
  return code;
}

Model Scaled::model() const {
  return {this,
          [](const void* instance, const eosmix_block* block) {
            const Model& base = of(instance).base_;
            return of(instance).through(
                *block, [&](const eosmix_block& own) { return base.evaluate(base.instance, &own); },
                of(instance).shift_);
          },
          Adapter<Scaled>::extension};
}

const void* Scaled::extension(std::string_view name) const {
  for (const auto& [own, extension] : offered_) {
    if (own == name) return extension;
  }
  return nullptr;
}

template <class Extension>
bool Scaled::take(Both<Extension>& both, const char* name) {
  const auto* const theirs = base_.extension<Extension>(name);
  if (theirs == nullptr) return false;
  both.theirs = both.ours = read_sized(theirs);
  offered_.emplace_back(name, &both.ours);
  return true;
}

void Scaled::pass_on_solvers() {
  if (take(inversion_, EOSMIX_INVERSION) && inversion_.theirs.invert != nullptr) {
    inversion_.ours.invert = [](const void* instance, const eosmix_block* block) {
      const Scaled& self = of(instance);
      return self.through(
          *block,
          [&](const eosmix_block& own) {
            return self.inversion_.theirs.invert(self.base_.instance, &own);
          },
          self.shift_);
    };
  }
  if (take(branches_, EOSMIX_BRANCHES)) {
    branches_.ours.densest = [](const void* instance, int64_t count, const double* rho,
                                const double* t, const double* p, int32_t* densest) {
      const Scaled& self = of(instance);
      ZoneValues own;
      multiply(rho, own.data(), count, self.k_);
      self.branches_.theirs.densest(self.base_.instance, count, own.data(), t, p, densest);
    };
  }
  if (!take(parts_, EOSMIX_PARTS) || parts_.theirs.parts == nullptr) return;
  // The shift goes to the cold part.
  parts_.ours.parts = [](const void* instance, const eosmix_block* block, double* rows) {
    const Scaled& self = of(instance);
    Workspace workspace(*block);
    eosmix_block base = *block;
    base.density = workspace.rows();
    base.energy = workspace.rows();
    base.workspace = workspace.rest();
    multiply(block->density, base.density, base.count, self.k_);
    for (int64_t i = 0; i < base.count; ++i)
      base.energy[i] = (block->energy[i] - self.shift_) / self.k_;
    self.parts_.theirs.parts(self.base_.instance, &base, rows);
    for (int64_t row = EOSMIX_ROW_E_COLD; row < EOSMIX_PART_ROWS; ++row) {
      double* const e = rows + row * base.pitch;
      for (int64_t i = 0; i < base.count; ++i)
        e[i] = self.k_ * e[i] + (row == EOSMIX_ROW_E_COLD ? self.shift_ : 0);
    }
  };
}

// The shift stays with the ions.
void Scaled::pass_on_electrons() {
  if (!take(electrons_, EOSMIX_ELECTRONS) || electrons_.theirs.evaluate == nullptr) return;
  electrons_.ours.evaluate = [](const void* instance, const eosmix_block* block) {
    const Scaled& self = of(instance);
    return self.through(
        *block,
        [&](const eosmix_block& own) {
          return self.electrons_.theirs.evaluate(self.base_.instance, &own);
        },
        0);
  };
  if (electrons_.theirs.estimate_ions != nullptr) {
    electrons_.ours.estimate_ions = [](const void* instance, const eosmix_block* block) {
      const Scaled& self = of(instance);
      self.through(
          *block,
          [&](const eosmix_block& own) {
            self.electrons_.theirs.estimate_ions(self.base_.instance, &own);
            return 0;
          },
          self.shift_);
    };
  }
  if (electrons_.theirs.mean_charge == nullptr) return;
  electrons_.ours.mean_charge = [](const void* instance, int64_t count, const double* rho,
                                   const double* t, double* charge) {
    const Scaled& self = of(instance);
    ZoneValues own;
    multiply(rho, own.data(), count, self.k_);
    self.electrons_.theirs.mean_charge(self.base_.instance, count, own.data(), t, charge);
  };
}

const double* Scaled::transformed(const double* values, int64_t count, double factor,
                                  double shift) {
  if (values == nullptr || (factor == 1 && shift == 0)) return values;
  std::vector<double>& own = arrays_.emplace_back(values, values + count);
  for (double& value : own) value = factor * value + shift;
  return own.data();
}

void Scaled::pass_on_table() {
  if (take(table_, EOSMIX_TABLE)) {
    eosmix_table& table = table_.ours;
    const int64_t nodes = table.density_count * table.temperature_count;
    table.density = transformed(table.density, table.density_count, 1 / k_);
    table.energy = transformed(table.energy, nodes, k_, shift_);
    table.entropy = transformed(table.entropy, nodes, k_);
    table.free_energy = transformed(table.free_energy, nodes, k_, shift_);
  }
  if (!take(surface_, EOSMIX_SURFACE)) return;
  eosmix_surface_extension& surface = surface_.ours;
  surface.least_density /= k_;
  surface.tension_density /= k_;
  for (const double** row : {&surface.plateau_vapour_density, &surface.plateau_liquid_density})
    *row = transformed(*row, surface.plateau_count, 1 / k_);
  if (surface.evaluate == nullptr) return;
  surface.evaluate = [](const void* instance, const eosmix_block* block,
                        const eosmix_surface_request* request) {
    const Scaled& self = of(instance);
    Workspace workspace(*block);
    eosmix_surface_request asked = *request;
    asked.level_above *= self.k_;
    for (const double** bound : {&asked.density_low, &asked.density_high}) {
      double* const row = workspace.rows();
      if (*bound == nullptr) continue;
      multiply(*bound, row, block->count, self.k_);
      *bound = row;
    }
    eosmix_block rest = *block;
    rest.workspace = workspace.rest();
    return self.through(
        rest,
        [&](const eosmix_block& own) {
          return self.surface_.theirs.evaluate(self.base_.instance, &own, &asked);
        },
        self.shift_);
  };
}

void Scaled::pass_on_parameters() {
  const bool is_gas = take(gas_, EOSMIX_STIFFENED_GAS);
  if (take(covolume_, EOSMIX_COVOLUME_GAS)) {
    if (!is_gas) gas_.ours = read_sized(covolume_.theirs.gas);
    covolume_.ours.gas = &gas_.ours;
    covolume_.ours.covolume *= k_;
  }
  gas_.ours.cv *= k_;
  gas_.ours.e_ref = k_ * gas_.ours.e_ref + shift_;
  gas_.ours.s_ref *= k_;
  gas_.ours.rho_ref /= k_;

  if (!take(exp6_, EOSMIX_EXP6)) return;
  // The same molecules with another mass: k times as many of them in each kilogram.
  exp6_.ours.add_ideal = [](const void* instance, const eosmix_block* block, const double* y) {
    const Scaled& self = of(instance);
    ZoneValues more;
    multiply(y, more.data(), block->count, self.k_);
    self.exp6_.theirs.add_ideal(self.base_.instance, block, more.data());
    for (int64_t i = 0; i < block->count; ++i) block->energy[i] += y[i] * self.shift_;
  };
  exp6_.ours.add_excess = [](const void* instance, const eosmix_block* block,
                             const eosmix_exp6_fluids* fluids) {
    of(instance).exp6_.theirs.add_excess(of(instance).base_.instance, block, fluids);
  };
}

}  // namespace eosmix
