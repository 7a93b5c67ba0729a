// A libFuzzer target: any bytes are a table or an error in words, and nothing worse.
#include <cstring>

#include "describe.hpp"
#include "line_search.hpp"
#include "maxwell.hpp"
#include "scheme/monotone.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace eosmix::sesame;
  const auto total = static_cast<int64_t>(size);
  const File file{"table", [&](int64_t offset, int64_t length, void* buffer) {
                    if (offset < total && length > 0)
                      std::memcpy(buffer, data + offset, std::min(length, total - offset));
                    return total;
                  }};
  try {
    describe_file(file, [](const std::string& /*line*/) {});
    const RawMaterial material = read_material(file, -1);
    if (!material.records.contains(301)) return 0;
    Grid grid = read_grid(material, 301);
    add_third_array(grid, material, 301, find_third_array(material, 301).kind);
    const Monotone scheme(with_maxwell_construction(std::move(grid)));
    const LineSearch search(scheme);
  } catch (const std::runtime_error&) {
    return 0;
  }
  return 0;
}
