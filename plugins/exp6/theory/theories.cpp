#include "theory/theories.hpp"

#include <algorithm>
#include <numbers>

#include "theory/hard_spheres.hpp"
#include "theory/quadrature.hpp"

namespace eosmix::exp6 {
namespace {

constexpr double pi = std::numbers::pi;

double packing(double rho, double d) { return pi / 6 * rho * d * d * d; }

// The root of f near `start`, by secants that stay in a bracket. f rises through it, and has one
// sign at each end of low..high.
template <class Function>
double find_root(double start, double low, double high, const Function& f) {
  double x = std::clamp(start, low, high);
  double before = x;
  double f_before = 0;
  for (int n = 0; n < 60; ++n) {
    const double value = f(x);
    (value < 0 ? low : high) = x;
    double next = n == 0 ? x * (value < 0 ? 1 + 1e-4 : 1 - 1e-4)
                         : x - value * (x - before) / (value - f_before);
    if (n > 0 && std::abs(next - x) * std::abs(next - before) < 1e-16 * x * x) return next;
    if (!(next > low && next < high)) next = (low + high) / 2;
    before = x;
    f_before = value;
    x = next;
  }
  return x;
}

// The least density at which f passes through 0.
template <class Function>
double first_root(const Function& f) {
  double rho = 0.5;
  while (f(rho * 1.5) < 0) rho *= 1.5;
  return find_root(rho * 1.2, rho, rho * 1.5, f);
}

// The potential, split at the break point into a repulsive reference and a perturbation.
class Split {
 public:
  Split(const Potential& potential, double t, double rho, double smoothing)
      : u_(potential),
        t_(t),
        rho_(rho),
        lambda_(break_point(rho, smoothing)),
        level_(u_.energy(lambda_)),
        tilt_(u_.slope(lambda_)) {}

  [[nodiscard]] double perturbation(double r) const { return level_ + tilt_ * (r - lambda_); }

  [[nodiscard]] double barker_diameter() const {
    return u_.core + integrate<32>(u_.core, lambda_, [&](double r) { return 1 - boltzmann(r); });
  }

  // The exact second virial coefficient less the theory's, for a split made at rho = 0.
  [[nodiscard]] double second_virial_error() const {
    const auto mayer = [&](double r) { return 1 - std::exp(-u_.energy(r) / t_); };
    const double tail = integrate<32>(
        0, 1, [&](double v) { return (mayer(1 / v) - u_.energy(1 / v) / t_) / (v * v * v * v); });
    const double well =
        integrate<48>(u_.core, 1, [&](double r) { return (boltzmann(r) + mayer(r) - 1) * r * r; });
    // Rounding spoils Lado's condition near rho = 0, so the diameter is extrapolated there.
    const auto at = [&](double rho) { return Split(u_, t_, rho, default_smoothing).diameter(0); };
    const double d = 2 * at(0.02) - at(0.04);
    return 2 * pi * (tail + well + (1 - d * d * d) / (3 * t_));
  }

  // Lado's condition: the blip integral is stationary in the diameter of its cavity function.
  [[nodiscard]] double diameter(double nearby) const {
    constexpr double step = 1e-4;
    const double barker = barker_diameter();
    const double high =
        std::min({1.06 * barker, 0.9999 * lambda_, std::cbrt(0.7 / packing(rho_, 1))});
    return find_root(
        nearby > 0 ? nearby : barker, std::max(0.88 * barker, u_.core), high, [&](double d) {
          const Cavity wider(packing(rho_, d * (1 + step)));
          const Cavity narrower(packing(rho_, d * (1 - step)));
          return blip(
              d, wider.stretch,
              [&](double x) {
                return wider.inside(x / (1 + step)) - narrower.inside(x / (1 - step));
              },
              [&](double x) {
                return wider.outside(x / (1 + step)) - narrower.outside(x / (1 - step));
              });
        });
  }

  [[nodiscard]] double free_energy(double d) const {
    const double eta = packing(rho_, d);
    const Cavity y(eta);
    const double inner = d / y.stretch;
    const double blip_term = blip(
        d, y.stretch, [&](double x) { return y.inside(x); },
        [&](double x) { return y.outside(x); });
    // The mean perturbation, with no cut-off: u over all Percus-Yevick shells, and three
    // corrections.
    double mean = y.shell.mean_energy(u_, inner);
    mean -= integrate<8>(inner, d,
                         [&](double r) { return y.shell.at(r / inner) * u_.energy(r) * r * r; });
    mean += over_shell(d, y.stretch, [&](double r) {
      return y.shell.at(r / inner) * (perturbation(r) - u_.energy(r)) +
             y.correction(r / d) * perturbation(r);
    });
    mean += integrate<32>(0, 1, [&](double v) {
      const double r = lambda_ / v;
      return y.correction(r / d) * u_.energy(r) * r * r * r / v;
    });
    return hard_sphere_free_energy(eta) + 2 * pi * rho_ * (mean / t_ - blip_term);
  }

 private:
  [[nodiscard]] double boltzmann(double r) const {
    return std::exp((perturbation(r) - u_.energy(r)) / t_);
  }

  // The integral of f r^2 from d to the break point, in two panels where the second shell starts.
  template <class Function>
  [[nodiscard]] double over_shell(double d, double stretch, const Function& f) const {
    const double kink = std::min(2 * d / stretch, lambda_);
    const auto weighted = [&](double r) { return f(r) * r * r; };
    return integrate<32>(d, kink, weighted) +
           (kink < lambda_ ? integrate<32>(kink, lambda_, weighted) : 0);
  }

  template <class Inside, class Outside>
  [[nodiscard]] double blip(double d, double stretch, const Inside& inside,
                            const Outside& outside) const {
    return integrate<32>(u_.core, d,
                         [&](double r) { return inside(r / d) * boltzmann(r) * r * r; }) +
           over_shell(d, stretch, [&](double r) { return outside(r / d) * (boltzmann(r) - 1); });
  }

  const Potential& u_;
  double t_;
  double rho_;
  double lambda_;
  double level_;
  double tilt_;
};

// Rounding spoils the choice of the diameter in a very thin gas, where a is proportional to rho.
template <class Theory>
Solution with_dilute_limit(double rho, const Theory& theory) {
  constexpr double thinnest = 1e-4;
  Solution solution = theory(std::max(rho, thinnest));
  if (rho < thinnest) {
    solution.free_energy *= rho / thinnest;
    solution.packing_fraction *= rho / thinnest;
  }
  return solution;
}

}  // namespace

double break_point(double rho, double smoothing) {
  return std::pow(1 + std::pow(rho / std::numbers::sqrt2, smoothing / 3), -1 / smoothing);
}

double barrier(const Potential& u, double t, double rho) {
  const double lambda = break_point(rho);
  return lambda > u.core
             ? (u.energy(u.core) - u.energy(lambda) - u.slope(lambda) * (u.core - lambda)) / t
             : 0;
}

Solution klrr(const Potential& u, double t, double rho, double nearby, double smoothing) {
  return with_dilute_limit(rho, [&](double density) {
    const Split split(u, t, density, smoothing);
    const double d = split.diameter(nearby);
    return Solution{split.free_energy(d), d, packing(density, d)};
  });
}

double second_virial_error(const Potential& u, double t) {
  return Split(u, t, 0, default_smoothing).second_virial_error();
}

double virial_weight(double packing_fraction) {
  const double eta = packing_fraction;
  return std::pow(1 - eta, 4) / (1 + eta * (4 + eta * (4 + eta * (eta - 4))));
}

TemperatureSpan box_temperatures(const Potential& u) {
  const double high = std::min(barrier(u, 1, 0) / least_barrier, 1e6);
  return {std::log(std::min(0.95 * least_temperature, high / 4)), std::log(high)};
}

double box_density_cap(const Potential& u) {
  const double hottest = barrier(u, 1, 0) / least_barrier;
  return first_root([&](double rho) { return 2.8 - barrier(u, hottest, rho); });
}

double box_density(const Potential& u, double t) {
  const double cap = box_density_cap(u);
  return first_root([&](double rho) {
    const double eta =
        rho < cap ? packing(rho, Split(u, t, rho, default_smoothing).barker_diameter()) : 1;
    return std::pow(eta / 0.585, 7) + std::pow(rho / cap, 5) - 1;
  });
}

Solution mcrsr(const Potential& u, double t, double rho, double nearby) {
  return with_dilute_limit(rho, [&](double density) {
    const auto bound = [&](double d) {
      const double eta = packing(density, d);
      return hard_sphere_free_energy(eta) - eta * (eta * eta * eta / 2 + eta + 0.5) +
             2 * pi * density / t * PercusYevick(eta).mean_energy(u, d);
    };
    // The minimum at the greatest diameter: a lower one lies beyond the inner maximum.
    const double high = std::min(1.1, std::cbrt(0.7 / packing(density, 1)));
    double start = nearby;
    if (start == 0) {
      for (start = high; start > 1.1 * u.core && bound(0.97 * start) < bound(start);) start *= 0.97;
    }
    const double d = find_root(start, 0.96 * start, std::min(1.04 * start, high), [&](double at) {
      return bound(at * (1 + 1e-4)) - bound(at * (1 - 1e-4));
    });
    return Solution{bound(d), d, packing(density, d)};
  });
}

}  // namespace eosmix::exp6
