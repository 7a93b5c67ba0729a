// Preparing an instance through the cache of cache.h, with one code path for both directions:
//
//     memo.keep([&] { fit(); }, nodes_, has_kinks_);
//
// runs fit() and records the two members, or skips it and restores them. An Array comes back as a
// view of shared pages, and anything else as a copy.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <tuple>
#include <type_traits>

#include "eosmix/cache.h"
#include "eosmix/sdk/array.hpp"

namespace eosmix {

class Memo {
 public:
  // With no cache, keep() only prepares.
  Memo() = default;
  explicit Memo(const eosmix_cache* cache) : cache_(cache) {}

  // An item is a number, a struct of numbers without padding, a string, an Array, a vector or an
  // optional; or has members(), which ties such items. `prepare` must not use this memo itself.
  template <class Prepare, class... Items>
  void keep(const Prepare& prepare, Items&... items) const {
    if (!recalls()) prepare();
    if (cache_ != nullptr) (exchange(items), ...);
  }

  [[nodiscard]] bool recalls() const { return cache_ != nullptr && cache_->recall != nullptr; }

 private:
  template <class T>
  void put(const T* data, size_t count) const {
    static_assert(std::is_trivially_copyable_v<T>);
    cache_->keep(cache_, data, static_cast<int64_t>(count * sizeof(T)));
  }
  template <class T>
  [[nodiscard]] Array<T> take(bool single = false) const {
    int64_t bytes = 0;
    const void* const data = cache_->recall(cache_, &bytes);
    if (data == nullptr || bytes % sizeof(T) != 0 || (single && bytes != sizeof(T)))
      throw std::runtime_error("the cache holds other arrays than are needed");
    return Array<T>::view(static_cast<const T*>(data), bytes / sizeof(T));
  }

  template <class T>
  void exchange(T& item) const {
    if constexpr (requires { item.members(); }) {
      std::apply([this](auto&... members) { (this->exchange(members), ...); }, item.members());
    } else if (recalls()) {
      item = take<T>(true)[0];
    } else {
      put(&item, 1);
    }
  }
  template <class T>
  void exchange(Array<T>& array) const {
    if (!recalls()) return put(array.data(), array.size());
    array = take<T>();
  }
  void exchange(std::string& text) const {
    if (!recalls()) return put(text.data(), text.size());
    const Array<char> characters = take<char>();
    text.assign(characters.begin(), characters.end());
  }
  template <class T>
  void exchange(std::vector<T>& list) const {
    if constexpr (std::is_trivially_copyable_v<T>) {
      if (!recalls()) return put(list.data(), list.size());
      list = take<T>().copy();
    } else {
      size_t size = list.size();
      exchange(size);
      list.resize(size);
      for (T& item : list) exchange(item);
    }
  }
  template <class T>
  void exchange(std::optional<T>& item) const {
    bool present = item.has_value();
    exchange(present);
    if (present) exchange(item ? *item : item.emplace());
  }

  const eosmix_cache* cache_ = nullptr;
};

}  // namespace eosmix
