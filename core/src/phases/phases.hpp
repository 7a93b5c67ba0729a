#pragma once

#include "eosmix/sdk/zone_list.hpp"
#include "phases/phase_diagram.hpp"

namespace eosmix {

class Material;

// The state at `share` of the way across a jump between two temperatures that all but meet.
State across_jump(State cold, const State& hot, double share);
// Fills a zone's acoustic rows from its state.
void derive_acoustics(const eosmix_block& block, int64_t zone);

// Decides which phase each zone of a model takes, and sends it to the model's own surface or to the
// lever rule. docs/phases.md has the cases.
class Phases {
 public:
  // The workspace that solve() takes, before that of the material's surface.
  static const int64_t workspace_rows;

  Phases(const Material& material, const PhaseOptions& options);

  // Whether solve() would do more than the surface does.
  [[nodiscard]] bool acts_on(const eosmix_block& block) const {
    return (block.given & acting_pairs_) != 0 ||
           has(block, EOSMIX_STABLE_PHASES | EOSMIX_SINGLE_PHASE);
  }
  void solve(const eosmix_block& block) const;

  [[nodiscard]] const PhaseDiagram& diagram() const { return diagram_; }

 private:
  // How one block is to be evaluated.
  struct Mode {
    eosmix_surface_request request;
    double floor;                        // below this density a gas stands in
    std::array<const Curve*, 2> curves;  // inside which the lever rule holds; null ones come last
    bool keeps_tension;                  // that a Maxwell-constructed table has beside its plateaus
  };
  [[nodiscard]] Mode mode_of(const eosmix_block& block) const;

  void solve_across(const eosmix_block& block, const Mode& mode, size_t curve) const;
  [[nodiscard]] bool in_tension(const Mode& mode, const Curve& curve, double rho, double t) const;
  void close_gap(const eosmix_block& zone, const Mode& mode, const Curve& curve) const;

  void confirm_roots(const eosmix_block& block, const Mode& mode) const;

  void solve_at_pressure(const eosmix_block& block, const Mode& mode) const;
  [[nodiscard]] ZoneList choose_roots(const eosmix_block& block, double* low, double* high) const;
  void find_roots(const eosmix_block& block, const Mode& mode) const;

  void solve_single_phase(const eosmix_block& block, const Mode& mode) const;
  void put_acoustics(const eosmix_block& block, int64_t zone) const;
  void flag_stand_in(const eosmix_block& block, int64_t zone) const;

  const Material& material_;
  PhaseOptions options_;
  PhaseDiagram diagram_;
  bool gives_acoustics_;
  std::span<const double> coldest_isotherms_;  // of a table, whose plateaus are least sound there
  uint32_t acting_pairs_ = 0;
};

}  // namespace eosmix
