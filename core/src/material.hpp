#pragma once

#include <memory>
#include <string>
#include <vector>

#include "electrons/species.hpp"
#include "eosmix/sdk/block.hpp"
#include "layers/scaled.hpp"
#include "phases/phases.hpp"
#include "phases/ramp.hpp"
#include "plugin_file.hpp"
#include "services.hpp"

namespace eosmix {

class Completion;
class Material;

// What the deck says of a material, beyond the parameters of its type.
struct Recipe {
  std::string name;
  std::shared_ptr<const Type> type;
  eosmix_range_policy range_policy = EOSMIX_EXTRAPOLATE;
  double molar_mass = 0;
  PhaseOptions phases;
  Scaling scaling;
  RampShape ramp;
  double mean_charge = no_value;
  double least_fraction = 0;
  int64_t eospac_id = 0;
  std::vector<std::shared_ptr<const Material>> components;
  std::vector<double> mass_fractions;         // may be empty
  std::shared_ptr<const eosmix_cache> cache;  // may be null; the instance may point into it
};

// An instance of a model or a rule, with all that the core adds to it. Immutable once made.
class Material {
 public:
  // Throws DeckError where the plugin refuses.
  Material(Recipe recipe, const Section& section, Services& services);
  Material(const Material&) = delete;
  Material& operator=(const Material&) = delete;
  ~Material();

  // Evaluates a block for any pair that is not refused, natively or by inversion. The block has
  // all the rows that the type needs, and a workspace of workspace_rows().
  void solve(const eosmix_block& block) const {
    if (has(block, EOSMIX_TWO_TEMPERATURES)) return solve_two_temperatures(block);
    if (ramp_) return ramp_->solve(block);
    solve_unramped(block);
  }
  void solve_unramped(const eosmix_block& block) const {
    if (phases_ && phases_->acts_on(block)) return phases_->solve(block);
    solve_type(block);
  }
  // Likewise, but on the type's own surface, with no regard to which phase is stable.
  void solve_surface(const eosmix_block& block, const eosmix_surface_request& request) const;
  // By the type alone: its own function, or a search on that.
  void solve_type(const eosmix_block& block) const {
    if (block.given == EOSMIX_PAIR_RHO_T) {
      call(model_.evaluate, block);
    } else if ((inversion_.pairs & block.given) != 0) {
      call(inversion_.invert, block);
      if ((inversion_.unfinished & block.given) != 0) finish(block);
    } else {
      invert(block, nullptr);
    }
  }
  // Calls a function of the instance, and fails the zones for which it gives an error.
  template <class Function>
  void call(const Function& function, const eosmix_block& block) const {
    if (guarded_call(function, block) != 0) retry_each(function, block);
  }
  // A rule's block for this component, with the rows that a rule does not give.
  [[nodiscard]] eosmix_block completed(const eosmix_block& block) const;
  // Fills EOSMIX_PART_ROWS rows for the zones of a solved block that have not failed.
  void parts(const eosmix_block& block, double* rows) const;
  [[nodiscard]] const void* extension(const char* name) const;

  [[nodiscard]] const Recipe& recipe() const { return recipe_; }
  [[nodiscard]] const std::string& name() const { return recipe_.name; }
  [[nodiscard]] const eosmix_properties& properties() const { return properties_; }
  [[nodiscard]] int64_t component_count() const { return component_count_; }
  [[nodiscard]] int64_t workspace_rows() const { return workspace_rows_; }
  [[nodiscard]] bool takes(uint32_t pair) const { return (pairs_ & pair) != 0; }
  [[nodiscard]] bool has_own_parts() const;
  // The eosmix_part bits that it can give.
  [[nodiscard]] uint32_t known_parts() const;
  [[nodiscard]] const Phases* phases() const { return phases_.get(); }  // null for a mixture
  [[nodiscard]] const void* instance() const { return model_.instance; }
  // Null for a mixture, and for a model without electrons.
  [[nodiscard]] const Species* species() const { return species_.get(); }
  // Empty, or why it takes no two temperatures, and why it has no mean charge.
  [[nodiscard]] const std::string& no_electrons() const { return no_electrons_; }
  [[nodiscard]] std::string no_mean_charge() const;
  [[nodiscard]] const Ramp* ramp() const { return ramp_.get(); }
  [[nodiscard]] const Curve* dome() const { return phases_ ? phases_->diagram().dome() : nullptr; }
  [[nodiscard]] const eosmix_surface_extension& surface() const { return surface_; }  // or all zero
  // Whether some state of it, or of a component, changes volume at one pressure.
  [[nodiscard]] bool has_plateau() const { return has_plateau_; }

 private:
  // What a mixing rule sees of this material.
  struct View : eosmix_component {
    const Material* material;
  };

  template <class Function>
  int32_t guarded_call(const Function& function, const eosmix_block& block) const {
    try {
      return function(model_.instance, &block);
    } catch (...) {
      return -1;
    }
  }
  template <class Function>
  [[gnu::cold, gnu::noinline]] void retry_each(const Function& function,
                                               const eosmix_block& block) const {
    for (int64_t i = 0; i < block.count; ++i) {
      const eosmix_block zone = slice(block, i);
      reset(zone);
      if (const int32_t code = guarded_call(function, zone); code != 0) {
        report(zone, 0, EOSMIX_NO_SOLUTION, "\"", recipe_.type->calls.name,
               "\" failed with error code ", code);
      }
    }
  }
  void invert(const eosmix_block& block, const eosmix_surface_request* bounds) const;
  void solve_two_temperatures(const eosmix_block& block) const;
  void finish(const eosmix_block& block) const;

  void create(const Section& section, Services& services);
  void add_layers(const Section& section);
  void find_phases(const Section& section);
  void find_species();
  void inherit_from_components();
  void make_view();
  void evaluate_as_component(const eosmix_block& block) const;

  Recipe recipe_;  // first, so that the plugin and the components outlive the instance
  std::unique_ptr<void, void (*)(void*)> instance_;
  std::unique_ptr<const Completion> completion_;
  std::unique_ptr<const Scaled> scaled_;
  Model model_;  // the outermost of those three
  int64_t component_count_;
  eosmix_properties properties_{};
  std::string no_entropy_;
  std::string no_parts_;
  std::string no_electrons_;
  eosmix_inversion_extension inversion_{};
  eosmix_parts_extension parts_{};
  eosmix_surface_extension surface_{};
  std::unique_ptr<Phases> phases_;
  std::unique_ptr<Ramp> ramp_;
  std::unique_ptr<const Species> species_;
  eosmix_coexistence_extension mixed_ = {sizeof mixed_, nullptr, nullptr, infinity, 0, 0, 1};
  bool has_plateau_ = false;
  uint32_t pairs_ = 0;
  int64_t workspace_rows_ = 0;
  std::vector<const eosmix_component*> members_;
  View view_{};
};

// The rows that a type may need beyond those of a model, in one order: the acoustic rows, the mass
// fractions, the components' states.
constexpr int64_t extra_rows(int64_t component_count) { return 2 + 6 * component_count; }

// Gives the block those rows, and returns the mass fractions' for the caller to fill.
inline double* add_extra_rows(eosmix_block& block, Workspace& workspace, int64_t component_count) {
  for (const Row row : acoustic_rows) block.*row = workspace.rows();
  if (component_count == 0) return nullptr;
  double* const fractions = workspace.rows(component_count);
  block.mass_fraction = fractions;
  for (const Row row : component_rows) block.*row = workspace.rows(component_count);
  return fractions;
}

}  // namespace eosmix
