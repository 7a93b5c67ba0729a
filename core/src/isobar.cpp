// Along an isobar e, s and h rise with T, so a zone searches in T through the pair (p, T). Where
// the material boils or melts they jump, and T stands still. A zone in such a jump searches in the
// density instead, through (rho, e) or (rho, s), along which p rises.
#include "isobar.hpp"

#include <new>

#include "eosmix/sdk/root_search.hpp"

namespace eosmix {
namespace {

enum class Stage { temperature, density, done };

struct ZoneSearch {
  double pressure, target;
  RootSearch in_temperature = RootSearch::rising(300);
  RootSearch in_density = RootSearch::rising(1);
  Stage stage = Stage::temperature;
  int32_t evaluations = 0;
  int32_t bracketed = 0;  // of those, with a state on either side
  bool may_restart = true;
  bool may_try_density = true;
  bool may_resume = true;             // in T, should the density fail
  std::array<double, 2> volume = {};  // of the nearest states below and above the target
  std::array<double, 2> value = {};
};

class Isobar {
 public:
  Isobar(const Material& material, const eosmix_block& block, Beside given)
      : material_(material), block_(block), given_(given) {
    Workspace workspace(block);
    searches_ = workspace.row_of<ZoneSearch>();
    block_.workspace = workspace.rest();
    block_.flags &= ~uint32_t{EOSMIX_GUESS_STATE | EOSMIX_GUESS_COMPONENTS};
    if (given == Beside::entropy) block_.flags |= EOSMIX_WANT_ENTROPY;
    for (int64_t i = 0; i < block.count; ++i) {
      new (searches_ + i) ZoneSearch{block.pressure[i],
                                     (given == Beside::entropy ? block.entropy : block.energy)[i]};
    }
  }

  void run() {
    start_beside_dome();
    // Each round evaluates, in place, every run of neighbours that are at the same stage.
    for (bool moving = true; std::exchange(moving, false);) {
      for (int64_t first = 0, end = 0; first < block_.count; first = end) {
        const Stage stage = searches_[first].stage;
        while (end < block_.count && searches_[end].stage == stage) ++end;
        if (stage == Stage::done) continue;
        evaluate(first, end, stage);
        for (int64_t i = first; i < end; ++i) advance(i);
        moving = true;
      }
    }
  }

 private:
  [[nodiscard]] double of_state(double p, double rho, double e, double s) const {
    if (given_ == Beside::entropy) return s;
    return given_ == Beside::energy ? e : e + p / rho;
  }

  // A model's dome says at once on which side a zone lies, or that it boils.
  void start_beside_dome() {
    const Curve* const dome = material_.dome();
    if (dome == nullptr) return;
    eosmix_block boiling = block_;
    boiling.given = EOSMIX_PAIR_RHO_P;
    std::fill_n(boiling.density, boiling.count, 1e300);
    dome->lever(boiling, {boiling.workspace, boiling.workspace + boiling.pitch});
    for (int64_t i = 0; i < block_.count; ++i) {
      ZoneSearch& search = searches_[i];
      const double t = block_.temperature[i];
      if (!dome->spans(t) || !(t > 0)) continue;
      const Curve::Point at = dome->at(t);
      search.volume = {1 / at.liquid_density, 1 / at.vapour_density};
      search.value = {
          of_state(at.pressure, at.liquid_density, at.liquid_energy, at.liquid_entropy),
          of_state(at.pressure, at.vapour_density, at.vapour_energy, at.vapour_entropy)};
      search.in_temperature =
          RootSearch::rising(t * (search.target > search.value[0] ? 1.01 : 0.99));
      if (search.target > search.value[0] && search.target < search.value[1]) try_density(search);
      search.volume = {};
    }
  }

  // From the lever rule between the nearest states.
  static void try_density(ZoneSearch& search) {
    const double share = (search.target - search.value[0]) / (search.value[1] - search.value[0]);
    const double rho = 1 / std::lerp(search.volume[0], search.volume[1], share);
    search.may_try_density = false;
    if (!(rho > 0 && rho < infinity)) return;
    search.in_density = RootSearch::rising(rho);
    search.stage = Stage::density;
  }

  void evaluate(int64_t first, int64_t end, Stage stage) const {
    for (int64_t i = first; i < end; ++i) {
      const ZoneSearch& search = searches_[i];
      if (stage == Stage::temperature) {
        block_.temperature[i] = search.in_temperature.x();
        continue;
      }
      const double rho = block_.density[i] = search.in_density.x();
      block_.entropy[i] = search.target;
      block_.energy[i] = search.target - (given_ == Beside::enthalpy ? search.pressure / rho : 0);
    }
    eosmix_block zones = slice(block_, first, end - first);
    if (stage == Stage::density)
      zones.given = given_ == Beside::entropy ? EOSMIX_PAIR_RHO_S : EOSMIX_PAIR_RHO_E;
    reset(zones);
    material_.solve(zones);
  }

  void advance(int64_t i) const {
    ZoneSearch& search = searches_[i];
    const State s = load_state(block_, i);
    const bool defined = !failed(block_.status[i]);
    const auto outcome = search.stage == Stage::temperature
                             ? step_in_temperature(search, s, defined)
                             : step_in_density(search, s, defined);
    block_.pressure[i] = search.pressure;
    block_.iterations[i] = ++search.evaluations;
    if (outcome != RootSearch::Outcome::searching) search.stage = Stage::done;
    if (outcome != RootSearch::Outcome::none) return;
    constexpr std::array names = {"e", "s", "h"};
    report(block_, i, EOSMIX_NO_SOLUTION, "no state gives ", names.at(static_cast<size_t>(given_)),
           " = ", search.target, " at p = ", search.pressure, " (SI)");
    block_.temperature[i] = search.in_temperature.x();
  }

  RootSearch::Outcome step_in_temperature(ZoneSearch& search, const State& s, bool defined) const {
    const double value = defined ? of_state(s.pressure, s.density, s.energy, s.entropy) : no_value;
    const double work = given_ == Beside::energy ? 0 : s.pressure / s.density / s.density;
    const double heat = s.de_dT + (s.dp_drho > 0 ? (work - s.de_drho) * s.dp_dT / s.dp_drho : 0);
    const auto outcome = search.in_temperature.update(
        value, given_ == Beside::entropy ? heat / s.temperature : heat, search.target);
    if (outcome == RootSearch::Outcome::found) return outcome;
    if (defined) {
      search.may_restart = false;
      search.volume.at(value > search.target ? 1 : 0) = 1 / s.density;
      search.value.at(value > search.target ? 1 : 0) = value;
    } else if (std::exchange(search.may_restart, false)) {  // such tension may need a colder solid
      search.in_temperature = RootSearch::rising(1);
      return RootSearch::Outcome::searching;
    }
    if (search.volume[0] == 0 || search.volume[1] == 0) return outcome;
    // Newton's method would have settled by now, but for a jump.
    const bool ended = outcome == RootSearch::Outcome::none;
    if (ended || (++search.bracketed >= 8 && search.may_try_density &&
                  std::abs(search.volume[1] / search.volume[0] - 1) > 1e-3)) {
      search.may_resume = !ended;
      try_density(search);
    }
    return search.stage == Stage::density ? RootSearch::Outcome::searching : outcome;
  }

  RootSearch::Outcome step_in_density(ZoneSearch& search, const State& s, bool defined) const {
    const double slope = given_ == Beside::energy ? s.dp_drho - s.dp_dT * s.de_drho / s.de_dT
                                                  : sound_speed_squared(s);
    const auto outcome =
        search.in_density.update(defined ? s.pressure : no_value, slope, search.pressure);
    if (outcome != RootSearch::Outcome::none || !search.may_resume) return outcome;
    search.stage = Stage::temperature;
    return RootSearch::Outcome::searching;
  }

  const Material& material_;
  eosmix_block block_;
  Beside given_;
  ZoneSearch* searches_ = nullptr;
};

}  // namespace

int64_t isobar_rows() { return Workspace::rows_for<ZoneSearch>; }

void solve_on_isobar(const Material& material, const eosmix_block& block, Beside given) {
  Isobar(material, block, given).run();
}

}  // namespace eosmix
