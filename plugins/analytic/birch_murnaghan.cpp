// The third-order Birch-Murnaghan solid, with Debye's or Einstein's vibrations.
#include "eosmix/sdk/helmholtz.hpp"
#include "models.hpp"
#include "vibrations.hpp"

namespace eosmix::analytic {
namespace {

struct BirchMurnaghan {
  double rho0, work, skew, theta0, gamma0, q, offset, r, T0;
  bool debye, is_static;

  BirchMurnaghan(const Setup& deck, eosmix_properties& properties)
      : rho0(deck.positive("rho0")),
        work(4.5 * deck.positive("K0") / rho0),
        skew(deck.positive("K0_prime") - 4),
        theta0(deck.positive("theta0")),
        gamma0(deck.at_least("gamma0", 0)),
        q(std::max(deck.at_least("q", 0), 1e-100)),  // so that expm1(q x)/q goes to x
        offset(deck.has("rho_theta") ? std::log(rho0 / deck.positive("rho_theta")) : 0),
        r(deck.positive("atoms") * gas_constant / deck.positive("molar_mass")),
        T0(deck.positive("T0")),
        debye(deck.text("vibrations") == "debye"),
        is_static(deck.text("reference") == "static") {
    properties.reference_density = rho0;
    // For K0' < 4 the pressure turns over, at a strain of more than 0.3/(4 - K0').
    properties.density_max = rho0 * (skew < 0 ? std::min(std::pow(1 - 0.6 / skew, 1.5), 10.0) : 10);
    if (q > 0.01) properties.density_min = 0.1 * rho0;  // gamma grows without bound below
  }

  [[nodiscard]] auto isochore(auto rho) const {
    const auto x = log(rho / rho0);
    const auto strain = 0.5 * expm1(2.0 / 3 * x);
    const auto theta = theta0 * exp(-gamma0 / q * expm1(-q * (x + offset)));
    // An isotherm holds the vibrations at T0 already, and a static lattice lacks the zero point.
    const auto rest =
        is_static ? (debye ? 1.125 : 1.5) * theta : -T0 * vibrations(theta / T0, debye);
    const auto cold = work * strain * strain * (1 + skew * strain) + r * rest;
    return [=, this](auto T) { return cold + r * T * vibrations(theta / T, debye); };
  }

  static constexpr std::array keys = {
      number_key("rho0", "kg/m3", nullptr, "the density at p = 0, in the reference state"),
      number_key("K0", "Pa", nullptr, "the bulk modulus there"),
      number_key("K0_prime", nullptr, "4", "its derivative in p"),
      choice("reference", "isotherm|static", "isotherm",
             "what those describe: the isotherm at T0, or the lattice without any motion"),
      number_key("T0", "K", "300", "the temperature of that isotherm"),
      choice("vibrations", "debye|einstein", "debye", "the thermal part"),
      number_key("theta0", "K", nullptr, "its temperature at rho_theta"),
      number_key("gamma0", nullptr, nullptr, "the Gruneisen coefficient there"),
      number_key("q", nullptr, "0", "gamma = gamma0 (rho_theta/rho)^q"),
      parameter("rho_theta", EOSMIX_NUMBER, "kg/m3", nullptr, "default: rho0"),
      number_key("atoms", nullptr, "1", "in the formula unit of molar_mass")};
};

}  // namespace

constexpr eosmix_type birch_murnaghan = make_type<Helmholtz<BirchMurnaghan>>(
    EOSMIX_MODEL, "birch_murnaghan", "a finite-strain solid with Debye or Einstein vibrations",
    BirchMurnaghan::keys);

}  // namespace eosmix::analytic
