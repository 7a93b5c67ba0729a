#pragma once

#include <cstddef>
#include <memory>
#include <new>

namespace eosmix {

// The memory of one evaluation. Each thread keeps its own between calls, so that a warm call
// neither allocates nor needs much stack.
class Scratch {
 public:
  explicit Scratch(size_t doubles) : pool_(thread_pool()) {
    if (pool_.unavailable) {
      data_ = (own_ = Memory(allocate(doubles))).get();
      return;
    }
    if (pool_.size < doubles) grow(doubles);
    pool_.unavailable = true;
    data_ = pool_.memory;
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { pool_.unavailable = own_ != nullptr; }

  [[nodiscard]] double* data() const { return data_; }

 private:
  static constexpr std::align_val_t cache_line{64};
  struct Release {
    void operator()(double* memory) const { ::operator delete[](memory, cache_line); }
  };
  using Memory = std::unique_ptr<double, Release>;

  // It has no destructor, so it can still be read from an exit handler or a later destructor.
  struct Pool {
    double* memory;
    size_t size;
    bool unavailable;  // a plugin is calling the library, or the thread is ending
  };
  struct PoolOwner {
    Memory memory;
    ~PoolOwner() { thread_pool() = {nullptr, 0, true}; }
  };

  static Pool& thread_pool() {
    static thread_local Pool pool{};
    return pool;
  }
  [[gnu::cold]] static double* allocate(size_t doubles) {
    return new (cache_line) double[doubles]();
  }
  [[gnu::cold]] void grow(size_t doubles) {
    static thread_local PoolOwner owner;
    owner.memory.reset(allocate(doubles));
    pool_ = {owner.memory.get(), doubles, false};
  }

  Pool& pool_;
  Memory own_;
  double* data_;
};

}  // namespace eosmix
