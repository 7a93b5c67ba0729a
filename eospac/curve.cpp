#include "curve.hpp"

namespace eosmix::eospac {
namespace {

// An inverse is interpolated with its axes exchanged, and is not solved for.
class Curve : public Source {
 public:
  Curve(const TableType& type, const RecordArrays& arrays)
      : is_inverse_(type.is_inverse()),
        gives_axis_(type.f.slot < 0),
        stops_at_zero_(type.x.slot == density),
        axis_(arrays[type.record == 401 ? temperature : density]),
        given_(arrays[type.x.slot]),
        wanted_(arrays[type.f.slot]) {
    if (axis_.size() < 2) fail(read_data_failed, arrays.place, "a curve needs two points");
    given_.resize(axis_.size());
    if (given_.back() >= given_.front()) return;
    sign_ = -1;
    for (double& value : given_) value = -value;
  }

  void evaluate(Pairs& pairs, const Options& options) const override {
    for (int64_t n = 0; n < pairs.count; ++n) {
      const double x = sign_ * pairs.x[n];
      pairs.codes[n] = beyond(sign_ * side_of(x, given_.front(), given_.back()), 0);
      Arc::Point point = {stops_at_zero_ ? std::max(x, 0.0) : x, 1};
      if (is_inverse_) point = invert(point.value, options);
      if (!gives_axis_) {
        const Arc::Point wanted = look_up(point.value, options);
        point = {wanted.value, wanted.slope * point.slope};
      }
      pairs.f[n] = point.value;
      pairs.d_dx[n] = sign_ * point.slope;
      pairs.d_dy[n] = 0;
    }
  }

 private:
  // Where the points turn back, this is one of the intervals that hold x.
  static int64_t interval(const std::vector<double>& points, double x) {
    int64_t low = 0;
    for (int64_t span = std::ssize(points) - 1; span > 1; span -= span / 2)
      low += points[low + span / 2] <= x ? span / 2 : 0;
    return low;
  }

  static Arc::Point on_chord(const std::vector<double>& x, const std::vector<double>& f, int64_t i,
                             double at) {
    const double slope = x[i + 1] != x[i] ? (f[i + 1] - f[i]) / (x[i + 1] - x[i]) : 0;
    return {f[i] + (at - x[i]) * slope, slope};
  }

  [[nodiscard]] Arc::Point look_up(double at, const Options& options) const {
    const int64_t i = interval(axis_, at);
    if (!options.linear) return Arc(axis_, wanted_, i, Ends::straight).at(at);
    Arc::Point point = on_chord(axis_, wanted_, i, at);
    if (!options.sharp_slopes)
      point.slope = staggered_slope(axis_, i, at, [&](int64_t n) { return wanted_[n]; });
    return point;
  }

  [[nodiscard]] Arc::Point invert(double at, const Options& options) const {
    const int64_t i = interval(given_, at);
    if (options.linear || given_.size() < 4) return on_chord(given_, axis_, i, at);
    const auto first = given_.begin() + std::clamp<int64_t>(i - 1, 0, std::ssize(given_) - 4);
    const bool bows = std::adjacent_find(first, first + 4, std::greater_equal()) == first + 4;
    return bows ? Arc(given_, axis_, i, Ends::curved).at(at) : on_chord(given_, axis_, i, at);
  }

  bool is_inverse_, gives_axis_, stops_at_zero_;
  int sign_ = 1;  // makes the given variable rise
  std::vector<double> axis_, given_, wanted_;
};

}  // namespace

Arc::Arc(const std::vector<double>& x, const std::vector<double>& f, int64_t i, Ends ends) {
  const int64_t last = std::ssize(x) - 3;  // that has a point on either side
  if (ends == Ends::curved && last >= 1) i = std::clamp<int64_t>(i, 1, last);
  start_ = x[i];
  width_ = x[i + 1] - x[i];
  value_ = f[i];
  rise_ = f[i + 1] - f[i];
  if (i < 1 || i > last) return;
  least_ = (x[i - 1] - start_) / width_;
  most_ = (x[i + 2] - start_) / width_;
  edge_ = Edge::through(&x[i - 1], {f[i - 1], f[i], f[i + 1], f[i + 2]});
}

// Beyond the interval the nearer parabola holds, and beyond the outer point its tangent.
Arc::Point Arc::at(double x) const {
  const double u = (x - start_) / width_;
  const double s = std::clamp(u, least_, most_);
  const double curvature = edge_.curvature(std::clamp(u, 0.0, 1.0));
  const double bend = u >= 0 && u <= 1 ? edge_.slope(u) : curvature * (2 * s - 1);
  return {value_ + u * rise_ + curvature * ((2 * s - 1) * u - s * s), (rise_ + bend) / width_};
}

std::unique_ptr<Source> make_curve(const TableType& type, const RecordArrays& arrays) {
  return std::make_unique<Curve>(type, arrays);
}

}  // namespace eosmix::eospac
