// After Carlson and Fritsch (1989). A bicubic patch is a blend, with positive weights, of four
// cubics along the axis: its two edges, and each edge moved a third of the way across by its
// derivative. A cubic whose end slopes lie between 0 and 3 times its secant is monotone, so it is
// enough to keep all four so. Zero cross derivatives always do that, so shrinking the estimates
// always succeeds, and the first derivatives stay continuous.
#include "scheme/monotone_fit.hpp"

#include "eosmix/sdk/block.hpp"
#include "scheme/slopes.hpp"

namespace eosmix::sesame {
namespace {

// An interval around 0.
struct Room {
  double low = -infinity;
  double high = infinity;

  // Keeps `factor` x within `least`..`most`.
  void limit(double factor, double least, double most) {
    low = std::max(low, std::min({least / factor, most / factor, 0.0}));
    high = std::min(high, std::max({least / factor, most / factor, 0.0}));
  }
};

// One grid line along the axis, and the cells on both sides of it.
class Line {
 public:
  Line(const NodeLayout& nodes, const std::vector<double>& along, const std::vector<double>& across,
       int32_t c)
      : nodes_(nodes),
        along_(along),
        across_(across),
        c_(c),
        count_(static_cast<int32_t>(along.size())) {}

  void estimate_slopes(const IsKink& is_kink) const {
    for (int32_t a = 0; a < count_; ++a) {
      node(a).along = monotone_slope(along_, a, [&](int32_t n) { return node(n).value; });
      if (is_kink && is_kink(a, c_)) {
        const int32_t side = rise(a, c_) == 0 ? a - 1 : a;
        node(a).along = rise(side, c_) / width(side);
      }
      node(a).across = monotone_slope(across_, c_, [&](int32_t n) { return node(a, n).value; });
    }
  }

  // Shrinks the cross derivatives until neighbours differ by no more than the inner cubics allow.
  void limit_cross_slopes() const {
    std::vector<Room> rooms(count_ - 1);
    for (int32_t a = 0; a + 1 < count_; ++a) {
      each_inner_cubic(a, [&](double sign, double reach) {
        const double steepest =
            rise(a, c_) == 0 ? 0 : std::max(sign * node(a).along, sign * node(a + 1).along);
        rooms[a].limit(sign * reach, steepest * width(a) / 3 - sign * rise(a, c_), infinity);
      });
    }
    const auto relax = [&](int32_t a) {
      double& left = node(a).across;
      double& right = node(a + 1).across;
      const std::pair before(left, right);
      if (right > 0) right = std::min(right, std::max(left + rooms[a].high, 0.0));
      if (right < 0) right = std::max(right, std::min(left + rooms[a].low, 0.0));
      if (left > 0) left = std::min(left, std::max(right - rooms[a].low, 0.0));
      if (left < 0) left = std::max(left, std::min(right - rooms[a].high, 0.0));
      return before != std::pair(left, right);
    };
    // A change spreads all the way in one sweep. Further rounds mend only rounding.
    for (int round = 0, changes = 1; changes > 0 && round < 8; ++round) {
      changes = 0;
      for (int32_t a = 0; a + 1 < count_; ++a) changes += relax(a) ? 1 : 0;
      for (int32_t a = count_ - 2; a >= 0; --a) changes += relax(a) ? 1 : 0;
    }
  }

  void set_twists() const {
    for (int32_t a = 0; a < count_; ++a) {
      Room room;
      for (int32_t cell = std::max(a - 1, 0); cell <= std::min(a, count_ - 2); ++cell) {
        if (rise(cell, c_) == 0 && node(a).along != 0) continue;  // the flat side of a kink
        each_inner_cubic(cell, [&](double sign, double reach) {
          const double inner_rise =
              rise(cell, c_) + reach * (node(cell + 1).across - node(cell).across);
          const double slope = sign * node(a).along;
          room.limit(sign * reach, -slope,
                     std::max(3 * sign * inner_rise / width(cell) - slope, 0.0));
        });
      }
      const double estimate = monotone_slope(along_, a, [&](int32_t n) { return node(n).across; });
      node(a).twist = std::clamp(estimate, room.low, room.high);
    }
  }

 private:
  [[nodiscard]] Node& node(int32_t a, int32_t c) const {
    return nodes_.first[a * nodes_.along_step + c * nodes_.across_step];
  }
  [[nodiscard]] Node& node(int32_t a) const { return node(a, c_); }
  [[nodiscard]] double rise(int32_t a, int32_t c) const {
    return node(a + 1, c).value - node(a, c).value;
  }
  [[nodiscard]] double width(int32_t a) const { return along_[a + 1] - along_[a]; }

  // Calls visit(sign, reach) for each cell beside interval a whose data rise (1) or fall (-1). A
  // flat cell does both. The inner cubic is this line's, moved by `reach` across.
  template <class Visit>
  void each_inner_cubic(int32_t a, const Visit& visit) const {
    for (const int32_t other : {c_ - 1, c_ + 1}) {
      if (other < 0 || other >= std::ssize(across_)) continue;
      for (const double sign : {1.0, -1.0}) {
        if (sign * rise(a, c_) >= 0 && sign * rise(a, other) >= 0)
          visit(sign, (across_[other] - across_[c_]) / 3);
      }
    }
  }

  const NodeLayout& nodes_;
  const std::vector<double>& along_;
  const std::vector<double>& across_;
  int32_t c_;
  int32_t count_;
};

}  // namespace

void fit_monotone(const NodeLayout& nodes, const std::vector<double>& along,
                  const std::vector<double>& across, const IsKink& is_kink) {
  for (int32_t c = 0; c < std::ssize(across); ++c) {
    const Line line(nodes, along, across, c);
    line.estimate_slopes(is_kink);
    line.limit_cross_slopes();
    line.set_twists();
  }
}

}  // namespace eosmix::sesame
