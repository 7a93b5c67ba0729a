#include "grouping.hpp"

#include <bit>
#include <cstring>
#include <numeric>

namespace eosmix {

const eosmix_array* Grouping::fractions_of(const Material& material, const Request& request) {
  const QuantitySet given =
      request.inputs() & span_of(EOSMIX_MASS_FRACTIONS, EOSMIX_PARTIAL_DENSITIES);
  if ((material.properties().flags & EOSMIX_LIKES_GROUPS) == 0 || given == 0) return nullptr;
  const eosmix_array* const fractions = request.array[EOSMIX_INPUT][std::countr_zero(given)];
  return fractions->zone_stride != 0 ? fractions : nullptr;
}

bool Grouping::sort(const eosmix_array& fractions, int64_t components, int64_t first,
                    int64_t count) {
  const char* const start =
      static_cast<const char*>(fractions.data) + first * fractions.zone_stride;
  const auto present_in = [&, zone_stride = fractions.zone_stride,
                           stride = fractions.component_stride](int64_t i) {
    uint32_t present = 0;
    for (int64_t k = components - 1; k >= 0; --k) {
      int64_t bits = 0;
      std::memcpy(&bits, start + i * zone_stride + k * stride, sizeof bits);
      present = std::min(2 * present + (bits > 0 ? 1 : 0), 1U << 30U);
    }
    return present;
  };
  // A sample says whether the zones differ at all.
  constexpr int64_t sample_step = 29;
  int64_t sampled = sample_step;
  for (const uint32_t own = present_in(0); sampled < count && present_in(sampled) == own;)
    sampled += sample_step;
  if (sampled >= count) return false;

  count_ = count;
  pure_groups_ = std::min(components, most_components + 1);
  ends_.fill(0);
  for (int64_t i = 0; i < count; ++i) {
    const uint32_t present = present_in(i);
    const int64_t sole = std::min<int64_t>(std::countr_zero(present), pure_groups_ - 1);
    const int64_t key = (present & (present - 1)) == 0 ? sole : pure_groups_ + present % mixed_keys;
    keys_[i] = static_cast<int16_t>(key);
    ++ends_[key];
  }
  std::exclusive_scan(ends_.begin(), ends_.end(), ends_.begin(), int16_t{0});
  for (int64_t i = 0; i < count; ++i) order_[ends_[keys_[i]]++] = static_cast<int16_t>(i);
  return true;
}

}  // namespace eosmix
