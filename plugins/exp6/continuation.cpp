#include "continuation.hpp"

#include <array>

namespace eosmix::exp6 {
namespace {

Jet transposed(const Jet& f) { return {f.value, f.y, f.x, f.yy, f.xy, f.xx}; }

// f + f_x first + f_xx second, where f and its derivatives are taken on the edge and still depend
// on y. `first` and `second` depend on x alone, and begin as x and x^2/2 do. inside(k) is f at k
// steps from the edge.
template <class Inside>
Jet extend(const Inside& inside, double step, const Jet& first, const Jet& second) {
  const std::array<Jet, 4> f = {inside(0), inside(1), inside(2), inside(3)};
  const auto slope = [&](double Jet::*part) {
    return (18 * (f[1].*part - f[0].*part) - 9 * (f[2].*part - f[0].*part) +
            2 * (f[3].*part - f[0].*part)) /
           (6 * step);
  };
  const double curve =
      (4 * (f[2].yy - f[0].yy) - 5 * (f[1].yy - f[0].yy) - (f[3].yy - f[0].yy)) / (step * step);
  const auto along_edge = [](double value, double y, double yy) {
    return Jet(value, 0, y, 0, 0, yy);
  };
  return along_edge(f[0].value, f[0].y, f[0].yy) +
         along_edge(f[0].x, f[0].xy, slope(&Jet::yy)) * first +
         along_edge(f[0].xx, slope(&Jet::xy), curve) * second;
}

// At a temperature of the box. Past the edge a/rho levels off, so that p goes as rho^2.
Jet at_any_density(const Box& box, double rho, double s) {
  const Jet density(rho, rho, 0, rho);
  const Jet x = density * exp(-box.log_edge(s));
  Jet h;
  if (x.value <= 1) {
    h = box.per_density(x.value, s);
  } else {
    const Jet w = 1.0 - 1.0 / Jet(x.value, 1, 0);
    h = extend([&](int k) { return box.per_density(1 - k * box.step, s); }, -box.step, w + w * w,
               w * w / 2);
  }
  return density * compose(h, x, Jet(s, 0, 1));
}

// Below the box the excess cv stays as it is at the edge; above, it dies away.
Jet at_any_temperature(const Box& box, double rho, double s) {
  if (s >= box.span.low && s <= box.span.high) return at_any_density(box, rho, s);
  const bool cold = s < box.span.low;
  const double edge = cold ? box.span.low : box.span.high;
  const double step = cold ? box.step : -box.step;
  const Jet d(s - edge, 1, 0);
  const Jet b = 1.0 - exp(-d);
  const auto inside = [&](int k) { return transposed(at_any_density(box, rho, edge + k * step)); };
  return transposed(cold ? extend(inside, step, d, d - b)
                         : extend(inside, step, b + b * b / 2, b * b / 2));
}

// Far past the hot corner of the box the above has cv < 0. This term is stable by itself, begins
// beyond the box, and is about twice as strong as that fault needs.
Jet stabiliser(const Box& box, double rho, double s) {
  constexpr double strength = 100;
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
