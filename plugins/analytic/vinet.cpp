// Vinet's isotherm, with constant cv and dp/dT. With X = (rho0/rho)^(1/3) and z = 1 - X,
//   p = 3 K0 z X^-2 exp(k z) (1 + d2 z^2 + d3 z^3 + ...) + alpha K0 (T - T0),  k = 3 (K0' - 1)/2.
#include "eosmix/sdk/constant_cv.hpp"
#include "models.hpp"

namespace eosmix::analytic {
namespace {

struct Vinet {
  double v0, T0, cv, k, dp_dT, work;
  double s_constant = -cv * std::log(T0);
  std::vector<double> h;  // of the isotherm's integral, from the greatest power down

  Vinet(const Setup& deck, eosmix_properties& properties)
      : v0(1 / deck.positive("rho0")),
        T0(deck.positive("T0")),
        cv(deck.positive("cv")),
        k(1.5 * (deck.above("K0_prime", 1) - 1)),
        dp_dT(deck.at_least("alpha", 0) * deck.positive("K0")),
        work(9 * deck.number("K0") * v0 / (k * k)) {
    std::vector<double> d = deck.numbers("d");
    d.insert(d.begin(), d.empty() ? 0 : 1, 0);
    d.insert(d.begin(), 1);
    for (int64_t n = std::ssize(d) - 1; n >= 0; --n)
      h.push_back(d[n] - (h.empty() ? 0 : static_cast<double>(n + 2) * h.back() / k));
    properties.reference_density = deck.number("rho0");
  }

  [[nodiscard]] auto cold_energy(auto rho) const {
    const auto z = -expm1(log(rho * v0) * (-1.0 / 3));
    auto sum = z * h[0];
    for (size_t n = 1; n < h.size(); ++n) sum = (sum + h[n]) * z;
    const auto isotherm = work * (h.back() - exp(k * z) * (h.back() - k * sum));
    return isotherm + dp_dT * T0 * (1 / rho - v0) - cv * T0;
  }
  [[nodiscard]] auto entropy(auto rho) const { return s_constant + dp_dT * (1 / rho - v0); }

  static constexpr std::array keys = {
      number_key("rho0", "kg/m3", nullptr, "the density at p = 0 and T0"),
      number_key("T0", "K", "298.15", "the temperature of the isotherm"),
      number_key("K0", "Pa", nullptr, "the isothermal bulk modulus there"),
      number_key("K0_prime", nullptr, nullptr, "its derivative in p, above 1"),
      number_key("alpha", "1/K", nullptr, "the coefficient of volume expansion"),
      number_key("cv", "J/(kg K)", nullptr, "the heat capacity"),
      parameter("d", EOSMIX_NUMBERS, nullptr, nullptr, "d2, d3, ... of the extended form")};
};

}  // namespace

constexpr eosmix_type vinet = make_type<ConstantCv<Vinet>>(
    EOSMIX_MODEL, "vinet", "Vinet's isotherm, with constant cv and dp/dT", Vinet::keys);

}  // namespace eosmix::analytic
