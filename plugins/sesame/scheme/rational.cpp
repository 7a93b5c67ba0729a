// Kerley's birational interpolation, and the bilinear one within it: a Field for each of p, e and
// s.
#include <utility>

#include "scheme/rising_runs.hpp"
#include "scheme/scheme.hpp"

namespace eosmix::sesame {
namespace {

class Patches : public Scheme {
 public:
  Patches(Grid nodes, bool bowed, const Memo& memo) : Scheme(std::move(nodes)), bowed_(bowed) {
    memo.keep([&] { fit(); }, fields_[0], fields_[1], fields_[2], in_t_[0], in_t_[1], in_t_[2],
              in_rho_);
  }

  void evaluate(const eosmix_block& block, const eosmix_surface_request& request,
                Pass& pass) const override {
    const Field::Points points = {densities,         temperatures,  bowed_,           block.count,
                                  pass.cells.data(), block.density, block.temperature};
    if (block.given == EOSMIX_PAIR_RHO_T) {
      for (int64_t i = 0; i < block.count; ++i) {
        pass.cells[i] = cell_of(block.density[i], block.temperature[i]);
        pass.leftovers.add_if(is_thinned(block.density[i]), i);
      }
    } else {
      solve(block, request, points, pass.leftovers);
    }
    std::array<double, EOSMIX_MAX_BLOCK> unused;
    const auto unless_given = [&](uint32_t pairs, double* row) {
      return (block.given & pairs) != 0 ? unused.data() : row;
    };
    if (has(block, EOSMIX_WANT_ENTROPY) && block.given != EOSMIX_PAIR_RHO_S)
      fields_[entropy_field].look_up(points, block.entropy, unused.data(), unused.data());
    fields_[pressure_field].look_up(
        points, unless_given(EOSMIX_PAIR_RHO_P | EOSMIX_PAIR_P_T, block.pressure), block.dp_drho,
        block.dp_dT);
    fields_[energy_field].look_up(points, unless_given(EOSMIX_PAIR_RHO_E, block.energy),
                                  block.de_drho, block.de_dT);
  }

  [[nodiscard]] State in_cell(Cell cell, double rho, double t, double* ds_dT) const override {
    const Field::Points point = {densities, temperatures, bowed_, 1, &cell, &rho, &t};
    State s{rho, t, 0, 0, 0, 0, 0, 0, 0};
    if (ds_dT != nullptr) fields_[entropy_field].look_up(point, &s.entropy, &s.dp_drho, ds_dT);
    fields_[pressure_field].look_up(point, &s.pressure, &s.dp_drho, &s.dp_dT);
    fields_[energy_field].look_up(point, &s.energy, &s.de_drho, &s.de_dT);
    return s;
  }

  [[nodiscard]] State at(double rho, double t, double* ds_dT) const override {
    if (!is_thinned(rho)) return in_cell(cell_of(rho, t), rho, t, ds_dT);
    return beyond_densities(at(grid.density.front(), t, ds_dT), rho, ds_dT);
  }

  [[nodiscard]] bool is_gas_below() const override { return !bowed_; }
  [[nodiscard]] bool is_cubic() const override { return !bowed_; }
  [[nodiscard]] bool has_sure_bounds() const override { return true; }
  [[nodiscard]] bool follows_nodes_from(Cell cell) const override {
    return !bowed_ || cell.i >= in_rho_[cell.j].first;
  }

  // The corners', widened by the most that the edges can bow.
  [[nodiscard]] std::array<Bounds, 3> bounds(Cell cell) const override {
    std::array<Bounds, 3> all;
    for (size_t n = 0; n < all.size() && !fields_[n].empty(); ++n) {
      for (const int32_t j : {cell.j, cell.j + 1}) {
        all[n].include(fields_[n].node(cell.i, j).value);
        all[n].include(fields_[n].node(cell.i, j).next_in_x);
      }
      const double margin =
          (bowed_ ? fields_[n].deepest_bows(cell) : 0) + 1e-8 * (all[n].high - all[n].low);
      all[n] = {all[n].low - margin, all[n].high + margin};
    }
    return all;
  }

 private:
  [[nodiscard]] bool is_thinned(double rho) const { return !bowed_ && rho < grid.density.front(); }

  void fit() {
    const std::array values = {&grid.pressure, &grid.energy, &grid.entropy};
    for (size_t n = 0; n < values.size() && !values[n]->empty(); ++n) {
      fields_[n] = Field(grid.density, grid.temperature, *values[n]);
      const auto rises = [&](Cell cell, bool with_t) {
        return fields_[n].rises(cell, with_t, bowed_);
      };
      in_t_[n] = rising_runs(grid, *values[n], true, rises);
      if (n == pressure_field) in_rho_ = rising_runs(grid, *values[n], false, rises);
    }
  }

  // Within the run in which the given field rises, or within the request's densities.
  void solve(const eosmix_block& block, const eosmix_surface_request& request,
             const Field::Points& points, ZoneList& leftovers) const {
    const bool for_t = block.given != EOSMIX_PAIR_P_T;
    const std::vector<RisingRun>& runs = for_t ? in_t_[field_of(block.given)] : in_rho_;
    const int32_t last = (for_t ? grid.rows() : grid.columns()) - 1;
    const auto is_bounded = [&](int64_t i) {
      return !for_t && request.density_low != nullptr && !is_unbounded(request, i);
    };
    std::array<int32_t, EOSMIX_MAX_BLOCK> ends{};
    for (int64_t i = 0; i < block.count; ++i) {
      const int32_t line =
          for_t ? densities.find(block.density[i]) : temperatures.find(block.temperature[i]);
      const int32_t first = is_bounded(i) ? densities.find(request.density_low[i])
                                          : std::min(runs[line].first, last - 1);
      points.cells[i] = for_t ? Cell{line, first} : Cell{first, line};
      ends[i] = is_bounded(i) ? densities.find(request.density_high[i]) + 1 : last;
    }
    double* const share = block.de_dT;  // which is free until the look-up
    fields_[field_of(block.given)].solve(
        points, for_t, ends.data(), block.*given_rows(block.given)[1], share, block.iterations);
    for (int64_t i = 0; i < block.count; ++i) {
      const auto [line, along] = for_t ? std::pair(points.cells[i].i, points.cells[i].j)
                                       : std::pair(points.cells[i].j, points.cells[i].i);
      const RisingRun run = runs[line];
      const bool found = (share[i] >= 0 || (along == 0 && share[i] < 0)) &
                         (share[i] <= 1 || (along == last - 1 && run.ends_highest != 0)) &
                         (along >= run.first || is_bounded(i));
      const double rho = block.density[i];
      const bool sound = (rho > 0) & !is_thinned(rho) & (block.temperature[i] >= 0);
      leftovers.add_if(!(found & sound), i);
    }
  }

  bool bowed_;
  std::array<Field, 3> fields_;
  std::array<std::vector<RisingRun>, 3> in_t_;
  std::vector<RisingRun> in_rho_;  // of p
};

}  // namespace

std::unique_ptr<Scheme> make_bilinear(Grid grid, const Memo& memo) {
  return std::make_unique<Patches>(std::move(grid), false, memo);
}
std::unique_ptr<Scheme> make_rational(Grid grid, const Memo& memo) {
  return std::make_unique<Patches>(std::move(grid), true, memo);
}

}  // namespace eosmix::sesame
