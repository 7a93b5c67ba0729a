#include "screening.hpp"

#include <algorithm>

#include "range_policy.hpp"

namespace eosmix {

void reject(Batch& batch, int64_t zone, const char* what, double value, const char* expected) {
  if (batch.invalid_count == 0) std::fill_n(batch.invalid, batch.block.count, false);
  if (batch.invalid[zone]) return;
  batch.invalid[zone] = true;
  ++batch.invalid_count;
  report(batch.block, zone, EOSMIX_INVALID_INPUT, what, " is ", value, "; it must be ", expected);
}

void stand_in_for_rejected(const Batch& batch) {
  const eosmix_block& block = batch.block;
  const int64_t good = std::find(batch.invalid, batch.invalid + block.count, false) - batch.invalid;
  for (int64_t i = 0; i < block.count; ++i) {
    if (!batch.invalid[i]) continue;
    block.status[i] = EOSMIX_OK;
    for (const Row row : state_rows) (block.*row)[i] = (block.*row)[good];
    for (const int64_t row : {EOSMIX_ELECTRON_T, EOSMIX_ELECTRON_E})
      electron_row(block, row)[i] = electron_row(block, row)[good];
    for (int64_t k = 0; k < batch.components; ++k) {
      for (double* row : {batch.fractions, block.component_energy, block.component_temperature}) {
        row[k * block.pitch + i] = row[k * block.pitch + good];
      }
    }
  }
}

void judge(const Batch& batch, int64_t zone) {
  const eosmix_block& block = batch.block;
  fail_unless_finite(batch.material, block, zone);
  flag_if_outside(batch.material, block, zone);
  if (failed(block.status[zone])) return;

  const double cv = block.de_dT[zone];
  const double c2 = block.sound_speed_squared[zone];
  // Void opens and closes at one pressure.
  if (cv > 0 && c2 == 0 && block.dp_drho[zone] == 0 && batch.material.has_plateau()) return;
  if (cv > 0 && !std::isfinite(c2 + block.gruneisen[zone])) {
    report(block, zone, EOSMIX_NO_SOLUTION, "the sound speed is beyond double precision");
  } else if (!(cv > 0 && c2 > 0)) {
    if (cv > 0) {
      report(block, zone, EOSMIX_UNSTABLE, "the model gives c^2 = ", c2, " m2/s2");
    } else {
      report(block, zone, EOSMIX_UNSTABLE, "the model gives cv = ", cv, " J/(kg K)");
    }
    batch.sound_speed[zone] = 0;
    if (!std::isfinite(block.gruneisen[zone])) block.gruneisen[zone] = 0;
  }
}

}  // namespace eosmix
