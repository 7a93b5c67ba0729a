// The thermally perfect gas of NASA's seven coefficients: cp/r = a1 + a2 T + ... + a5 T^4.
#include "eosmix/sdk/helmholtz.hpp"
#include "models.hpp"

namespace eosmix::analytic {
namespace {

// One range of temperature, from `start` on.
struct Range {
  double start;
  std::array<double, 7> a;

  [[nodiscard]] double cp(double T) const {
    return a[0] + T * (a[1] + T * (a[2] + T * (a[3] + T * a[4])));
  }
  [[nodiscard]] double h(double T) const {
    return a[5] + T * (a[0] + T * (a[1] / 2 + T * (a[2] / 3 + T * (a[3] / 4 + T * a[4] / 5))));
  }
  [[nodiscard]] double s(double T) const {
    return a[6] + a[0] * std::log(T) + T * (a[1] + T * (a[2] / 2 + T * (a[3] / 3 + T * a[4] / 4)));
  }
  // The range with a constant cp that meets this one at T.
  [[nodiscard]] Range continued(double from, double T, double held) const {
    return {from, {held, 0, 0, 0, 0, h(T) - held * T, s(T) - held * std::log(T)}};
  }
};

Range read_range(const Setup& deck, const char* key, double start, double end) {
  Range range{start, {}};
  if (deck.numbers(key).size() != range.a.size()) throw KeyError(key, "must have seven numbers");
  std::copy_n(deck.numbers(key).begin(), range.a.size(), range.a.begin());
  for (int n = 0; n <= 100; ++n) {
    const double T = std::lerp(start, end, n / 100.0);
    if (!(range.cp(T) > 1)) throw KeyError(key, cat("gives cv <= 0 at ", T, " K"));
  }
  return range;
}

struct Nasa7 {
  double r, per_standard;
  std::array<Range, 5> ranges{};

  Nasa7(const Setup& deck, eosmix_properties& properties)
      : r(gas_constant / deck.positive("molar_mass")),
        per_standard(r / deck.positive("p_standard")) {
    const std::vector<double> T = deck.numbers("temperatures");
    if (T.size() != 3 || !(0 < T[0] && T[0] < T[1] && T[1] < T[2]))
      throw KeyError("temperatures", "must be three rising temperatures above 0");
    const Range low = read_range(deck, "low", T[0], T[1]);
    Range high = read_range(deck, "high", T[1], T[2]);
    // Printed ranges do not quite meet. A narrow bridge lets every energy have one temperature.
    high.start += std::max(100 * std::abs(high.h(T[1]) - low.h(T[1])) / low.cp(T[1]), 1e-3);
    if (high.start > 1.1 * T[1]) throw KeyError("high", "does not meet the enthalpy of low");
    const double bridge = (high.h(high.start) - low.h(T[1])) / (high.start - T[1]);
    ranges = {low.continued(0, T[0], low.cp(T[0])), low, low.continued(T[1], T[1], bridge), high,
              high.continued(T[2], T[2], high.cp(T[2]))};
    properties.temperature_min = T[0];
    properties.temperature_max = T[2];
    properties.flags = EOSMIX_SINGLE_BRANCH;
  }

  [[nodiscard]] auto free_energy(auto rho, auto T) const {
    const auto a = [&](size_t n) {
      formula::Numbers chosen = ranges[0].a[n];
      for (size_t k = 1; k < 5; ++k) chosen = select(T > ranges[k].start, ranges[k].a[n], chosen);
      return chosen;
    };
    const auto powers =
        T * (a(1) / 2 + T * (a(2) * (1.0 / 6) + T * (a(3) * (1.0 / 12) + T * a(4) * 0.05)));
    return r * (a(5) + T * ((a(0) - 1) * (1 - log(T)) - powers - a(6) + log(rho * per_standard)));
  }
  [[nodiscard]] auto density(auto p, auto T) const { return p / (r * T); }

  static constexpr uint32_t list = EOSMIX_NUMBERS | EOSMIX_REQUIRED;
  static constexpr std::array keys = {
      parameter("temperatures", list, "K", nullptr, "the least, the middle and the greatest"),
      parameter("low", list, nullptr, nullptr, "a1 to a7 below the middle, for T in K"),
      parameter("high", list, nullptr, nullptr, "those above it"),
      number_key("p_standard", "Pa", "101325", "the pressure of the tabulated entropy")};
};

}  // namespace

constexpr eosmix_type nasa7 = make_type<Helmholtz<Nasa7>>(
    EOSMIX_MODEL, "nasa7", "an ideal gas whose cp is a polynomial in T", Nasa7::keys);

}  // namespace eosmix::analytic
