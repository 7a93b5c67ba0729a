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
    if (pool_.busy) {  // a plugin is calling the library
      data_ = (nested_ = allocate(doubles)).get();
      return;
    }
    if (pool_.size < doubles) {
      pool_.memory = allocate(doubles);
      pool_.size = doubles;
    }
    pool_.busy = true;
    data_ = pool_.memory.get();
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { pool_.busy = nested_ != nullptr; }

  [[nodiscard]] double* data() const { return data_; }

 private:
  static constexpr std::align_val_t cache_line{64};
  struct Release {
    void operator()(double* memory) const { ::operator delete[](memory, cache_line); }
  };
  using Memory = std::unique_ptr<double, Release>;
  struct Pool {
    Memory memory;
    size_t size = 0;
    bool busy = false;
  };

  static Pool& thread_pool() {
    static thread_local Pool pool;
    return pool;
  }
  [[gnu::cold]] static Memory allocate(size_t doubles) {
    return Memory(new (cache_line) double[doubles]());
  }

  Pool& pool_;
  Memory nested_;
  double* data_;
};

}  // namespace eosmix
