#pragma once

#include "scheme/monotone_fit.hpp"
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

  // The zones of a block that the vector code leaves to the general search.
  struct Leftovers {
    int32_t count = 0;
    std::array<int16_t, EOSMIX_MAX_BLOCK> zones;
  };

  struct Kernels {
    void (*block)(const Monotone&, const eosmix_block&, Leftovers&);
    State (*zone)(const Monotone&, Cell, double rho, double t, double* ds_dT);
  };
  static Kernels best_kernels();

  explicit Monotone(Grid values);

  // For (rho, T), (rho, e) and (p, T).
  void evaluate(const eosmix_block& block, Leftovers& leftovers) const {
    kernels_.block(*this, block, leftovers);
  }
  [[nodiscard]] State in_cell(Cell cell, double rho, double t, double* ds_dT) const override {
    return kernels_.zone(*this, cell, rho, t, ds_dT);
  }
  [[nodiscard]] std::array<Bounds, 3> bounds(Cell cell) const override;
  [[nodiscard]] bool is_cubic() const override { return true; }
  // See eosmix_branches_extension.
  void find_densest(int64_t count, const double* rho, const double* t, const double* p,
                    int32_t* densest) const;

  // Temperature varies fastest here, so that a search in T stays on few pages.
  [[nodiscard]] size_t index(Cell cell) const {
    return static_cast<size_t>(cell.i) * grid.temperature.size() + cell.j;
  }

  std::vector<NodePair> nodes;
  std::vector<Node> entropy_nodes;
  // For each interval of density, the row from which on e never falls with T; and for each interval
  // of temperature, the column from which on p never falls with rho.
  std::vector<int32_t> rising_row;
  std::vector<int32_t> rising_column;

 private:
  void find_rising_runs();

  // For each cell, a pressure up to which a state in it is on the densest root.
  std::vector<double> densest_up_to_;
  Kernels kernels_ = best_kernels();
};

}  // namespace eosmix::sesame
