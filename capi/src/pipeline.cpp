// A call's zones, block by block: in from the host, through the material, and out again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pipeline.cpp"
#include <hwy/foreach_target.h>

#include "delivery-inl.hpp"
#include "electrons/totals.hpp"
#include "eosmix/sdk/dispatch.hpp"
#include "grouping.hpp"
#include "intake-inl.hpp"
#include "isobar.hpp"
#include "range_policy.hpp"
#include "scratch.hpp"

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

HWY_NOINLINE int32_t run_blocks(const OpenMaterial& open, const Request& request, int64_t count) {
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

// These two serve an ordinary call of one zone, and a prepared one where moves do not.
HWY_NOINLINE void take_one_in(OneZoneBatch& batch) { take_in(batch); }
HWY_NOINLINE void deliver_one(const OneZoneBatch& batch, int32_t status) {
  deliver(batch, failed(status));
}

int32_t run(const OpenMaterial& open, const Request& request, int64_t first, int64_t count,
            char* reason) {
  if (count != 1) return run_blocks(open, request, count);
  const Scratch scratch(open.scratch_size);
  OneZoneBatch batch(open, request, Workspace(scratch.data(), Prepared::pitch));
  batch.block.reason = reason;
  batch.block.count = 1;
  batch.first = first;
  take_one_in(batch);
  const int32_t status = solve_batch(batch);
  if (reason == nullptr) deliver_one(batch, status);
  return status;
}

int32_t run_prepared(const Prepared& call, const double* given, double* outputs, char* reason) {
  const Scratch scratch(call.open.scratch_size);
  double* const rows = scratch.data();
  OneZoneBatch batch(call.open, call.request, Workspace(rows, Prepared::pitch));
  batch.block.reason = reason;
  batch.block.count = 1;
  batch.origins = {reinterpret_cast<uintptr_t>(given), reinterpret_cast<uintptr_t>(outputs)};
  if (HWY_UNLIKELY(!call.moves_in || !move_in(batch, call, given, rows))) take_one_in(batch);
  const int32_t status = solve_batch(batch);
  if (HWY_UNLIKELY(reason != nullptr || failed(status))) return status;
  if (HWY_LIKELY(call.moves_out)) {
    for (const Prepared::Move& move : call.outputs)
      outputs[move.number] = rows[move.place] * move.unit;
  } else {
    deliver_one(batch, status);
  }
  if (call.iterations_at >= 0) outputs[call.iterations_at] = batch.block.iterations[0];
  return status;
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eosmix {

Pipeline best_pipeline() { return EOSMIX_BEST_VERSION(run); }
ZonePipeline best_zone_pipeline() { return EOSMIX_BEST_VERSION(run_prepared); }

}  // namespace eosmix
#endif
