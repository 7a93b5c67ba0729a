#pragma once

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <array>
#include <cstdint>
#include <string_view>

namespace eosmix {

// XXH3's 128 bits, which tell files apart and show damage. They are no defence against forgery.
class Digest {
 public:
  using Value = std::array<uint64_t, 2>;

  Digest() { XXH3_128bits_reset(&state_); }

  // More of one run of bytes: where it is cut into pieces makes no difference.
  void extend(const void* data, size_t size) { XXH3_128bits_update(&state_, data, size); }
  // An item, which stays apart from the next.
  void add(uint64_t word) { extend(&word, sizeof word); }
  void add(const Value& other) { extend(other.data(), sizeof other); }
  void add(const void* data, size_t size) {
    add(size);
    extend(data, size);
  }
  void add(std::string_view text) { add(text.data(), text.size()); }

  [[nodiscard]] Value value() const {
    const XXH128_hash_t hash = XXH3_128bits_digest(&state_);
    return {hash.high64, hash.low64};
  }

 private:
  XXH3_state_t state_{};
};

}  // namespace eosmix
