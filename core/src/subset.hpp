#pragma once

#include "eosmix/sdk/block.hpp"
#include "eosmix/sdk/zone_list.hpp"

namespace eosmix {

// Some zones of a model's block, packed into a block of their own in its workspace.
class Subset {
 public:
  static constexpr int64_t rows = block_rows + acoustic_rows.size();

  // With their given rows, and any guesses. They take `rows` rows, and leave the block the rest.
  Subset(const eosmix_block& whole, const ZoneList& zones, Workspace workspace)
      : block(make_block(workspace)), whole_(whole), zones_(zones) {
    for (const Row row : acoustic_rows) block.*row = workspace.rows();
    block.count = zones.count;
    block.given = whole.given;
    block.flags = whole.flags;
    block.reason = whole.reason;
    block.workspace = workspace.rest();
    reset(block);
    for (const Row row : given_rows(whole.given)) gather(whole.*row, block.*row);
    if (!has(whole, EOSMIX_GUESS_STATE)) return;
    for (const Row row :
         {&eosmix_block::density, &eosmix_block::temperature, &eosmix_block::pressure})
      gather(whole.*row, block.*row);
  }

  void gather(const double* from, double* to) const {
    for (int64_t j = 0; j < zones_.count; ++j) to[j] = from[zones_.zones[j]];
  }

  // Hands the results of some of the packed zones back, or of all.
  void scatter(const ZoneList& packed, bool with_acoustics) const {
    const auto put = [&](const auto* from, auto* to) {
      for (const int16_t j : packed) to[zones_.zones[j]] = from[j];
    };
    const auto given = given_rows(whole_.given);
    for (const Row row : state_rows) {
      if (row == &eosmix_block::entropy && !has(whole_, EOSMIX_WANT_ENTROPY)) continue;
      if (row != given[0] && row != given[1]) put(block.*row, whole_.*row);
    }
    for (const Row row : acoustic_rows) {
      if (with_acoustics) put(block.*row, whole_.*row);
    }
    put(block.status, whole_.status);
    put(block.iterations, whole_.iterations);
  }
  void scatter(bool with_acoustics) const {
    scatter(ZoneList::first(zones_.count), with_acoustics);
  }

  eosmix_block block;

 private:
  const eosmix_block& whole_;
  const ZoneList& zones_;
};

}  // namespace eosmix
