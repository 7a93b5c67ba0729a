// Rules "pressure" and "pressure_temperature": which solver serves which mixture.
#include "eosmix/sdk/plugin.hpp"

#include "corrections.hpp"
#include "flat_mixture.hpp"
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
      : components_(setup.components()),
        between_(Shared == Closure::pressure ? Microstructure(components_.size())
                                             : Microstructure(setup)),
        corrected_(between_.has_offsets() || between_.has_surfaces()),
        flat_(components_, Shared == Closure::pressure_temperature && !corrected_),
        validity_(validity_of(setup)),
        gases_(StiffenedMixture::of(components_, Shared, validity_)) {
    if (validity_ == Validity::positive_energy && !gases_)
      throw KeyError("validity", "is defined for stiffened gases only");
    // The core clamps a mixture's energy, but not that of each component.
    const bool clamps = Shared == Closure::pressure && setup.text("out_of_range") == "clamp";
    closed_ = gases_ && !corrected_ && !clamps && setup.text("solver") != "general";
    const double tolerance = setup.positive("tolerance");
    if (tolerance > 1e-3) throw KeyError("tolerance", "must be at most 1e-3");
    const bool splits = all_have_electrons(components_);
    if (!closed_ || splits) {
      general_.emplace(flat_.members(), Shared,
                       flat_.is_nested() ? Microstructure(flat_.members().size()) : between_,
                       clamps, tolerance);
    }
    if (splits && !corrected_ && Shared == Closure::pressure_temperature)
      properties.flags |= EOSMIX_HAS_ELECTRONS;

    bool single_branch = !corrected_;
    for (const eosmix_component* component : components_) {
      single_branch = single_branch && (component->properties->flags & EOSMIX_SINGLE_BRANCH) != 0;
      if (component->range_policy == EOSMIX_CLAMP && !closed_) {
        setup.log(EOSMIX_LOG_WARNING,
                  cat(component->name,
                      " is clamped only where it is alone in a zone; beside others it is",
                      " extrapolated, since a clamped pressure cannot find an equilibrium"));
      }
    }
    if (single_branch) properties.flags |= EOSMIX_SINGLE_BRANCH;
    if (!closed_) properties.flags |= EOSMIX_LIKES_GROUPS;
    if (Shared == Closure::pressure_temperature && !closed_ && !corrected_ &&
        !between_.has_solution() && validity_ == Validity::physical)
      properties.flags |= EOSMIX_ADDITIVE;
    if (closed_ || Shared == Closure::pressure) properties.flags |= EOSMIX_GIVES_ACOUSTICS;
    properties.workspace_rows =
        std::max(general_ ? general_->workspace_rows() + flat_.workspace_rows() : 0,
                 correction_rows(std::ssize(components_)));

    // Under corrections the solver's p and e are not the mixture's, so the core inverts.
    uint32_t pairs = corrected_ ? 0 : EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_P_T;
    if (closed_) pairs |= EOSMIX_PAIR_RHO_P;
    if (Shared == Closure::pressure)
      pairs |= EOSMIX_PAIR_RHO_COMPONENT_E | EOSMIX_PAIR_P_COMPONENT_T;
    constexpr uint32_t totals = EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_RHO_P | EOSMIX_PAIR_RHO_S;
    inversion_ = inversion_of<Equilibrium>(pairs, Shared == Closure::pressure ? totals : 0);
  }

  void evaluate(const eosmix_block& block) const {
    if (!closed_ || has(block, EOSMIX_TWO_TEMPERATURES)) {
      evaluate_generally(block);
    } else {
      gases_->evaluate(block);
    }
    between_.add_mixing_entropy(block);
  }

  void parts(const eosmix_block& block, double* rows) const {
    combine_parts(components_, between_, Shared, block, rows);
  }

  [[nodiscard]] const void* extension(std::string_view name) const {
    if (name == EOSMIX_PARTS && general_) return &parts_of<Equilibrium>;
    return name == EOSMIX_INVERSION ? &inversion_ : nullptr;
  }

 private:
  void evaluate_generally(const eosmix_block& block) const {
    const bool classed =
        gases_ && (validity_ == Validity::positive_energy || Shared == Closure::pressure);
    if (!corrected_ && !classed && validity_ == Validity::physical)
      return flat_.evaluate(*general_, block);
    eosmix_block detailed = block;
    detailed.flags |= EOSMIX_WANT_COMPONENTS;
    flat_.evaluate(*general_, detailed);
    if (corrected_) add_corrections(components_, between_, detailed);
    for (int64_t i = 0; i < block.count; ++i) {
      for (int64_t k = 0; classed && k < std::ssize(components_); ++k) {
        const int64_t at = k * block.pitch + i;
        if (block.mass_fraction[at] > 0 && block.component_energy[at] <= gases_->gases[k].e_ref)
          fail(Shared, block, i, Fault::negative_energy);
      }
      if (validity_ == Validity::strict && block.pressure[i] <= 0)
        fail(Shared, block, i, Fault::negative_pressure);
    }
  }

  Components components_;
  Microstructure between_;
  bool corrected_;
  FlatMixture flat_;
  Validity validity_;
  std::optional<StiffenedMixture> gases_;  // where all components are stiffened gases
  std::optional<GeneralMixture> general_;  // unless their closed path serves for every call
  bool closed_ = false;
  eosmix_inversion_extension inversion_{};
};

constexpr std::array parameters = {
    choice("solver", "auto|general", "auto",
           "\"general\" passes over the closed path of stiffened gases"),
    choice("validity", "physical|positive_energy|strict", "physical", "which solutions count"),
    number_key("tolerance", nullptr, "1e-12", "relative, on the temperature and the densities")};
constexpr auto thermal_parameters = Microstructure::with_parameters(parameters);

constexpr std::array types = {
    make_type<Equilibrium<Closure::pressure>>(
        EOSMIX_RULE, "pressure", "one pressure; each component keeps its own energy", parameters),
    make_type<Equilibrium<Closure::pressure_temperature>>(EOSMIX_RULE, "pressure_temperature",
                                                          "one pressure and one temperature",
                                                          thermal_parameters)};
constexpr eosmix_plugin plugin = make_plugin("equilibrium", EOSMIX_VERSION, types);

}  // namespace
}  // namespace eosmix

const eosmix_plugin* eosmix_plugin_entry() { return &eosmix::plugin; }
