#include "continuation.hpp"

#include <algorithm>
#include <array>

namespace eosmix::exp6 {
namespace {

Jet transposed(const Jet& f) { return {f.value, f.y, f.x, f.yy, f.xy, f.xx}; }

// f and its first three derivatives in x on an edge, each still a function of y. inside(k) is f at
// k steps from the edge; the formulas are exact for a cubic in x.
template <class Inside>
std::array<Jet, 4> derivatives_on_edge(const Inside& inside, double step) {
  const std::array<Jet, 4> f = {inside(0), inside(1), inside(2), inside(3)};
  const auto difference = [&](double Jet::*part, int order) {
    const std::array<double, 3> rise = {f[1].*part - f[0].*part, f[2].*part - f[0].*part,
                                        f[3].*part - f[0].*part};
    if (order == 1) return (18 * rise[0] - 9 * rise[1] + 2 * rise[2]) / (6 * step);
    if (order == 2) return (4 * rise[1] - 5 * rise[0] - rise[2]) / (step * step);
    return (3 * (rise[0] - rise[1]) + rise[2]) / (step * step * step);
  };
  const auto along = [](double value, double y, double yy) { return Jet(value, 0, y, 0, 0, yy); };
  return {along(f[0].value, f[0].y, f[0].yy), along(f[0].x, f[0].xy, difference(&Jet::yy, 1)),
          along(f[0].xx, difference(&Jet::xy, 1), difference(&Jet::yy, 2)),
          along(difference(&Jet::xx, 1), difference(&Jet::xy, 2), difference(&Jet::yy, 3))};
}

// At a temperature of the box. Past the edge a/rho is a cubic in 1 - 1/x, which levels off, so that
// p goes as rho^2. The third derivative is matched for the sake of at_any_temperature.
Jet at_any_density(const Box& box, double rho, double s) {
  const Jet density(rho, rho, 0, rho);
  const Jet x = density * exp(-box.log_edge(s));
  if (x.value <= 1) return density * compose(box.per_density(x.value, s), x, Jet(s, 0, 1));
  const auto h = derivatives_on_edge([&](int k) { return box.per_density(1 - k * box.x_step, s); },
                                     -box.x_step);
  const Jet w = 1.0 - 1.0 / Jet(x.value, 1, 0);
  return density * compose(h[0] + w * (h[1] + w * (h[1] + h[2] / 2 + w * (h[1] + h[2] + h[3] / 6))),
                           x, Jet(s, 0, 1));
}

// Above and below the box the excess cv dies away within a few per cent of T. From there on the
// excess energy and entropy are nearly those on the edge.
Jet at_any_temperature(const Box& box, double rho, double s) {
  const double end = std::clamp(s, box.span.low, box.span.high);
  if (s == end) return at_any_density(box, rho, s);
  const double outward = s > end ? 1 : -1;
  const double step = -outward * box.s_step;
  const auto a = derivatives_on_edge(
      [&](int k) { return transposed(at_any_density(box, rho, end + k * step)); }, step);
  const double rate = 30 * outward;
  const Jet d(s - end, 1, 0);
  const Jet faded = 1.0 - exp(-d);  // the share of the energy's term that has gone
  const Jet result = transposed(
      a[0] + a[1] * faded + (a[1] + a[2]) * (faded - (1.0 - exp(-rate * d)) / rate) / (rate - 1));
  if (s < end) return result;
  // Near the inner maximum the entropy's term alone is not convex, so a little repulsion joins it.
  const Jet z = Jet(rho, rho, 0, rho) / box.density_cap;
  const Jet late = transposed(faded * faded * faded);
  return result + 2.2 * z * z * z * z / (1.0 + z * z * z) * late * late;
}

// Far past the hot corner of the box the above has cv < 0. This term is stable by itself, begins
// beyond the box, and is about twice as strong as that fault needs.
Jet stabiliser(const Box& box, double rho, double s) {
  constexpr double strength = 400;
  const Jet z = Jet(rho, rho, 0, rho) / box.density_cap;
  const Jet share = 1.0 - 1.0 / z;
  return strength * z * share * share * share / (1.0 + exp(Jet(s - box.span.high, 0, 1)));
}

}  // namespace

Jet continued_free_energy(const Box& box, double rho, double t) {
  const double s = std::log(t);
  const Jet a = at_any_temperature(box, rho, s);
  return rho > box.density_cap ? a + stabiliser(box, rho, s) : a;
}

}  // namespace eosmix::exp6
