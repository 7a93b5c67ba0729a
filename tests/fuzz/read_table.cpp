// A libFuzzer target: any bytes are a table or an error in words, and nothing worse.
#include <cstring>

#include "continued_phases.hpp"
#include "describe.hpp"
#include "entropy.hpp"
#include "read/selection.hpp"
#include "surface.hpp"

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
    const Selection selection(file, {-1});
    const RawMaterial& material = selection.material(-1);
    if (!material.records.contains(301)) return 0;
    Grid grid = read_grid(material, 301);
    add_third_array(grid, material, 301, find_third_array(material, 301).kind);
    grid = without_vacuum(std::move(grid));
    const std::vector<Plateau> plateaus = dome_plateaus(grid);
    if (!plateaus.empty()) continue_phases(grid, plateaus);
    if (grid.entropy.empty()) integrate_entropy(grid);
    const Surface surface("monotone", std::move(grid), {});
  } catch (const std::runtime_error&) {
    return 0;
  }
  return 0;
}
