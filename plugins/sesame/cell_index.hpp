#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace eosmix::sesame {

// Finds the interval of a grid that holds x, in constant time and on the grid as it is. The bits of
// a positive double are nearly its logarithm, so their leading ones pick a bucket with at most one
// grid point in it. A bucket that has more is divided in turn; 64 bits bound the depth.
class CellIndex {
 public:
  // The points rise, from 0 or more, and are at least two.
  explicit CellIndex(const std::vector<double>& points);

  // i such that point i <= x < point i + 1; the first or last interval for any x outside.
  [[nodiscard]] int32_t find(double x) const {
    const int64_t key = std::min(std::max(std::bit_cast<int64_t>(x), least_), greatest_) - least_;
    int32_t entry = entries_[key >> shift_];
    for (int shift = shift_; __builtin_expect(entry < 0, 0);) {
      const int bits = shift < level_bits ? shift : level_bits;
      shift -= bits;
      entry = entries_[-entry + ((key >> shift) & ((1 << bits) - 1))];
    }
    return entry + (key >= keys_[entry + 1] ? 1 : 0);
  }

  // Point i and the reciprocal of the interval's width, then its width and point i + 1.
  [[nodiscard]] const double* interval(int32_t i) const { return &intervals_[size_t{4} * i]; }

 private:
  static constexpr int level_bits = 4;
  int32_t fill(int64_t first_key, int shift);

  int64_t least_;  // the bits of an x just inside the first interval
  int64_t greatest_;
  int shift_ = 0;
  std::vector<int64_t> keys_;     // of the points, less least_
  std::vector<int32_t> entries_;  // a bucket's first interval, or minus where its division starts
  std::vector<double> intervals_;
};

}  // namespace eosmix::sesame
