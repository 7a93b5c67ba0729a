#pragma once

#include <bit>
#include <cstdint>

#include "eosmix/sdk/block.hpp"

namespace eosmix {

// Closes in on the x at which a function passes from below 0 to above, be it through a root or by a
// jump. It needs no slope and no continuity, and ends within about 200 steps on any axis.
class Bracket {
 public:
  // x stays at or above `least`. An open end is sought from |x| = `scale` on.
  Bracket(double least, double scale) : least_(least), scale_(scale) {}

  void mark(double x, bool below) { (below ? low_ : high_) = x; }
  [[nodiscard]] bool has_low() const { return low_ > -infinity; }
  [[nodiscard]] bool has_high() const { return high_ < infinity; }
  [[nodiscard]] bool closed() const {
    return has_low() && has_high() && high_ - low_ <= 8 * epsilon * std::abs(low_) + 1e-305;
  }

  // The suggestion, if it is inside and such steps are making progress; else a bisection. NaN where
  // an open end has been sought in vain.
  double next(double suggestion) {
    const bool open = !has_low() || !has_high();
    if (!open) {
      const double width = static_cast<double>(place(high_)) - static_cast<double>(place(low_));
      if (width <= halved_at_ / 2) credit_ = std::max(credit_, 1);
      halved_at_ = std::min(halved_at_, width);
    }
    if (suggestion > low_ && suggestion < high_ && suggestion >= least_ && credit_-- > 0)
      return suggestion;
    credit_ = 0;
    if (!open) return middle();
    growth_ = std::min(growth_ * growth_, 1e12);
    const double from = has_low() ? low_ : high_;
    const double direction = has_low() ? 1 : -1;
    double x = from * direction > 0 ? from * growth_ : from / growth_;
    if (std::abs(x) < scale_) x = from * direction < 0 ? 0 : direction * scale_;
    if (from == least_ && !has_low()) return no_value;
    return std::abs(x) < 1e40 ? std::max(x, least_) : no_value;
  }

 private:
  // Doubles in their order, as integers: halving between those halves the exponents first.
  static int64_t place(double x) {
    return x < 0 ? -std::bit_cast<int64_t>(-x) : std::bit_cast<int64_t>(x + 0.0);
  }

  double middle() {
    if (low_ < 0 && high_ > 0) return 0;
    if (low_ == 0 || high_ == 0) {  // the root is more likely near the other end than near 1e-150
      shrinkage_ = std::min(shrinkage_ * shrinkage_, 1e50);
      const double x = (low_ + high_) / shrinkage_;
      if (x != 0) return x;
    }
    const int64_t halfway = place(low_) + (place(high_) - place(low_)) / 2;
    return halfway < 0 ? -std::bit_cast<double>(-halfway) : std::bit_cast<double>(halfway);
  }

  double least_;
  double scale_;
  double low_ = -infinity;
  double high_ = infinity;
  double growth_ = 1.5;
  double shrinkage_ = 2;
  double halved_at_ = infinity;
  int credit_ = 12;  // suggestions that may still be followed
};

}  // namespace eosmix
