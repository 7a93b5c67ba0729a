// Newton's method in both temperatures comes first: the rule's own, or else the one here. A zone
// that it does not settle brackets T_electron, and solves for the rest at each trial.
#include "electrons/search.hpp"

#include "eosmix/sdk/root_search.hpp"

namespace eosmix {
namespace {

double& electron(const eosmix_block& block, int64_t row, int64_t zone = 0) {
  return electron_row(block, row)[zone];
}

// Steps zone i towards both energies, and returns whether it was there already.
bool step_both(const eosmix_block& b, int64_t i, double ion_energy, double electron_energy) {
  const double cv = electron(b, EOSMIX_ELECTRON_DE_DT, i);
  const double by_ions = electron(b, EOSMIX_ELECTRON_DE_DT_ION, i);
  const double on_ions = electron(b, EOSMIX_ION_DE_DT_ELECTRON, i);
  const double own = electron(b, EOSMIX_ELECTRON_E, i);
  double& t = b.temperature[i];
  double& electron_t = electron(b, EOSMIX_ELECTRON_T, i);
  const double lacking = electron_energy - own;
  const double step =
      ((ion_energy - b.energy[i]) * cv - on_ions * lacking) / (b.de_dT[i] * cv - on_ions * by_ions);
  const double electron_step = (lacking - by_ions * step) / cv;
  if (std::abs(step) <= 1e-12 * t && std::abs(electron_step) <= 1e-12 * electron_t) return true;
  const double power = std::clamp(cv * electron_t / own, 1.0, 10.0);
  const double growth = std::clamp(1 + power * electron_step / electron_t, 1e-4, 1e4);
  t = std::isfinite(step) ? std::clamp(t + step, t / 30, 30 * t) : t;
  if (std::isfinite(growth + power)) electron_t *= std::pow(growth, 1 / power);
  return false;
}

void try_newton(const Material& mixture, const eosmix_block& block, const double* ion_energy,
                const double* electron_energy) {
  for (double* row : {block.temperature, electron_row(block, EOSMIX_ELECTRON_T)}) {
    for (int64_t i = 0; i < block.count; ++i) {
      if (!has(block, EOSMIX_GUESS_STATE) || !(row[i] > 1e-3 && row[i] < 1e12)) row[i] = 2e4;
    }
  }
  eosmix_block trial = block;
  trial.given = EOSMIX_PAIR_RHO_T;
  trial.flags &= ~uint32_t{EOSMIX_GUESS_STATE | EOSMIX_GUESS_COMPONENTS};
  std::array<bool, EOSMIX_MAX_BLOCK + 1> open{};
  std::fill_n(open.begin(), block.count, true);
  for (int32_t round = 1; round <= 16; ++round) {
    for (int64_t first = 0, end = 0; first < block.count; first = end + 1) {
      for (end = first; open[end];) ++end;
      if (end == first) continue;
      const eosmix_block run = slice(trial, first, end - first);
      reset(run);
      mixture.solve(run);
      for (int64_t i = first; i < end; ++i) {
        open[i] =
            failed(block.status[i]) || !step_both(block, i, ion_energy[i], electron_energy[i]);
        block.iterations[i] = round;
      }
    }
  }
  for (int64_t i = 0; i < block.count; ++i) {
    if (open[i]) block.status[i] = EOSMIX_NOT_CONVERGED;
  }
}

void bracket_electrons(const Material& mixture, eosmix_block zone, double ion_energy,
                       double target) {
  constexpr uint32_t guesses = EOSMIX_GUESS_STATE | EOSMIX_GUESS_COMPONENTS;
  zone.flags = (zone.flags & ~guesses) | EOSMIX_WANT_COMPONENTS;
  const double start = electron(zone, EOSMIX_ELECTRON_T);
  int32_t iterations = zone.iterations[0];
  const auto solve_at = [&](double t) {
    electron(zone, EOSMIX_ELECTRON_T) = t;
    if (zone.given == EOSMIX_PAIR_RHO_E) zone.energy[0] = ion_energy;
    reset(zone);
    mixture.solve(zone);
    zone.iterations[0] = iterations += zone.iterations[0];
    zone.flags = failed(zone.status[0]) ? zone.flags & ~guesses : zone.flags | guesses;
    return failed(zone.status[0]) ? no_value : electron(zone, EOSMIX_ELECTRON_E);
  };
  if (target <= 0) {
    if (const double least = solve_at(0); target <= least) {
      accept_coldest_electrons(mixture, zone, 0, target, least);
      return;
    }
  }
  RootSearch search = RootSearch::rising(start > 1 && start < 1e10 ? start : 1e4);
  bool exceeded = false;
  bool lacks_ions = false;
  auto outcome = RootSearch::Outcome::searching;
  for (int restarts = 0; outcome == RootSearch::Outcome::searching;) {
    const double energy = solve_at(search.x());
    exceeded = exceeded || energy > target;
    lacks_ions = lacks_ions || std::isnan(energy);
    const double through_ions = zone.given != EOSMIX_PAIR_RHO_E
                                    ? 0
                                    : electron(zone, EOSMIX_ELECTRON_DE_DT_ION) *
                                          electron(zone, EOSMIX_ION_DE_DT_ELECTRON) / zone.de_dT[0];
    if (std::abs(energy - target) <= 1e-11 * std::abs(target)) return;
    outcome = search.update(energy, electron(zone, EOSMIX_ELECTRON_DE_DT) - through_ions, target);
    // The ions' least energy moves with the volumes, so another T_electron may give them a state.
    if (std::isnan(energy) && outcome == RootSearch::Outcome::none && restarts < 3) {
      search = RootSearch::rising(std::array{300.0, 1e5, 1e7}.at(restarts++));
      outcome = RootSearch::Outcome::searching;
    }
  }
  if (outcome == RootSearch::Outcome::found) return;
  if (lacks_ions && (!exceeded || failed(zone.status[0]))) {
    if (zone.status[0] != EOSMIX_OUT_OF_RANGE) report_cold_ions(zone, 0, ion_energy);
  } else if (exceeded) {
    report(zone, 0, EOSMIX_UNSTABLE, "the electrons' energy jumps across the given one");
  } else {
    accept_coldest_electrons(mixture, zone, 0, target, solve_at(0));
  }
}

}  // namespace

void solve_from_electron_energy(const Material& mixture, const eosmix_block& block,
                                bool rule_tries) {
  Workspace workspace(block);
  double* const ion_energy = workspace.rows();
  double* const electron_energy = workspace.rows();
  std::copy_n(block.energy, block.count, ion_energy);
  std::copy_n(electron_row(block, EOSMIX_ELECTRON_E), block.count, electron_energy);
  eosmix_block rest = block;
  rest.workspace = workspace.rest();
  if (!has(block, EOSMIX_GUESS_STATE)) std::fill_n(block.electrons, block.count, no_value);
  const bool from_energy = block.given == EOSMIX_PAIR_RHO_E;
  if (rule_tries) mixture.solve_type(rest);
  rest.flags &= ~uint32_t{EOSMIX_GIVEN_ELECTRON_ENERGY};
  if (!rule_tries && from_energy) try_newton(mixture, rest, ion_energy, electron_energy);
  for (int64_t i = 0; i < block.count; ++i) {
    if (from_energy && block.status[i] != EOSMIX_NOT_CONVERGED) continue;
    bracket_electrons(mixture, slice(rest, i), ion_energy[i], electron_energy[i]);
  }
}

}  // namespace eosmix
