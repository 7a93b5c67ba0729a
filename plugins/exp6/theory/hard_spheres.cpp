#include "theory/hard_spheres.hpp"

#include <numbers>

#include "theory/quadrature.hpp"

namespace eosmix::exp6 {
namespace {

// The polynomials of the Percus-Yevick solution, with their derivatives.
template <class Number>
struct Polynomials {
  Number l, dl, s, ds, dds;

  Polynomials(double e, Number t)
      : l((1 + e / 2) * t + (1 + 2 * e)),
        dl(1 + e / 2),
        s((((1 - e) * (1 - e) * t + 6 * e * (1 - e)) * t + 18 * e * e) * t - 12 * e * (1 + 2 * e)),
        ds((3 * (1 - e) * (1 - e) * t + 12 * e * (1 - e)) * t + 18 * e * e),
        dds(6 * (1 - e) * (1 - e) * t + 12 * e * (1 - e)) {}
};

double verlet_weis(double eta) { return eta - eta * eta / 16; }

}  // namespace

PercusYevick::PercusYevick(double packing_fraction) : eta_(packing_fraction) {
  const double e = eta_;
  const double f = 3 + 3 * e - e * e;
  const double h = 2 * e * e * e * e / (f * f);
  const double p = std::cbrt(1 + std::sqrt(1 + h));
  const double q = std::cbrt(h) / p;  // in this form it keeps its digits at low density
  for (int m = 0; m < 2; ++m) {
    const Complex turn = m == 0 ? Complex(1) : Complex(-0.5, std::numbers::sqrt3 / 2);
    const Complex t = (-2 * e + std::cbrt(2 * e * f) * (p * turn - q * std::conj(turn))) / (1 - e);
    const Polynomials<Complex> at(e, t);
    const double count = m + 1;
    const Complex second = -12 * e * count * at.l / (at.ds * at.ds);
    terms_.at(m) = {t, count * t * at.l / at.ds,
                    second * (at.l + 2.0 * t * at.dl - t * at.l * at.dds / at.ds),
                    second * t * at.l};
  }
}

double PercusYevick::at(double z) const {
  const auto shell = [&](double x, const auto& coefficient) {
    return coefficient(terms_[0]).real() * std::exp(terms_[0].t.real() * x) +
           (coefficient(terms_[1]) * std::exp(terms_[1].t * x)).real();
  };
  double sum = shell(z - 1, [](const Term& term) { return term.a; });
  if (z > 2) sum += shell(z - 2, [&](const Term& term) { return term.b + term.c * (z - 2); });
  return sum / z;
}

double PercusYevick::slope(double z) const {
  double sum = 0;
  for (const Term& term : terms_)
    sum += (term.a * (term.t - 1 / z) * std::exp(term.t * (z - 1))).real();
  return sum / z;
}

std::array<double, 2> PercusYevick::transform(double s) const {
  const Polynomials<double> at(eta_, s);
  const double decay = std::exp(-s);
  const double denominator = 12 * eta_ * at.l * decay + at.s;
  const double value = s * at.l * decay / denominator;
  return {value, value * (1 / s + at.dl / at.l -
                          (12 * eta_ * at.dl * decay + at.ds + at.s) / denominator)};
}

double PercusYevick::mean_energy(const Potential& u, double diameter) const {
  const double cube = diameter * diameter * diameter;
  const double attraction =
      integrate<48>(0, 40, [&](double s) { return s * s * s * s * transform(s)[0]; }) / 24;
  return (-6 * std::exp(u.alpha) * cube * transform(u.alpha * diameter)[1] -
          u.alpha * attraction / cube) /
         (u.alpha - 6);
}

Cavity::Cavity(double packing_fraction)
    : shell(verlet_weis(packing_fraction)),
      stretch(std::cbrt(packing_fraction / verlet_weis(packing_fraction))) {
  const double eta = packing_fraction;
  const double e = verlet_weis(eta);
  const double room = (1 - e) * (1 - e);
  amplitude_ = 0.75 * e * e * (1 - 0.7117 * e - 0.114 * e * e) / (room * room);
  decay_ = 24 * amplitude_ * room / (e * (1 + e / 2));

  const double contact = outside(1);
  const double log_slope = (stretch * shell.slope(stretch) - amplitude_ * (1 + decay_)) / contact;
  cubic_[0] = eta * (8 - 9 * eta + 3 * eta * eta) / ((1 - eta) * (1 - eta) * (1 - eta));
  cubic_[1] = -6 * eta * contact;
  const double p = std::log(contact) - cubic_[0] - cubic_[1];
  const double q = log_slope - cubic_[1];
  cubic_[2] = 3 * p - q;
  cubic_[3] = q - 2 * p;
}

}  // namespace eosmix::exp6
