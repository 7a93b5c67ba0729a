#pragma once

#include <array>
#include <memory>
#include <string>

#include "eosmix/sdk/block.hpp"
#include "eosmix/sdk/cell_index.hpp"
#include "eosmix/sdk/memo.hpp"
#include "eosmix/sdk/zone_list.hpp"
#include "field.hpp"
#include "scheme/dense_solid.hpp"

namespace eosmix::sesame {

enum FieldIndex { pressure_field, energy_field, entropy_field };

// The one that a pair gives, beside the density or the temperature.
constexpr FieldIndex field_of(uint32_t pair) {
  if (pair == EOSMIX_PAIR_RHO_E) return energy_field;
  return pair == EOSMIX_PAIR_RHO_S ? entropy_field : pressure_field;
}

struct Bounds {
  double low = infinity;
  double high = -infinity;

  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
};

// Whether a request that has rows of densities leaves this zone free all the same.
inline bool is_unbounded(const eosmix_surface_request& request, int64_t zone) {
  return request.density_low[zone] == 0 && request.density_high[zone] == infinity;
}

// An interpolant through the nodes of one record.
class Scheme {
 public:
  // What the code for whole blocks finds, beside the states.
  struct Pass {
    std::array<Cell, EOSMIX_MAX_BLOCK> cells;
    ZoneList leftovers;  // for the general search
  };

  explicit Scheme(Grid nodes);
  virtual ~Scheme() = default;
  Scheme(const Scheme&) = delete;
  Scheme& operator=(const Scheme&) = delete;

  // A whole block, for any pair. A root within the request's densities need not be the densest
  // there.
  virtual void evaluate(const eosmix_block& block, const eosmix_surface_request& /*request*/,
                        Pass& pass) const {
    pass.leftovers = ZoneList::first(block.count);
  }
  // By this cell's formula, edges included. `ds_dT` is written where it is not null, and only then
  // need the state have its entropy.
  [[nodiscard]] virtual State in_cell(Cell cell, double rho, double t, double* ds_dT) const = 0;
  // Anywhere: beyond the table this extrapolates, continuously.
  [[nodiscard]] virtual State at(double rho, double t, double* ds_dT = nullptr) const;
  // Whether that is by beyond_densities() below the table.
  [[nodiscard]] virtual bool is_gas_below() const { return true; }
  // What p, e and s stay within in a cell. By default from samples, with a margin.
  [[nodiscard]] virtual std::array<Bounds, 3> bounds(Cell cell) const;
  [[nodiscard]] virtual bool has_sure_bounds() const { return is_cubic(); }
  // Whether each field is at most a cubic along any line through a cell.
  [[nodiscard]] virtual bool is_cubic() const { return false; }
  // Whether p falls with density in this cell only where its nodes do, and so in any beyond it.
  [[nodiscard]] virtual bool follows_nodes_from(Cell /*cell*/) const { return false; }

  [[nodiscard]] Cell cell_of(double rho, double t) const {
    return {densities.find(rho), temperatures.find(t)};
  }
  [[nodiscard]] bool covers(double rho, double t) const {
    return rho >= grid.density.front() && rho <= grid.density.back() &&
           t >= grid.temperature.front() && t <= grid.temperature.back();
  }

  // A state at the least or the greatest density of the grid, continued to `rho` beyond it.
  [[nodiscard]] State beyond_densities(const State& edge, double rho, double* ds_dT) const;

  const Grid grid;
  const CellIndex densities;
  const CellIndex temperatures;
  const DenseSolid dense;
};

// "bilinear", "rational" or "consistent"; monotone.hpp has the fourth.
std::unique_ptr<Scheme> make_bilinear(Grid grid, const Memo& memo);
std::unique_ptr<Scheme> make_rational(Grid grid, const Memo& memo);
std::unique_ptr<Scheme> make_consistent(Grid grid, const Memo& memo);

}  // namespace eosmix::sesame
