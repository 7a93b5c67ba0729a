#pragma once

#include <optional>

#include "eosmix/sdk/cell_index.hpp"
#include "phases/isotherm.hpp"
#include "phases/node_misfit.hpp"

namespace eosmix {

// A curve in T along which a material changes volume at one pressure: a vapour dome, or a tension
// cut-off, whose vapour is void. It is a chain of cubics so fine that it meets the model's own
// surface to about 1e-10, so a state between the phases takes no call of the model.
class Curve : public eosmix_curve {
 public:
  enum Field {
    log_pressure,
    liquid_volume,
    log_vapour_density,
    liquid_energy,
    latent_energy,  // the vapour's, less the liquid's
    liquid_entropy,
    latent_entropy,
    field_count
  };
  struct alignas(32) Piece {
    double start, inverse_width;                            // of u in 0..1
    std::array<double, 2> modulus;                          // the liquid's, linear in u
    std::array<std::array<double, 4>, field_count> fields;  // by powers of u
    std::array<double, 2> liquid_c2, vapour_c2;
  };
  // e, s or ln(p) at the start of a piece, against the volume.
  struct Line {
    double intercept, slope;
  };

  // Where a zone lies: the rows that lever() and invert() give beside the state.
  struct Place {
    double* vapour_fraction;  // continued beyond 0 and 1; NaN where the curve has no such T
    double* swelling;         // the volume over the liquid's, less 1

    // The margins exceed the curve's own error, so the edge belongs to the single phase.
    [[nodiscard]] bool is_between(int64_t i) const {
      return swelling[i] > 1e-9 && vapour_fraction[i] < 1 - 1e-8;
    }
  };
  struct Kernels {
    void (*saturate)(const Curve&, int64_t, const double*, const eosmix_saturation&);
    void (*lever)(const Curve&, const eosmix_block&, const Place&);
    void (*find_temperature)(const Curve&, const eosmix_block&, const Place&);
  };
  static Kernels best_kernels();

  using Between = std::function<std::optional<Coexisting>(double t, const Coexisting& colder,
                                                          const Coexisting& hotter)>;
  // Through `anchors`, rising in T, with states added until it is within `tolerance`. The pressure
  // is `base` above that of the states. Nothing where not one interval can be followed.
  static std::optional<Curve> fit(const std::vector<Coexisting>& anchors, const Between& between,
                                  double tolerance, double base = 0);

  Curve(std::vector<Piece> chain, double last_temperature, double base);
  // For Memo.
  Curve();
  auto members() {
    return std::tie(temperature_min, temperature_max, critical_density, pieces, index, lines[0],
                    lines[1], lines[2], base_pressure, densest_, most_energy_, most_pressure_,
                    misfit_);
  }

  // From then on the lever rule passes through the table's nodes that lie between the phases.
  void pass_through(const eosmix_table& table, double tension_temperature, double tension_density);

  // Evaluates a block by the lever rule, from rho and any of T, e, p and s.
  void lever(const eosmix_block& block, const Place& place) const;
  // At a temperature of the curve: the pressure, both phases, and their c^2.
  struct Point {
    double pressure;
    double liquid_density, vapour_density;
    double liquid_energy, vapour_energy;
    double liquid_entropy, vapour_entropy;
    double liquid_c2, vapour_c2;
  };
  [[nodiscard]] Point at(double t) const;

  [[nodiscard]] bool spans(double t) const { return t >= temperature_min && t <= temperature_max; }
  // A quick test: false only for a zone that cannot lie between the phases.
  [[nodiscard]] bool may_hold(uint32_t pair, double rho, double other) const;

  Array<Piece> pieces;
  CellIndex index;
  std::array<Array<Line>, 3> lines;  // of e, s and ln(p), at each start and at the end
  double base_pressure = 0;

 private:
  Kernels kernels_ = best_kernels();
  double densest_ = 0;
  double most_energy_ = -infinity;
  double most_pressure_ = -infinity;
  std::optional<NodeMisfit> misfit_;
};

inline bool Curve::may_hold(uint32_t pair, double rho, double other) const {
  if (pair == EOSMIX_PAIR_RHO_T) return (rho < densest_) & spans(other);
  if (pair == EOSMIX_PAIR_RHO_E)
    return (rho < densest_) & (other < most_energy_ - base_pressure / rho);
  if (pair == EOSMIX_PAIR_RHO_P)
    return (rho < densest_) & (other >= 0) & (other <= most_pressure_) & (base_pressure == 0);
  return rho < densest_;
}

}  // namespace eosmix
