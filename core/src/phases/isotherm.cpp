#include "phases/isotherm.hpp"

namespace eosmix {
namespace {

// The integral of p/rho^2 over rho, which is the gain of free energy: by the trapezoidal rule in
// ln(rho), with its end correction.
double work_between(const State& a, const State& b) {
  const double width = std::log(b.density / a.density);
  const double first = a.pressure / a.density;
  const double last = b.pressure / b.density;
  return width * ((first + last) / 2 + width / 12 * ((a.dp_drho - first) - (b.dp_drho - last)));
}

// A vapour's loop starts where attraction has taken p well below the ideal gas's.
bool is_attracted(const State& state, const State& thinnest) {
  return state.pressure / state.density < 0.9 * thinnest.pressure / thinnest.density;
}

}  // namespace

double Coexisting::clapeyron_slope() const {
  const double work = from_log(log_pressure) * (1 / vapour.density - 1 / liquid.density);
  return temperature() * (1 + (vapour.energy - liquid.energy) / work);
}

std::optional<Coexisting> with_vapour(const Probe& probe, const State& liquid, double log_pressure,
                                      double start, double stride) {
  Coexisting phases{log_pressure, liquid, liquid};
  phases.vapour.density = 0;
  if (log_pressure <= log_of_nothing) return phases;
  const auto vapour = probe.root(Phase::vapour, liquid.temperature, std::exp(log_pressure), start,
                                 stride, liquid.density * (1 - 1e-9));
  if (vapour) phases.vapour = *vapour;
  return vapour || log_pressure < log_of_nothing / 5 ? std::optional(phases) : std::nullopt;
}

Isotherm::Isotherm(const Probe& probe, const std::vector<double>& densities, double t)
    : probe_(probe), t_(t), samples_(probe.along(densities, t)) {
  const auto undefined = [](const State& state) { return std::isnan(state.pressure); };
  samples_.erase(samples_.begin(), std::find_if_not(samples_.begin(), samples_.end(), undefined));
  samples_.erase(std::find_if(samples_.begin(), samples_.end(), undefined), samples_.end());
  if (samples_.size() < 3) samples_.clear();
  if (samples_.empty()) return;
  zoom();

  const bool has_vapour = samples_[0].pressure > 0;
  while (has_vapour && spinodal_ < samples_.size() && !is_falling(spinodal_))
    top_ = std::max(top_, samples_[spinodal_++].pressure);
  if (has_loop() && has_vapour && !is_attracted(samples_[spinodal_], samples_[0]))
    spinodal_ = samples_.size();
  if (!has_loop()) return;
  top_ = std::max(top_, samples_[spinodal_].pressure);
  // Some models turn over far beyond their liquid.
  size_t end = samples_.size();
  while (end > spinodal_ && is_falling(end - 1)) --end;
  samples_.resize(end);
  bottom_ = infinity;
  for (size_t n = spinodal_; n < end; ++n) bottom_ = std::min(bottom_, samples_[n].pressure);
  // Values alone can fall by a model's own noise.
  const bool slopes_down =
      std::any_of(samples_.begin(), samples_.end(), [](const State& s) { return s.dp_drho < 0; });
  if (!(bottom_ < top_) || (has_vapour && !slopes_down) || samples_.back().pressure <= top_)
    spinodal_ = samples_.size();
}

bool Isotherm::is_falling(size_t n) const {
  const double noise = 1e-12 * std::abs(samples_[n].pressure);
  return samples_[n].dp_drho * samples_[n].density < -noise ||
         (n + 1 < samples_.size() && samples_[n + 1].pressure < samples_[n].pressure - noise);
}

// Near the critical point a loop is narrower than the samples are apart.
void Isotherm::zoom() {
  constexpr int added = 12;
  for (int round = 0; round < 5; ++round) {
    size_t softest = 0;
    int falling = 0;
    for (size_t n = 1; n + 1 < samples_.size(); ++n) {
      if (!is_attracted(samples_[n], samples_[0])) continue;
      falling += is_falling(n) ? 1 : 0;
      if (softest == 0 || samples_[n].dp_drho < samples_[softest].dp_drho) softest = n;
    }
    if (softest == 0 || falling >= 6) return;
    if (samples_[softest].dp_drho * samples_[softest].density > 0.3 * samples_[softest].pressure)
      return;
    const double low = samples_[softest - std::min<size_t>(softest, falling + 1)].density;
    const double high = samples_[std::min(softest + falling + 1, samples_.size() - 1)].density;
    std::vector<double> densities(added);
    for (int n = 0; n < added; ++n)
      densities[n] = std::lerp(low, high, (n + 0.618) / (added + 0.3));
    for (const State& state : probe_.along(densities, t_)) {
      if (!std::isnan(state.pressure)) samples_.push_back(state);
    }
    std::sort(samples_.begin(), samples_.end(),
              [](const State& a, const State& b) { return a.density < b.density; });
  }
}

int Isotherm::falls() const {
  int count = 0;
  for (size_t n = 1; n < samples_.size(); ++n) count += is_falling(n - 1) && !is_falling(n) ? 1 : 0;
  return count;
}

std::optional<State> Isotherm::densest_root(double p) const {
  for (size_t n = samples_.size(); n-- > 1;) {
    if (samples_[n].pressure <= p || samples_[n - 1].pressure > p) continue;
    const double low = samples_[n - 1].density;
    return probe_.root(Phase::liquid, t_, p, samples_[n].density, samples_[n].density - low,
                       low * (1 - 1e-9));
  }
  return std::nullopt;
}

std::optional<Coexisting> Isotherm::at_pressure(double log_pressure) const {
  const double p = from_log(log_pressure);
  const auto liquid = densest_root(p);
  if (!liquid) return std::nullopt;
  size_t n = 0;
  while (n + 2 < samples_.size() && samples_[n + 1].pressure < p) ++n;
  const State& near = samples_[n];
  const double start = near.density * (near.pressure > p ? p / near.pressure : 1);
  return with_vapour(probe_, *liquid, log_pressure, start,
                     (samples_[n + 1].density - near.density) * (1 - 1e-9));
}

double Isotherm::work_up_to(const State& state, const std::vector<double>& work) const {
  size_t n = 0;
  while (n + 1 < samples_.size() && samples_[n + 1].density <= state.density) ++n;
  if (state.density < samples_[0].density)
    return state.pressure / state.density * std::log(state.density / samples_[0].density);
  return work[n] + work_between(samples_[n], state);
}

// Newton's method in ln(p) on the difference of the Gibbs energies, whose slope is p dv.
std::optional<Coexisting> Isotherm::by_equal_areas(bool consistent) const {
  if (top_ <= from_log(log_of_nothing + 1)) return at_pressure(log_of_void);
  std::vector<double> work(samples_.size());
  for (size_t n = 1; !consistent && n < work.size(); ++n)
    work[n] = work[n - 1] + work_between(samples_[n - 1], samples_[n]);
  const auto free_energy = [&](const State& state) {
    return consistent ? state.energy - t_ * state.entropy : work_up_to(state, work);
  };
  double low = bottom_ > 0 ? std::log(bottom_) : -infinity;
  double high = std::log(top_);
  double x = std::log((std::max(bottom_, 0.0) + top_) / 2);
  for (int n = 0;; ++n) {
    const auto phases = at_pressure(x);
    if (!phases) return std::nullopt;
    if (phases->vapour.density == 0) return at_pressure(log_of_void);
    const double expansion =
        std::exp(x) * (1 / phases->vapour.density - 1 / phases->liquid.density);
    const double step = (free_energy(phases->liquid) - free_energy(phases->vapour)) / expansion - 1;
    (step > 0 ? low : high) = x;
    if (std::abs(step) < 1e-12 || high - low < 1e-13 || n == 60) return phases;
    x = x + step > low && x + step < high ? x + step : (low + high) / 2;
    if (!std::isfinite(x)) return std::nullopt;
  }
}

bool Isotherm::has_hump(const Coexisting& phases) const {
  const double p = from_log(phases.log_pressure);
  bool dipped = false;
  for (size_t n = spinodal_; n < samples_.size() && samples_[n].density < phases.liquid.density;
       ++n) {
    if (dipped && samples_[n].pressure > 2 * p) return true;
    dipped = dipped || samples_[n].pressure < p;
  }
  return false;
}

}  // namespace eosmix
