// The process's tables, by handle.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "arrays.hpp"
#include "source.hpp"

namespace eosmix::eospac {

struct Table {
  int32_t handle = 0;
  const TableType* type = nullptr;  // null once the handle has failed, or is destroyed
  int32_t material_id = 0;
  SharedMaterial material;  // null where it was not found
  Options options;
  std::unique_ptr<const Source> source;  // null until it is loaded
  bool is_loaded = false;
  std::atomic<int32_t> error = ok;  // the latest, for eos_GetErrorCode
  std::atomic<int32_t> pair_count = 0;
  // From the latest eos_Mix: x, y, F and its two derivatives. Only under the lock.
  std::array<std::vector<double>, 5> species;

  // With the entropy where the type needs it. Throws Failure.
  [[nodiscard]] RecordArrays arrays() const;
  void invalidate();
  // Notes a code that has this handle, and returns it.
  int32_t note(int32_t code) {
    if (code != ok && error.load(std::memory_order_relaxed) != code) error = code;
    return code;
  }
};

// Held by whoever makes, loads or destroys tables. Interpolation needs none.
std::mutex& tables_lock();

// Null for a number that is no handle.
Table* table_at(int32_t handle);
// Throws Failure unless the handle is valid.
Table& valid_table(int32_t handle);

// These are only for holders of the lock. All but the last throw Failure.
Table& new_table();
// A material that is not found is an error only of the handle, until it is loaded. Returns any
// other.
int32_t create(Table& table, int32_t type, int32_t id, const std::string& path = "");
void load(Table& table);
void destroy_all();

// A call's arrays, in the host's units. An output may be null, and so may y on a curve.
struct Call {
  int64_t count;
  const double *x, *y;
  double *f, *d_dx, *d_dy;
  int32_t* codes = nullptr;
};

// Has `answer` evaluate the call's pairs, a block from pair `first` on at a time. Returns the code
// of the whole, with `handle`.
using Answer = std::function<void(Pairs&, int64_t first)>;
int32_t run(const Table& table, const Call& call, int32_t handle, const Answer& answer);
// As eos_Interpolate. Throws Failure.
int32_t interpolate(const Table& table, const Call& call);

}  // namespace eosmix::eospac
