// A call's zones, block by block: in from the host, through the material, and out again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pipeline.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "grouping.hpp"
#include "scratch.hpp"
#include "solution-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// Starts to fetch the host's arrays of one role, for the block that begins `ahead` zones on. The
// hardware loses track of so many short streams.
HWY_INLINE void prefetch(const Batch& batch, int32_t role, int64_t ahead) {
  for (QuantitySet left = batch.request.sets[role]; left != 0; left &= left - 1) {
    const eosmix_array& array = *batch.request.array[role][std::countr_zero(left)];
    if (array.zone_stride > 64) continue;
    const char* const start = batch.address(array) + ahead * array.zone_stride;
    for (int64_t at = 0; at < batch.count() * array.zone_stride; at += 64)
      __builtin_prefetch(start + at, 0, 2);
  }
}

// Takes the batch's zones through the material. `ahead` zones on, there is another such block.
HWY_NOINLINE int32_t run_block(Batch& batch, int64_t ahead) {
  take_in(batch);
  if (ahead > 0) {
    prefetch(batch, EOSMIX_INPUT, ahead);
    prefetch(batch, EOSMIX_OUTPUT, ahead);
  }
  const int32_t status = solve_batch(batch);
  deliver(batch, failed(status));
  return status;
}

HWY_INLINE int32_t run_groups(Batch& batch, const Grouping& grouping, int64_t most) {
  int32_t greatest = EOSMIX_OK;
  const uint32_t flags = batch.block.flags;  // which the last group has again
  for (int64_t n = 0; n < grouping.group_count(); ++n) {
    const std::span<const int16_t> zones = grouping.group(n);
    batch.block.flags = grouping.is_pure(n) ? flags & ~uint32_t{EOSMIX_GUESS_COMPONENTS} : flags;
    for (int64_t done = 0; done < std::ssize(zones); done += most) {
      batch.order = &zones[done];
      batch.block.count = std::min(most, std::ssize(zones) - done);
      greatest = std::max(greatest, run_block(batch, 0));
    }
  }
  batch.order = nullptr;
  return greatest;
}

int32_t run_blocks(const OpenMaterial& open, const Request& request, int64_t count) {
  const int64_t most = block_size(open.material->component_count());
  const Scratch scratch(open.scratch_size);
  Batch batch(open, request, Workspace(scratch.data(), pitch_for(std::min(count, most))));
  const eosmix_array* const fractions =
      count > most ? Grouping::fractions_of(*open.material, request) : nullptr;
  Grouping grouping(scratch.data() + open.scratch_size - Grouping::doubles);
  int32_t greatest = EOSMIX_OK;
  while (batch.first < count) {
    const int64_t left = count - batch.first;
    const bool may_group = fractions != nullptr && batch.first % Grouping::window == 0;
    const int64_t window = std::min(left, Grouping::window);
    if (may_group && grouping.sort(*fractions, batch.components, batch.first, window)) {
      greatest = std::max(greatest, run_groups(batch, grouping, most));
      batch.first += window;
    } else {
      batch.block.count = std::min(most, left);
      greatest = std::max(greatest, run_block(batch, left >= 2 * most ? most : 0));
      batch.first += most;
    }
  }
  return greatest;
}

const char* target_name() {
  return HWY_TARGET == HWY_AVX3 ? "AVX512" : hwy::TargetName(HWY_TARGET);
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

Pipeline best_pipeline() { return EOSMIX_BEST_VERSION(run_blocks); }

std::string kernels_in_use() { return lower_case(EOSMIX_BEST_VERSION(target_name)()); }

}  // namespace eosmix
#endif
