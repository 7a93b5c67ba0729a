// On each isotherm, and for each phase:
//   1. Extrapolate the single-phase nodes to the plateau's pressure. That is the edge.
//   2. Give the plateau's nodes the pressures of a cubic loop from the edge to the dome's middle,
//      which closes by itself between the last such isotherm and the next, at the critical point.
//      Their energies follow the next hotter isotherm's, on which more of the phase is real.
//   3. Adjust them until the monotone interpolant's saturated state lies on the plateau's own line
//      of e against volume, so that the lever rule gives the plateau's nodes back.
//   4. Take their entropies from the first law.
#include "continued_phases.hpp"

#include "eosmix/sdk/block.hpp"
#include "scheme/slopes.hpp"

namespace eosmix::sesame {
namespace {

// For a function that is negative at one end and positive at the other.
template <class Function>
double bisect(double negative, double positive, const Function& f) {
  for (int n = 0; n < 44; ++n) {
    const double middle = (negative + positive) / 2;
    (f(middle) < 0 ? negative : positive) = middle;
  }
  return (negative + positive) / 2;
}

// Leaves the best x that the secant method finds within `reach` of the start as the last one tried.
template <class Miss>
void tune(double start, double reach, const Miss& miss) {
  double best = start;
  double least = miss(start);
  double other = start + reach / 100;
  for (int n = 0; n < 10 && least != 0; ++n) {
    double value = miss(other);
    if (std::abs(value) < std::abs(least)) {
      std::swap(best, other);
      std::swap(least, value);
    }
    const double next = best - least * (other - best) / (value - least);
    if (!std::isfinite(next)) break;
    other = std::clamp(next, start - reach, start + reach);
  }
  miss(best);
}

// One phase of one isotherm.
class Side {
 public:
  // `original` keeps the plateau. `outward` is -1 for the vapour and 1 for the liquid.
  Side(const Grid& original, Grid& grid, const Plateau& plateau, int32_t outward, double middle)
      : original_(original),
        grid_(grid),
        plateau_(plateau),
        rho_(grid.density),
        p_(&grid.pressure[grid.node(0, plateau.row)]),
        e_(&grid.energy[grid.node(0, plateau.row)]),
        outward_(outward),
        end_(outward > 0 ? plateau.last : plateau.first),
        real_(end_ + outward),
        middle_(middle),
        p_sat_(original.pressure[grid.node(plateau.last, plateau.row)]),
        edge_(rho_[end_]) {}

  // Returns the edge's density.
  double run(int32_t first_column) {
    int32_t count = 0;  // of the single-phase nodes at hand
    const auto rises = [&](int32_t i) {
      return i >= first_column && i < grid_.columns() &&
             outward_ * (p_[i] - p_[i - outward_]) > 0 && (outward_ > 0 || p_[i] > 0);
    };
    while (count < 3 && rises(real_ + count * outward_)) ++count;
    if (count == 0) {  // the table does not resolve the vapour, so its thinnest node stands for it
      real_ = end_;
      put_pressures(p_sat_ / edge_);
      put_energies(0, false);
    } else {
      edge_ = find_edge(count);
      match_lever_rule();
    }
    if (!grid_.entropy.empty() && grid_.temperature[plateau_.row] > 0) put_entropies();
    return edge_;
  }

 private:
  // By a parabola: in logarithms for the vapour.
  [[nodiscard]] double find_edge(int32_t count) const {
    const auto scaled = [&](double value) { return outward_ > 0 ? value : std::log(value); };
    const auto x = [&](int32_t n) { return scaled(rho_[real_ + n * outward_]); };
    const auto y = [&](int32_t n) { return scaled(p_[real_ + n * outward_]); };
    const auto secant = [&](int32_t n) { return (y(n + 1) - y(n)) / (x(n + 1) - x(n)); };
    if (count == 1 && outward_ > 0) return edge_;
    const double slope = count > 1 ? secant(0) : 1;
    const double bend = count > 2 ? (secant(1) - slope) / (x(2) - x(0)) : 0;
    const auto excess = [&](double rho) {
      const double curve = count > 2 ? bend * (scaled(rho) - x(1)) : 0;
      return outward_ * (y(0) + (scaled(rho) - x(0)) * (slope + curve) - scaled(p_sat_));
    };
    return excess(edge_) < 0 ? bisect(edge_, rho_[real_], excess) : edge_;
  }

  // The vapour's line is steep, so there the root moves; the liquid's is flat, so there e does.
  void match_lever_rule() {
    const bool on_node = edge_ == rho_[end_];
    const double secant =
        (p_[real_] - p_sat_) / (on_node ? rho_[real_] - edge_ : loop(rho_[real_]));
    put_pressures(secant);
    put_energies(0, true);
    const double to_line = (line(rho_[end_]) - e_[end_]) / stretch(rho_[end_]);
    if (on_node) return;
    const auto miss = [&] {
      const double root = bisect(rho_[end_], rho_[real_], [&](double rho) {
        return outward_ * (interpolate(p_, rho) - p_sat_);
      });
      return interpolate(e_, root) - line(root);
    };
    if (outward_ > 0) {
      const double own = (e_[end_] - e_[real_]) / stretch(rho_[end_]);
      tune(0, 3 * (std::abs(own) + std::abs(to_line)), [&](double tilt) {
        put_energies(tilt, true);
        return miss();
      });
    } else {
      tune(secant, 0.7 * secant, [&](double slope) {
        edge_ = std::clamp(edge_for(slope), rho_[real_], rho_[end_]);
        put_pressures(slope);
        return miss();
      });
    }
  }

  // From which a loop of this slope passes through the first single-phase node.
  [[nodiscard]] double edge_for(double slope) const {
    const double rho = rho_[real_];
    return bisect(rho, rho_[end_],
                  [&](double edge) { return p_[real_] - p_sat_ - slope * loop(rho, edge); });
  }

  // A cubic with a slope of 1 at the edge that is odd about the dome's middle.
  [[nodiscard]] double loop(double rho, double edge) const {
    const double depth = (rho - edge) / (middle_ - edge);
    return (rho - edge) * (1 - depth) * (1 - depth / 2);
  }
  [[nodiscard]] double loop(double rho) const { return loop(rho, edge_); }

  // ln(rho) from the first single-phase node, but bounded, so that far nodes stay tame.
  [[nodiscard]] double stretch(double rho) const {
    if (end_ == real_) return 0;
    const double x = std::log(rho / rho_[real_]);
    return x / (1 + std::abs(x / std::log(rho_[end_] / rho_[real_])) / 2);
  }

  [[nodiscard]] double line(double rho) const {
    return by_lever_rule(original_, original_.energy, plateau_, rho);
  }

  // As the monotone scheme does, in the cell of the edge.
  [[nodiscard]] double interpolate(const double* f, double rho) const {
    const int32_t i = std::min(real_, end_);
    const double width = rho_[i + 1] - rho_[i];
    const auto slope = [&](int32_t n) {
      return width * monotone_slope(rho_, n, [&](int32_t m) { return f[m]; });
    };
    const double u = (rho - rho_[i]) / width;
    return f[i] + (f[i + 1] - f[i]) * u * u * (3 - 2 * u) +
           u * (1 - u) * ((1 - u) * slope(i) - u * slope(i + 1));
  }

  // Inward from the edge.
  template <class Visit>
  void each_node(const Visit& visit) const {
    for (int32_t i = edge_ == rho_[end_] ? end_ - outward_ : end_;
         i >= plateau_.first && i <= plateau_.last && (rho_[i] >= middle_) == (outward_ > 0);
         i -= outward_) {
      visit(i);
    }
  }

  void put_pressures(double slope) const {
    each_node([&](int32_t i) { p_[i] = p_sat_ + slope * loop(rho_[i]); });
  }
  void put_energies(double tilt, bool follow) const {
    const bool has_hotter = follow && plateau_.row + 1 < grid_.rows();
    const double* const hotter = e_ + (has_hotter ? grid_.columns() : 0);
    const int32_t from = edge_ == rho_[end_] ? end_ : real_;
    each_node([&](int32_t i) {
      e_[i] = e_[from] + (has_hotter ? hotter[i] - hotter[from] : 0) + tilt * stretch(rho_[i]);
    });
  }
  void put_entropies() const {
    const double t = grid_.temperature[plateau_.row];
    double* const s = &grid_.entropy[grid_.node(0, plateau_.row)];
    double* const a = &grid_.free_energy[grid_.node(0, plateau_.row)];
    each_node([&](int32_t i) {
      const int32_t n = i + outward_;
      a[i] = a[n] + (p_[i] / rho_[i] + p_[n] / rho_[n]) / 2 * std::log(rho_[i] / rho_[n]);
      s[i] = (e_[i] - a[i]) / t;
    });
  }

  const Grid& original_;
  Grid& grid_;
  const Plateau& plateau_;
  const std::vector<double>& rho_;
  double* p_;
  double* e_;
  int32_t outward_;
  int32_t end_;   // the plateau's last node on this side
  int32_t real_;  // the single-phase node beyond it
  double middle_;
  double p_sat_;
  double edge_;
};

}  // namespace

ConstructedDome continue_phases(Grid& grid, const std::vector<Plateau>& plateaus) {
  const Grid original = grid;
  const int32_t first_column = first_real_column(grid);
  const auto middle_of = [&](const Plateau& plateau) {
    return (grid.density[plateau.first] + grid.density[plateau.last]) / 2;
  };
  ConstructedDome dome;
  for (auto hotter = plateaus.rbegin(); hotter != plateaus.rend(); ++hotter) {
    const Plateau& plateau = *hotter;
    const double t = grid.temperature[plateau.row];
    const double* const p = &original.pressure[grid.node(0, plateau.row)];
    double middle = middle_of(plateaus.back());
    if (middle <= grid.density[plateau.first] || middle >= grid.density[plateau.last])
      middle = middle_of(plateau);
    const double vapour = Side(original, grid, plateau, -1, middle).run(first_column);
    double liquid = 0;
    if (p[plateau.last + 1] > p[plateau.last]) {
      liquid = Side(original, grid, plateau, 1, middle).run(first_column);
    } else {  // the table has the solid in tension
      int32_t i = plateau.last + 1;
      while (p[i] <= p[plateau.last]) ++i;
      liquid = grid.density[i];
      dome.tension_temperature = std::max(dome.tension_temperature, t);
      dome.tension_density = grid.density[plateau.last];
    }
    if (t == 0) continue;
    dome.temperature.push_back(t);
    dome.pressure.push_back(p[plateau.last]);
    dome.vapour_density.push_back(vapour);
    dome.liquid_density.push_back(liquid);
  }
  for (auto* values :
       {&dome.temperature, &dome.pressure, &dome.vapour_density, &dome.liquid_density})
    std::reverse(values->begin(), values->end());
  return dome;
}

}  // namespace eosmix::sesame
