// The pipeline for a zone that is alone, where its loops vanish.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "one_zone.cpp"
#include <hwy/foreach_target.h>

#include "eosmix/sdk/dispatch.hpp"
#include "scratch.hpp"
#include "solution-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// These two serve an ordinary call of one zone, and a prepared one where moves do not.
HWY_NOINLINE void take_one_in(OneZoneBatch& batch) { take_in(batch); }
HWY_NOINLINE void deliver_one(const OneZoneBatch& batch, int32_t status) {
  deliver(batch, failed(status));
}

int32_t run_one(const OpenMaterial& open, const Request& request, int64_t zone, char* reason) {
  const Scratch scratch(open.scratch_size);
  OneZoneBatch batch(open, request, Workspace(scratch.data(), Prepared::pitch));
  batch.block.reason = reason;
  batch.block.count = 1;
  batch.first = zone;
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

LonePipeline best_lone_pipeline() { return EOSMIX_BEST_VERSION(run_one); }
ZonePipeline best_zone_pipeline() { return EOSMIX_BEST_VERSION(run_prepared); }

}  // namespace eosmix
#endif
