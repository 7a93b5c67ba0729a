#pragma once

#include "eosmix/sdk/memo.hpp"
#include "phases/curve.hpp"

namespace eosmix {

// The deck's keys that say which phase a zone takes.
struct PhaseOptions {
  bool densest = false;  // roots = "densest"
  bool maxwell = false;  // loops = "maxwell"
  double p_min = -infinity;
};

// The curve of the states at p_min beside void, from `top` down. densest_root(T) finds one anew.
std::optional<Curve> find_cut_off(const Probe& probe,
                                  const std::function<std::optional<State>(double)>& densest_root,
                                  double p_min, double top, double thinnest, bool is_slow);

// Where a model's phases coexist, and where it bears tension: all that is found when the deck is
// opened.
class PhaseDiagram {
 public:
  // `table` and `surface` are the model's extensions, or all zero.
  PhaseDiagram(Probe& probe, const eosmix_properties& properties, const eosmix_table& table,
               const eosmix_surface_extension& surface, const PhaseOptions& options,
               const Memo& memo);
  PhaseDiagram(const PhaseDiagram&) = delete;
  PhaseDiagram& operator=(const PhaseDiagram&) = delete;

  [[nodiscard]] const Curve* dome() const { return dome_ ? &*dome_ : nullptr; }
  [[nodiscard]] const Curve* cut_off() const { return cut_off_ ? &*cut_off_ : nullptr; }

  double least_density = 0;  // below which a gas stands in for the model; or 0
  bool is_gas = true;        // where there is no dome to say otherwise
  eosmix_coexistence_extension facts{sizeof facts, nullptr, nullptr, 0, 0, 0, 1};

 private:
  void find(Probe& probe, const eosmix_properties& properties, const eosmix_table& table,
            const eosmix_surface_extension& surface, const PhaseOptions& options);

  std::optional<Curve> dome_;
  std::optional<Curve> cut_off_;
  bool takes_stable_ = false;  // phases, on either side of the dome
};

}  // namespace eosmix
