// The Noble-Abel stiffened gas: p = (gamma - 1) (e - e_ref)/(v - b) - gamma p_inf.
#include "models.hpp"
#include "perfect_gas.hpp"

namespace eosmix::analytic {
namespace {

struct Nasg : PerfectGas {
  double b, pole;
  eosmix_covolume_gas_extension with_covolume;

  Nasg(const Setup& deck, eosmix_properties& properties)
      : PerfectGas(deck, properties),
        b(deck.at_least("b", 0)),
        pole(1 / std::abs(b)),
        with_covolume{sizeof with_covolume, this, b} {
    p_inf = deck.at_least("p_inf", 0);
    if (p_inf > 0) properties.reference_density = density(0, T_ref);
  }

  [[nodiscard]] auto cold_energy(auto rho) const { return e_ref + p_inf * (1 / rho - b); }
  [[nodiscard]] auto entropy(auto rho) const { return s_constant + r * log(1 / rho - b); }
  [[nodiscard]] auto density(auto p, auto T) const -> decltype(p + T) {
    return 1 / (b + r * T / (p + p_inf));
  }

  // For the closed path of the equilibrium rules.
  [[nodiscard]] const void* extension(std::string_view name) const {
    if (name == EOSMIX_STIFFENED_GAS && b == 0) return with_covolume.gas;
    return name == EOSMIX_COVOLUME_GAS ? &with_covolume : nullptr;
  }

  static constexpr auto keys =
      joined_keys(PerfectGas::keys, std::array{number_key("p_inf", "Pa", "0", "the stiffness"),
                                               number_key("b", "m3/kg", "0", "the covolume")});
};

}  // namespace

constexpr eosmix_type nasg =
    make_type<ConstantCv<Nasg>>(EOSMIX_MODEL, "nasg", "the Noble-Abel stiffened gas", Nasg::keys);

}  // namespace eosmix::analytic
