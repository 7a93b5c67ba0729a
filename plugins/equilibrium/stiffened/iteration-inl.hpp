// The globally convergent iterations of Flåtten et al. (2011), and a start for them.
//
// Both work on x, the pressure above the nearest pole, so that a trace whose pole nearly is the
// root keeps its digits. terms(k) gives component k's weight w and the distance d >= 0 from the
// nearest pole to its own.
// Compiled once for each instruction set.
#include <limits>

#include "eosmix/sdk/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

template <class Real>
struct Term {
  Real weight;
  Real distance;
};

template <class Real>
struct Step {
  Real excess;  // the sum of the volume fractions, less 1
  Real ratio;   // the next iterate is x (1 + ratio)
};

// The sums of w/(x + d) and of x w/(x + d)^2. The factor x keeps the second from overflowing.
template <class Real, class Terms>
HWY_INLINE void sum_poles(const Real& x, int64_t count, const Terms& terms, Real& sum,
                          Real& slope) {
  sum = slope = Real(0);
  for (int64_t k = 0; k < count; ++k) {
    const Term<Real> term = terms(k);
    const Real reciprocal = 1.0 / (x + term.distance);
    const Real share = term.weight * reciprocal;
    sum += share;
    slope = fma(share, x * reciprocal, slope);
  }
}

// Problem 1, eq. 147, for sum w/(x + d) = 1. Above the root plain Newton can jump the pole, so the
// step is taken on a product that keeps it monotone.
template <class Real, class Terms>
HWY_INLINE Step<Real> mechanical_step(const Real& x, int64_t count, const Terms& terms) {
  Real f;
  Real slope;
  sum_poles(x, count, terms, f, slope);
  const Real excess = f - 1.0;
  return {excess, excess / fma(abs(excess) - excess, Real(0.5), slope)};
}

// Problem 2, eq. 173, for scale (x + surplus) sum w/(x + d) = 1.
template <class Real, class Terms>
HWY_INLINE Step<Real> thermal_step(const Real& x, const Real& surplus, const Real& scale,
                                   int64_t count, const Terms& terms) {
  Real sum;
  Real slope;
  sum_poles(x, count, terms, sum, slope);
  const Real z = x + surplus;
  const Real excess = fma(scale * z, sum, Real(-1));
  const Real falling = scale * z * (z * slope - x * sum);  // -x z g'
  return {excess, excess * z / fma(abs(excess) - excess, (x + z) * 0.5, falling)};
}

// The terms gathered into two poles, each at its group's mean distance. By Jensen's inequality that
// lowers the sum, so the root lies at or below the true one. For two components it is the true one.
template <class Real>
struct TwoPoles {
  Real near;
  Real far;
  Real near_moment;
  Real far_moment;

  HWY_INLINE TwoPoles() : near(0), far(0), near_moment(0), far_moment(0) {}
  HWY_INLINE void add_near(const Real& weight, const Real& distance) {
    near += weight;
    near_moment = fma(weight, distance, near_moment);
  }
  HWY_INLINE void add_far(const Real& weight, const Real& distance) {
    far += weight;
    far_moment = fma(weight, distance, far_moment);
  }
  HWY_INLINE void add_softest_alone(const Term<Real>& term) {
    near += where(term.distance <= 0, term.weight);
    add_far(where(term.distance > 0, term.weight), term.distance);
  }

  // The root of scale (slope x + surplus) sum = 1; the slope is 0 or 1.
  [[nodiscard]] HWY_INLINE Real root(double slope, const Real& surplus, const Real& scale) const {
    constexpr double tiny = std::numeric_limits<double>::min();
    const Real offset = near_moment / max(near, tiny);
    const Real gap = where(far > 0, far_moment / max(far, tiny) - offset);
    const Real level = fnma(offset, slope, surplus);
    const Real a = near * scale;
    const Real both = (near + far) * scale;
    const Real square = fnma(both, slope, 1);
    const Real linear = fnma(both, level, gap * fnma(a, slope, 1));
    const Real constant = a * gap * level;
    const Real radical = sqrt(fma(linear, linear, 4 * square * constant));
    const auto rising = linear > 0;  // picks the form without cancellation
    return select(rising, 2 * constant, radical - linear) /
               select(rising, linear + radical, 2 * square) -
           offset;
  }
};

// Iterates until the next step could only be rounding. A lane that is done stands still, so its
// result does not depend on the others. Returns the lanes that did not converge.
template <class Real, class Stepper>
HWY_INLINE typename Real::Mask converge(Real& x, Real& iterations, typename Real::Mask active,
                                        int64_t count, const Stepper& step_from) {
  constexpr int most_iterations = 200;
  constexpr double last_step = 1e-8;  // convergence is quadratic, so 1e-16 is left after it
  const double noise = static_cast<double>(count + 2) * 0x1p-53;
  for (int n = 0; n < most_iterations && any(active); ++n) {
    const Step<Real> step = step_from(x);
    // Where the excess is mere rounding and the slope is all but 0, the step is noise.
    const auto settled = abs(step.excess) <= noise;
    const auto small = abs(step.ratio) <= last_step;
    x = select(active & (small | ~settled), fma(x, max(step.ratio, 1e-15 - 1), x), x);
    iterations += where(active, 1.0);
    active = active & ~(settled | small);
  }
  return active;
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
