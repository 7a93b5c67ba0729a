// The input pairs that a type does not solve itself, from its (rho, T) function.
#pragma once

#include "material.hpp"

namespace eosmix {

// The workspace that invert_by_search takes, before that of the type.
int64_t inversion_rows(int64_t component_count);

// Refers to something that evaluates a block from (rho, T), and does not own it.
class Forward {
 public:
  template <class Function>
  Forward(const Function& function)  // NOLINT(google-explicit-constructor): lambdas convert
      : function_(&function), call_([](const void* self, const eosmix_block& block) {
          (*static_cast<const Function*>(self))(block);
        }) {}
  void operator()(const eosmix_block& block) const { call_(function_, block); }

 private:
  const void* function_;
  void (*call_)(const void*, const eosmix_block&);
};

// Of several roots it takes the greatest at which the quantity rises; from (p, T), first within the
// densities of `bounds`.
void invert_by_search(const Material& material, const eosmix_block& block, Forward forward,
                      const eosmix_surface_request* bounds = nullptr);

}  // namespace eosmix
