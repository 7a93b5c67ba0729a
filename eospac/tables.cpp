#include "tables.hpp"

#include <bit>

#include "curve.hpp"
#include "deck.hpp"
#include "files.hpp"
#include "info.hpp"
#include "live.hpp"
#include "surface.hpp"

namespace eosmix::eospac {
namespace {

constinit std::array<std::atomic<Table*>, most_handles> all_tables{};
int32_t table_count = 0;

// One that a table has already, or else from the deck or the files.
SharedMaterial material_for(int32_t id, const std::string& path) {
  static auto& known =
      *new std::map<std::pair<int32_t, std::string>, std::weak_ptr<const Material>>;
  SharedMaterial material = known[{id, path}].lock();
  if (!material) material = find_in_deck(id);
  if (!material) material = path.empty() ? find_material(id) : read_material(path, id);
  if (!material) fail(material_not_found, "material ", id, " is not in ", path);
  known[{id, path}] = material;
  return material;
}

std::unique_ptr<Source> make_source(const Table& table) {
  const TableType& type = *table.type;
  const Material& material = *table.material;
  if (type.kind == TableType::facts) {
    if (type.record == 501) std::ignore = table.arrays();  // it must be there, and sound
    return nullptr;
  }
  if (material.live && type.is_thermodynamic())
    return std::make_unique<Live>(type, *material.live, type.record);
  if (type.kind == TableType::curve) return make_curve(type, table.arrays());
  return make_surface(type, material, table.arrays(), table.options);
}

// Whether any of them is an infinity or NaN. On the bits, which any compiler vectorises.
bool has_strays(const Column& values, int64_t count) {
  uint64_t bits = 0;
  for (int64_t n = 0; n < count; ++n)
    bits |= (std::bit_cast<uint64_t>(values[n]) & (uint64_t{0x7FF} << 52U)) + (uint64_t{1} << 52U);
  return bits >> 63U != 0;
}

void take_column(const double* from, int64_t count, double factor, Column& to) {
  if (factor == 1) {
    std::copy_n(from, count, to.begin());
  } else {
    for (int64_t n = 0; n < count; ++n) to[n] = from[n] / factor;
  }
}

// Answers the block, with 0 and EOS_UNDEFINED wherever an input or a result is not finite.
void answer_finitely(Pairs& pairs, int64_t first, const Answer& answer) {
  std::vector<int64_t> bad;
  const auto find_bad = [&](std::initializer_list<Column*> columns, double stand_in) {
    for (Column* column : columns) {
      if (!has_strays(*column, pairs.count)) continue;
      for (int64_t n = 0; n < pairs.count; ++n) {
        if (std::isfinite((*column)[n])) continue;
        bad.push_back(n);
        (*column)[n] = stand_in;
      }
    }
  };
  find_bad({&pairs.x, &pairs.y}, 1);
  answer(pairs, first);
  find_bad({&pairs.f, &pairs.d_dx, &pairs.d_dy}, 0);
  for (const int64_t n : bad) {
    pairs.codes[n] = undefined;
    pairs.f[n] = pairs.d_dx[n] = pairs.d_dy[n] = 0;
    if (pairs.problem.empty()) pairs.problem = "an input or a result is not finite";
  }
}

}  // namespace

RecordArrays Table::arrays() const {
  RecordArrays own(*material, options.record(*type));
  if (type->needs_entropy() && !material->live) own.add_entropy(options.integrates);
  return own;
}

void Table::invalidate() {
  type = nullptr;
  source.reset();
  material.reset();
}

std::mutex& tables_lock() {
  static std::mutex& mutex = *new std::mutex;
  return mutex;
}

Table* table_at(int32_t handle) {
  return handle >= 0 && handle < most_handles ? all_tables[handle].load(std::memory_order_acquire)
                                              : nullptr;
}

Table& valid_table(int32_t handle) {
  Table* const table = table_at(handle);
  if (table == nullptr || table->type == nullptr)
    fail(invalid_handle, "handle ", handle, " was never made, has failed, or is destroyed");
  return *table;
}

Table& new_table() {
  if (table_count == most_handles)
    fail(allocation_failed, most_handles, " handles have been made; eos_DestroyAll frees them");
  auto* const table = new Table;
  table->handle = table_count;
  all_tables[table_count++].store(table, std::memory_order_release);
  return *table;
}

int32_t create(Table& table, int32_t type, int32_t id, const std::string& path) {
  table.invalidate();
  table.error = ok;
  table.material_id = id;
  try {
    const TableType* const found = find_type(type);
    if (found == nullptr) fail(bad_data_type, type, " is no table type");
    if (found->kind == TableType::unserved)
      fail(data_type_not_found, "eosmix does not serve ", found->name);
    table.type = found;
    table.material = material_for(id, path);
    const bool needed_at_once = found->record < 300 || found->record == 401;
    if (needed_at_once && table.material->find(found->record) == nullptr &&
        (found->record != 101 || comments_of(*table.material).empty()))
      fail(data_type_not_found, "material ", id, " has no record ", found->record);
    return ok;
  } catch (const Failure& failure) {
    table.note(record_failure(failure.code == material_not_found ? table.handle : -1));
    if (failure.code == material_not_found) return ok;
    if (failure.code != no_sesame_files) table.invalidate();  // eos_SetDataFileName may follow
    return failure.code;
  }
}

void load(Table& table) {
  if (!table.material) {
    fail(without_handle(table.error) == no_sesame_files ? no_sesame_files : material_not_found,
         "material ", table.material_id, " is in no SESAME file, nor in EOSMIX_DECK");
  }
  table.error = ok;
  if (table.is_loaded) return;
  try {
    table.source = make_source(table);
  } catch (const Failure&) {
    table.invalidate();
    throw;
  } catch (const std::bad_alloc&) {
    const Record* const record = table.material->find(table.type->record);
    fail(allocation_failed, table.material->path, ": material ", table.material_id,
         ": out of memory while preparing ", table.type->name,
         record ? cat(" from its ", record->words.size(), " words") : "");
  }
  table.is_loaded = true;
  if (table.options.dumps) dump(table);
}

void destroy_all() {
  while (table_count > 0) delete all_tables[--table_count].exchange(nullptr);
  close_deck();
  forget_messages();
}

int32_t run(const Table& table, const Call& call, int32_t handle, const Answer& answer) {
  const Options& options = table.options;
  const bool has_y = table.type->y.slot != no_slot;
  if (call.x == nullptr || (has_y && call.y == nullptr)) fail(operation_failed, "x or y is NULL");
  Pairs pairs;
  int32_t worst = ok;
  for (int64_t first = 0; first < call.count; first += pairs.count) {
    pairs.count = std::min<int64_t>(call.count - first, EOSMIX_MAX_BLOCK);
    take_column(call.x + first, pairs.count, options.passes_through ? 1 : options.x_factor,
                pairs.x);
    take_column((has_y ? call.y : call.x) + first, pairs.count,
                options.passes_through ? 1 : options.y_factor, pairs.y);
    answer_finitely(pairs, first, answer);
    const auto put = [&](const Column& from, double factor, double* to) {
      for (int64_t n = 0; to != nullptr && n < pairs.count; ++n) to[first + n] = from[n] * factor;
    };
    put(pairs.f, options.f_factor, call.f);
    put(pairs.d_dx, options.f_factor / options.x_factor, call.d_dx);
    put(pairs.d_dy, options.f_factor / options.y_factor, call.d_dy);
    if (call.codes != nullptr) std::copy_n(pairs.codes.begin(), pairs.count, call.codes + first);
    int32_t any = 0;
    for (int64_t n = 0; n < pairs.count; ++n) any |= pairs.codes[n];
    if (any != ok && worst == ok) worst = extrapolated;
    for (int64_t n = 0; any != ok && worst == extrapolated && n < pairs.count; ++n) {
      if (pairs.codes[n] != undefined && pairs.codes[n] != convergence_failed) continue;
      worst = pairs.codes[n];
      keep_message(with_handle(worst, handle), cat("pair ", first + n + 1, ": ", pairs.problem));
    }
  }
  return with_handle(worst, handle);
}

int32_t interpolate(const Table& table, const Call& call) {
  if (table.type->kind == TableType::facts)
    fail(invalid_data_type, table.type->name, " has nothing to interpolate");
  if (!table.source) fail(data_type_not_found, "handle ", table.handle, " is not loaded");
  return run(table, call, table.handle,
             [&table](Pairs& pairs, int64_t) { table.source->evaluate(pairs, table.options); });
}

}  // namespace eosmix::eospac
