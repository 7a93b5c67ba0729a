// The linear polynomial: p = C0 + C1 mu + C2 mu^2 + C3 mu^3 + (C4 + C5 mu + C6 mu^2) rho0 e.
#include "eosmix/sdk/pressure_law.hpp"
#include "models.hpp"

namespace eosmix::analytic {
namespace {

struct Polynomial : ReferenceState {
  std::array<double, 7> C{};
  double v0 = 1 / rho0;

  Polynomial(const Setup& deck, eosmix_properties& /*properties*/) : ReferenceState(deck) {
    for (size_t n = 0; n < C.size(); ++n) C[n] = deck.number(cat("C", n).c_str());
    e0 = deck.number("e0");
    if (deck.at_least("C1", 0) == 0 && C[4] == 0 && C[5] == 0)
      throw KeyError("C1", "must be greater than 0 unless C4 or C5 is, or there is no sound speed");
  }

  // In rho/rho0 where it can be, so that a gas keeps its digits when thin.
  [[nodiscard]] auto pressure(auto rho, auto e) const {
    const auto mu = (rho - rho0) * v0;
    const auto squared = select(mu < 0, 0, mu * mu);
    return C[0] + mu * (C[1] + C[3] * mu * mu) + C[2] * squared +
           ((C[4] - C[5]) * rho0 + C[5] * rho + C[6] * rho0 * squared) * e;
  }

  static constexpr auto keys = with_parameters(std::array{
      number_key("C0", "Pa", "0", "the pressure at rho0 and e = 0"),
      number_key("C1", "Pa", "0", "the factor of mu = rho/rho0 - 1"),
      number_key("C2", "Pa", "0", "of mu^2, in compression only"),
      number_key("C3", "Pa", "0", "of mu^3"), number_key("C4", nullptr, "0", "of rho0 e"),
      number_key("C5", nullptr, "0", "of mu rho0 e"),
      number_key("C6", nullptr, "0", "of mu^2 rho0 e, in compression only"),
      number_key("e0", "J/kg", "0", "the energy at rho0 and T0; cv T0 for a gas")});
};

}  // namespace

constexpr eosmix_type polynomial_law = make_type<PressureLaw<Polynomial>>(
    EOSMIX_MODEL, "polynomial", "a cubic in rho, linear in e", Polynomial::keys);

}  // namespace eosmix::analytic
