#include "scheme/helmholtz_surface.hpp"

namespace eosmix::sesame {

std::unique_ptr<Scheme> make_consistent(Grid grid, const Memo& memo) {
  return std::make_unique<HelmholtzSurface<HermiteForm>>(std::move(grid), memo);
}

}  // namespace eosmix::sesame
