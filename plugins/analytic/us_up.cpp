// The Mie-Gruneisen law on the Hugoniot Us = c0 + s up, with rho gamma constant.
#include "eosmix/sdk/pressure_law.hpp"
#include "models.hpp"

namespace eosmix::analytic {
namespace {

struct UsUp : ReferenceState {
  double modulus, s, gamma0, expanded_s;

  UsUp(const Setup& deck, eosmix_properties& /*properties*/)
      : ReferenceState(deck),
        modulus(rho0 * std::pow(deck.positive("c0"), 2)),
        s(deck.at_least("s", 0)),
        gamma0(deck.at_least("gamma0", 0)),
        expanded_s(deck.text("expansion") == "hugoniot" ? s : 0) {
    e0 = deck.number("e0");
    if (s > 1) pole = rho0 * s / (s - 1);
  }

  [[nodiscard]] auto pressure(auto rho, auto e) const {
    const auto x = (rho - rho0) / rho;
    const auto D = 1 - select(x < 0, expanded_s, s) * x;
    return modulus * x * (1 - 0.5 * gamma0 * x) / (D * D) + rho0 * gamma0 * (e - e0);
  }

  static constexpr auto keys = with_parameters(
      std::array{number_key("c0", "m/s", nullptr, "the Hugoniot's Us at up = 0"),
                 number_key("s", nullptr, nullptr, "its slope"),
                 number_key("gamma0", nullptr, nullptr, "the Gruneisen coefficient at rho0"),
                 number_key("e0", "J/kg", "0", "the energy at rho0 and T0"),
                 choice("expansion", "hugoniot|isentrope", "hugoniot",
                        "below rho0: the same formula, or that with s = 0")});
};

}  // namespace

constexpr eosmix_type us_up = make_type<PressureLaw<UsUp>>(
    EOSMIX_MODEL, "us_up", "Mie-Gruneisen, on a linear Us-Up fit", UsUp::keys);

}  // namespace eosmix::analytic
