// Tait's law as hydrocodes have it: p = B ((rho/rho0)^n - 1) + p0, whatever the energy.
#include "eosmix/sdk/constant_cv.hpp"
#include "models.hpp"

namespace eosmix::analytic {
namespace {

struct Tait {
  double rho0, B, n, p0, T0, cv;
  double v0 = 1 / rho0;
  double m = n == 1 ? 1e-100 : n - 1;  // so that expm1(m x)/m goes to x
  double work = B * v0 / m;
  double s_constant = -cv * std::log(T0);

  Tait(const Setup& deck, eosmix_properties& properties)
      : rho0(deck.positive("rho0")),
        B(deck.positive("B")),
        n(deck.positive("n")),
        p0(deck.number("p0")),
        T0(deck.positive("T0")),
        cv(deck.positive("cv")) {
    properties.reference_density = rho0;
    properties.flags = EOSMIX_SINGLE_BRANCH;
  }

  [[nodiscard]] auto cold_energy(auto rho) const {
    return work * expm1(m * log(rho * v0)) + (B - p0) * (1 / rho - v0) - cv * T0;
  }
  [[nodiscard]] double entropy(auto /*rho*/) const { return s_constant; }
  [[nodiscard]] auto density(auto p, auto /*T*/) const {
    return rho0 * exp(log1p((p - p0) / B) / n);
  }

  static constexpr std::array keys = {
      number_key("rho0", "kg/m3", nullptr, "the density at p0"),
      number_key("B", "Pa", nullptr, "the bulk modulus there, over n"),
      number_key("n", nullptr, nullptr, "the power, often called gamma"),
      number_key("p0", "Pa", "0", "the pressure at rho0"),
      number_key("T0", "K", "298.15", "the temperature at rho0 and e = 0"),
      number_key("cv", "J/(kg K)", nullptr, "the heat capacity")};
};

}  // namespace

constexpr eosmix_type tait =
    make_type<ConstantCv<Tait>>(EOSMIX_MODEL, "tait", "p = B ((rho/rho0)^n - 1) + p0", Tait::keys);

}  // namespace eosmix::analytic
