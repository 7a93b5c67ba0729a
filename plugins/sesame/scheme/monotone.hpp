#pragma once

#include "scheme/monotone_fit.hpp"
#include "scheme/rising_runs.hpp"
#include "scheme/scheme.hpp"

namespace eosmix::sesame {

// Bicubic Hermite patches, monotone in p(rho), e(T) and s(T) wherever the data are.
class Monotone : public Scheme {
 public:
  // One cache line.
  struct alignas(64) NodePair {
    Node pressure;  // along rho
    Node energy;    // along T
  };

  using IsochoreKernel = void (*)(const Monotone&, const eosmix_block&, Pass&);
  struct Kernels {
    void (*block)(const Monotone&, const eosmix_block&, const eosmix_surface_request&, Pass&);
    void (*temperatures)(const Monotone&, const eosmix_block&);
    State (*zone)(const Monotone&, Cell, double rho, double t, double* ds_dT);
    IsochoreKernel isochores;
  };
  static IsochoreKernel best_isochore_kernel();
  static Kernels best_kernels();

  explicit Monotone(Grid values, const Memo& memo = {});
  // With slopes that are not its own, for p and e.
  Monotone(Grid values, Array<NodePair> fitted);

  void evaluate(const eosmix_block& block, const eosmix_surface_request& request,
                Pass& pass) const override {
    kernels_.block(*this, block, request, pass);
  }
  // From (rho, e), T alone; beyond the table, that of its edge. The derivatives' rows are scratch.
  void find_temperatures(const eosmix_block& block) const { kernels_.temperatures(*this, block); }
  // Likewise from (rho, p) or (rho, s), with the cells; what lies beyond the table is left over.
  void find_temperatures(const eosmix_block& block, Pass& pass) const {
    kernels_.isochores(*this, block, pass);
  }
  [[nodiscard]] State in_cell(Cell cell, double rho, double t, double* ds_dT) const override {
    return kernels_.zone(*this, cell, rho, t, ds_dT);
  }
  [[nodiscard]] std::array<Bounds, 3> bounds(Cell cell) const override;
  [[nodiscard]] bool is_cubic() const override { return true; }
  [[nodiscard]] bool follows_nodes_from(Cell /*cell*/) const override { return true; }

  // Temperature varies fastest here, so that a search in T stays on few pages.
  [[nodiscard]] size_t index(Cell cell) const {
    return static_cast<size_t>(cell.i) * grid.temperature.size() + cell.j;
  }

  Array<NodePair> nodes;
  Array<Node> entropy_nodes;
  // For each interval of density, the row from which on e never falls with T; and for each interval
  // of temperature, the column from which on p never falls with rho.
  std::vector<int32_t> rising_row;
  std::vector<int32_t> rising_column;
  std::vector<RisingRun> pressure_runs, entropy_runs;  // in T
  bool has_kinks = false;               // some plateau of p ends with a slope of its own
  bool hottest_has_most_energy = true;  // at every density

 private:
  void fit();
  void find_rising_runs();
  [[nodiscard]] bool pressure_rises_with_t(Cell cell) const;

  Kernels kernels_ = best_kernels();
};

}  // namespace eosmix::sesame
