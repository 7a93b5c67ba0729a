#pragma once

#include "layers/model.hpp"

namespace eosmix {

// The deck's `scale` and `e_shift`: a(rho, T) = scale a_base(scale rho, T) + shift.
struct Scaling {
  double scale = 1;
  double shift = 0;

  [[nodiscard]] bool changes_nothing() const { return scale == 1 && shift == 0; }
  // This one, and then `outer`.
  [[nodiscard]] Scaling within(const Scaling& outer) const {
    return {outer.scale * scale, outer.scale * shift + outer.shift};
  }
};

// A model under a Scaling. Each extension that the core knows is passed on in the new terms, so the
// model keeps its fast paths.
class Scaled {
 public:
  Scaled(const Model& base, const Scaling& scaling, eosmix_properties& properties);
  Scaled(const Scaled&) = delete;
  Scaled& operator=(const Scaled&) = delete;

  [[nodiscard]] Model model() const;
  [[nodiscard]] const void* extension(std::string_view name) const;

 private:
  static const Scaled& of(const void* instance) { return *static_cast<const Scaled*>(instance); }

  // Has function(block) evaluate the base.
  template <class Function>
  int32_t through(const eosmix_block& block, const Function& function, double shift) const;
  void pass_on_solvers();
  void pass_on_electrons();
  void pass_on_table();
  void pass_on_parameters();
  const double* transformed(const double* values, int64_t count, double factor, double shift = 0);

  Model base_;
  double k_, shift_;
  bool gives_acoustics_;
  std::vector<std::vector<double>> arrays_;

  // The base's and ours. One that the base lacks is all zero.
  template <class Extension>
  struct Both {
    Extension theirs{}, ours{};
  };
  template <class Extension>
  bool take(Both<Extension>& both, const char* name);
  Both<eosmix_inversion_extension> inversion_;
  Both<eosmix_parts_extension> parts_;
  Both<eosmix_branches_extension> branches_;
  Both<eosmix_surface_extension> surface_;
  Both<eosmix_electrons_extension> electrons_;
  Both<eosmix_table> table_;
  Both<eosmix_stiffened_gas_extension> gas_;
  Both<eosmix_covolume_gas_extension> covolume_;
  Both<eosmix_exp6_extension> exp6_;
  std::vector<std::pair<std::string_view, const void*>> offered_;
};

}  // namespace eosmix
