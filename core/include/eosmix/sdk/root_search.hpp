// A bracketed Newton method on the positive axis, one step at a time, so that the searches of a
// whole block of zones can share each call of a model.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "eosmix/sdk/block.hpp"

namespace eosmix {

class RootSearch {
 public:
  enum class Outcome : int32_t { searching, found, none };

  // For a function that rises with x: brackets the root from `start`, and above `least`.
  static RootSearch rising(double start, double least = 0) {
    RootSearch search(start, false);
    search.low_ = least;
    return search;
  }
  // For any function: finds the greatest root at which it rises. `top` is near the upper end of
  // where such roots can be. Below `rugged` a root may hide even behind a stretch that is straight.
  static RootSearch from_above(double top, double rugged = 0) {
    RootSearch search(top, true);
    search.rugged_ = rugged;
    return search;
  }

  // Where the function is wanted next. After `found`, that is the latest point.
  [[nodiscard]] double x() const { return x_; }
  // After `found`: what is left to add to x(), a step of the size of rounding.
  [[nodiscard]] double remainder() const { return step_; }

  // After `none`: whether the function jumps over the target at x().
  [[nodiscard]] bool jumps() const { return closed() && !low_is_wall_ && !high_is_wall_; }

  // Takes the function at x(). A value that is not finite says that it is undefined there.
  Outcome update(double value, double slope, double target) {
    ++steps_;
    const double residual = value - target;
    if (!std::isfinite(residual) || std::isnan(slope)) return undefined();
    defined_at_ = x_;
    size_ = std::max(size_, std::abs(value));
    const double newton = slope > 0 ? -residual / slope : no_value;
    if (std::abs(newton) <= tolerance * x_) return accept(newton);
    if (std::abs(residual) <= 2 * epsilon * std::abs(target)) return accept(0);

    if (descending_) {
      if (residual > 0) {
        high_ = x_;
        high_is_wall_ = false;
        return descend(descent_step(value, slope, target));
      }
      if (high_is_wall_ && !(slope > 0)) {  // beyond a maximum
        high_ = x_;
        return descend(x_ / 2);
      }
      descending_ = false;
    }
    if (residual > 0) {
      high_ = x_;
      high_is_wall_ = false;
    } else if (high_is_wall_ && high_ < infinity && slope < 0 && rose_) {
      high_ = x_;
    } else {
      low_ = x_;
      low_is_wall_ = false;
      rose_ = rose_ || slope > 0;
    }
    // Rounding in the function can close the bracket before a step meets the tolerance.
    if (closed()) {
      const bool is_noise =
          std::abs(newton) <= noise * x_ || std::abs(residual) <= 16 * epsilon * size_;
      return is_noise ? accept(0) : Outcome::none;
    }
    const double next = x_ + newton * bend_factor(residual, slope, newton);
    earlier_residual_ = residual;
    earlier_slope_ = slope;
    const bool open = low_ == 0 || high_ == infinity;
    const double allowed = open ? 4 * std::abs(earlier_step_) : std::abs(earlier_step_) / 2;
    const bool crawling = open && steps_ > 12;
    return next > low_ && next < high_ && std::abs(newton) <= allowed && !crawling ? move(next)
                                                                                   : bisect();
  }

 private:
  static constexpr double tolerance = 1e-13;
  static constexpr double noise = 1e-8;
  static constexpr double smallest = 1e-290;
  static constexpr double largest = 1e290;
  static constexpr int32_t most_steps = 400;

  RootSearch(double x, bool descending) : x_(x), descending_(descending) {}

  // Corrects a step for the curvature of the cubic through this point and the one before.
  [[nodiscard]] double bend_factor(double residual, double slope, double newton) const {
    const double h = step_;
    const double bend = (2 * slope + earlier_slope_) * h - 3 * (residual - earlier_residual_);
    const double correction = bend * newton / (slope * h * h);
    return std::abs(correction) < 0.2 ? 1 - correction : 1;
  }

  // Newton's method from above never passes the root of a convex function. Near a minimum its
  // step is long, so it may only halve x; but where the function is nearly proportional to x, as
  // for a gas, nothing hides below.
  [[nodiscard]] double descent_step(double value, double slope, double target) const {
    const double power = x_ * slope / value;
    if (target > 0 && std::abs(power - 1) < 0.1 && x_ > 2 * rugged_)
      return std::max(x_ * std::pow(target / value, 1 / power), rugged_);
    return slope > 0 ? std::max(x_ - (value - target) / slope, x_ / 2) : x_ / 2;
  }

  Outcome descend(double next) {
    if (steps_ > 64 && next <= x_ / 2) next = std::min(next, x_ / 1e6);
    return move(next);
  }

  Outcome undefined() {
    if (defined_at_ == 0 && !descending_) return Outcome::none;
    if (defined_at_ == 0 || (descending_ && high_is_wall_)) {
      high_ = x_;
      return descend(x_ / 2);
    }
    descending_ = false;
    if (x_ < defined_at_) {
      low_ = x_;
      low_is_wall_ = true;
    } else {
      high_ = x_;
      high_is_wall_ = true;
    }
    return closed() ? Outcome::none : bisect();
  }

  [[nodiscard]] bool closed() const { return high_ - low_ <= 4 * epsilon * low_; }

  Outcome bisect() {
    if (high_ == infinity || low_ == 0) {
      reach_ = std::min(reach_ * reach_, 1e30);
      return move(high_ == infinity ? low_ * reach_ : high_ / reach_);
    }
    return move(high_ > 4 * low_ ? std::sqrt(low_) * std::sqrt(high_) : low_ + (high_ - low_) / 2);
  }

  Outcome move(double next) {
    if (!(next > smallest && next < largest) || steps_ >= most_steps) return Outcome::none;
    earlier_step_ = step_;
    step_ = next - x_;
    x_ = next;
    return Outcome::searching;
  }

  Outcome accept(double remainder) {
    step_ = remainder;
    return Outcome::found;
  }

  double x_;
  double low_ = 0;
  double high_ = infinity;
  double defined_at_ = 0;  // the latest x with a finite value
  double size_ = 0;        // the greatest |value|
  double step_ = infinity;
  double earlier_step_ = infinity;
  double earlier_residual_ = no_value;
  double earlier_slope_ = no_value;
  double rugged_ = 0;
  double reach_ = 2;  // the factor by which an open bracket grows
  int32_t steps_ = 0;
  bool descending_;
  bool rose_ = false;         // at low_ or below, so that a fall above it is beyond a maximum
  bool high_is_wall_ = true;  // the function is not known to exceed the target at high_
  bool low_is_wall_ = true;
};

}  // namespace eosmix
