// The safeguarded method, for the zones that Newton's does not settle.
//
// At one T the sum of the components' volumes falls with p, and with the volumes balanced the
// energy rises with T. So two nested brackets hold the root:
//   inner  Take every component at the trial p, and then the isothermal Newton step. Its direction
//          says on which side the root lies, and it is the next trial unless it leaves the bracket.
//   outer  Once the volumes balance, do the same in T with the mixture's energy and cv.
// A bracket that closes without a root has found a jump that no curve announced, and the zone is
// shared between the two sides. Each round evaluates all slots together.
#include "general/bracketed.hpp"

#include "general/delivery.hpp"
#include "general/double_boiling.hpp"
#include "general/evaluation.hpp"
#include "general/falling_branch.hpp"
#include "general/start.hpp"

namespace eosmix {
namespace {

constexpr int32_t most_rounds = 3000;

class Bracket {
 public:
  double low = -infinity;
  double high = infinity;

  void narrow(double x, bool too_low) { (too_low ? low : high) = x; }
  [[nodiscard]] bool is_closed(double tolerance) const {
    return high - low <= tolerance * std::min(std::abs(low), std::abs(high)) + 1e-260;
  }

  // The suggestion, where that is inside and the steps are shrinking.
  double next(double x, double suggestion) {
    const bool open = low == -infinity || high == infinity;
    const bool shrinking = std::abs(suggestion - x) < 0.6 * earlier_step_;
    const double chosen =
        suggestion > low && suggestion < high && (open || shrinking) ? suggestion : middle();
    earlier_step_ = std::exchange(step_, std::abs(chosen - x));
    return chosen;
  }

 private:
  [[nodiscard]] double middle() const {
    if (high == infinity) return std::max(10 * low, 1e5);
    if (low == -infinity) return high > 1 ? high / 1e3 : std::min(10 * high, -1e5);
    if (low < 0 && high > 0) return 0;
    if (low >= 0 && high > 4 * low) return std::sqrt(std::max(low, 1e-270)) * std::sqrt(high);
    return low + (high - low) / 2;
  }

  double step_ = infinity;
  double earlier_step_ = infinity;
};

struct Search {
  Bracket pressure;
  Bracket temperature;
  double trial = 0;            // the pressure of this round
  int32_t misfit = -1;         // the component that had no state in it
  int32_t lacking_below = -1;  // and at the bracket's ends
  int32_t lacking_above = -1;
  bool balanced = false;  // the volumes, in this round
  // A component that seems to be on a plateau is taken by its density, for a few rounds.
  int32_t on_plateau = -1;
  int32_t plateau_rounds = 0;
  int32_t bisections = 0;
  bool shared = false;  // across a jump, at this T
  double earlier_temperature = no_value;
  double earlier_energy = no_value;
};

// A component in this round, and at the ends of the pressure's bracket.
struct Readings {
  State now, low, high;
  int32_t status, high_status;
};

// Adds what slot j lacks to each component's energy. Beyond 1e-8 of `scale`, that is no rounding,
// and the heaviest is said to lie between two branches.
void share_energy(const Slots& slots, int64_t j, double lacking, double scale) {
  int64_t heaviest = 0;
  for (int64_t k = 0; k < slots.mixture.count(); ++k) {
    slots[k].energy()[j] += lacking;
    if (slots[k].fraction()[j] > slots[heaviest].fraction()[j]) heaviest = k;
  }
  if (std::abs(lacking) > 1e-8 * scale) slots[heaviest].status()[j] = EOSMIX_UNSTABLE;
}

class BracketedSolver {
 public:
  BracketedSolver(Slots& slots, Workspace workspace)
      : slots_(slots),
        block_(slots.block),
        count_(slots.mixture.count()),
        searches_(workspace.row_of<Search>()),
        readings_(workspace.row_of<Readings>(count_)) {}

  void run(const ZoneList& zones) {
    start(zones);
    for (int32_t round = 1; slots_.count > 0; ++round) {
      evaluate();
      take_step(slots_);
      for (int64_t j = 0; j < slots_.count; ++j) advance_pressure(j);
      slots_.mixture.kernels.summarise(slots_);
      ZoneList moving;
      ZoneList solved;
      for (int64_t j = 0; j < slots_.count; ++j) {
        const int64_t i = slots_.zone[j];
        ++block_.iterations[i];
        if (search(j).balanced && advance_temperature(j)) {
          solved.add(j);
        } else if (round == most_rounds && !failed(block_.status[i])) {
          report(block_, i, EOSMIX_NOT_CONVERGED, "the brackets did not close in ", round,
                 " rounds");
        } else if (!failed(block_.status[i])) {
          moving.add(j);
        }
      }
      for (const int16_t j : solved) {
        if (slots_.has_electrons()) refresh_electrons(j);
      }
      if (solved.count > 0) deliver(slots_, solved);
      slots_.keep(moving);
    }
  }

 private:
  // These stay with the zone while the slots are packed.
  [[nodiscard]] Search& search(int64_t j) const { return searches_[slots_.zone[j]]; }
  [[nodiscard]] Readings& readings(int64_t j, int64_t k) const {
    return readings_[slots_.zone[j] * count_ + k];
  }
  template <class Visit>
  void each(int64_t j, const Visit& visit) const {
    for (int64_t k = 0; k < count_; ++k) {
      if (slots_[k].fraction()[j] > 0) visit(k, slots_[k]);
    }
  }

  // One state of component k, at slot j's electron temperature if it has one.
  std::pair<State, int32_t> solve_one(int64_t j, int64_t k, uint32_t pair, double rho,
                                      double other) const {
    if (slots_.has_electrons()) slots_.states.spare().electrons[0] = slots_.electron_temperature[j];
    return slots_.states.solve(k, pair, rho, other, slots_.regime_flags());
  }

  // The brackets keep no electron rows, and the final states may be those of an earlier round.
  void refresh_electrons(int64_t j) const {
    each(j, [&](int64_t k, const ComponentRows& rows) {
      solve_one(j, k, EOSMIX_PAIR_RHO_T, rows.density()[j], rows.temperature()[j]);
      for (int64_t row = 0; row < EOSMIX_ELECTRON_ROWS; ++row)
        slots_.states.electrons_of(k)[row * slots_.pitch + j] =
            electron_row(slots_.states.spare(), row)[0];
      slots_.evaluated_density[k * slots_.pitch + j] = rows.density()[j];
    });
  }

  void start(const ZoneList& zones) {
    slots_.finds_temperature = slots_.finds_electron_temperature = false;
    slots_.load(zones);
    start_from_map(slots_);
    for (int64_t j = 0; j < slots_.count; ++j) {
      new (&search(j)) Search;
      search(j).temperature.low = 0;
    }
  }

  void evaluate() {
    for (int64_t j = 0; j < slots_.count; ++j) {
      slots_.progress[j] = Progress::moving;
      each(j, [&](int64_t k, const ComponentRows& own) {
        if (own.source()[j] != Source::lever_rule && k != search(j).on_plateau)
          own.source()[j] = Source::pressure;
      });
    }
    evaluate_components(slots_);
    for (int64_t j = 0; j < slots_.count; ++j) {
      search(j).trial = slots_.whole.pressure[j];
      search(j).misfit = -1;
      each(j, [&](int64_t k, const ComponentRows& own) {
        readings(j, k).now = own.get(j);
        readings(j, k).status = own.status()[j];
        if (failed(own.status()[j])) search(j).misfit = static_cast<int32_t>(k);
      });
    }
  }

  // Whether the root lies above this round's pressure.
  [[nodiscard]] bool is_too_low(int64_t j) const {
    const Search& own = search(j);
    // A component lacks a state where it is pulled too hard, unless a lower pressure gave it one.
    if (own.misfit >= 0) {
      const bool had_state = own.pressure.low > -infinity && own.lacking_below < 0;
      return !had_state && !(slots_.keeps_energies() && is_too_cold(j, own.misfit)) &&
             own.trial < 1e20;
    }
    double volume = 0;
    bool pinned = false;
    each(j, [&](int64_t k, const ComponentRows& rows) {
      volume += rows.fraction()[j] / readings(j, k).now.density;
      pinned = pinned || readings(j, k).now.dp_drho == 0;
    });
    const double suggestion = slots_.whole.pressure[j];
    return pinned && suggestion != own.trial && std::isfinite(suggestion)
               ? suggestion > own.trial
               : volume > slots_.volume[j];
  }

  // Whether, at this round's pressure, component k's coldest state has more than its own energy.
  [[nodiscard]] bool is_too_cold(int64_t j, int64_t k) const {
    const auto [state, status] = slots_.states.solve(k, EOSMIX_PAIR_P_T, coldest_temperature,
                                                     search(j).trial, slots_.regime_flags());
    return !failed(status) && state.energy > slots_[k].own_energy()[j];
  }

  void advance_pressure(int64_t j) {
    Search& own = search(j);
    own.balanced = slots_.progress[j] == Progress::settled;
    double& p = slots_.whole.pressure[j];
    if (own.balanced) return;
    if (own.on_plateau >= 0) {
      const bool inside =
          slots_.progress[j] == Progress::moving && p >= own.pressure.low && p <= own.pressure.high;
      if (inside && ++own.plateau_rounds < 4) return;
      own.on_plateau = -1;
      return try_pressure(j, own.pressure.next(own.trial, no_value));
    }
    bool boils = false;
    each(j, [&](int64_t /*k*/, const ComponentRows& rows) {
      boils = boils || rows.source()[j] == Source::lever_rule;
    });
    if (boils && p == own.trial && own.misfit < 0) return;  // only the vapour fraction has moved

    const bool too_low = is_too_low(j);
    own.pressure.narrow(own.trial, too_low);
    (too_low ? own.lacking_below : own.lacking_above) = own.misfit;
    each(j, [&](int64_t k, const ComponentRows& /*rows*/) {
      Readings& seen = readings(j, k);
      (too_low ? seen.low : seen.high) = seen.now;
      if (!too_low) seen.high_status = seen.status;
    });
    if (own.pressure.is_closed(1e-11) || std::abs(own.trial) > 1e25) return share_across_jump(j);
    const double suggestion = slots_.progress[j] == Progress::lost ? no_value : p;
    p = own.pressure.next(own.trial, suggestion);
    if (p == suggestion) return;
    try_pressure(j, p);
    if (own.bisections++ % 6 == 0) try_plateau(j);
  }

  void try_pressure(int64_t j, double p) {
    slots_.whole.pressure[j] = p;
    each(j, [&](int64_t /*k*/, const ComponentRows& rows) { rows.source()[j] = Source::pressure; });
  }

  // The component whose volume differs most between the bracket's ends, and the room that the zone
  // has to spare at the dense end.
  [[nodiscard]] std::pair<int64_t, double> widest_gap(int64_t j) const {
    int64_t found = search(j).lacking_below;
    double widest = -infinity;
    double room = slots_.volume[j];
    each(j, [&](int64_t k, const ComponentRows& rows) {
      const Readings& seen = readings(j, k);
      room -= rows.fraction()[j] / seen.high.density;
      const double width = rows.fraction()[j] * (1 / seen.low.density - 1 / seen.high.density);
      if (search(j).lacking_below < 0 && width > widest) {
        widest = width;
        found = k;
      }
    });
    return {found, room};
  }

  // Bisection would take 40 rounds to find the pressure that one evaluation on a plateau gives.
  void try_plateau(int64_t j) {
    Search& own = search(j);
    if (own.pressure.low == -infinity || own.pressure.high == infinity || own.lacking_below >= 0 ||
        own.lacking_above >= 0)
      return;
    const auto [k, room] = widest_gap(j);
    const Readings& seen = readings(j, k);
    const double volume = 1 / seen.high.density + room / slots_[k].fraction()[j];
    slots_[k].density()[j] = 1 / std::min(volume, 0.1 / seen.high.density + 0.9 / seen.low.density);
    slots_[k].source()[j] = slots_.keeps_energies() ? Source::density
                                                    : source_at(slots_, k, slots_[k].density()[j],
                                                                slots_.whole.temperature[j]);
    own.on_plateau = static_cast<int32_t>(k);
    own.plateau_rounds = 0;
  }

  // All take their states from the dense side. The component whose volume jumps fills the rest.
  void share_across_jump(int64_t j) {
    Search& own = search(j);
    if (slots_.keeps_energies() && own.lacking_above >= 0 && own.lacking_below < 0 &&
        own.pressure.low > -infinity) {
      each(j, [&](int64_t k, const ComponentRows& rows) { rows.put(j, readings(j, k).low); });
      own.balanced = settle_on_falling_branch(slots_, j, own.lacking_above);
      if (own.balanced) slots_.progress[j] = Progress::settled;
      if (own.balanced) return;
    }
    if (own.pressure.high == infinity || own.pressure.low == -infinity || own.lacking_above >= 0) {
      return fail_at_temperature(j, std::max(own.lacking_above, own.lacking_below));
    }
    const auto [jumping, room] = widest_gap(j);
    each(j, [&](int64_t k, const ComponentRows& rows) {
      rows.put(j, readings(j, k).high);
      rows.status()[j] = readings(j, k).high_status;
      rows.source()[j] = Source::density;
    });
    slots_.whole.pressure[j] = own.pressure.high;
    slots_.progress[j] = Progress::settled;
    own.balanced = true;

    const ComponentRows rows = slots_[jumping];
    const Readings& seen = readings(j, jumping);
    const double gain = room / rows.fraction()[j];
    const double rho = 1 / (1 / seen.high.density + gain);
    const bool own_energy = slots_.keeps_energies();
    const auto [state, status] =
        solve_one(j, jumping, own_energy ? EOSMIX_PAIR_RHO_E : EOSMIX_PAIR_RHO_T, rho,
                  own_energy ? rows.own_energy()[j] : seen.high.temperature);
    const double allowed =
        1e-9 * std::abs(seen.high.pressure) + 1e-13 * rho * std::abs(state.dp_drho) + 1e-240;
    if (!failed(status) && std::abs(state.pressure - seen.high.pressure) <= allowed) {  // a plateau
      rows.put(j, state);
      rows.status()[j] = status;
      return;
    }
    State shared = seen.high;
    double slope = own_energy ? 0 : -seen.high.pressure;  // de/dv beside void
    if (own.lacking_below < 0) {
      const double width = 1 / seen.low.density - 1 / seen.high.density;
      slope = (seen.low.energy - seen.high.energy) / width;
      for (double State::*member : {&State::temperature, &State::entropy, &State::de_dT})
        shared.*member += gain / width * (seen.low.*member - seen.high.*member);
    }
    shared.density = rho;
    shared.energy += slope * gain;
    shared.de_drho = -slope / rho / rho;
    shared.dp_drho = 0;
    rows.put(j, shared);
    rows.status()[j] = EOSMIX_UNSTABLE;
    own.shared = true;
  }

  // No pressure balances the volumes at this T, for want of a state of component k (or -1).
  void fail_at_temperature(int64_t j, int64_t k) {
    Search& own = search(j);
    const double t = slots_.whole.temperature[j];
    const bool had_states = own.temperature.low > 0 || own.temperature.high < infinity;
    if (block_.given == EOSMIX_PAIR_RHO_E && had_states) {
      own.temperature.narrow(
          t, t - own.temperature.low < own.temperature.high - t && own.temperature.low == 0);
      if (!own.temperature.is_closed(1e-6))
        return restart_at(j, own.temperature.next(t, no_value), 1e5);
    }
    report(block_, slots_.zone[j], EOSMIX_NO_SOLUTION,
           "no pressure makes the components fill the zone",
           k >= 0 ? "; at some that would be needed, there is no state of component " : "",
           k >= 0 ? slots_.mixture.components[k]->name : "");
  }

  void restart_at(int64_t j, double t, double p) {
    Search& own = search(j);
    own.pressure = {};
    own.lacking_below = own.lacking_above = own.on_plateau = -1;
    own.bisections = 0;
    slots_.whole.temperature[j] = t;
    try_pressure(j, p);
  }

  // The mixture's state is in slots_.whole. Returns whether it is the answer.
  bool advance_temperature(int64_t j) {
    if (block_.given != EOSMIX_PAIR_RHO_E) return true;
    Search& own = search(j);
    State whole = load_state(slots_.whole, j);
    const double t = whole.temperature;
    // How a jump moves with T is not known, so a shared state has no cv of its own.
    const double secant = (whole.energy - std::exchange(own.earlier_energy, whole.energy)) /
                          (t - std::exchange(own.earlier_temperature, t));
    if (std::exchange(own.shared, false) && secant > 0) whole.de_dT = secant;
    const double lacking = slots_.energy[j] - whole.energy;
    double scale = std::abs(whole.de_dT) * t;
    double size = 0;
    each(j, [&](int64_t /*k*/, const ComponentRows& rows) {
      size += rows.fraction()[j] * std::abs(rows.energy()[j]);
    });
    scale = std::min(scale, 1e3 * size) + size;
    own.temperature.narrow(t, lacking > 0);
    if (own.temperature.is_closed(1e-2) && settle_double_boiling(slots_, j)) return true;
    // A curve's steepest pieces are wider than that, so Newton's step would stay in the bracket.
    const double step = lacking / whole.de_dT;
    const bool far = std::abs(lacking) > 1e-6 * scale &&
                     !(t + step > own.temperature.low && t + step < own.temperature.high);
    const bool jumps = own.temperature.is_closed(far ? 3e-7 : 1e-13);
    if (std::abs(lacking) <= 1e-13 * scale || jumps) {
      share_energy(slots_, j, lacking, scale);
      return true;
    }
    if (t <= coldest_temperature && lacking < 0) {
      report(block_, slots_.zone[j], EOSMIX_NO_SOLUTION, "no temperature gives so little energy");
    } else if (t > 1e15 && lacking > 0) {
      report(block_, slots_.zone[j], EOSMIX_NO_SOLUTION,
             "no temperature up to 1e15 K gives so much energy");
    }
    double next = whole.de_dT > 0 ? std::min(t + lacking / whole.de_dT, 30 * t)
                                  : (lacking > 0 ? 2 * t : t / 2);
    if (own.temperature.low == 0 && next < t / 3) next = t > 30 ? t / 3 : coldest_temperature;
    next = own.temperature.low == 0 ? next : own.temperature.next(t, next);
    const double rise = whole.dp_dT * (next - t);
    const bool boils = whole.dp_drho == 0 && whole.pressure > 0 && rise < 3 * whole.pressure;
    const double p = boils ? whole.pressure * std::exp(std::max(rise / whole.pressure, -30.0))
                           : whole.pressure + rise;
    restart_at(j, next,
               boils || p > 0.1 * whole.pressure || whole.pressure <= 0 ? p : 0.1 * whole.pressure);
    return false;
  }

  Slots& slots_;
  const eosmix_block& block_;
  int64_t count_;
  Search* searches_;
  Readings* readings_;
};

}  // namespace

int64_t bracketed_rows(int64_t components) {
  return Workspace::rows_for<Search> + components * Workspace::rows_for<Readings>;
}

void solve_by_brackets(Slots& slots, const ZoneList& zones, Workspace workspace) {
  ZoneList in_reach;
  for (const int16_t i : zones) {
    const double rho = slots.block.density[i];
    in_reach.add_if(rho >= 1e-290 && rho <= 1e20, i);
    if (rho < 1e-290 || rho > 1e20)
      report(slots.block, i, EOSMIX_NOT_CONVERGED,
             "the search takes densities from 1e-290 to 1e20 kg/m3");
  }
  BracketedSolver(slots, workspace).run(in_reach);
}

}  // namespace eosmix
