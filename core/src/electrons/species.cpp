#include "electrons/species.hpp"

#include "inversion.hpp"
#include "subset.hpp"

namespace eosmix {
namespace {

constexpr uint32_t of_one_temperature =
    ~uint32_t{EOSMIX_TWO_TEMPERATURES | EOSMIX_GIVEN_ELECTRON_ENERGY};

// A block of a model at the same densities, with rows of its own from the workspace.
eosmix_block beside(const eosmix_block& block, Workspace& workspace) {
  eosmix_block other = make_block(workspace);
  for (const Row row : acoustic_rows) other.*row = workspace.rows();
  other.count = block.count;
  other.flags = block.flags & of_one_temperature & ~uint32_t{EOSMIX_GUESS_STATE};
  other.density = block.density;
  other.workspace = workspace.rest();
  reset(other);
  return other;
}

// row = own row + factor other
void combine(int64_t count, double own, double* __restrict row, double factor,
             const double* __restrict other) {
  for (int64_t i = 0; i < count; ++i) row[i] = own * row[i] + factor * other[i];
}

bool all_ok(const eosmix_block& block) {
  int32_t statuses = 0;
  for (int64_t i = 0; i < block.count; ++i) statuses |= block.status[i];
  return statuses == 0;
}

void pass_on_status(const eosmix_block& from, const eosmix_block& to, const char* words) {
  if (all_ok(from)) return;
  for (int64_t i = 0; i < to.count; ++i) {
    if (from.status[i] > to.status[i])
      report(to, i, from.status[i], words, from.temperature[i], " K");
  }
}

}  // namespace

bool accept_coldest_electrons(const Material& material, const eosmix_block& block, int64_t zone,
                              double given, double least) {
  constexpr double noise = 1e-9;  // J/kg
  if (given <= least && given >= least - noise - 1e-12 * std::abs(least)) return true;
  if (given < least && material.recipe().range_policy == EOSMIX_CLAMP) {
    report(block, zone, EOSMIX_EXTRAPOLATED, "no electron temperature gives so little, so it is 0");
    return true;
  }
  report(block, zone, EOSMIX_NO_SOLUTION, "no electron temperature gives e_electron = ", given,
         " J/kg; at T = 0 the electrons have ", least);
  return false;
}

void report_cold_ions(const eosmix_block& block, int64_t zone, double energy) {
  report(block, zone, EOSMIX_NO_SOLUTION, "e - e_electron leaves the ions ", energy,
         " J/kg, which is too little for any ion temperature");
}

// The electrons and the cold state, and one search or two, with the electrons at the ions' T.
const int64_t Species::workspace_rows = 4 * Subset::rows + 3 * inversion_rows(0);

Species::Species(const Material& material, const eosmix_electrons_extension& own, double charge)
    : material_(material), own_(own), charge_(charge), share_(charge / (1 + charge)) {}

void Species::mean_charge(int64_t count, const double* rho, const double* t, double* charge) const {
  if (charge_ >= 0) {
    std::fill_n(charge, count, charge_);
  } else {
    own_.mean_charge(material_.instance(), count, rho, t, charge);
  }
}

void Species::solve(const eosmix_block& block) const {
  if (block.given == EOSMIX_PAIR_P_T) return solve_at_pressure(block);
  const auto row = [&](int64_t n) { return electron_row(block, n); };
  Workspace workspace(block);
  eosmix_block electrons = beside(block, workspace);
  if (has(block, EOSMIX_GIVEN_ELECTRON_ENERGY)) electrons.given = EOSMIX_PAIR_RHO_E;
  std::array<char, EOSMIX_REASON_SIZE> reason;
  reason[0] = '\0';
  if (block.reason != nullptr) electrons.reason = reason.data();
  electrons.temperature = row(EOSMIX_ELECTRON_T);
  electrons.pressure = row(EOSMIX_ELECTRON_P);
  electrons.energy = row(EOSMIX_ELECTRON_E);
  electrons.entropy = row(EOSMIX_ELECTRON_S);
  electrons.dp_dT = row(EOSMIX_ELECTRON_DP_DT);
  electrons.de_drho = row(EOSMIX_ELECTRON_DE_DRHO);
  electrons.de_dT = row(EOSMIX_ELECTRON_DE_DT);
  eosmix_block ions = block;
  ions.flags &= of_one_temperature;
  ions.workspace = workspace.rest();
  if (is_split()) {
    solve_split(ions, electrons, workspace);
  } else {
    solve_own_ions(ions);
    solve_own_electrons(electrons);
  }

  const int64_t count = block.count;
  if (block.reason != nullptr && electrons.status[0] >= std::max<int32_t>(block.status[0], 1))
    cat_into(block.reason, EOSMIX_REASON_SIZE, reason.data());
  for (int64_t i = 0; i < count; ++i)
    block.status[i] = std::max(block.status[i], electrons.status[i]);
  combine(count, 1, block.pressure, 1, electrons.pressure);
  combine(count, 1, block.dp_drho, 1, electrons.dp_drho);
  if (has(block, EOSMIX_WANT_ENTROPY)) combine(count, 1, block.entropy, 1, electrons.entropy);
  std::copy_n(electrons.pressure, count, row(EOSMIX_ELECTRON_WORK_DV));
  for (const int64_t n : {EOSMIX_ELECTRON_DE_DT_ION, EOSMIX_ION_DE_DT_ELECTRON,
                          EOSMIX_ELECTRON_WORK_DT_ION, EOSMIX_ELECTRON_WORK_DT})
    std::fill_n(row(n), count, 0);
  const bool boils = has(block, EOSMIX_STABLE_PHASES) || material_.recipe().phases.maxwell;
  if (boils && !is_split() && material_.dome() != nullptr) level_dome(block);
}

// ---- A model with electrons of its own ----------------------------------------------------------

void Species::evaluate_electrons(const eosmix_block& block) const {
  if (block.given == EOSMIX_PAIR_RHO_T || (own_.pairs & block.given) != 0)
    return material_.call(own_.evaluate, block);
  invert_by_search(material_, block, [&](const eosmix_block& trial) { evaluate_electrons(trial); });
}

void Species::solve_own_electrons(const eosmix_block& block) const {
  evaluate_electrons(block);
  if (block.given != EOSMIX_PAIR_RHO_E || all_ok(block)) return;
  for (int64_t i = 0; i < block.count; ++i) {
    if (!failed(block.status[i])) continue;
    eosmix_block zone = slice(block, i);
    const double given = zone.energy[0];
    zone.given = EOSMIX_PAIR_RHO_T;
    zone.temperature[0] = 0;
    reset(zone);
    evaluate_electrons(zone);
    accept_coldest_electrons(material_, zone, 0, given, zone.energy[0]);
  }
}

// From (rho, T).
void Species::evaluate_ions(const eosmix_block& block) const {
  material_.solve(block);
  Workspace workspace(block);
  eosmix_block electrons = beside(block, workspace);
  electrons.temperature = block.temperature;
  evaluate_electrons(electrons);
  for (size_t n = 2; n < state_rows.size(); ++n) {
    const Row row = state_rows[n];
    if (row != &eosmix_block::entropy || has(block, EOSMIX_WANT_ENTROPY))
      combine(block.count, 1, block.*row, -1, electrons.*row);
  }
  pass_on_status(electrons, block, "the model's electrons are not sound at the ions' ");
}

void Species::solve_own_ions(const eosmix_block& block) const {
  if (block.given == EOSMIX_PAIR_RHO_T) return evaluate_ions(block);
  ZoneList open = ZoneList::first(block.count);
  Workspace workspace(block);
  eosmix_block near = block;
  if (own_.estimate_ions != nullptr) {
    own_.estimate_ions(material_.instance(), &block);
    for (int64_t i = 0; i < block.count; ++i) {
      if (!(block.temperature[i] > 0 && block.temperature[i] < infinity))
        block.temperature[i] = 3000;
    }
    eosmix_block trial = block;
    trial.given = EOSMIX_PAIR_RHO_T;
    trial.energy = workspace.rows();
    trial.workspace = workspace.rest();
    reset(trial);
    evaluate_ions(trial);
    open = ZoneList::where(block.count, [&](int64_t i) {
      const double step = (block.energy[i] - trial.energy[i]) / block.de_dT[i];
      if (failed(block.status[i]) || !(std::abs(step) <= 1e-11 * block.temperature[i])) return true;
      block.temperature[i] += step;
      block.pressure[i] += step * block.dp_dT[i];
      return false;
    });
    near.flags |= EOSMIX_GUESS_STATE;
  }
  if (open.count == 0) return;
  const Subset rest(near, open, workspace);
  invert_by_search(material_, rest.block, [&](const eosmix_block& trial) { evaluate_ions(trial); });
  rest.scatter(false);
  for (const int16_t i : open) {
    if (block.status[i] == EOSMIX_NO_SOLUTION) report_cold_ions(block, i, block.energy[i]);
  }
}

// Electrons that are colder than the ions take more pressure from the liquid than from the vapour.
// So that the dome stays a plateau, nothing denser than its vapour has less pressure than that.
void Species::level_dome(const eosmix_block& block) const {
  const Curve& dome = *material_.dome();
  for (int64_t i = 0; i < block.count; ++i) {
    const double t = block.temperature[i];
    const double electron_t = electron_row(block, EOSMIX_ELECTRON_T)[i];
    if (!dome.spans(t) || !(electron_t < t) || failed(block.status[i])) continue;
    const Curve::Point at = dome.at(t);
    if (block.density[i] <= at.vapour_density || block.pressure[i] >= at.pressure) continue;
    Workspace workspace(block);
    eosmix_block vapour = make_block(workspace);
    vapour.count = 1;
    vapour.workspace = workspace.rest();
    const auto electrons_at = [&](double own_t) {
      vapour.density[0] = std::max(at.vapour_density, 1e-250);
      vapour.temperature[0] = own_t;
      reset(vapour);
      evaluate_electrons(vapour);
      return load_state(vapour, 0);
    };
    const State hot = electrons_at(t);
    const State cold = electrons_at(electron_t);
    const double plateau = std::max(at.pressure + (cold.pressure - hot.pressure), 0.0);
    if (block.pressure[i] >= plateau) continue;
    const Curve::Point below = dome.at(t * (1 - 1e-8));
    const double thickening = at.vapour_density - below.vapour_density;
    block.pressure[i] = plateau;
    block.dp_drho[i] = 0;
    block.dp_dT[i] =
        (at.pressure - below.pressure + thickening * (cold.dp_drho - hot.dp_drho)) / (1e-8 * t) -
        hot.dp_dT;
    electron_row(block, EOSMIX_ELECTRON_DP_DT)[i] = cold.dp_dT;
  }
}

// ---- A model that is split by particle number ---------------------------------------------------

// The state at T = 0, which many formulas only approach.
eosmix_block Species::evaluate_cold(const eosmix_block& block, Workspace& workspace) const {
  eosmix_block cold = beside(block, workspace);
  cold.flags &= ~uint32_t{EOSMIX_WANT_ENTROPY};
  std::fill_n(cold.temperature, cold.count, coldest_temperature);
  material_.solve(cold);
  combine(cold.count, 1, cold.pressure, -coldest_temperature, cold.dp_dT);
  combine(cold.count, 1, cold.energy, -coldest_temperature, cold.de_dT);
  return cold;
}

// Each is the cold state, and its share of what the whole material has above that at its own T.
void Species::solve_split(const eosmix_block& ions, const eosmix_block& electrons,
                          Workspace workspace) const {
  const eosmix_block cold = evaluate_cold(ions, workspace);
  const int64_t count = cold.count;
  double* const energy = workspace.rows();
  for (const bool of_ions : {true, false}) {
    const double share = of_ions ? 1 - share_ : share_;
    const double of_cold = (of_ions ? 1 : 0) - share;
    const eosmix_block& own = of_ions ? ions : electrons;
    eosmix_block whole = own;
    whole.workspace = workspace.rest();
    const bool inverts = own.given == EOSMIX_PAIR_RHO_E;
    if (inverts) {
      whole.energy = energy;
      std::copy_n(own.energy, count, energy);
      combine(count, 1 / share, energy, -of_cold / share, cold.energy);
    }
    if (share == 0) {
      std::fill_n(own.status, count, EOSMIX_NO_SOLUTION);
    } else {
      material_.solve(whole);
    }
    const bool sound = all_ok(own);
    for (int64_t i = 0; !sound && i < count; ++i) {
      if (!failed(own.status[i]) || (of_ions && !inverts && own.temperature[i] > 0)) continue;
      if (of_ions && inverts) {
        if (own.status[i] == EOSMIX_NO_SOLUTION) report_cold_ions(own, i, own.energy[i]);
        continue;
      }
      if (!inverts && own.temperature[i] > 0 && share > 0) continue;
      const double t = inverts ? 0 : own.temperature[i];
      own.status[i] = EOSMIX_OK;
      if (inverts && !accept_coldest_electrons(material_, own, i, own.energy[i], 0)) continue;
      State state = load_state(cold, i);
      state.temperature = t;
      store_state(whole, i, state);
    }
    for (const Row row : {&eosmix_block::pressure, &eosmix_block::energy, &eosmix_block::dp_drho,
                          &eosmix_block::de_drho}) {
      if (own.*row == whole.*row) combine(count, share, own.*row, of_cold, cold.*row);
    }
    for (double* row :
         {own.dp_dT, own.de_dT, has(own, EOSMIX_WANT_ENTROPY) ? own.entropy : nullptr}) {
      for (int64_t i = 0; row != nullptr && i < count; ++i) row[i] *= share;
    }
  }
  for (int64_t i = 0; !all_ok(cold) && i < count; ++i) {
    if (failed(cold.status[i]) && !failed(ions.status[i]))
      report(ions, i, cold.status[i],
             "mean_charge needs the state at T = 0, and the model has none");
  }
}

void Species::split_parts(const eosmix_block& block, double* rows) const {
  Workspace workspace(block);
  const eosmix_block cold = evaluate_cold(block, workspace);
  for (int64_t i = 0; i < block.count; ++i) {
    const auto part = [&](int64_t row) -> double& { return rows[row * block.pitch + i]; };
    part(EOSMIX_ROW_P_COLD) = cold.pressure[i];
    part(EOSMIX_ROW_E_COLD) = cold.energy[i];
    part(EOSMIX_ROW_P_ELECTRON) = share_ * (block.pressure[i] - cold.pressure[i]);
    part(EOSMIX_ROW_E_ELECTRON) = share_ * (block.energy[i] - cold.energy[i]);
  }
}

// ---- From (p, T_ion, T_electron) ----------------------------------------------------------------

// It starts from the one-temperature root at the greater of the two.
void Species::solve_at_pressure(const eosmix_block& block) const {
  Workspace workspace(block);
  eosmix_block start = beside(block, workspace);
  start.given = EOSMIX_PAIR_P_T;
  start.pressure = block.pressure;
  const double* const electron_t = electron_row(block, EOSMIX_ELECTRON_T);
  for (int64_t i = 0; i < block.count; ++i)
    start.temperature[i] = std::max(block.temperature[i], electron_t[i]);
  material_.solve(start);
  for (int64_t i = 0; i < block.count; ++i) {
    if (failed(start.status[i])) block.density[i] = no_value;
  }
  eosmix_block guessed = block;
  guessed.flags |= EOSMIX_GUESS_STATE;
  invert_by_search(material_, guessed, [&](const eosmix_block& trial) { solve(trial); });
}

}  // namespace eosmix
