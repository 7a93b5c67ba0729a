// Peng and Robinson's fluid: p = rho r T/(1 - b rho) - A u^2 rho^2/(1 + 2 b rho - b^2 rho^2), with
// u = 1 + kappa (1 - sqrt(T/Tc)), and a constant heat capacity of the ideal gas.
#include <numbers>

#include "eosmix/sdk/helmholtz.hpp"
#include "models.hpp"

namespace eosmix::analytic {
namespace {

struct PengRobinson {
  double Tc, r, cv, A, b, kappa;
  double pole = 1 / b;
  double fading = kappa / std::sqrt(Tc);  // u = 1 + kappa - fading sqrt(T)

  PengRobinson(const Setup& deck, eosmix_properties& properties)
      : Tc(deck.positive("T_critical")),
        r(gas_constant / deck.positive("molar_mass")),
        cv(deck.positive("cv_ideal") * r),
        A(0.45723552892138219 * r * r * Tc * Tc / deck.positive("p_critical")),
        b(0.077796073903888456 * r * Tc / deck.number("p_critical")),
        kappa(kappa_of(deck.above("acentric_factor", -1))) {
    properties.density_max = 0.99 * pole;
    // Where u = 0. The attraction grows again above it.
    if (kappa > 0) properties.temperature_max = Tc * (1 + 1 / kappa) * (1 + 1 / kappa);
  }

  static double kappa_of(double w) {
    return w <= 0.491 ? 0.37464 + w * (1.54226 - 0.26992 * w)
                      : 0.379642 + w * (1.48503 + w * (-0.164423 + 0.016666 * w));
  }
  [[nodiscard]] auto attraction(auto rho) const {
    constexpr double root = std::numbers::sqrt2;
    const auto y = b * rho;
    return A / (2 * root * b) * log1p(2 * root * y / (1 + (1 - root) * y));
  }
  [[nodiscard]] auto free_energy(auto rho, auto T) const {
    const auto u = 1 + kappa - fading * sqrt(T);
    return T * (r * log(rho / (1 - b * rho)) + cv * (1 - log(T))) - attraction(rho) * (u * u);
  }
  // e = cv T - (1 + kappa) u attraction is a quadratic in sqrt(T). Below its least, T is negative.
  [[nodiscard]] auto temperature(auto rho, auto e) const {
    const auto bound = (1 + kappa) * attraction(rho);
    const auto heat = e + (1 + kappa) * bound;
    const auto half = 0.5 * fading * bound;
    const auto root = heat / (half + sqrt(half * half + cv * abs(heat)) + 1e-300);
    return root * abs(root);
  }

  static constexpr std::array keys = {
      number_key("T_critical", "K", nullptr, "the critical temperature"),
      number_key("p_critical", "Pa", nullptr, "the critical pressure"),
      number_key("acentric_factor", nullptr, nullptr, "Pitzer's omega"),
      number_key("cv_ideal", nullptr, nullptr, "the ideal gas's cv over its gas constant")};
};

}  // namespace

constexpr eosmix_type peng_robinson = make_type<Helmholtz<PengRobinson>>(
    EOSMIX_MODEL, "peng_robinson", "a cubic fluid with a vapour dome", PengRobinson::keys);

}  // namespace eosmix::analytic
