// From a block's inputs to its judged states. Compiled once for each instruction set.
#include "delivery-inl.hpp"
#include "electrons/totals.hpp"
#include "intake-inl.hpp"
#include "isobar.hpp"
#include "range_policy.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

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

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
