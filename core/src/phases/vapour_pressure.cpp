// ln(p) is all but linear in 1/T, so it is a monotone cubic in 1/T through a few anchors: a table's
// own isotherms, or a hundred of an analytic model's. From the critical point down, each comes from
//   - the plateau, where the table is Maxwell-constructed;
//   - equal areas, where the isotherm has one plain loop;
//   - Clapeyron's relation, integrated from the anchor above, once a loop has a spurious hump or
//     the table has ended. That needs only the stable phases.
#include "phases/vapour_pressure.hpp"

namespace eosmix {
namespace {

constexpr double coldest_share = 1e-3;  // of the critical temperature

bool has_loop(const Isotherm& isotherm) { return isotherm.has_loop(); }

double log_of(double p) { return p > from_log(log_of_nothing + 1) ? std::log(p) : log_of_void; }

}  // namespace

VapourPressure::VapourPressure(const Survey& survey, const eosmix_surface_extension& surface)
    : survey_(survey), constructed_(surface.plateau_count > 0), loops_are_sound_(!constructed_) {
  if (constructed_) {
    take_plateaus(surface);
  } else {
    construct_from_loops();
  }
  if (anchors_.empty()) return;
  const double coldest = coldest_share * anchors_[0].temperature();
  while (!ended_ && anchors_.back().temperature() > coldest)
    add_colder(anchors_.back().temperature() * (anchors_.back().vapour.density > 0 ? 0.8 : 0.5));
  std::reverse(anchors_.begin(), anchors_.end());
  // Flaws of a table can look like a loop, but not like one that opens so wide.
  if (anchors_.size() < 2 || anchors_[0].liquid.density < 2 * anchors_[0].vapour.density) {
    anchors_.clear();
    return;
  }
  set_slopes();
  if (!survey_.is_consistent || constructed_) keep_within_loops();
}

void VapourPressure::take_plateaus(const eosmix_surface_extension& surface) {
  const double last = surface.plateau_temperature[surface.plateau_count - 1];
  const auto& rows = survey_.table_temperatures;
  const auto next = std::upper_bound(rows.begin(), rows.end(), last);
  const double top = survey_.last_where(last, next != rows.end() ? *next : 2 * last, has_loop);
  if (top > last * (1 + 1e-4)) {
    const auto critical = on_loop(survey_.isotherm(top * (1 - 1e-5)));
    if (critical &&
        critical->log_pressure > log_of(surface.plateau_pressure[surface.plateau_count - 1]))
      anchors_.push_back(*critical);
  }
  for (int64_t n = surface.plateau_count - 1; n >= 0; --n) {
    const double p = surface.plateau_pressure[n];
    const double thin = surface.plateau_vapour_density[n];
    const double dense = surface.plateau_liquid_density[n];
    const double stride = std::min(0.02 * dense, (dense - thin) / 8);
    const auto liquid =
        survey_.probe.root(Phase::liquid, surface.plateau_temperature[n], p, dense, stride, thin);
    if (!liquid) continue;
    if (const auto phases = with_vapour(survey_.probe, *liquid, log_of(p), thin, stride))
      anchors_.push_back(*phases);
  }
}

void VapourPressure::construct_from_loops() {
  // Just below the last loop that the samples show, where its two roots are still distinct.
  const double last = survey_.last_where(has_loop);
  double top = 0;
  const double nearest = survey_.table_temperatures.empty() ? 1e-7 : 3e-6;
  for (double below = survey_.is_slow ? 1e-3 : nearest; last > 0 && anchors_.empty() && below < 0.1;
       below *= 3) {
    top = last * (1 - below);
    if (const auto critical = on_loop(survey_.isotherm(top))) anchors_.push_back(*critical);
  }
  if (anchors_.empty()) return;
  const auto& rows = survey_.table_temperatures;
  for (auto row = rows.rbegin(); row != rows.rend() && !ended_; ++row) {
    if (*row < top * (1 - 1e-4)) add_colder(*row);
  }
  if (!rows.empty()) return;
  // The saturated densities go as the root of the distance from the critical point.
  const int steps = survey_.is_slow ? 5 : 48;
  for (int n = 1; n <= steps && !ended_; ++n) add_colder(top * (1 - 0.5 * n * n / (steps * steps)));
  while (!ended_ && anchors_.back().log_pressure > -60 && !survey_.is_slow &&
         anchors_.back().temperature() > 0.02 * top)
    add_colder(anchors_.back().temperature() * 0.97);
}

std::optional<Coexisting> VapourPressure::on_loop(const Isotherm& isotherm) const {
  if (!isotherm.has_loop()) return std::nullopt;
  if (!constructed_) return isotherm.by_equal_areas(survey_.is_consistent);
  // The loops of continued phases are made symmetric.
  return isotherm.at_pressure(log_of((isotherm.loop_top() + isotherm.loop_bottom()) / 2));
}

void VapourPressure::add_colder(double t) {
  if (survey_.is_slow) {
    t = std::max(t, survey_.temperatures.back());
    ended_ = t >= anchors_.back().temperature();
    if (ended_) return;
  }
  const auto falls = [&](const std::optional<Coexisting>& phases) {
    return phases && (phases->log_pressure < anchors_.back().log_pressure ||
                      phases->log_pressure <= log_of_nothing);
  };
  const auto& rows = survey_.table_temperatures;
  if (!rows.empty() && t < rows[0]) loops_are_sound_ = false;
  if (loops_are_sound_) {
    const Isotherm isotherm = survey_.isotherm(t);
    const auto phases = on_loop(isotherm);
    loops_are_sound_ = falls(phases) && (survey_.is_consistent || !isotherm.has_hump(*phases));
    if (loops_are_sound_) return anchors_.push_back(*phases);
  }
  const auto phases = by_clapeyron(t);
  ended_ = !falls(phases);
  if (!ended_) anchors_.push_back(*phases);
}

// Heun's method, in a few steps.
std::optional<Coexisting> VapourPressure::by_clapeyron(double t) const {
  constexpr int steps = 3;
  Coexisting from = anchors_.back();
  const double first = from.temperature();
  for (int n = 1; n <= steps; ++n) {
    const double next = n == steps ? t : std::lerp(first, t, 1.0 * n / steps);
    const double width = 1 / next - 1 / from.temperature();
    const Isotherm isotherm = survey_.isotherm(next);
    const auto with_slope = [&](double slope) {
      const double logarithm = from.log_pressure - slope * width;
      return isotherm.at_pressure(logarithm > log_of_nothing ? logarithm : log_of_void);
    };
    auto phases = with_slope(from.vapour.density > 0 ? from.clapeyron_slope() : infinity);
    if (phases && phases->vapour.density > 0)
      phases = with_slope((from.clapeyron_slope() + phases->clapeyron_slope()) / 2);
    if (!phases) return std::nullopt;
    from = *phases;
  }
  return from;
}

// Near the critical point a loop is shallower than the cubic is accurate. More anchors mend that.
void VapourPressure::keep_within_loops() {
  const size_t most = anchors_.size() + 100;
  for (size_t n = anchors_.size() - 1; n > 0 && anchors_.size() < most;) {
    const double low = anchors_[n - 1].temperature();
    const double high = anchors_[n].temperature();
    const auto strays = [&](double share) {
      const double t = std::lerp(low, high, share);
      const Isotherm isotherm = survey_.isotherm(t);
      const double p = from_log(log_pressure(t));
      const double margin = 0.25 * (isotherm.loop_top() - isotherm.loop_bottom());
      return isotherm.has_loop() && isotherm.loop_bottom() > 0 &&
             (p > isotherm.loop_top() - margin / 2 || p < isotherm.loop_bottom() + margin);
    };
    if (anchors_[n].liquid.density > 20 * anchors_[n].vapour.density) return;
    std::optional<Coexisting> added;
    if (high - low > 1e-5 * high && (strays(0.5) || strays(0.9)))
      added = on_loop(survey_.isotherm((low + high) / 2));
    if (added && added->log_pressure > anchors_[n - 1].log_pressure &&
        added->log_pressure < anchors_[n].log_pressure) {
      anchors_.insert(anchors_.begin() + static_cast<int64_t>(n++), *added);
      set_slopes();
    } else {
      --n;
    }
  }
}

// Clapeyron's where it holds exactly. A table's are those of its anchors, which share out its
// disagreement with Clapeyron evenly.
void VapourPressure::set_slopes() {
  const size_t count = anchors_.size();
  const auto width = [&](size_t n) {
    return 1 / anchors_[n].temperature() - 1 / anchors_[n + 1].temperature();
  };
  const auto secant = [&](size_t n) {
    return std::max(anchors_[n + 1].log_pressure - anchors_[n].log_pressure, 0.0) / width(n);
  };
  slopes_.resize(count);
  for (size_t n = 0; n < count; ++n) {
    const size_t before = std::max<size_t>(n, 1) - 1;
    const size_t after = std::min(n, count - 2);
    double slope =
        std::lerp(secant(after), secant(before), width(after) / (width(before) + width(after)));
    if (survey_.is_consistent && !constructed_ && anchors_[n].vapour.density > 0)
      slope = anchors_[n].clapeyron_slope();
    const double least = std::min(secant(before), secant(after));
    slopes_[n] = std::clamp(slope, least / 4, 2.5 * least);
  }
}

double VapourPressure::log_pressure(double t) const {
  if (t <= anchors_[0].temperature()) return anchors_[0].log_pressure;
  const auto above =
      std::partition_point(anchors_.begin() + 1, anchors_.end() - 1,
                           [&](const Coexisting& each) { return each.temperature() < t; });
  const size_t n = above - anchors_.begin() - 1;
  const double width = 1 / anchors_[n].temperature() - 1 / above->temperature();
  const double u = (1 / anchors_[n].temperature() - 1 / t) / width;
  const double rise = above->log_pressure - anchors_[n].log_pressure;
  return anchors_[n].log_pressure + rise * u * u * (3 - 2 * u) +
         width * u * (1 - u) * ((1 - u) * slopes_[n] - u * slopes_[n + 1]);
}

std::optional<Coexisting> VapourPressure::between(double t, const Coexisting& colder,
                                                  const Coexisting& hotter) const {
  if (const auto phases = follow(t, colder, hotter)) return phases;
  // An interpolant's last loops can be ragged, and leave the cubic outside here and there.
  const Isotherm isotherm = survey_.isotherm(t);
  if (!isotherm.has_loop() || isotherm.loop_bottom() <= 0) return std::nullopt;
  const double margin = 0.02 * (isotherm.loop_top() - isotherm.loop_bottom());
  return isotherm.at_pressure(std::log(std::clamp(
      from_log(log_pressure(t)), isotherm.loop_bottom() + margin, isotherm.loop_top() - margin)));
}

std::optional<Coexisting> VapourPressure::follow(double t, const Coexisting& colder,
                                                 const Coexisting& hotter) const {
  const double logarithm = log_pressure(t);
  const double dense = std::max(colder.liquid.density, hotter.liquid.density);
  const auto width = [](const Coexisting& of) { return of.liquid.density - of.vapour.density; };
  const double stride = std::min(0.02 * dense, width(hotter) / 8 + width(colder) / 32);
  // From the denser side, so as to meet the solid before the melt.
  const auto liquid = survey_.probe.root(Phase::liquid, t, from_log(logarithm), dense, stride,
                                         std::min(colder.vapour.density, hotter.vapour.density));
  if (!liquid) return std::nullopt;
  const Coexisting& near = colder.vapour.density > 0 ? colder : hotter;
  const double start = near.vapour.density > 0
                           ? near.vapour.density * std::exp(logarithm - near.log_pressure)
                           : from_log(logarithm) / 1e5;
  return with_vapour(survey_.probe, *liquid, logarithm,
                     std::min(start, hotter.vapour.density > 0 ? hotter.vapour.density : start),
                     stride);
}

}  // namespace eosmix
