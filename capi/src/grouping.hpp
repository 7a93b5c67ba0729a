// A mesh is mostly pure zones, scattered. Some rules are much faster on blocks whose zones hold the
// same components, so a call's zones are grouped by those, a window at a time.
#pragma once

#include <span>

#include "request.hpp"

namespace eosmix {

class Grouping {
 public:
  static constexpr int64_t window = 16384;  // long, so that each table stays in the cache a while
  static constexpr int64_t doubles = window / 2;  // of memory: two 16-bit numbers a zone

  // Null where the material or the call gains nothing.
  static const eosmix_array* fractions_of(const Material& material, const Request& request);

  explicit Grouping(double* memory)
      : order_(reinterpret_cast<int16_t*>(memory)), keys_(order_ + window) {}

  // Sorts `count` zones from `first` on. Returns false where they are better left as they are.
  bool sort(const eosmix_array& fractions, int64_t components, int64_t first, int64_t count);

  // The zones of each component alone, and then all the others, by their index from `first`.
  [[nodiscard]] int64_t group_count() const { return pure_groups_ + 1; }
  [[nodiscard]] bool is_pure(int64_t n) const {
    return n < std::min(pure_groups_, most_components);
  }
  [[nodiscard]] std::span<const int16_t> group(int64_t n) const {
    return {order_ + (n > 0 ? ends_[n - 1] : 0), order_ + (n < pure_groups_ ? ends_[n] : count_)};
  }

 private:
  // Components beyond these count as one more.
  static constexpr int64_t most_components = 15;
  static constexpr int64_t mixed_keys = 32;

  int16_t* order_;
  int16_t* keys_;
  int64_t count_ = 0;
  int64_t pure_groups_ = 0;
  std::array<int16_t, most_components + 1 + mixed_keys> ends_;
};

}  // namespace eosmix
