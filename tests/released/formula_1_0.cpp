// The source of a plugin as release 1.0 had it written, on Jets.
#include <eosmix/sdk/helmholtz.hpp>

namespace {

using namespace eosmix;

struct VanDerWaals {
  double a, b;

  VanDerWaals(const Setup& deck, eosmix_properties& range)
      : a(deck.number("a")), b(deck.positive("b")) {
    range.density_max = 0.9 / b;
  }
  [[nodiscard]] Jet free_energy(const Jet& rho, const Jet& T) const {
    return T * (1000 * (1 - log(T)) + 400 * log(rho / (1 - b * rho))) - a * rho;
  }
};

constexpr std::array parameters = {parameter("a", EOSMIX_NUMBER, "Pa m6/kg2", "1000", "attraction"),
                                   parameter("b", EOSMIX_NUMBER, "m3/kg", "1e-3", "covolume")};
constexpr std::array types = {
    make_type<Helmholtz<VanDerWaals>>(EOSMIX_MODEL, "formula_1_0", "van der Waals", parameters)};
constexpr eosmix_plugin plugin = make_plugin("formula_1_0", "1.0", types);

}  // namespace

const eosmix_plugin* eosmix_plugin_entry() { return &plugin; }
