// At one p and T, a component that is such a mixture itself is no more than its members. So one
// solver takes them all, where two would iterate one within the other.
#pragma once

#include "general/mixture.hpp"

namespace eosmix {

class FlatMixture {
 public:
  // Without `flatten`, each component stands for itself.
  FlatMixture(const Components& components, bool flatten);

  [[nodiscard]] const Components& members() const { return members_; }
  [[nodiscard]] bool is_nested() const { return is_nested_; }
  [[nodiscard]] int64_t workspace_rows() const {
    return is_nested_ ? (std::ssize(component_rows) + 1) * std::ssize(members_) : 0;
  }
  // The block is of the components, and the solver of the members.
  void evaluate(const GeneralMixture& solver, const eosmix_block& block) const;

 private:
  struct Origin {
    int64_t component;
    double fraction;  // of its mass
  };
  void add(const eosmix_component& material, Origin origin, bool flatten);
  void spread(const eosmix_block& block, const eosmix_block& flat, double* fractions) const;
  void gather(const eosmix_block& flat, const eosmix_block& block) const;

  Components members_;
  std::vector<Origin> origins_;
  bool is_nested_ = false;
};

}  // namespace eosmix
