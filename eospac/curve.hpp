// The tables of one variable: the cold curve, the dome, melting and the shear modulus.
#pragma once

#include "arrays.hpp"
#include "source.hpp"

namespace eosmix::eospac {

// In the first and the last interval, a curve is a line, or goes on from the next interval.
enum class Ends { straight, curved };

// The rational interpolant of f(x) for the interval from point i on.
class Arc {
 public:
  struct Point {
    double value, slope;
  };

  Arc(const std::vector<double>& x, const std::vector<double>& f, int64_t i, Ends ends);
  [[nodiscard]] Point at(double x) const;

 private:
  double start_, width_, value_, rise_;
  double least_ = 0, most_ = 1;  // the local coordinates of its outer points
  Edge edge_;
};

// The slope that EOS_LINEAR gives by default: those of the intervals, taken to hold at their
// middles, and interpolated. f(n) is the value at point n.
template <class Values>
double staggered_slope(const std::vector<double>& x, int64_t i, double at, const Values& f) {
  const auto slope = [&](int64_t n) { return (f(n + 1) - f(n)) / (x[n + 1] - x[n]); };
  const auto middle = [&](int64_t n) { return (x[n] + x[n + 1]) / 2; };
  if (x.size() < 3) return slope(0);
  const int64_t first = std::clamp<int64_t>(at >= middle(i) ? i : i - 1, 0, std::ssize(x) - 3);
  const double share = (at - middle(first)) / (middle(first + 1) - middle(first));
  return slope(first) + share * (slope(first + 1) - slope(first));
}

// Throws Failure.
std::unique_ptr<Source> make_curve(const TableType& type, const RecordArrays& arrays);

}  // namespace eosmix::eospac
