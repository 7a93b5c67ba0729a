// The van der Waals fluid again, as one formula. docs/plugins.md shows this file.
#include <eosmix/sdk/helmholtz.hpp>

namespace {

using namespace eosmix;

struct VanDerWaals {
  double a, b;

  VanDerWaals(const Setup& deck, eosmix_properties& range)
      : a(deck.number("a")), b(deck.positive("b")) {
    range.density_max = 0.9 / b;
  }
  [[nodiscard]] auto free_energy(auto rho, auto T) const {
    return T * (1000 * (1 - log(T)) + 400 * log(rho / (1 - b * rho))) - a * rho;
  }
  [[nodiscard]] auto temperature(auto rho, auto e) const { return (e + a * rho) / 1000; }
};

constexpr std::array parameters = {parameter("a", EOSMIX_NUMBER, "Pa m6/kg2", "1000", "attraction"),
                                   parameter("b", EOSMIX_NUMBER, "m3/kg", "1e-3", "covolume")};
constexpr std::array types = {
    make_type<Helmholtz<VanDerWaals>>(EOSMIX_MODEL, "one_formula", "van der Waals", parameters)};
constexpr eosmix_plugin plugin = make_plugin("one_formula", "1.0", types);

}  // namespace

const eosmix_plugin* eosmix_plugin_entry() { return &plugin; }
