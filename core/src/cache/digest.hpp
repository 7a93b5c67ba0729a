#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace eosmix {

// A 64-bit hash that tells files apart and shows damage. It is no defence against forgery.
class Digest {
 public:
  void add(const void* data, size_t size) {
    const auto* const bytes = static_cast<const char*>(data);
    std::array<uint64_t, 4> lanes = {1, 2, 3, 4};  // so that the multiplications overlap
    for (size_t done = 0; done < size; done += sizeof lanes) {
      std::array<uint64_t, 4> words{};
      if (size - done >= sizeof words) {
        std::memcpy(words.data(), bytes + done, sizeof words);
      } else {
        std::memcpy(words.data(), bytes + done, size - done);
      }
      for (size_t n = 0; n < lanes.size(); ++n) lanes[n] = mixed(lanes[n], words[n]);
    }
    for (const uint64_t lane : lanes) add(lane);
    add(size);
  }
  void add(std::string_view text) { add(text.data(), text.size()); }
  void add(uint64_t word) { state_ = mixed(mixed(state_, word), 0); }

  [[nodiscard]] uint64_t value() const { return state_; }

 private:
  static uint64_t mixed(uint64_t state, uint64_t word) {
    return std::rotl((state ^ word) * 0x9e3779b97f4a7c15U, 29);
  }

  uint64_t state_ = 1;
};

}  // namespace eosmix
