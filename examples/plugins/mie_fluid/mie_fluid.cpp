// A substance with a solid or liquid, a vapour and a dome between them, from one formula: Mie's
// cold curve, and an ideal gas whose pressure the crowding of its particles raises.
//
//   a = E (1 + (m x^n - n x^m)/(n - m)) + R T (ln x + g x) - cv T ln T,   x = rho/rho0
#include <eosmix/sdk/helmholtz.hpp>

namespace {

using namespace eosmix;

struct MieFluid {
  double rho0, cohesion, n, m, g, cv, r;

  MieFluid(const Setup& deck, eosmix_properties& facts)
      : rho0(deck.positive("rho0")),
        cohesion(deck.positive("cohesive_energy")),
        n(deck.positive("n")),
        m(deck.positive("m")),
        g(deck.positive("g")),
        cv(deck.positive("cv")),
        r(gas_constant / deck.positive("molar_mass")) {
    if (n <= m) throw KeyError("n", "must be greater than m");
    facts.molar_mass = gas_constant / r;
    facts.density_max = 4 * rho0;
  }

  [[nodiscard]] auto free_energy(auto rho, auto T) const {
    const auto x = rho / rho0;
    const auto cold = cohesion * (1 + (m * pow(x, n) - n * pow(x, m)) / (n - m));
    return cold + T * (r * (log(x) + g * x) - cv * log(T));
  }
};

constexpr int32_t needed = EOSMIX_NUMBER | EOSMIX_REQUIRED;
constexpr std::array parameters = {
    parameter("rho0", needed, "kg/m3", nullptr, "the density at p = 0 and T = 0"),
    parameter("cohesive_energy", needed, "J/kg", nullptr, "E, which takes it apart at T = 0"),
    parameter("n", needed, nullptr, nullptr, "the power of the repulsion"),
    parameter("m", needed, nullptr, nullptr, "the power of the attraction"),
    parameter("g", needed, nullptr, nullptr, "the thermal pressure at rho0 over a gas's, less 1"),
    parameter("cv", needed, "J/(kg K)", nullptr, "the heat capacity"),
    parameter("molar_mass", needed, "kg/mol", nullptr, "that of the vapour")};
constexpr std::array types = {make_type<Helmholtz<MieFluid>>(
    EOSMIX_MODEL, "mie_fluid", "a condensed phase and its vapour", parameters)};
constexpr eosmix_plugin plugin = make_plugin("mie_fluid", "1.0", types);

}  // namespace

const eosmix_plugin* eosmix_plugin_entry() { return &plugin; }
