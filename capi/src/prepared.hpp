#pragma once

#include <span>

#include "request.hpp"

namespace eosmix {

// What stands behind an eosmix_call.
struct Prepared {
  // Between one of the host's numbers and the first place of a row of the scratch memory.
  struct Move {
    int32_t number, place;
    double unit;
    LowerBound bound;  // of an input, which must be finite too
  };
  static constexpr int64_t pitch = 8;

  // Throws as Request does.
  Prepared(OpenMaterial material, const std::array<std::span<const int32_t>, 3>& lists);
  Prepared(const Prepared&) = delete;
  Prepared& operator=(const Prepared&) = delete;

  OpenMaterial open;
  std::array<int64_t, 2> sizes{};    // of the given numbers, and of the outputs
  std::vector<eosmix_array> arrays;  // whose data are offsets into those
  int64_t iterations_at = -1;        // among the outputs
  Request request;
  ZonePipeline pipeline = best_zone_pipeline();
  // Where every quantity is simply a row, these stand for the intake and the delivery.
  bool moves_in = false, moves_out = false;
  std::vector<Move> inputs, guesses, outputs;
  std::vector<int32_t> unguessed;  // places that hold NaN

 private:
  const eosmix_array* lay_out(const std::array<std::span<const int32_t>, 3>& lists);
  void plan_moves();
};

}  // namespace eosmix
