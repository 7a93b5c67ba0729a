#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace eosmix {

// A row of values of fixed length: its own, or a view of the cache, which must not be written.
template <class T>
class Array {
 public:
  Array() = default;
  Array(std::vector<T> values)  // NOLINT(google-explicit-constructor)
      : own_(std::move(values)), data_(own_.data()), size_(own_.size()) {}
  explicit Array(size_t size, const T& value = {}) : Array(std::vector<T>(size, value)) {}
  Array(const Array& other) : Array(other.copy()) {}
  Array(Array&& other) noexcept { swap(other); }
  Array& operator=(Array other) noexcept {
    swap(other);
    return *this;
  }
  ~Array() = default;

  static Array view(const T* data, size_t size) {
    Array array;
    array.data_ = const_cast<T*>(data);
    array.size_ = size;
    return array;
  }

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] const T* data() const { return data_; }
  [[nodiscard]] const T* begin() const { return data_; }
  [[nodiscard]] const T* end() const { return data_ + size_; }
  [[nodiscard]] const T& operator[](size_t n) const { return data_[n]; }
  [[nodiscard]] T& operator[](size_t n) { return data_[n]; }
  [[nodiscard]] std::vector<T> copy() const { return {begin(), end()}; }

 private:
  void swap(Array& other) noexcept {
    own_.swap(other.own_);
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
  }

  std::vector<T> own_;
  T* data_ = nullptr;
  size_t size_ = 0;
};

}  // namespace eosmix
