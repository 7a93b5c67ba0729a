// The stiffened gas: Flåtten, Morin and Munkejord (2011), section 2.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stiffened_gas.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "eosmix/sdk/lanes.hpp"
#include "eosmix/sdk/plugin.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

using Gas = eosmix_stiffened_gas_extension;

// Eqs. 10, 12 and 14, solved for whichever of rho and T is not given.
template <class Z>
HWY_INLINE void complete_pair(const Gas& gas, const eosmix_block& b, Z z) {
  const double r = (gas.gamma - 1) * gas.cv;
  if (b.given == EOSMIX_PAIR_P_T) {
    z.put(b.density, (z(b.pressure) + gas.p_inf) / (r * z(b.temperature)));
  } else if (b.given == EOSMIX_PAIR_RHO_P) {
    z.put(b.temperature, (z(b.pressure) + gas.p_inf) / (r * z(b.density)));
  } else if (b.given == EOSMIX_PAIR_RHO_E) {
    z.put(b.temperature, (z(b.energy) - gas.e_ref - gas.p_inf / z(b.density)) / gas.cv);
  } else if (b.given == EOSMIX_PAIR_RHO_S) {
    const auto power =
        fma(log(z(b.density) / gas.rho_ref), gas.gamma - 1, (z(b.entropy) - gas.s_ref) / gas.cv);
    z.put(b.temperature, select(power < 700, gas.T_ref * exp(power), infinity));
  }
}

void evaluate_gas(const Gas& gas, const eosmix_block& b) {
  const double r = (gas.gamma - 1) * gas.cv;
  const bool pressure_given = (b.given & (EOSMIX_PAIR_P_T | EOSMIX_PAIR_RHO_P)) != 0;
  const bool entropy_wanted = has(b, EOSMIX_WANT_ENTROPY) && b.given != EOSMIX_PAIR_RHO_S;
  for_zones(b.count, [&](auto z) EOSMIX_INLINE {
    complete_pair(gas, b, z);
    const auto rho = z(b.density);
    const auto t = z(b.temperature);
    const auto cold = gas.p_inf / rho;
    if (!pressure_given) z.put(b.pressure, fma(rho, r * t, -gas.p_inf));
    if (b.given != EOSMIX_PAIR_RHO_E) z.put(b.energy, fma(t, gas.cv, cold) + gas.e_ref);
    if (entropy_wanted) {
      const auto warmth = fnma(log(rho / gas.rho_ref), gas.gamma - 1, log(t / gas.T_ref));
      z.put(b.entropy, fma(warmth, gas.cv, gas.s_ref));
    }
    z.put(b.dp_drho, r * t);
    z.put(b.dp_dT, r * rho);
    z.put(b.de_drho, -cold / rho);
    z.put(b.de_dT, RealOf<decltype(z)>(gas.cv));
    z.each(~((t > 0) & (rho > 0)), [&](int64_t i) {
      report(b, i, EOSMIX_NO_SOLUTION, "a stiffened gas needs T > 0, that is p > -p_inf and",
             " rho (e - e_ref) > p_inf = ", gas.p_inf, " Pa");
    });
  });
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {
namespace {

class StiffenedGas {
 public:
  StiffenedGas(const Setup& setup, eosmix_properties& properties) {
    gas_.size = sizeof gas_;
    gas_.gamma = setup.number("gamma");
    if (gas_.gamma <= 1) throw KeyError("gamma", "must be greater than 1");
    if (setup.has("cp") && setup.has("cv")) throw KeyError("cv", "stands beside cp; keep one");
    if (!setup.has("cp") && !setup.has("cv")) {
      throw std::runtime_error("the heat capacity is missing; add cp or cv, in J/(kg K)");
    }
    gas_.cv = setup.has("cp") ? setup.positive("cp") / gas_.gamma : setup.positive("cv");
    gas_.p_inf = setup.number("p_inf");
    gas_.e_ref = setup.number("e_ref");
    gas_.s_ref = setup.number("s_ref");
    gas_.T_ref = setup.positive("T_ref");
    gas_.rho_ref = setup.positive("rho_ref");
    properties.flags = EOSMIX_SINGLE_BRANCH;
    if (gas_.p_inf > 0) {  // where p = 0
      properties.reference_density = gas_.p_inf / ((gas_.gamma - 1) * gas_.cv * gas_.T_ref);
    }
  }

  void evaluate(const eosmix_block& block) const { kernel_(gas_, block); }

  [[nodiscard]] const void* extension(std::string_view name) const {
    static constexpr auto inversion = inversion_of<StiffenedGas>(
        EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_RHO_P | EOSMIX_PAIR_P_T | EOSMIX_PAIR_RHO_S);
    if (name == EOSMIX_INVERSION) return &inversion;
    return name == EOSMIX_STIFFENED_GAS ? &gas_ : nullptr;
  }

 private:
  eosmix_stiffened_gas_extension gas_{};
  void (*kernel_)(const eosmix_stiffened_gas_extension&,
                  const eosmix_block&) = EOSMIX_BEST_VERSION(evaluate_gas);
};

constexpr std::array parameters = {
    parameter("gamma", EOSMIX_NUMBER | EOSMIX_REQUIRED, nullptr, nullptr, "cp/cv, above 1"),
    parameter("p_inf", EOSMIX_NUMBER, "Pa", "0", "stiffness; 0 is an ideal gas"),
    parameter("cp", EOSMIX_NUMBER, "J/(kg K)", nullptr, "heat capacity at constant pressure"),
    parameter("cv", EOSMIX_NUMBER, "J/(kg K)", nullptr, "in place of cp"),
    parameter("e_ref", EOSMIX_NUMBER, "J/kg", "0", "zero point of the energy"),
    parameter("s_ref", EOSMIX_NUMBER, "J/(kg K)", "0", "the entropy at rho_ref and T_ref"),
    parameter("T_ref", EOSMIX_NUMBER, "K", "298.15", "see s_ref"),
    parameter("rho_ref", EOSMIX_NUMBER, "kg/m3", "1", "see s_ref")};

constexpr std::array types = {make_type<StiffenedGas>(
    EOSMIX_MODEL, "stiffened_gas", "p = (gamma - 1) rho (e - e_ref) - gamma p_inf", parameters)};
constexpr eosmix_plugin plugin = make_plugin("stiffened_gas", EOSMIX_VERSION, types);

}  // namespace
}  // namespace eosmix

const eosmix_plugin* eosmix_plugin_entry() { return &eosmix::plugin; }
#endif
