#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>

#include "error.hpp"

namespace eosmix {

template <class Handle>
Handle* as_handle(uintptr_t number) {
  return reinterpret_cast<Handle*>(number);  // NOLINT(performance-no-int-to-ptr)
}

// A handle is a number that fits a default Fortran integer: a slot of this table, and how often
// that slot has been used. So a closed or made-up handle is refused without touching freed memory.
// Looking one up takes no lock. `Kind`, from 0 to 2, keeps decks, materials and calls apart.
template <class Object, uint32_t Kind>
class HandleTable {
 public:
  uintptr_t add(std::unique_ptr<Object> object) {
    const std::scoped_lock lock(mutex_);
    for (uint32_t tried = 0; tried < slot_count; ++tried) {
      const uint32_t index = next_++ % slot_count;
      Slot& slot = slots_[index];
      if (slot.object != nullptr) continue;
      slot.uses = slot.uses % most_uses + 1;
      slot.object = object.release();
      const uint32_t handle = (slot.uses * 4 + Kind) * slot_count + index;
      slot.handle.store(handle, std::memory_order_release);
      return handle;
    }
    raise<std::runtime_error>(slot_count, " ", noun, " handles are open; close some");
  }

  [[nodiscard]] const Object& get(const void* opaque) const {
    const auto handle = reinterpret_cast<uintptr_t>(opaque);
    const Slot& slot = slots_[handle % slot_count];
    if (handle == 0 || slot.handle.load(std::memory_order_acquire) != handle) refuse(handle);
    return *slot.object;
  }

  void remove(const void* opaque) {
    if (opaque == nullptr) return;
    std::unique_ptr<const Object> doomed;  // destroyed after the lock is released
    const std::scoped_lock lock(mutex_);
    doomed.reset(&get(opaque));
    Slot& slot = slots_[reinterpret_cast<uintptr_t>(opaque) % slot_count];
    slot.handle.store(0, std::memory_order_release);
    slot.object = nullptr;
  }

 private:
  [[noreturn, gnu::cold, gnu::noinline]] static void refuse(uintptr_t handle) {
    if (handle == 0)
      raise<ArgumentError>("the ", noun, " handle is NULL; open the ", noun, " first");
    raise<ArgumentError>("the ", noun, " handle is closed, or was never opened");
  }

  static constexpr const char* noun = std::array{"deck", "material", "call"}[Kind];
  static constexpr uint32_t slot_count = 1U << 16U;
  static constexpr uint32_t most_uses = (1U << 13U) - 1;

  struct Slot {
    std::atomic<uint32_t> handle = 0;
    uint32_t uses = 0;
    Object* object = nullptr;
  };

  std::mutex mutex_;
  uint32_t next_ = 0;
  std::array<Slot, slot_count> slots_{};
};

}  // namespace eosmix
