#include "line_search.hpp"

#include "eosmix/sdk/root_search.hpp"

namespace eosmix::sesame {
namespace {

// A field along an isotherm or an isochore, less its target.
class Line {
 public:
  struct Point {
    double x, residual, slope;
    State state;
  };

  Line(const Scheme& scheme, uint32_t pair, double fixed, double target, bool with_entropy,
       int32_t& evaluations)
      : scheme_(scheme),
        pair_(pair),
        isotherm_(pair == EOSMIX_PAIR_P_T),
        with_entropy_(with_entropy || pair == EOSMIX_PAIR_RHO_S),
        fixed_(fixed),
        target_(target),
        tolerance_(4 * epsilon * std::abs(target)),
        axis_(isotherm_ ? scheme.grid.density : scheme.grid.temperature),
        across_((isotherm_ ? scheme.temperatures : scheme.densities).find(fixed)),
        in_table_(isotherm_ ? scheme.covers(axis_[1], fixed) : scheme.covers(fixed, axis_[1])),
        evaluations_(evaluations) {}

  [[nodiscard]] bool in_table() const { return in_table_; }

  // The greatest root in the table at which the field rises; `sign` -1 makes that "falls". With
  // bounds, cells that cannot hold the target are passed over.
  std::optional<Point> scan(const Array<Bounds>* bounds, double sign,
                            Bounds within = {0, infinity}) {
    sign_ = sign;
    const int parts = scheme_.is_cubic() ? 1 : 4;
    const CellIndex& index = isotherm_ ? scheme_.densities : scheme_.temperatures;
    for (int32_t n = index.find(within.high), first = index.find(within.low); n >= first; --n) {
      cell_ = isotherm_ ? Cell{n, across_} : Cell{across_, n};
      if (bounds != nullptr) {
        const Bounds& range = (*bounds)[scheme_.grid.node(cell_.i, cell_.j)];
        if (target_ < range.low - tolerance_ || target_ > range.high + tolerance_) continue;
      }
      const double start =
          std::max(isotherm_ && axis_[n] == 0 ? 1e-200 * axis_[1] : axis_[n], within.low);
      const double end = std::min(axis_[n + 1], within.high);
      if (start >= end) continue;
      Point upper = at(end);
      for (int part = parts - 1; part >= 0; --part) {
        const Point lower = at(std::lerp(start, end, 1.0 * part / parts));
        if (auto root = search(lower, upper, 0)) return root;
        upper = lower;
      }
    }
    return std::nullopt;
  }

  // Off the table no bounds are known. This bisects the grid lines for a cell in which the field
  // rises through the target, and finds nothing where the ends of the grid do not enclose that.
  std::optional<Point> bisect_lines() {
    sign_ = 1;
    size_t low = axis_[0] > 0 || !isotherm_ ? 0 : 1;
    size_t high = axis_.size() - 1;
    std::optional<Point> lower;
    std::optional<Point> upper;
    while (high - low > 1) {
      const size_t middle = (low + high) / 2;
      const Point point = at(axis_[middle]);
      (point.residual <= 0 ? low : high) = middle;
      (point.residual <= 0 ? lower : upper) = point;
    }
    if (!upper && (upper = at(axis_[high]))->residual < 0) return std::nullopt;
    if (!lower && (lower = at(axis_[low]))->residual > 0)
      return low == 1 && axis_[0] == 0 && isotherm_ ? scan(nullptr, 1, {0, axis_[1]})
                                                    : std::nullopt;
    return search(*lower, *upper, 4);
  }

  [[nodiscard]] int32_t across() const { return across_; }

  std::optional<Point> beyond_table(std::initializer_list<bool> sides) {
    sign_ = 1;
    cell_.i = -1;
    for (const bool above : sides) {
      const double edge = above ? axis_.back() : axis_.front();
      if (edge == 0) continue;
      const Point near = at(edge * (above ? 1 + 1e-9 : 1 - 1e-9));
      if ((at(edge).residual < 0) != above) continue;
      // Each field goes on linearly, but for the entropy of the hot side.
      const double step = -near.residual / (near.slope * edge);
      const double start = edge * (above && pair_ == EOSMIX_PAIR_RHO_S ? std::exp(step) : 1 + step);
      const bool sound = above ? start > edge && start < 1e100 : start > 0 && start < edge;
      RootSearch search = RootSearch::rising(sound ? start : edge * (above ? 2 : 0.5));
      for (auto outcome = RootSearch::Outcome::searching;
           outcome == RootSearch::Outcome::searching;) {
        const Point point = at(search.x());
        outcome = search.update(point.residual + target_, point.slope, target_);
        if (outcome == RootSearch::Outcome::found) return at(point.x + search.remainder());
      }
    }
    return std::nullopt;
  }

 private:
  Point at(double x) {
    ++evaluations_;
    double ds_dT = 0;
    double* const entropy = with_entropy_ ? &ds_dT : nullptr;
    const double rho = isotherm_ ? x : fixed_;
    const double t = isotherm_ ? fixed_ : x;
    const State s = in_table_ && cell_.i >= 0 ? scheme_.in_cell(cell_, rho, t, entropy)
                                              : scheme_.at(rho, t, entropy);
    const auto point = [&](double value, double slope) {
      return Point{x, sign_ * (value - target_), sign_ * slope, s};
    };
    if (pair_ == EOSMIX_PAIR_RHO_E) return point(s.energy, s.de_dT);
    if (pair_ == EOSMIX_PAIR_RHO_S) return point(s.entropy, ds_dT);
    return point(s.pressure, isotherm_ ? s.dp_drho : s.dp_dT);
  }

  // Where, as a share of the interval, the cubic through two points turns; 0 if it does not, or if
  // it cannot reach the target.
  [[nodiscard]] double turning_point(const Point& lower, const Point& upper) const {
    const double width = upper.x - lower.x;
    const double d0 = lower.slope * width;
    const double d1 = upper.slope * width;
    const auto [least, most] = std::minmax(
        {lower.residual, lower.residual + d0 / 3, upper.residual - d1 / 3, upper.residual});
    if (least > tolerance_ || most < -tolerance_) return 0;
    const double rise = upper.residual - lower.residual;
    const double a = 3 * (d0 + d1 - 2 * rise);
    const double b = 3 * rise - 2 * d0 - d1;
    const double q = -(b + std::copysign(std::sqrt(b * b - a * d0), b));
    double turn = 0;
    for (const double u : {q / a, d0 / q}) {
      if (u > 1e-7 && u < 1 - 1e-7) turn = std::max(turn, u);
    }
    return turn;
  }

  std::optional<Point> search(const Point& lower, const Point& upper, int depth) {
    const double turn = depth < 4 ? turning_point(lower, upper) : 0;
    if (turn > 0) {
      const Point middle = at(std::lerp(lower.x, upper.x, turn));
      if (auto root = search(middle, upper, depth + 1)) return root;
      return search(lower, middle, depth + 1);
    }
    if (lower.residual > tolerance_ || upper.residual < -tolerance_) return std::nullopt;
    if (upper.residual <= 0 || (upper.residual <= tolerance_ && lower.residual >= -tolerance_))
      return upper;
    if (lower.residual >= 0)
      return isotherm_ && lower.x < 1e-199 * axis_[1] ? std::nullopt : std::optional(lower);
    return refine(lower, upper);
  }

  Point refine(const Point& lower, const Point& upper) {
    double low = lower.x;
    double high = upper.x;
    Point point = at(std::lerp(low, high, lower.residual / (lower.residual - upper.residual)));
    // Beyond the densest isochore the entropy's slope is not exact, so the secant serves better.
    const bool by_secant = pair_ == EOSMIX_PAIR_RHO_S && fixed_ > scheme_.grid.density.back();
    std::pair before(lower.x, lower.residual);
    for (int n = 0; n < 200 && std::abs(point.residual) > tolerance_ / 8; ++n) {
      (point.residual < 0 ? low : high) = point.x;
      if (by_secant) {
        if (std::abs(point.residual) <= 2 * tolerance_) break;
        point.slope = (point.residual - before.second) / (point.x - before.first);
        before = {point.x, point.residual};
      }
      const double step = point.residual / point.slope;
      if (std::abs(step) <= 2 * epsilon * point.x || high - low <= 2 * epsilon * high) break;
      const double next = point.x - step;
      const double middle =
          low > 0 && high > 4 * low ? std::sqrt(low) * std::sqrt(high) : (low + high) / 2;
      point = at(next > low && next < high && (n < 8 || n % 2 == 0) ? next : middle);
    }
    return point;
  }

  const Scheme& scheme_;
  uint32_t pair_;
  bool isotherm_;
  bool with_entropy_;
  double fixed_;
  double target_;
  double tolerance_;  // what rounding may have done to the target
  const std::vector<double>& axis_;
  int32_t across_;
  bool in_table_;
  int32_t& evaluations_;
  Cell cell_{};  // being searched; i < 0 beyond the table
  double sign_ = 1;
};

}  // namespace

LineSearch::LineSearch(const Scheme& scheme, const Memo& memo) : scheme_(scheme) {
  memo.keep([&] { find_bounds(); }, bounds_[0], bounds_[1], bounds_[2], greatest_[0], greatest_[1],
            greatest_[2]);
}

void LineSearch::find_bounds() {
  const Grid& grid = scheme_.grid;
  const size_t fields = grid.entropy.empty() ? 2 : 3;
  for (size_t field = 0; field < fields; ++field) {
    bounds_.at(field) = Array<Bounds>(grid.pressure.size());
    greatest_.at(field).assign(grid.columns(), -infinity);
  }
  for (int32_t i = 0; i + 1 < grid.columns(); ++i) {
    for (int32_t j = 0; j + 1 < grid.rows(); ++j) {
      const auto bounds = scheme_.bounds({i, j});
      for (size_t field = 0; field < fields; ++field) {
        bounds_.at(field)[grid.node(i, j)] = bounds.at(field);
        greatest_.at(field)[i] = std::max(greatest_.at(field)[i], bounds.at(field).high);
      }
    }
  }
}

std::optional<State> LineSearch::solve(uint32_t pair, double fixed, double target,
                                       bool with_entropy, int32_t& evaluations,
                                       Bounds first) const {
  const double thinnest = scheme_.grid.density.front();
  if (fixed < thinnest && scheme_.is_gas_below() &&
      (pair == EOSMIX_PAIR_RHO_E || pair == EOSMIX_PAIR_RHO_P)) {
    // The gas below the table has the edge's e and p/rho, and there the cells have bounds.
    const double at_edge = pair == EOSMIX_PAIR_RHO_P ? target / fixed * thinnest : target;
    const auto edge = std::isfinite(at_edge)
                          ? solve(pair, thinnest, at_edge, with_entropy, evaluations, first)
                          : std::nullopt;
    return edge ? std::optional(thinned(*edge, fixed, with_entropy)) : std::nullopt;
  }
  Line line(scheme_, pair, fixed, target, with_entropy, evaluations);
  const FieldIndex field = field_of(pair);
  const Array<Bounds>* const bounds = line.in_table() ? &bounds_.at(field) : nullptr;
  const Array<Bounds>* const sure_bounds = scheme_.has_sure_bounds() ? bounds : nullptr;
  std::optional<Line::Point> root;
  if (first.low > 0 || first.high < infinity) {
    root = line.scan(bounds, 1, first);
    if (!root && first.low == 0) root = line.beyond_table({false});
  }
  // Only an isotherm colder than the table is apt to have loops.
  const bool cold = pair == EOSMIX_PAIR_P_T && fixed < scheme_.grid.temperature.front();
  if (!root && bounds == nullptr && !cold) {
    root = line.bisect_lines();
    if (!root) root = line.beyond_table({true, false});
  }
  const bool too_hot = bounds != nullptr && pair != EOSMIX_PAIR_P_T &&
                       target > greatest_.at(field)[line.across()] + 4 * epsilon * std::abs(target);
  if (!root && !too_hot) root = line.scan(bounds, 1);
  if (!root && bounds != sure_bounds) root = line.beyond_table({true});
  if (!root && bounds != sure_bounds) root = line.scan(nullptr, 1);
  if (!root) root = line.beyond_table({true, false});
  if (!root) root = line.scan(sure_bounds, -1);
  return root ? std::optional(root->state) : std::nullopt;
}

}  // namespace eosmix::sesame
