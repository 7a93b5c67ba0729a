// Tillotson's law: a condensed form, a hot and expanded one, and a blend in e between the two.
#include "eosmix/sdk/pressure_law.hpp"
#include "models.hpp"

namespace eosmix::analytic {
namespace {

struct Tillotson : ReferenceState {
  double a, b, A, B, E0, E_iv, E_cv, alpha, beta, expanded_B;
  double v0 = 1 / rho0;
  double per_width = 1 / (E_cv - E_iv);

  Tillotson(const Setup& deck, eosmix_properties& /*properties*/)
      : ReferenceState(deck),
        a(deck.positive("a")),
        b(deck.at_least("b", 0)),
        A(deck.positive("A")),
        B(deck.number("B")),
        E0(deck.positive("E0")),
        E_iv(deck.at_least("E_iv", 0)),
        E_cv(deck.above("E_cv", E_iv)),
        alpha(deck.positive("alpha")),
        beta(deck.at_least("beta", 0)),
        expanded_B(deck.text("expansion") == "keep_b" ? B : 0) {
    if (temperature == EOSMIX_COMPLETED) temperature = EOSMIX_SIMPLE_LESS_WORK;
  }

  [[nodiscard]] auto pressure(auto rho, auto e) const {
    const auto mu = (rho - rho0) * v0;
    const auto eta = rho * v0;
    const auto scale = E0 * eta * eta + 1e-100;
    const auto w = select(scale + e > 0, scale / (scale + e), no_value);  // NaN beyond its pole
    const auto thermal = b * w * rho * e;
    // A + B mu, in a form that keeps its digits when thin.
    const auto stiffness = select(mu < 0, (A - expanded_B) + expanded_B * eta, A + B * mu);
    const auto condensed = thermal + mu * stiffness;
    const auto share = select(mu < 0, min(max((e - E_iv) * per_width, 0), 1), 0);
    if (!any(share > 0)) return a * rho * e + condensed;
    const auto z = min((rho0 - rho) / rho, 1e4);
    const auto hot = (thermal + A * mu * exp(-beta * z)) * exp(-alpha * z * z);
    return a * rho * e + select(share > 0, share * hot + (1 - share) * condensed, condensed);
  }

  static constexpr auto keys = with_parameters(std::array{
      number_key("a", nullptr, nullptr, "the Gruneisen coefficient when hot"),
      number_key("b", nullptr, nullptr, "what it has beyond that when cold"),
      number_key("A", "Pa", nullptr, "the bulk modulus"),
      number_key("B", "Pa", nullptr, "the factor of mu^2"),
      number_key("E0", "J/kg", nullptr, "the energy at which b is halved; not the initial energy"),
      number_key("E_iv", "J/kg", nullptr, "the energy of incipient vaporisation"),
      number_key("E_cv", "J/kg", nullptr, "that of complete vaporisation"),
      number_key("alpha", nullptr, "5", "how fast the hot form becomes an ideal gas"),
      number_key("beta", nullptr, "5", "likewise"),
      choice("expansion", "keep_b|drop_b", "keep_b", "the term in B, below rho0")});
};

}  // namespace

constexpr eosmix_type tillotson = make_type<PressureLaw<Tillotson>>(
    EOSMIX_MODEL, "tillotson", "Tillotson's law for impacts", Tillotson::keys);

}  // namespace eosmix::analytic
