#include "scheme/helmholtz_surface.hpp"

namespace eosmix::sesame {

std::unique_ptr<Scheme> make_consistent(Grid grid) {
  return std::make_unique<HelmholtzSurface<HermiteForm>>(std::move(grid));
}

}  // namespace eosmix::sesame
