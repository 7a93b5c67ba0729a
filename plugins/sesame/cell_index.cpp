#include "cell_index.hpp"

namespace eosmix::sesame {

CellIndex::CellIndex(const std::vector<double>& points)
    : least_(std::bit_cast<int64_t>(points[1]) - 1),
      greatest_(std::max(std::bit_cast<int64_t>(points[points.size() - 2]), least_)) {
  for (size_t i = 0; i < points.size(); ++i) {
    keys_.push_back(std::bit_cast<int64_t>(points[i]) - least_);
    if (i + 1 == points.size()) break;
    const double width = points[i + 1] - points[i];
    intervals_.insert(intervals_.end(), {points[i], 1 / width, width, points[i + 1]});
  }
  const int64_t most_buckets = 1024 + 16 * std::ssize(points);
  while (((greatest_ - least_) >> shift_) >= most_buckets) ++shift_;
  const int64_t buckets = ((greatest_ - least_) >> shift_) + 1;
  entries_.resize(buckets);
  for (int64_t bucket = 0; bucket < buckets; ++bucket) {
    const int32_t entry = fill(bucket << shift_, shift_);
    entries_[bucket] = entry;
  }
}

// The entry of the bucket of 2^shift keys from first_key on.
int32_t CellIndex::fill(int64_t first_key, int shift) {
  const auto interval_of = [&](int64_t key) {
    return static_cast<int32_t>(std::upper_bound(keys_.begin() + 1, keys_.end() - 1, key) -
                                keys_.begin() - 1);
  };
  const int32_t first = interval_of(first_key);
  if (interval_of(first_key + (int64_t{1} << shift) - 1) <= first + 1) return first;
  const int bits = std::min(shift, level_bits);
  const auto start = static_cast<int32_t>(entries_.size());
  entries_.resize(start + (1 << bits));
  for (int64_t part = 0; part < (1 << bits); ++part) {
    const int32_t entry = fill(first_key + (part << (shift - bits)), shift - bits);
    entries_[start + part] = entry;
  }
  return -start;
}

}  // namespace eosmix::sesame
