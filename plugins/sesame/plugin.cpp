#include "eosmix/sdk/plugin.hpp"

#include "describe.hpp"
#include "table.hpp"

namespace eosmix::sesame {
namespace {

template <class Work>
int32_t verdict_on(const eosmix_setup* setup, const char* path, const Work& work) {
  try {
    work(file_of(Setup(*setup), path));
    return EOSMIX_FILE_DESCRIBED;
  } catch (const ForeignFile& error) {
    setup->fail(setup, nullptr, error.what());
    return EOSMIX_FILE_FOREIGN;
  } catch (const std::exception& error) {
    setup->fail(setup, nullptr, error.what());
    return EOSMIX_FILE_FAULTY;
  }
}

int32_t describe(const eosmix_setup* setup, const char* path, eosmix_line_fn write, void* context) {
  return verdict_on(setup, path, [&](const File& file) {
    describe_file(file, [&](const std::string& line) { write(context, line.c_str()); });
  });
}

int32_t records(const eosmix_setup* setup, const char* path, int64_t id, eosmix_record_fn take,
                void* context) {
  const auto hand_over = [&](const RawMaterial& material) {
    if (!material.dialect.starts_with("LANL") && !material.dialect.starts_with("Sandia"))
      throw ForeignFile(cat(path, ": its dialect, ", material.dialect, ", has no SESAME records"));
    for (const auto& [number, own] : material.records) {
      const eosmix_record record = {sizeof record,
                                    number,
                                    std::ssize(own.words),
                                    own.words.data(),
                                    is_text_record(number) ? own.text.c_str() : nullptr,
                                    own.problem.empty() ? nullptr : own.problem.c_str()};
      take(context, &record);
    }
    return false;
  };
  return verdict_on(setup, path, [&](const File& file) {
    read_materials(file, {[id](int64_t each) { return each == id; }, hand_over, true});
  });
}

const void* plugin_extension(const char* name) {
  static constexpr eosmix_file_info_extension info = {sizeof info, describe, records};
  return std::string_view(name) == EOSMIX_FILE_INFO ? &info : nullptr;
}

constexpr std::array parameters = {
    parameter("file", EOSMIX_PATH | EOSMIX_REQUIRED | EOSMIX_CACHED, nullptr, nullptr,
              "the table, in any dialect"),
    parameter("id", EOSMIX_INTEGER, nullptr, nullptr, "the material, where the file holds several"),
    parameter("electron_file", EOSMIX_PATH | EOSMIX_CACHED, nullptr, nullptr,
              "the electrons' table, where the dialect keeps it apart"),
    choice("interpolation", "monotone|rational|consistent|bilinear", "monotone", "the scheme"),
    choice("third_array", "auto|free_energy|entropy|none", "auto",
           "what follows p and e in the file")};

constexpr std::array types = {
    make_type<Table>(EOSMIX_MODEL, "sesame", "a SESAME table", parameters)};
constexpr eosmix_plugin plugin = make_plugin("sesame", EOSMIX_VERSION, types, plugin_extension);

}  // namespace
}  // namespace eosmix::sesame

const eosmix_plugin* eosmix_plugin_entry() { return &eosmix::sesame::plugin; }
