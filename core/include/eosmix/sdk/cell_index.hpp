#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <tuple>
#include <vector>

#include "eosmix/sdk/array.hpp"

namespace eosmix {

// Finds the interval of a grid that holds x, in constant time and on the grid as it is. The bits of
// a positive double are nearly its logarithm, so their leading ones pick a bucket with at most one
// grid point in it. A bucket that has more is divided in turn; 64 bits bound the depth.
class CellIndex {
 public:
  // The points rise, from 0 or more, and are at least two.
  explicit CellIndex(const std::vector<double>& points);
  // For memo.hpp.
  CellIndex() = default;
  auto members() { return std::tie(least_, greatest_, shift_, keys_, entries_, intervals_); }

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
  int32_t fill(std::vector<int32_t>& entries, int64_t first_key, int shift) const;

  int64_t least_ = 0;  // the bits of an x just inside the first interval
  int64_t greatest_ = 0;
  int shift_ = 0;
  Array<int64_t> keys_;     // of the points, less least_
  Array<int32_t> entries_;  // a bucket's first interval, or minus where its division starts
  Array<double> intervals_;
};

inline CellIndex::CellIndex(const std::vector<double>& points)
    : least_(std::bit_cast<int64_t>(points[1]) - 1),
      greatest_(std::max(std::bit_cast<int64_t>(points[points.size() - 2]), least_)),
      keys_(points.size()) {
  std::vector<double> intervals;
  for (size_t i = 0; i < points.size(); ++i) {
    keys_[i] = std::bit_cast<int64_t>(points[i]) - least_;
    if (i + 1 == points.size()) break;
    const double width = points[i + 1] - points[i];
    intervals.insert(intervals.end(), {points[i], 1 / width, width, points[i + 1]});
  }
  intervals_ = std::move(intervals);
  const int64_t most_buckets = 1024 + 16 * std::ssize(points);
  while (((greatest_ - least_) >> shift_) >= most_buckets) ++shift_;
  const int64_t buckets = ((greatest_ - least_) >> shift_) + 1;
  std::vector<int32_t> entries(buckets);
  for (int64_t bucket = 0; bucket < buckets; ++bucket) {
    const int32_t entry = fill(entries, bucket << shift_, shift_);
    entries[bucket] = entry;
  }
  entries_ = std::move(entries);
}

// The entry of the bucket of 2^shift keys from first_key on.
inline int32_t CellIndex::fill(std::vector<int32_t>& entries, int64_t first_key, int shift) const {
  const auto interval_of = [&](int64_t key) {
    return static_cast<int32_t>(std::upper_bound(keys_.begin() + 1, keys_.end() - 1, key) -
                                keys_.begin() - 1);
  };
  const int32_t first = interval_of(first_key);
  if (interval_of(first_key + (int64_t{1} << shift) - 1) <= first + 1) return first;
  const int bits = std::min(shift, level_bits);
  const auto start = static_cast<int32_t>(entries.size());
  entries.resize(start + (1 << bits));
  for (int64_t part = 0; part < (1 << bits); ++part) {
    const int32_t entry = fill(entries, first_key + (part << (shift - bits)), shift - bits);
    entries[start + part] = entry;
  }
  return -start;
}

}  // namespace eosmix
