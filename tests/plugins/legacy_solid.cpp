// A law as a function of two doubles, which the core has to difference.
#include <eosmix/sdk/pressure_law.hpp>

namespace {

using namespace eosmix;

struct Solid : ReferenceState {
  double c0, gamma;

  Solid(const Setup& deck, eosmix_properties& /*properties*/)
      : ReferenceState(deck), c0(deck.positive("c0")), gamma(deck.number("gamma")) {}
  [[nodiscard]] double pressure(double rho, double e) const {
    return c0 * c0 * (rho - rho0) + gamma * rho * e;
  }
};

constexpr auto parameters = ReferenceState::with_parameters(
    std::array{number_key("c0", "m/s", nullptr, "the sound speed"),
               number_key("gamma", nullptr, nullptr, "the Gruneisen coefficient")});
constexpr std::array types = {
    make_type<PressureLaw<Solid>>(EOSMIX_MODEL, "legacy_solid", "a linear solid", parameters)};
constexpr eosmix_plugin plugin = make_plugin("legacy_solid", "1.0", types);

}  // namespace

const eosmix_plugin* eosmix_plugin_entry() { return &plugin; }
