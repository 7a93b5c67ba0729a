// The ideal gas: p = (gamma - 1) rho (e - e_ref).
#include "models.hpp"
#include "perfect_gas.hpp"

namespace eosmix::analytic {
namespace {

struct IdealGas : PerfectGas {
  IdealGas(const Setup& deck, eosmix_properties& properties) : PerfectGas(deck, properties) {
    properties.molar_mass = gas_constant / r;
  }

  [[nodiscard]] double cold_energy(auto /*rho*/) const { return e_ref; }
  [[nodiscard]] auto entropy(auto rho) const { return s_constant - r * log(rho); }
  [[nodiscard]] auto density(auto p, auto T) const { return p / (r * T); }

  // For the closed path of the equilibrium rules.
  [[nodiscard]] const eosmix_stiffened_gas_extension* extension(std::string_view name) const {
    return name == EOSMIX_STIFFENED_GAS ? this : nullptr;
  }
};

}  // namespace

constexpr eosmix_type ideal_gas = make_type<ConstantCv<IdealGas>>(
    EOSMIX_MODEL, "ideal_gas", "p = (gamma - 1) rho (e - e_ref)", IdealGas::keys);

}  // namespace eosmix::analytic
