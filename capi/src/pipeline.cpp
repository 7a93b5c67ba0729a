// A call's zones, block by block: in from the host, through the material, and out again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pipeline.cpp"
#include <hwy/foreach_target.h>

#include "delivery-inl.hpp"
#include "electrons/totals.hpp"
#include "eosmix/sdk/dispatch.hpp"
#include "intake-inl.hpp"
#include "isobar.hpp"
#include "range_policy.hpp"
#include "scratch.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// Fewer zones where there are many components, so that a block's rows stay in the cache.
constexpr int64_t block_size(int64_t components) {
  if (components <= 4) return EOSMIX_MAX_BLOCK;
  return components <= 16 ? EOSMIX_MAX_BLOCK / 2 : EOSMIX_MAX_BLOCK / 4;
}

// An odd number of cache lines, so that rows do not crowd into a few sets of the cache.
constexpr int64_t pitch_for(int64_t count) { return ((count + 7) / 8 | 1) * 8; }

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

HWY_INLINE int32_t solve_batch(auto& batch) {
  const eosmix_block& block = batch.block;
  const Material& material = batch.material;
  if (HWY_UNLIKELY(batch.invalid_count > 0)) {
    if (batch.invalid_count == batch.count()) return EOSMIX_INVALID_INPUT;
    stand_in_for_rejected(batch);
  }
  if (HWY_UNLIKELY(batch.request.is_isobaric())) {
    const Beside caloric = batch.request.gives(EOSMIX_ENERGY) ? Beside::energy : Beside::enthalpy;
    solve_on_isobar(material, block,
                    batch.request.gives(EOSMIX_ENTROPY) ? Beside::entropy : caloric);
  } else {
    material.solve(block);
  }
  if (material.recipe().range_policy != EOSMIX_EXTRAPOLATE) apply_range_policy(material, block);
  if (HWY_UNLIKELY(block.reason != nullptr)) explain_too_cold(material, block);
  QuantitySet parts = part_quantities;
  if (has(block, EOSMIX_TWO_TEMPERATURES)) {
    add_up_species(block, batch.ion_cv);
    parts &= ~set_of(EOSMIX_P_ELECTRON, EOSMIX_E_ELECTRON);  // the block has those
  }
  derive_and_judge(batch);
  if (has(block, EOSMIX_WANT_COMPONENTS)) {
    for (const Row rows : component_rows) check_rows(batch, block.*rows, batch.components);
  }
  if (batch.request.wants(parts)) {
    material.parts(block, batch.parts);
    check_rows(batch, batch.parts, EOSMIX_PART_ROWS);
  }
  if (batch.request.wants(phase_quantities)) find_phase_outputs(material, block, batch.phases);
  for (int64_t i = 0; batch.invalid_count > 0 && i < batch.count(); ++i) {
    if (batch.invalid[i]) block.status[i] = EOSMIX_INVALID_INPUT;
  }
  return greatest_status(batch);
}

template <class Blocks>
HWY_INLINE int32_t run_blocks(const OpenMaterial& open, const Request& request, int64_t first,
                              int64_t count, char* reason) {
  const int64_t components = open.material->component_count();
  const int64_t most = block_size(components);
  const Scratch scratch(open.scratch_rows * pitch_for(most));
  Blocks batch(open, request, Workspace(scratch.data(), pitch_for(std::min(count, most))));
  batch.block.reason = reason;
  int32_t greatest = EOSMIX_OK;
  for (int64_t done = 0; done < count; done += most) {
    batch.first = first + done;
    batch.block.count = std::min(most, count - done);
    take_in(batch);
    if (done + 2 * most <= count) {
      prefetch(batch, EOSMIX_INPUT, most);
      prefetch(batch, EOSMIX_OUTPUT, most);
    }
    const int32_t status = solve_batch(batch);
    if (reason == nullptr) deliver(batch, failed(status));
    greatest = std::max(greatest, status);
  }
  return greatest;
}

int32_t run(const OpenMaterial& open, const Request& request, int64_t first, int64_t count,
            char* reason) {
  if (count == 1) return run_blocks<OneZoneBatch>(open, request, first, 1, reason);
  return run_blocks<Batch>(open, request, first, count, nullptr);
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

Pipeline best_pipeline() { return EOSMIX_BEST_VERSION(run); }

}  // namespace eosmix
#endif
