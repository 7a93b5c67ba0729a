#include "general/nested.hpp"

#include <span>

#include "general/bracket.hpp"

namespace eosmix {
namespace {

// A component at some pressure and temperature.
struct Phase {
  State state;
  int32_t status;  // EOSMIX_UNSTABLE where it is split between two branches
};
using Phases = std::span<Phase>;

// A function's value during a search; infinite where it is known only to be too low or too high.
struct Reading {
  double residual;
  double suggestion = no_value;  // of the next x
  bool is_root = false;
};

enum class Ending { root, jump, none };

// A search's latest phases, and those at the ends of its bracket.
struct Trials {
  Phases now, low, high;
  double low_residual = -infinity;
  double high_residual = infinity;
  double high_x = 0;
};

template <class Function>
Ending close_in(Trials& trials, double x, Bracket bracket, const Function& read) {
  trials.low_residual = -infinity;
  trials.high_residual = infinity;
  for (int n = 0; n < 400 && !std::isnan(x); ++n) {
    const Reading reading = read(x, trials.now);
    if (reading.is_root) return Ending::root;
    const bool below = !(reading.residual >= 0);
    std::copy(trials.now.begin(), trials.now.end(), (below ? trials.low : trials.high).begin());
    (below ? trials.low_residual : trials.high_residual) = reading.residual;
    if (!below) trials.high_x = x;
    bracket.mark(x, below);
    if (bracket.closed()) return Ending::jump;
    x = bracket.next(reading.suggestion);
  }
  return Ending::none;
}

// One component in two phases, in the shares at which a residual is 0. Where they differ
// by more than rounding it is split, and changes its volume by shifting mass from one to the other.
Phase between(const Phase& first, double first_residual, const Phase& second,
              double second_residual) {
  // From the nearer one, since a vapour's volume can be 1e20 times the answer.
  if (std::abs(first_residual) > std::abs(second_residual))
    return between(second, second_residual, first, first_residual);
  const double lever = first_residual / (first_residual - second_residual);
  const State& a = first.state;
  const State& b = second.state;
  State mean = a.density > b.density ? a : b;
  mean.density = 1 / std::lerp(1 / a.density, 1 / b.density, lever);
  for (double State::*member :
       {&State::temperature, &State::pressure, &State::energy, &State::entropy, &State::de_dT}) {
    mean.*member = std::lerp(a.*member, b.*member, lever);
  }
  if (std::abs(a.density - b.density) <= 1e-6 * a.density)
    return {mean, std::max(first.status, second.status)};
  mean.dp_drho = 0;
  mean.de_drho =
      (a.energy - b.energy) / (1 / b.density - 1 / a.density) / mean.density / mean.density;
  return {mean, EOSMIX_UNSTABLE};
}

class NestedSolver {
 public:
  NestedSolver(Slots& slots, int64_t slot, Workspace workspace)
      : slots_(slots), slot_(slot), count_(slots.mixture.count()), volume_(slots.volume[slot]) {
    for (Phases* phases : {&outer_.now, &outer_.low, &outer_.high, &inner_.now, &inner_.low,
                           &inner_.high, &spare_}) {
      *phases = Phases(workspace.row_of<Phase>(count_), count_);
      std::fill(phases->begin(), phases->end(), Phase{});
    }
  }

  void run() {
    const eosmix_block& block = slots_.block;
    bool solved = false;
    if (block.given == EOSMIX_PAIR_RHO_T) solved = on_isotherm(slots_.target[slot_], outer_.now);
    if (block.given == EOSMIX_PAIR_RHO_E) solved = at_total_energy();
    if (block.given == EOSMIX_PAIR_RHO_COMPONENT_E)
      solved = at_own_energies() || by_shares_of_volume();
    slots_.progress[slot_] = solved ? Slots::settled : Slots::lost;
    if (!solved) {
      report(block, slots_.zone[slot_], EOSMIX_NO_SOLUTION, "no common pressure",
             block.given == EOSMIX_PAIR_RHO_E ? " and temperature" : "", " gives this ",
             block.given == EOSMIX_PAIR_RHO_T ? "density" : "density and energy",
             culprit_ >= 0 ? "; the search was stopped by the limits of component "
                           : "; the energy is below that at T = 0",
             culprit_ >= 0 ? slots_.mixture.components[culprit_]->name : "");
      return;
    }
    each([&](int64_t k) {
      slots_.put(k, slot_, outer_.now[k].state);
      slots_.status(k)[slot_] = outer_.now[k].status;
      slots_.whole.pressure[slot_] = outer_.now[k].state.pressure - slots_.mixture.offsets[k];
      slots_.whole.temperature[slot_] = outer_.now[k].state.temperature;
    });
  }

 private:
  static constexpr double tolerance = 1e-13;

  [[nodiscard]] double fraction(int64_t k) const {
    return slots_.fraction[k * slots_.pitch + slot_];
  }
  template <class Visit>
  void each(const Visit& visit) const {
    for (int64_t k = 0; k < count_; ++k) {
      if (fraction(k) > 0) visit(k);
    }
  }

  Phase solve(int64_t k, uint32_t pair, double fixed, double target) {
    const auto [state, status] = slots_.states.solve(k, pair, fixed, target, EOSMIX_TRIAL);
    ++slots_.block.iterations[slots_.zone[slot_]];
    if (!failed(status) && is_finite(state)) return {state, status};
    culprit_ = k;
    return {{}, EOSMIX_NO_SOLUTION};
  }
  Phase at_pressure(int64_t k, double p, double t) {
    return solve(k, EOSMIX_PAIR_P_T, t, p + slots_.mixture.offsets[k]);
  }

  // The zone's volume less that of the phases, at pressure p. slope_of(state) is a phase's dp/drho.
  template <class Slope>
  [[nodiscard]] Reading spare_volume(double p, Phases phases, const Slope& slope_of) const {
    double volume = 0;
    double compliance = 0;
    each([&](int64_t k) {
      const State& state = phases[k].state;
      volume += fraction(k) / state.density;
      compliance += fraction(k) / state.density / (state.density * std::max(slope_of(state), 0.0));
    });
    // Newton's step on the mean density, which is nearly linear in p for gases and solids alike.
    return {volume_ - volume, p + (volume - volume_) / compliance * (volume / volume_),
            std::abs(volume - volume_) <= tolerance * volume_};
  }

  // Where the bracket has closed on a jump: the lever rule between its ends. A component whose two
  // states differ is on a plateau if its own pressure is the common one there, and else is split.
  // plateau(k, state) is the component at that state's density.
  template <class Plateau>
  void bridge(const Trials& trials, Phases phases, const Plateau& plateau) {
    each([&](int64_t k) {
      phases[k] = between(trials.low[k], trials.low_residual, trials.high[k], trials.high_residual);
      if (phases[k].status != EOSMIX_UNSTABLE) return;
      const Phase own = plateau(k, phases[k].state);
      if (has_pressure(own, phases[k].state.pressure)) phases[k] = own;
    });
  }

  static bool has_pressure(const Phase& phase, double p) {
    return !failed(phase.status) && std::abs(phase.state.pressure - p) <= 1e-10 * std::abs(p);
  }

  bool on_isotherm(double t, Phases phases) {
    double defined_at = infinity;
    const auto read = [&](double p, Phases trial) -> Reading {
      bool defined = true;
      each([&](int64_t k) {
        defined = !failed((trial[k] = at_pressure(k, p, t)).status) && defined;
      });
      if (!defined) return {p > defined_at ? infinity : -infinity};
      defined_at = p;
      return spare_volume(p, trial, [](const State& state) { return state.dp_drho; });
    };
    const Ending ending = close_in(inner_, pressure_, Bracket(-infinity, 1e-3), read);
    if (ending == Ending::root) {
      pressure_ = defined_at;
      std::copy(inner_.now.begin(), inner_.now.end(), phases.begin());
      return true;
    }
    if (ending == Ending::none || inner_.high_residual == infinity) return false;
    pressure_ = inner_.high_x;
    if (inner_.low_residual == -infinity) return stretch(t, phases);
    bridge(inner_, phases, [&](int64_t k, const State& mean) {
      return solve(k, EOSMIX_PAIR_RHO_T, mean.density, t);
    });
    return true;
  }

  // Lets one component take whatever volume the others leave, on any branch, and finds the pressure
  // that it then shares with them. other(k, p) and loose_at(density) give phases.
  template <class Other, class Loose>
  bool leave_rest_to(int64_t loose, Trials& trials, double start, double least, const Other& other,
                     const Loose& loose_at) {
    const double offset = slots_.mixture.offsets[loose];
    const auto read = [&](double p, Phases trial) -> Reading {
      double rest = volume_;
      each([&](int64_t k) {
        rest -= k != loose ? fraction(k) / (trial[k] = other(k, p)).state.density : 0;
      });
      if (!(rest > 0)) return {rest == -infinity && p > start ? infinity : -infinity};
      trial[loose] = loose_at(fraction(loose) / rest);
      if (failed(trial[loose].status)) return {p > start ? infinity : -infinity};
      const State& s = trial[loose].state;
      return {p + offset - s.pressure, no_value, has_pressure(trial[loose], p + offset)};
    };
    const Ending ending = close_in(trials, start, Bracket(least, 1e-3), read);
    // A stiff component's pressure moves in steps, so the bracket may close on one.
    const double step = std::abs(trials.high_residual - trials.low_residual);
    const State& last = trials.now[loose].state;
    return ending == Ending::root ||
           (ending == Ending::jump && step <= 1e-10 * std::abs(last.pressure) +
                                                  1e-13 * std::abs(last.density * last.dp_drho));
  }

  // At the least pressure of one component the zone is not yet full, so that component takes the
  // rest: on a plateau that reaches to rho = 0, or else past the end of its densest root.
  bool stretch(double t, Phases phases) {
    int64_t loose = -1;
    each([&](int64_t k) { loose = failed(inner_.low[k].status) ? k : loose; });
    const double least = pressure_;
    if (!leave_rest_to(
            loose, inner_, least, least, [&](int64_t k, double p) { return at_pressure(k, p, t); },
            [&](double rho) { return solve(loose, EOSMIX_PAIR_RHO_T, rho, t); })) {
      return false;
    }
    std::copy(inner_.now.begin(), inner_.now.end(), phases.begin());
    if (!has_pressure(phases[loose], least + slots_.mixture.offsets[loose]))
      phases[loose].status = EOSMIX_UNSTABLE;
    return true;
  }

  // The phases' energy less the target, with Newton's step at their common volume.
  [[nodiscard]] Reading spare_energy(Phases phases) const {
    double energy = 0;
    double size = 0;
    double cv = 0;
    double compliance = 0;
    double mean_stress = 0;
    double mean_slope = 0;
    double t = 0;
    each([&](int64_t k) {
      const State& s = phases[k].state;
      const double own =
          fraction(k) / s.density /
          std::max(s.density * s.dp_drho, softest_modulus * std::abs(s.pressure) + 1e-290);
      const double weight = own / (compliance + own);
      const double dstress = s.density * s.de_drho * s.density - mean_stress;
      cv += fraction(k) * s.de_dT - compliance * weight * dstress * (s.dp_dT - mean_slope);
      mean_stress += weight * dstress;
      mean_slope += weight * (s.dp_dT - mean_slope);
      compliance += own;
      energy += fraction(k) * s.energy;
      size += fraction(k) * (std::abs(s.energy) + std::abs(s.temperature * s.de_dT));
      t = s.temperature;
    });
    const double residual = energy - slots_.target[slot_];
    return {residual, t - residual / cv, std::abs(residual) <= tolerance * size};
  }

  // Searches in T from `start`; and where e does not rise with T, or is undefined, from any rung of
  // the ladder at which there is too little of it.
  template <class Function>
  Ending search_temperature(Trials& trials, double start, const Function& read) {
    double defined_at = infinity;
    const auto guarded = [&](double t, Phases trial) {
      Reading reading = read(t, trial);
      if (std::isnan(reading.residual)) return Reading{t > defined_at ? infinity : -infinity};
      defined_at = t;
      reading.suggestion = std::clamp(reading.suggestion, t / 4, 4 * t + 1);
      return reading;
    };
    const auto search = [&](double from, double least) {
      const Ending ending = close_in(trials, from, Bracket(least, 1e-2), guarded);
      return ending == Ending::jump && !std::isfinite(trials.low_residual + trials.high_residual)
                 ? Ending::none
                 : ending;
    };
    Ending ending = search(start, 0);
    for (int32_t rung = 0; ending == Ending::none && rung < Ladder::rungs; ++rung) {
      const double t = slots_.mixture.ladder.temperature(rung);
      if (t > start) break;
      if (read(t, trials.now).residual < 0) return search(t, t);
    }
    return ending;
  }

  bool at_total_energy() {
    const Ending ending = search_temperature(outer_, 3000, [&](double t, Phases trial) {
      return on_isotherm(t, trial) ? spare_energy(trial) : Reading{no_value};
    });
    if (ending == Ending::jump)
      bridge(outer_, outer_.now, [](int64_t /*k*/, const State& /*mean*/) {
        return Phase{{}, EOSMIX_NO_SOLUTION};
      });
    if (ending == Ending::none && outer_.high_residual < infinity && outer_.high_x < 1)
      culprit_ = -1;
    return ending != Ending::none;
  }

  // Component k with its own energy at pressure p. Where it has none, `too_cold` says why.
  Phase on_isobar(int64_t k, double p, bool& too_cold) {
    const double target = slots_.own_target[k * slots_.pitch + slot_];
    Trials trials = {inner_.now.subspan(k, 1), inner_.low.subspan(k, 1), inner_.high.subspan(k, 1)};
    const Ending ending = search_temperature(trials, 3000, [&](double t, Phases trial) -> Reading {
      const State& s = (trial[0] = at_pressure(k, p, t)).state;
      if (failed(trial[0].status)) return {no_value};
      const double residual = s.energy - target;
      return {residual, t - residual / (s.de_dT - s.de_drho * s.dp_dT / s.dp_drho),
              std::abs(residual) <= tolerance * (std::abs(target) + std::abs(t * s.de_dT))};
    });
    if (ending == Ending::root) return trials.now[0];
    if (ending == Ending::none) {
      too_cold = too_cold || (trials.high_residual < infinity && trials.high_x < 1);
      culprit_ = k;
      return {{}, EOSMIX_NO_SOLUTION};
    }
    return boil(k, trials, target);
  }

  // The energy lies in a jump of e(T). On a plateau the component has it at some density between.
  Phase boil(int64_t k, Trials& trials, double target) {
    const Phase liquid = trials.low[0];
    const Phase vapour = trials.high[0];
    const Phase mean = between(liquid, trials.low_residual, vapour, trials.high_residual);
    if (mean.status != EOSMIX_UNSTABLE) return mean;
    const double most = 1 / vapour.state.density;
    close_in(trials, 1 / mean.state.density, Bracket(1 / liquid.state.density, 0),
             [&](double volume, Phases trial) -> Reading {
               const State& s = (trial[0] = solve(k, EOSMIX_PAIR_RHO_T, 1 / std::min(volume, most),
                                                  mean.state.temperature))
                                    .state;
               const double residual = s.energy - target;
               return {residual, volume + residual / (s.density * s.de_drho * s.density),
                       std::abs(residual) <= tolerance * std::abs(target)};
             });
    const Phase& own = trials.now[0];
    return has_pressure(own, mean.state.pressure) &&
                   std::abs(own.state.energy - target) <= 1e-12 * std::abs(target)
               ? own
               : mean;
  }

  bool at_own_energies() {
    const auto read = [&](double p, Phases trial) -> Reading {
      bool defined = true;
      bool too_cold = false;
      each([&](int64_t k) {
        defined = !failed((trial[k] = on_isobar(k, p, too_cold)).status) && defined;
      });
      // Compression takes energy, and so does tension.
      if (!defined) return {too_cold && p > 0 ? infinity : -infinity};
      return spare_volume(p, trial,
                          [](const State& s) { return s.dp_drho - s.dp_dT * s.de_drho / s.de_dT; });
    };
    const Ending ending = close_in(outer_, pressure_, Bracket(-infinity, 1e-3), read);
    if (ending != Ending::jump) return ending == Ending::root;

    // At a fixed energy a component's volume need not fall as p rises. The one whose volume jumps
    // or ends here may have an equilibrium in between, which comes before a split.
    int64_t loose = -1;
    double widest = -1;
    each([&](int64_t k) {
      const bool ends = failed(outer_.low[k].status) || failed(outer_.high[k].status);
      const double jump = ends ? infinity
                               : fraction(k) * std::abs(1 / outer_.low[k].state.density -
                                                        1 / outer_.high[k].state.density);
      if (jump > widest) loose = k;
      widest = std::max(widest, jump);
    });
    const bool bridged = std::isfinite(outer_.low_residual + outer_.high_residual);
    if (bridged) {
      bridge(outer_, outer_.now, [&](int64_t k, const State& mean) {
        return solve(k, EOSMIX_PAIR_RHO_E, mean.density, mean.energy);
      });
      if (outer_.now[loose].status != EOSMIX_UNSTABLE) return true;
    }
    Trials trials = {spare_, outer_.low, outer_.high};
    bool too_cold = false;
    const bool exact = leave_rest_to(
        loose, trials, outer_.high_x, -infinity,
        [&](int64_t k, double p) { return on_isobar(k, p, too_cold); },
        [&](double rho) {
          return solve(loose, EOSMIX_PAIR_RHO_E, rho,
                       slots_.own_target[loose * slots_.pitch + slot_]);
        });
    if (!exact || (bridged && spare_[loose].state.dp_drho < 0)) return bridged;
    std::copy(spare_.begin(), spare_.end(), outer_.now.begin());
    return true;
  }

  // Two components that are both nearly as cold as they can be leave a narrow window of volumes, in
  // which their pressures may cross an even number of times. This finds the window and scans it.
  bool by_shares_of_volume() {
    std::array<int64_t, 2> pair{};
    int64_t present = 0;
    each([&](int64_t k) { pair[std::min<int64_t>(present++, 1)] = k; });
    if (present != 2) return false;
    const auto at_share = [&](size_t n, double share) {  // of the first component
      const int64_t k = pair[n];
      return solve(k, EOSMIX_PAIR_RHO_E, fraction(k) / (volume_ * (n == 0 ? share : 1 - share)),
                   slots_.own_target[k * slots_.pitch + slot_]);
    };
    std::array<double, 2> window = {0.5, 0.5};
    for (int halving = 2; halving < 40; ++halving) {
      for (const size_t n : {0, 1})
        window[n] +=
            std::ldexp(failed(at_share(n, window[n]).status) == (n == 0) ? 1 : -1, -halving);
    }
    double sign = 1;
    const auto read = [&](double share, Phases trial) -> Reading {
      for (const size_t n : {0, 1}) trial[pair[n]] = at_share(n, share);
      if (failed(trial[pair[0]].status) || failed(trial[pair[1]].status)) return {no_value};
      const double pressure = trial[pair[0]].state.pressure;
      return {sign * (trial[pair[1]].state.pressure - pressure), no_value,
              has_pressure(trial[pair[1]], pressure)};
    };
    constexpr int steps = 200;
    double before = no_value;
    for (int n = 0; n < steps && window[0] < window[1]; ++n) {
      const double share = std::lerp(window[0], window[1], (n + 0.01) / (steps - 0.98));
      const double residual = read(share, outer_.now).residual;
      if (before * residual < 0) {
        sign = residual > 0 ? 1 : -1;
        Bracket bracket(0, 0);
        bracket.mark(share - (window[1] - window[0]) / (steps - 0.98), true);
        return close_in(outer_, share, bracket, read) == Ending::root;
      }
      before = residual;
    }
    return false;
  }

  Slots& slots_;
  int64_t slot_;
  int64_t count_;
  double volume_;
  double pressure_ = 1e8;  // where the next isotherm's search starts
  int64_t culprit_ = -1;   // the latest component that had no state
  Trials outer_;
  Trials inner_;
  Phases spare_;
};

}  // namespace

int64_t nested_rows(int64_t components) { return 7 * components * Workspace::rows_for<Phase>; }

void solve_nested(Slots& slots, int64_t slot, Workspace workspace) {
  NestedSolver(slots, slot, workspace).run();
}

}  // namespace eosmix
