// EOSPAC's functions. Every argument is a pointer, so C and Fortran share one body.
#include <chrono>
#include <climits>
#include <cstring>
#include <ctime>
#include <filesystem>

#include "float_environment.hpp"
#include "info.hpp"
#include "mixing.hpp"
#include "packing.hpp"

using namespace eosmix::eospac;

namespace {

using Int = int32_t;
using Lock = std::scoped_lock<std::mutex>;

constexpr size_t message_size = 1024;
constexpr size_t meta_data_size = 4095;

template <class T>
T& at(T* pointer) {
  if (pointer == nullptr) fail(operation_failed, "an argument is NULL");
  return *pointer;
}

template <class T>
std::span<T> list_of(const Int* count, T* items) {
  if (at(count) < 0) fail(operation_failed, "a count is ", *count, ", below 0");
  return {*count > 0 ? &at(items) : items, static_cast<size_t>(*count)};
}

Int pair_count_of(const Int* count) {
  if (at(count) <= 0) fail(invalid_pair_count, "nXYPairs is ", *count, "; it must be at least 1");
  return *count;
}

// Runs `work`, which may return a code, with traps off. A failure is noted on the handle.
template <class Work>
void guarded(Int handle, Int* error, const Work& work) noexcept {
  const eosmix::DefaultFloatEnvironment environment;
  Int code = ok;
  try {
    if constexpr (std::is_void_v<decltype(work())>) {
      work();
    } else {
      code = work();
    }
  } catch (...) {
    code = record_failure(handle);
  }
  if (Table* const table = table_at(handle)) table->note(code);
  if (error != nullptr) *error = code;
}

template <class Work>
void on_table(const Int* handle, Int* error, const Work& work) noexcept {
  guarded(handle != nullptr ? *handle : -1, error, [&] { return work(valid_table(at(handle))); });
}

// Goes on after a failure, and gives the last.
template <class Work>
void on_each_table(const Int* count, const Int* handles, Int* error, const Work& work) noexcept {
  guarded(-1, error, [&] {
    const Lock lock(tables_lock());
    Int last = ok;
    for (const Int& handle : list_of(count, handles)) {
      Int code = ok;
      on_table(&handle, &code, work);
      if (code != ok) last = without_handle(code) == invalid_handle ? Int{invalid_handle} : code;
    }
    return last;
  });
}

// With a NUL after it, and up to `size` bytes in all; `filler` takes the rest of them.
void put_text(const std::string& text, char* to, size_t size, std::optional<char> filler = {}) {
  if (filler) std::memset(&at(to), *filler, size);
  (&at(to))[text.copy(to, size - 1)] = '\0';
}

std::string version() { return eosmix::cat("6.4.0 (eosmix ", eosmix_version(), ")"); }

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

void eos_CreateTables(const Int* count, const Int* types, const Int* ids, Int* handles,
                      Int* error) {
  guarded(-1, error, [&] {
    const Lock lock(tables_lock());
    Int last = ok;
    for (size_t n = 0; n < list_of(count, handles).size(); ++n) {
      Table& table = new_table();
      handles[n] = table.handle;
      const Int code = create(table, list_of(count, types)[n], list_of(count, ids)[n]);
      if (code != ok) last = code;
    }
    return last;
  });
}

void eos_LoadTables(const Int* count, const Int* handles, Int* error) {
  on_each_table(count, handles, error, load);
}

void eos_DestroyTables(const Int* count, const Int* handles, Int* error) {
  on_each_table(count, handles, error, [](Table& table) {
    table.invalidate();
    forget_mixtures();
  });
}

void eos_DestroyAll(Int* error) {
  guarded(-1, error, [] {
    const Lock lock(tables_lock());
    forget_mixtures();
    destroy_all();
  });
}

// The name ends at its length, at a NUL, or before the blanks that Fortran pads it with.
void eos_SetDataFileName(const Int* handle, const Int* id, const Int* type, const char* name,
                         Int* error, int length) {
  on_table(handle, error, [&](Table& table) {
    const Lock lock(tables_lock());
    if (table.is_loaded) fail(warning, "handle ", table.handle, " is loaded, and keeps its file");
    const size_t end = strnlen(&at(name), length > 0 ? std::min(length, PATH_MAX) : PATH_MAX);
    const std::string path(eosmix::trim({name, end}));
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored))
      fail(open_file_failed, path, " is no file");
    const Int code = create(table, at(type), at(id), path);
    return code != ok ? code : table.error.load();
  });
}

void eos_SetDataFileName_Cwrapper(const Int* handle, const Int* id, const Int* type,
                                  const char* name, Int* error) {
  eos_SetDataFileName(handle, id, type, name, error, 0);
}

void eos_GetMaxDataFileNameLength(Int* length) {
  guarded(-1, nullptr, [&] { at(length) = PATH_MAX; });
}

void eos_SetOption(const Int* handle, const Int* option, const double* value, Int* error) {
  on_table(handle, error, [&](Table& table) { change_option(table, at(option), true, value); });
}

void eos_ResetOption(const Int* handle, const Int* option, Int* error) {
  on_table(handle, error, [&](Table& table) {
    if (table.material) table.error = ok;
    change_option(table, at(option), false, nullptr);
  });
}

void eos_Interpolate(const Int* handle, const Int* count, const double* x, const double* y,
                     double* f, double* d_dx, double* d_dy, Int* error) {
  if (count != nullptr && *count <= 0) return guarded(-1, error, [&] { pair_count_of(count); });
  on_table(handle, error, [&](Table& table) {
    if (table.pair_count.load(std::memory_order_relaxed) != at(count)) table.pair_count = *count;
    return interpolate(table, {*count, x, y, &at(f), d_dx, d_dy});
  });
}

void eos_CheckExtrap(const Int* handle, const Int* count, const double* x, const double* y,
                     Int* codes, Int* error) {
  if (count != nullptr && *count <= 0) return guarded(-1, error, [&] { pair_count_of(count); });
  on_table(handle, error, [&](const Table& table) {
    interpolate(table, {at(count), x, y, nullptr, nullptr, nullptr, &at(codes)});
  });
}

void eos_Mix(const Int* tables, const Int* handles, const Int* count, const double* moles,
             const double* x, const double* y, double* f, double* d_dx, double* d_dy, Int* error) {
  guarded(-1, error, [&] {
    if (list_of(tables, handles).empty()) fail(operation_failed, "eos_Mix has no tables");
    return mix(list_of(tables, handles), &at(moles),
               {pair_count_of(count), x, y, &at(f), d_dx, d_dy});
  });
}

void eos_GetPackedTablesSize(const Int* count, const Int* handles, Int* size, Int* error) {
  guarded(-1, error, [&] {
    const Lock lock(tables_lock());
    at(size) = 0;
    const size_t bytes = pack(list_of(count, handles)).size();
    if (bytes > INT32_MAX) fail(operation_failed, "the tables take ", bytes, " bytes; pack fewer");
    *size = static_cast<Int>(bytes);
  });
}

void eos_GetPackedTables(const Int* count, const Int* handles, char* bytes, Int* error) {
  guarded(-1, error, [&] {
    const Lock lock(tables_lock());
    std::ranges::copy(pack(list_of(count, handles)), &at(bytes));
  });
}

void eos_SetPackedTables(const Int* count, const Int* size, const char* bytes, Int* handles,
                         Int* error) {
  guarded(-1, error, [&] {
    const Lock lock(tables_lock());
    unpack({bytes, list_of(size, bytes).size()}, list_of(count, handles));
  });
}

void eos_GetTableInfo(const Int* handle, const Int* count, const Int* items, double* values,
                      Int* error) {
  on_table(handle, error, [&](const Table& table) {
    const Lock lock(tables_lock());
    get_info(table, list_of(count, items), list_of(count, values).data());
  });
}

void eos_GetTableCmnts(const Int* handle, char* text, Int* error) {
  on_table(handle, error, [&](const Table& table) {
    if (table.type->record != 101 || !table.material)
      fail(bad_data_type, "eos_GetTableCmnts needs a table of type EOS_Comment");
    put_text(comments_of(*table.material), text, SIZE_MAX);
  });
}

void eos_GetMetaData(const Int* item, const Int* category, char* text, Int* error) {
  guarded(-1, error,
          [&] { put_text(describe_type(at(item), at(category)), text, meta_data_size); });
}

void eos_GetTableMetaData(const Int* handle, const Int* item, char* text, Int* error) {
  guarded(-1, error, [&] {
    put_text(table_meta_data(valid_table(at(handle)), at(item)), text, meta_data_size, '\0');
  });
}

void eos_GetErrorCode(const Int* handle, Int* error) {
  guarded(-1, error, [&] {
    const Table* const table = table_at(at(handle));
    const bool valid = table != nullptr && table->type != nullptr;
    return with_handle(valid ? without_handle(table->error) : invalid_handle, *handle);
  });
}

void eos_GetErrorMessage(const Int* code, char* message) {
  guarded(-1, nullptr, [&] { put_text(message_of(at(code)), message, message_size, ' '); });
}

void eos_ErrorCodesEqual(const Int* first, const Int* second, Int* equal) {
  guarded(-1, nullptr,
          [&] { at(equal) = without_handle(at(first)) == without_handle(at(second)) ? 1 : 0; });
}

void eos_GetVersionLength(Int* length) {
  guarded(-1, nullptr, [&] { at(length) = static_cast<Int>(version().size() + 1); });
}

void eos_GetVersion(char* text) {
  guarded(-1, nullptr, [&] { put_text(version(), text, SIZE_MAX); });
}

// Seconds since the latest reset, and the processor's in ticks of 10 ms too.
void eos_Time(const Int* reset, double* wall, double* processor, double* ticks, Int* error) {
  static std::atomic<double> wall_start = 0;
  static std::atomic<double> processor_start = 0;
  guarded(-1, error, [&] {
    const std::chrono::duration<double> now = std::chrono::steady_clock::now().time_since_epoch();
    const double used = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
    if (at(reset) != 0 || wall_start == 0) {
      wall_start = now.count();
      processor_start = used;
    }
    at(wall) = now.count() - wall_start;
    at(processor) = used - processor_start;
    at(ticks) = std::floor(100 * *processor);
  });
}

// The names that Fortran compilers give them.
// NOLINTNEXTLINE(bugprone-macro-parentheses): `name` is being declared
#define EOSMIX_ALIAS(function, name) decltype(function) name __attribute__((alias(#function)));
#define EOSMIX_SPELLINGS(mixed, lower, upper) \
  EOSMIX_ALIAS(eos_##mixed, eos_##lower)      \
  EOSMIX_ALIAS(eos_##mixed, eos_##lower##_)   \
  EOSMIX_ALIAS(eos_##mixed, eos_##lower##__)  \
  EOSMIX_ALIAS(eos_##mixed, EOS_##upper)
// EOSPAC's module eos_Interface2003 has a procedure of its own for these: gfortran's name for it,
// Intel's and flang's.
#define EOSMIX_MODULE_SPELLINGS(mixed, lower, upper)             \
  EOSMIX_SPELLINGS(mixed, lower, upper)                          \
  EOSMIX_ALIAS(eos_##mixed, __eos_interface2003_MOD_eos_##lower) \
  EOSMIX_ALIAS(eos_##mixed, eos_interface2003_mp_eos_##lower##_) \
  EOSMIX_ALIAS(eos_##mixed, _QMeos_interface2003Peos_##lower)

EOSMIX_SPELLINGS(CheckExtrap, checkextrap, CHECKEXTRAP)
EOSMIX_SPELLINGS(CreateTables, createtables, CREATETABLES)
EOSMIX_SPELLINGS(DestroyAll, destroyall, DESTROYALL)
EOSMIX_SPELLINGS(DestroyTables, destroytables, DESTROYTABLES)
EOSMIX_MODULE_SPELLINGS(ErrorCodesEqual, errorcodesequal, ERRORCODESEQUAL)
EOSMIX_SPELLINGS(GetErrorCode, geterrorcode, GETERRORCODE)
EOSMIX_MODULE_SPELLINGS(GetErrorMessage, geterrormessage, GETERRORMESSAGE)
EOSMIX_SPELLINGS(GetMaxDataFileNameLength, getmaxdatafilenamelength, GETMAXDATAFILENAMELENGTH)
EOSMIX_MODULE_SPELLINGS(GetMetaData, getmetadata, GETMETADATA)
EOSMIX_MODULE_SPELLINGS(GetPackedTables, getpackedtables, GETPACKEDTABLES)
EOSMIX_SPELLINGS(GetPackedTablesSize, getpackedtablessize, GETPACKEDTABLESSIZE)
EOSMIX_MODULE_SPELLINGS(GetTableCmnts, gettablecmnts, GETTABLECMNTS)
EOSMIX_SPELLINGS(GetTableInfo, gettableinfo, GETTABLEINFO)
EOSMIX_MODULE_SPELLINGS(GetTableMetaData, gettablemetadata, GETTABLEMETADATA)
EOSMIX_MODULE_SPELLINGS(GetVersion, getversion, GETVERSION)
EOSMIX_SPELLINGS(GetVersionLength, getversionlength, GETVERSIONLENGTH)
EOSMIX_SPELLINGS(Interpolate, interpolate, INTERPOLATE)
EOSMIX_SPELLINGS(LoadTables, loadtables, LOADTABLES)
EOSMIX_SPELLINGS(Mix, mix, MIX)
EOSMIX_SPELLINGS(ResetOption, resetoption, RESETOPTION)
EOSMIX_MODULE_SPELLINGS(SetDataFileName, setdatafilename, SETDATAFILENAME)
EOSMIX_SPELLINGS(SetDataFileName_Cwrapper, setdatafilename_cwrapper, SETDATAFILENAME_CWRAPPER)
EOSMIX_SPELLINGS(SetOption, setoption, SETOPTION)
EOSMIX_MODULE_SPELLINGS(SetPackedTables, setpackedtables, SETPACKEDTABLES)
EOSMIX_MODULE_SPELLINGS(Time, time, TIME)

}  // extern "C"
#pragma GCC visibility pop
