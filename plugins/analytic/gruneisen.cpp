// Steinberg's Mie-Gruneisen law, on the Hugoniot Us = c0 + up (s1 + s2 x + s3 x^2), x = 1 -
// rho0/rho.
#include "eosmix/sdk/pressure_law.hpp"
#include "models.hpp"

namespace eosmix::analytic {
namespace {

struct Gruneisen : ReferenceState {
  double c0_squared, s1, s2, s3, gamma0, b, p0;
  double expanded_b;  // in expansion, rho gamma = rho0 gamma0 + expanded_b (rho - rho0)
  double half_v0 = 0.5 / rho0;

  Gruneisen(const Setup& deck, eosmix_properties& /*properties*/)
      : ReferenceState(deck),
        c0_squared(std::pow(deck.positive("c0"), 2)),
        s1(deck.at_least("s1", 0)),
        s2(deck.number("s2")),
        s3(deck.number("s3")),
        gamma0(deck.at_least("gamma0", 0)),
        b(deck.number("b")),
        p0(deck.number("p0")),
        expanded_b(deck.text("expansion") == "gamma"  ? gamma0
                   : deck.text("expansion") == "dyna" ? b
                                                      : 0) {
    double x = 0;  // the least root of the denominator
    for (double step = 0x1p-10; step > 0x1p-53; step /= 2) {
      while (x + step < 1 && denominator(x + step) > 0) x += step;
    }
    if (x < 1 - 1e-9) pole = rho0 / (1 - x);
  }

  [[nodiscard]] auto denominator(auto x) const -> decltype(x) {
    return 1 - x * (s1 + x * (s2 + x * s3));
  }
  [[nodiscard]] auto pressure(auto rho, auto e) const {
    const auto gain = rho - rho0;
    const auto x = max(gain, 0) / rho;
    const auto D = denominator(x);
    const auto p_reference = p0 + c0_squared * select(gain < 0, gain, rho0 * x / (D * D));
    const auto slope = select(gain < 0, expanded_b, b);
    const auto rho_gamma = rho0 * (gamma0 - slope) + slope * rho;
    return p_reference + rho_gamma * (e - (p_reference + p0) * x * half_v0);
  }

  static constexpr auto keys = with_parameters(std::array{
      number_key("c0", "m/s", nullptr, "the Hugoniot's Us at up = 0"),
      number_key("s1", nullptr, nullptr, "its slope there"),
      number_key("s2", nullptr, "0", "the factor of up (up/Us)"),
      number_key("s3", nullptr, "0", "that of up (up/Us)^2"),
      number_key("gamma0", nullptr, nullptr, "the Gruneisen coefficient at rho0"),
      number_key("b", nullptr, "0", "rho gamma = rho0 (gamma0 + b mu); DYNA's A"),
      number_key("p0", "Pa", "0", "the pressure at rho0 and e = 0"),
      choice("expansion", "gamma|dyna|rho_gamma", "gamma",
             "below rho0: gamma is constant, as in compression, or rho gamma is constant")});
};

}  // namespace

constexpr eosmix_type gruneisen = make_type<PressureLaw<Gruneisen>>(
    EOSMIX_MODEL, "gruneisen", "Mie-Gruneisen, on a cubic Us-Up fit", Gruneisen::keys);

}  // namespace eosmix::analytic
