#pragma once

#include <memory>

#include "dips.hpp"
#include "scheme/monotone.hpp"

namespace eosmix::sesame {

// "monotone", "rational", "consistent" or "bilinear".
std::unique_ptr<Scheme> make_scheme(const std::string& name, Grid grid, const Memo& memo);

// A scheme, solved for any pair: on vectors where it has such code, and else zone by zone.
class Surface {
 public:
  Surface(const std::string& scheme, Grid grid, const Memo& memo);

  void evaluate(const eosmix_block& block, const eosmix_surface_request& request) const;
  // See eosmix_branches_extension.
  void find_densest(int64_t count, const double* rho, const double* t, const double* p,
                    int32_t* densest) const;
  [[nodiscard]] const Scheme& scheme() const { return *scheme_; }

 private:
  void doubt_roots(const eosmix_block& block, const eosmix_surface_request& request,
                   Scheme::Pass& pass) const;
  void evaluate_zone(const eosmix_block& block, const eosmix_surface_request& request,
                     int64_t zone) const;
  void level(const eosmix_block& block, const eosmix_surface_request& request,
             const Cell* cells) const;
  [[nodiscard]] State reach_levelled(State state, double p, bool with_entropy) const;

  std::unique_ptr<Scheme> scheme_;
  LineSearch search_;
  Dips dips_;
};

}  // namespace eosmix::sesame
