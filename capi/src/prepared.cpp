#include "prepared.hpp"

#include "batch.hpp"
#include "error.hpp"

namespace eosmix {

Prepared::Prepared(OpenMaterial material, const std::array<std::span<const int32_t>, 3>& lists)
    : open(std::move(material)), request([&] {
        const eosmix_array* const first = lay_out(lists);
        return Request(open, first, std::ssize(arrays), false);
      }()) {
  plan_moves();
}

const eosmix_array* Prepared::lay_out(const std::array<std::span<const int32_t>, 3>& lists) {
  for (const int32_t role : {EOSMIX_INPUT, EOSMIX_GUESS, EOSMIX_OUTPUT}) {
    int64_t& size = sizes[role == EOSMIX_OUTPUT ? 1 : 0];
    for (const int32_t quantity : lists.at(role)) {
      if (quantity == EOSMIX_STATUS)
        raise<ArgumentError>("the status is what the call returns; drop it from the lists");
      if (role == EOSMIX_OUTPUT && quantity == EOSMIX_ITERATIONS) {
        iterations_at = size++;
        continue;
      }
      // NOLINTNEXTLINE(performance-no-int-to-ptr): see Batch::origins
      const auto* const offset = reinterpret_cast<const void*>(size * sizeof(double));
      arrays.push_back(eosmix_strided(role, quantity, offset, 0, sizeof(double)));
      size += eosmix_is_per_component(quantity) != 0 ? open.material->component_count() : 1;
    }
  }
  return arrays.data();
}

void Prepared::plan_moves() {
  std::vector<double> memory(open.scratch_rows * pitch);
  const Batch batch(open, request, Workspace(memory.data(), pitch));
  const auto row_of = [&](int32_t quantity) -> const double* {
    if (quantity == EOSMIX_MASS_FRACTIONS) return batch.fractions;
    if (quantity == EOSMIX_SOUND_SPEED) return batch.sound_speed;
    return rows_of_outputs.at(quantity) != nullptr ? batch.block.*rows_of_outputs.at(quantity)
                                                   : nullptr;
  };
  const auto places = [&](int32_t quantity) {
    std::vector<int32_t> all;
    const int64_t count = eosmix_is_per_component(quantity) != 0 ? batch.components : 1;
    for (int64_t k = 0; row_of(quantity) != nullptr && k < count; ++k)
      all.push_back(static_cast<int32_t>(row_of(quantity) - memory.data() + k * pitch));
    return all;
  };
  constexpr QuantitySet simple =
      span_of(EOSMIX_DENSITY, EOSMIX_ENTROPY) | set_of(EOSMIX_MASS_FRACTIONS);
  moves_in = (request.inputs() & ~simple) == 0 &&
             (request.sets[EOSMIX_GUESS] & (both_temperatures | request.inputs())) == 0;
  moves_out = (request.inputs() & request.outputs()) == 0;
  for (const eosmix_array& array : arrays) {
    const bool is_output = array.role == EOSMIX_OUTPUT;
    if (is_output && row_of(array.quantity) == nullptr) moves_out = false;
    auto number = static_cast<int32_t>(reinterpret_cast<uintptr_t>(array.data) / sizeof(double));
    // The fractions are checked as they are normalised.
    const bool is_checked = array.role == EOSMIX_INPUT && array.quantity != EOSMIX_MASS_FRACTIONS;
    for (const int32_t place : places(array.quantity)) {
      (is_output ? outputs : (is_checked ? inputs : guesses))
          .push_back({number++, place, (is_output ? open.from_si : open.to_si).at(array.quantity),
                      lower_bound_of(array.quantity)});
    }
  }
  for (const int32_t quantity : {EOSMIX_DENSITY, EOSMIX_TEMPERATURE, EOSMIX_PRESSURE,
                                 EOSMIX_COMPONENT_DENSITIES, EOSMIX_COMPONENT_TEMPERATURES}) {
    const uint32_t flag =
        quantity <= EOSMIX_PRESSURE ? EOSMIX_GUESS_STATE : EOSMIX_GUESS_COMPONENTS;
    const QuantitySet had = request.inputs() | request.sets[EOSMIX_GUESS];
    if ((request.flags & flag) == 0 || (had & set_of(quantity)) != 0) continue;
    for (const int32_t place : places(quantity)) unguessed.push_back(place);
  }
}

}  // namespace eosmix
