#include "inversion.hpp"

#include <new>

#include "eosmix/sdk/root_search.hpp"

namespace eosmix {
namespace {

// Without a hint from the model, searches from above begin at these.
constexpr double top_density = 1e5;
constexpr double top_temperature = 1e9;
// No condensed phase hides at more than this times the reference density.
constexpr double top_compression = 8;
// A hot plasma is like a gas, which says nothing of the isochore below this.
constexpr double hottest_dome = 2e4;

struct Search {
  RootSearch root;
  int32_t zone;
  int32_t evaluations;
  enum { rising, from_above, beyond_top, anywhere } stage;
};

class Inversion {
 public:
  Inversion(const Material& material, const eosmix_block& block, Forward forward,
            const eosmix_surface_request* bounds)
      : material_(material),
        forward_(forward),
        bounds_(bounds),
        range_(material.properties()),
        block_(block),
        for_density_(block.given == EOSMIX_PAIR_P_T),
        warms_trials_(block.given == EOSMIX_PAIR_RHO_E && !has(block, EOSMIX_TWO_TEMPERATURES) &&
                      (range_.flags & EOSMIX_LIKES_GROUPS) != 0),
        fixed_(given_rows(block.given)[0]),
        target_(given_rows(block.given)[1]),
        unknown_(for_density_ ? &eosmix_block::density : &eosmix_block::temperature) {
    Workspace workspace(block);
    trial_ = make_block(workspace);
    fractions_ = add_extra_rows(trial_, workspace, material.component_count());
    searches_ = workspace.row_of<Search>();
    trial_.flags =
        (block.flags & ~uint32_t{EOSMIX_GUESS_STATE | EOSMIX_GUESS_COMPONENTS}) | EOSMIX_TRIAL;
    if (block.given == EOSMIX_PAIR_RHO_S) trial_.flags |= EOSMIX_WANT_ENTROPY;
    if (warms_trials_)
      trial_.flags |= EOSMIX_WANT_COMPONENTS | EOSMIX_GUESS_STATE | EOSMIX_GUESS_COMPONENTS;
    if (has(block, EOSMIX_TWO_TEMPERATURES))
      trial_.electrons = workspace.rows(EOSMIX_ELECTRON_ROWS);
    trial_.workspace = workspace.rest();
  }

  void run() {
    for (int32_t i = 0; i < block_.count; ++i) new (searches_ + i) Search(begin(i));
    for (int64_t active = block_.count; active > 0;) {
      evaluate(active);
      int64_t kept = 0;
      for (int64_t j = 0; j < active; ++j) {
        if (advance(j)) searches_[kept++] = searches_[j];
      }
      active = kept;
    }
  }

 private:
  [[nodiscard]] Search begin(int32_t zone) const {
    // e and s rise with T in any stable state. p need not rise with anything, so there a guess
    // could lead to another root.
    // Under two temperatures the guess is not the host's, but the one-temperature root.
    const bool one_root = (range_.flags & EOSMIX_SINGLE_BRANCH) != 0 ||
                          target_ != &eosmix_block::pressure ||
                          (has(block_, EOSMIX_TWO_TEMPERATURES) && material_.species() != nullptr &&
                           block_.density[zone] > 0);
    if (bounds_ != nullptr && bounds_->density_high[zone] < infinity) {
      return {RootSearch::from_above(bounds_->density_high[zone]), zone, 0, Search::rising};
    }
    if (!one_root) return {from_top(), zone, 0, Search::from_above};
    const double low = for_density_ ? range_.density_min : range_.temperature_min;
    const double high = for_density_ ? range_.density_max : range_.temperature_max;
    double start = std::clamp(for_density_ ? 1000.0 : 3000.0, low, std::max(low, high / 2));
    if (has(block_, EOSMIX_GUESS_STATE)) {
      const double guess = (block_.*unknown_)[zone];
      if (guess > 1e-30 && guess < 1e30) start = guess;
    }
    return {RootSearch::rising(start), zone, 0, Search::rising};
  }

  [[nodiscard]] RootSearch from_top() const {
    return RootSearch::from_above(top(),
                                  !for_density_ && material_.has_plateau() ? hottest_dome : 0);
  }

  [[nodiscard]] double top() const {
    if (!for_density_) return std::min(range_.temperature_max, top_temperature);
    const double reference = range_.reference_density;
    return std::min(range_.density_max, reference > 0 ? top_compression * reference : top_density);
  }

  void evaluate(int64_t active) {
    trial_.count = active;
    for (int64_t j = 0; j < active; ++j) {
      const int64_t i = searches_[j].zone;
      (trial_.*fixed_)[j] = (block_.*fixed_)[i];
      (trial_.*unknown_)[j] = searches_[j].root.x();
      if (trial_.electrons != nullptr) trial_.electrons[j] = block_.electrons[i];
      for (int64_t k = 0; k < material_.component_count(); ++k) {
        fractions_[k * block_.pitch + j] = block_.mass_fraction[k * block_.pitch + i];
      }
      if (warms_trials_) guess(j, i);
    }
    reset(trial_);
    trial_.reason = block_.reason;
    if (trial_.reason != nullptr) trial_.reason[0] = '\0';
    forward_(trial_);
  }

  void guess(int64_t j, int64_t i) const {
    constexpr uint32_t both = EOSMIX_GUESS_STATE | EOSMIX_GUESS_COMPONENTS;
    const bool is_near = (searches_[j].evaluations > 0 || (block_.flags & both) == both) &&
                         std::abs(block_.temperature[i] / trial_.temperature[j] - 1) < 0.1;
    trial_.pressure[j] = is_near ? block_.pressure[i] : no_value;
    for (int64_t row = 0; row < material_.component_count() * block_.pitch; row += block_.pitch) {
      trial_.component_density[row + j] = is_near ? block_.component_density[row + i] : no_value;
      trial_.component_temperature[row + j] = no_value;
    }
  }

  void keep_as_guess(int64_t j, int64_t i) const {
    block_.temperature[i] = failed(trial_.status[j]) ? no_value : trial_.temperature[j];
    block_.pressure[i] = trial_.pressure[j];
    for (int64_t row = 0; row < material_.component_count() * block_.pitch; row += block_.pitch)
      block_.component_density[row + i] = trial_.component_density[row + j];
  }

  [[nodiscard]] double slope(int64_t j) const {
    if (for_density_) return trial_.dp_drho[j];
    if (block_.given == EOSMIX_PAIR_RHO_E) return trial_.de_dT[j];
    return block_.given == EOSMIX_PAIR_RHO_P ? trial_.dp_dT[j]
                                             : trial_.de_dT[j] / trial_.temperature[j];
  }

  // Whether search j goes on.
  bool advance(int64_t j) {
    Search& search = searches_[j];
    const int64_t i = search.zone;
    const double target = (block_.*target_)[i];
    const bool defined = !failed(trial_.status[j]);
    if (warms_trials_) keep_as_guess(j, i);

    const auto outcome =
        search.root.update(defined ? (trial_.*target_)[j] : no_value, slope(j), target);
    block_.iterations[i] = ++search.evaluations;
    if (outcome == RootSearch::Outcome::searching) return true;
    if (outcome == RootSearch::Outcome::found) {
      accept(j, load_state(trial_, j), search.root.remainder());
    } else if (warms_trials_ && search.root.jumps()) {
      // What offsets and bubbles add to e jumps where a component changes phase.
      accept(j, load_state(trial_, j), 0);
      block_.energy[i] = target;
      if (!failed(block_.status[i]))
        report(block_, i, EOSMIX_UNSTABLE, "e lies within a jump at a component's change of phase");
    } else if (search.stage == Search::rising) {
      search = {from_top(), search.zone, search.evaluations, Search::from_above};
      return true;
    } else if (search.stage == Search::from_above) {
      search = {RootSearch::rising(top(), top()), search.zone, search.evaluations,
                Search::beyond_top};
      return true;
    } else if (search.stage == Search::beyond_top && block_.given == EOSMIX_PAIR_RHO_P) {
      search = {RootSearch::rising(3000), search.zone, search.evaluations, Search::anywhere};
      return true;
    } else {
      const char* const name = target_ == &eosmix_block::pressure ? "p"
                               : target_ == &eosmix_block::energy ? "e"
                                                                  : "s";
      report(block_, i, EOSMIX_NO_SOLUTION, "no ", for_density_ ? "density" : "temperature",
             " gives ", name, " = ", target, " at ", for_density_ ? "T" : "rho", " = ",
             (block_.*fixed_)[i], " (SI)");
    }
    return false;
  }

  void accept(int64_t j, State state, double step) const {
    const int64_t i = searches_[j].zone;
    if (for_density_) {
      state.density += step;
      state.energy += state.de_drho * step;
    } else {
      state.temperature += step;
      state.pressure += state.dp_dT * step;
      state.energy += state.de_dT * step;
    }
    store_state(block_, i, state);
    block_.status[i] = trial_.status[j];
    if (trial_.status[j] != EOSMIX_OK && material_.component_count() > 0 &&
        !has(block_, EOSMIX_TRIAL)) {
      eosmix_block again = slice(trial_, j);  // so that the components' range policies apply
      again.flags &= ~uint32_t{EOSMIX_TRIAL};
      reset(again);
      forward_(again);
      block_.status[i] = again.status[0];
    }
    if ((range_.flags & EOSMIX_GIVES_ACOUSTICS) != 0) {
      for (const Row row : acoustic_rows) (block_.*row)[i] = (trial_.*row)[j];
    }
    for (int64_t row = 1; trial_.electrons != nullptr && row < EOSMIX_ELECTRON_ROWS; ++row)
      electron_row(block_, row)[i] = electron_row(trial_, row)[j];
    if (!has(block_, EOSMIX_WANT_COMPONENTS)) return;
    for (const Row row : component_rows) {
      for (int64_t k = 0; k < material_.component_count(); ++k) {
        (block_.*row)[k * block_.pitch + i] = (trial_.*row)[k * block_.pitch + j];
      }
    }
  }

  const Material& material_;
  Forward forward_;
  const eosmix_surface_request* bounds_;
  const eosmix_properties& range_;
  const eosmix_block& block_;
  bool for_density_;
  bool warms_trials_;  // each starts from the one before, which the block's own rows keep
  Row fixed_;
  Row target_;
  Row unknown_;
  eosmix_block trial_{};  // the zones still searching, packed
  double* fractions_ = nullptr;
  Search* searches_ = nullptr;
};

}  // namespace

int64_t inversion_rows(int64_t component_count) {
  return block_rows + extra_rows(component_count) + Workspace::rows_for<Search> +
         EOSMIX_ELECTRON_ROWS;
}

void invert_by_search(const Material& material, const eosmix_block& block, Forward forward,
                      const eosmix_surface_request* bounds) {
  Inversion(material, block, forward, bounds).run();
}

}  // namespace eosmix
