// Hard spheres: p = rho r T (1 + y + y^2 - y^3)/(1 - y)^3, with the packing fraction y = b rho.
#include "models.hpp"
#include "perfect_gas.hpp"

namespace eosmix::analytic {
namespace {

struct CarnahanStarling : PerfectGas {
  double b, pole;

  CarnahanStarling(const Setup& deck, eosmix_properties& properties)
      : PerfectGas(deck, properties), b(deck.at_least("b", 0)), pole(1 / std::abs(b)) {
    properties.molar_mass = gas_constant / r;
    properties.density_max = 0.99 * pole;
  }

  [[nodiscard]] double cold_energy(auto /*rho*/) const { return e_ref; }
  [[nodiscard]] auto entropy(auto rho) const {
    const auto y = b * rho;
    return s_constant - r * (log(rho) + y * (4 - 3 * y) / ((1 - y) * (1 - y)));
  }

  static constexpr auto keys = joined_keys(
      PerfectGas::keys,
      std::array{number_key("b", "m3/kg", nullptr,
                            "the spheres' own volume: a quarter of the Noble-Abel covolume")});
};

}  // namespace

constexpr eosmix_type carnahan_starling = make_type<ConstantCv<CarnahanStarling>>(
    EOSMIX_MODEL, "carnahan_starling", "a gas of hard spheres", CarnahanStarling::keys);

}  // namespace eosmix::analytic
