#include "surface.hpp"

#include "eosmix/sdk/root_search.hpp"

namespace eosmix::sesame {

std::unique_ptr<Scheme> make_scheme(const std::string& name, Grid grid, const Memo& memo) {
  if (name == "rational") return make_rational(std::move(grid), memo);
  if (name == "bilinear") return make_bilinear(std::move(grid), memo);
  if (name == "consistent") return make_consistent(std::move(grid), memo);
  return std::make_unique<Monotone>(std::move(grid), memo);
}

Surface::Surface(const std::string& scheme, Grid grid, const Memo& memo)
    : scheme_(make_scheme(scheme, std::move(grid), memo)),
      search_(*scheme_, memo),
      dips_(*scheme_, search_, memo) {}

void Surface::evaluate(const eosmix_block& block, const eosmix_surface_request& request) const {
  const bool levels =
      block.given != EOSMIX_PAIR_P_T && dips_.any_above(request.level_above, request.level_hotter);
  Scheme::Pass pass;
  scheme_->evaluate(block, request, pass);
  if (block.given == EOSMIX_PAIR_P_T && pass.leftovers.count < block.count)
    doubt_roots(block, request, pass);
  for (const int16_t i : pass.leftovers) {
    evaluate_zone(block, request, i);
    if (levels) pass.cells[i] = scheme_->cell_of(block.density[i], block.temperature[i]);
  }
  if (levels) level(block, request, pass.cells.data());
}

// Leaves over the densities that may not be the densest, or lie outside the request's.
void Surface::doubt_roots(const eosmix_block& block, const eosmix_surface_request& request,
                          Scheme::Pass& pass) const {
  const int64_t known = pass.leftovers.count;
  for (int64_t i = 0; i < block.count; ++i) {
    const double rho = block.density[i];
    const Bounds first = request.density_low == nullptr
                             ? Bounds{0, infinity}
                             : Bounds{request.density_low[i], request.density_high[i]};
    const bool densest = first.high < infinity || block.pressure[i] <= dips_.beyond(pass.cells[i]);
    if (densest && rho >= first.low && rho <= first.high) continue;
    if (std::count(pass.leftovers.begin(), pass.leftovers.begin() + known, i) == 0)
      pass.leftovers.add(i);
  }
}

void Surface::evaluate_zone(const eosmix_block& block, const eosmix_surface_request& request,
                            int64_t zone) const {
  const bool with_entropy = has(block, EOSMIX_WANT_ENTROPY);
  const auto rows = given_rows(block.given);
  const double fixed = (block.*rows[0])[zone];
  const double target = (block.*rows[1])[zone];
  if (block.given == EOSMIX_PAIR_RHO_T) {
    double unused = 0;
    return store_state(block, zone, scheme_->at(fixed, target, with_entropy ? &unused : nullptr));
  }
  const bool isotherm = block.given == EOSMIX_PAIR_P_T;
  const Bounds first = isotherm && request.density_low != nullptr
                           ? Bounds{request.density_low[zone], request.density_high[zone]}
                           : Bounds{0, infinity};
  block.iterations[zone] = 0;
  if (const auto state =
          search_.solve(block.given, fixed, target, with_entropy, block.iterations[zone], first)) {
    return store_state(block, zone, *state);
  }
  report(block, zone, EOSMIX_NO_SOLUTION, "the table reaches ", target, " (SI) at no ",
         isotherm ? "density on the isotherm of " : "temperature >= 0 on the isochore of ", fixed,
         isotherm ? " K" : " kg/m3");
}

void Surface::level(const eosmix_block& block, const eosmix_surface_request& request,
                    const Cell* cells) const {
  const ZoneList doubtful = ZoneList::where(block.count, [&](int64_t i) {
    return (block.pressure[i] > dips_.from(cells[i])) &
           ((block.density[i] > request.level_above) |
            (block.temperature[i] > request.level_hotter));
  });
  for (const int16_t i : doubtful) {
    State state = load_state(block, i);
    if (failed(block.status[i]) || !dips_.level(cells[i], state)) continue;
    if (block.given == EOSMIX_PAIR_RHO_P)
      state = reach_levelled(state, block.pressure[i], has(block, EOSMIX_WANT_ENTROPY));
    store_state(block, i, state);
  }
}

// Levelling has lowered the pressure, so the root lies at a greater T.
State Surface::reach_levelled(State state, double p, bool with_entropy) const {
  RootSearch search = RootSearch::rising(state.temperature, state.temperature);
  double unused = 0;
  while (search.update(state.pressure, state.dp_dT, p) == RootSearch::Outcome::searching) {
    state = scheme_->at(state.density, search.x(), with_entropy ? &unused : nullptr);
    dips_.level(scheme_->cell_of(state.density, state.temperature), state);
  }
  return state;
}

void Surface::find_densest(int64_t count, const double* rho, const double* t, const double* p,
                           int32_t* densest) const {
  const Grid& grid = scheme_->grid;
  for (int64_t i = 0; i < count; ++i) {
    const bool covered = t[i] >= grid.temperature.front() && t[i] <= grid.temperature.back() &&
                         (rho[i] >= grid.density.front() || p[i] >= 0);
    const Cell cell = scheme_->cell_of(rho[i], t[i]);
    densest[i] = covered && p[i] <= dips_.from(cell) && scheme_->follows_nodes_from(cell) ? 1 : 0;
  }
}

}  // namespace eosmix::sesame
