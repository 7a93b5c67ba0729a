// Rules "pressure" and "pressure_temperature".
#include "eosmix/sdk/plugin.hpp"

#include "stiffened/mixture.hpp"

namespace eosmix {
namespace {

Validity validity_of(const Setup& setup) {
  const std::string name = setup.text("validity");
  if (name == "strict") return Validity::strict;
  return name == "positive_energy" ? Validity::positive_energy : Validity::physical;
}

template <Closure Shared>
class Equilibrium {
 public:
  Equilibrium(const Setup& setup, eosmix_properties& properties)
      : closed_(StiffenedMixture::of(setup.components(), Shared, validity_of(setup))) {
    if (!closed_) throw KeyError("components", "must all be stiffened gases");
    properties.flags = EOSMIX_SINGLE_BRANCH | EOSMIX_GIVES_ACOUSTICS;
    constexpr uint32_t totals = EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_RHO_P | EOSMIX_PAIR_RHO_S;
    inversion_ =
        inversion_of<Equilibrium>(closed_->pairs(), Shared == Closure::pressure ? totals : 0);
  }

  void evaluate(const eosmix_block& block) const { closed_->evaluate(block); }

  [[nodiscard]] const void* extension(std::string_view name) const {
    return name == EOSMIX_INVERSION ? &inversion_ : nullptr;
  }

 private:
  std::optional<StiffenedMixture> closed_;
  eosmix_inversion_extension inversion_{};
};

constexpr std::array parameters = {
    choice("validity", "physical|positive_energy|strict", "physical", "which solutions count")};

constexpr std::array types = {
    make_type<Equilibrium<Closure::pressure>>(
        EOSMIX_RULE, "pressure", "one pressure; each component keeps its own energy", parameters),
    make_type<Equilibrium<Closure::pressure_temperature>>(
        EOSMIX_RULE, "pressure_temperature", "one pressure and one temperature", parameters)};
constexpr eosmix_plugin plugin = make_plugin("equilibrium", EOSMIX_VERSION, types);

}  // namespace
}  // namespace eosmix

const eosmix_plugin* eosmix_plugin_entry() { return &eosmix::plugin; }
