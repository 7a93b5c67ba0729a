// From a solved block into the host's arrays: derived properties, statuses, units and strides.
// Compiled once for each instruction set.
#include <bit>
#include <cstring>

#include "electrons/totals.hpp"
#include "eosmix/sdk/lanes.hpp"
#include "screening.hpp"

HWY_BEFORE_NAMESPACE();
namespace eosmix::HWY_NAMESPACE {

// The sound speed, and the status of each zone, which does not depend on the outputs asked for.
HWY_INLINE void derive_and_judge(const auto& batch) {
  // Copies, which stay in registers: a vector store might alias the originals.
  constexpr bool copies = !std::is_same_v<decltype(batch), const OneZoneBatch&>;
  const std::conditional_t<copies, eosmix_block, const eosmix_block&> block = batch.block;
  const std::conditional_t<copies, eosmix_properties, const eosmix_properties&> range =
      batch.material.properties();
  const bool given =
      (range.flags & EOSMIX_GIVES_ACOUSTICS) != 0 || has(block, EOSMIX_TWO_TEMPERATURES);
  const bool wants_speed = batch.request.wants(set_of(EOSMIX_SOUND_SPEED));
  const bool has_entropy = has(block, EOSMIX_WANT_ENTROPY);
  for_zones<2>(batch.count(), [&](auto z) EOSMIX_INLINE {
    const auto rho = z(block.density);
    const auto temperature = z(block.temperature);
    const auto cv = z(block.de_dT);
    if (!given) {
      // Along de = p drho / rho^2. This form does not lean on Maxwell's relation, which tables
      // break, so c is the speed at which the host's waves do run.
      const auto gruneisen = z(block.dp_dT) / (rho * cv);
      const auto work = fnma(rho, z(block.de_drho), z(block.pressure) / rho);
      z.put(block.gruneisen, gruneisen);
      z.put(block.sound_speed_squared, fma(gruneisen, work, z(block.dp_drho)));
    }
    const auto c2 = z(block.sound_speed_squared);
    if (wants_speed) z.put(batch.sound_speed, sqrt(c2));

    auto sum = ((rho + temperature) + (z(block.pressure) + z(block.energy))) +
               ((z(block.dp_drho) + z(block.dp_dT)) + (z(block.de_drho) + cv)) +
               (c2 + z(block.gruneisen));
    if (has_entropy) sum += z(block.entropy);
    const auto inside = (rho >= range.density_min) & (rho <= range.density_max) &
                        (temperature >= range.temperature_min) &
                        (temperature <= range.temperature_max);
    const auto plain = finite(sum) & inside & (cv > 0) & (c2 > 0);
    if (HWY_UNLIKELY(!all(plain))) z.each(~plain, [&](int64_t i) { judge(batch, i); });
  });
}

// Fails the zones at which one of the rows is not finite.
HWY_INLINE void check_rows(const auto& batch, const double* rows, int64_t count) {
  const eosmix_block& block = batch.block;
  for (const double* row = rows; row != rows + count * block.pitch; row += block.pitch) {
    for_zones(batch.count(), [&](auto z) EOSMIX_INLINE {
      z.each(~finite(z(row)), [&](int64_t i) {
        if (failed(block.status[i])) return;
        report(block, i, EOSMIX_NO_SOLUTION, "the plugin gave a NaN for a part or a component");
      });
    });
  }
}

HWY_INLINE int32_t greatest_status(const auto& batch) {
  const eosmix_block& block = batch.block;
  uint32_t greatest = 0;
  for (int64_t i = 0; i < batch.count(); ++i) {
    greatest = std::max(greatest, static_cast<uint32_t>(block.status[i]));
  }
  if (HWY_LIKELY(greatest <= EOSMIX_NOT_CONVERGED)) return static_cast<int32_t>(greatest);
  for (int64_t i = 0; i < batch.count(); ++i) judge(batch, i);
  return *std::max_element(block.status, block.status + batch.count());
}

// Null for an output that is not of the electrons, or is a part under one temperature.
HWY_INLINE const double* species_row(const Batch& batch, int32_t quantity) {
  const eosmix_block& block = batch.block;
  const bool separate = has(block, EOSMIX_TWO_TEMPERATURES);
  switch (quantity) {
    case EOSMIX_ELECTRON_TEMPERATURE:
      return separate ? electron_row(block, EOSMIX_ELECTRON_T) : block.temperature;
    case EOSMIX_P_ELECTRON:
      return separate ? electron_row(block, EOSMIX_ELECTRON_P) : nullptr;
    case EOSMIX_E_ELECTRON:
      return separate ? electron_row(block, EOSMIX_ELECTRON_E) : nullptr;
    case EOSMIX_CV_ION:
      return batch.ion_cv;
    case EOSMIX_CV_ELECTRON:
      return electron_row(block, EOSMIX_ELECTRON_DE_DT);
    case EOSMIX_S_ELECTRON:
      return electron_row(block, EOSMIX_ELECTRON_S);
    case EOSMIX_MEAN_CHARGE:
      find_mean_charge(batch.material, block, batch.spare);
      return batch.spare;
    default:
      return nullptr;
  }
}

// The row of an output that the block does not hold as it is.
HWY_NOINLINE inline const double* derived_row(const Batch& batch, int32_t quantity) {
  const eosmix_block& block = batch.block;
  const auto fill = [&](const auto& formula) EOSMIX_INLINE {
    for_zones(batch.count(), [&](auto z) EOSMIX_INLINE { z.put(batch.spare, formula(z)); });
    return batch.spare;
  };
  if (const double* const row = species_row(batch, quantity)) return row;
  if (quantity == EOSMIX_VAPOUR_FRACTION) return batch.phases.vapour_fraction;
  if (eosmix_is_per_component(quantity) != 0)
    return batch.phases.of_components[quantity - EOSMIX_COMPONENT_VAPOUR_FRACTIONS];
  if (quantity == EOSMIX_BULK_MODULUS) {
    return fill([&](auto z) EOSMIX_INLINE {
      const auto c2 = z(block.sound_speed_squared);
      return where((c2 > 0) & (z(block.de_dT) > 0), c2 * z(block.density));
    });
  }
  if (quantity == EOSMIX_DP_DE)
    return fill([&](auto z) EOSMIX_INLINE { return z(block.gruneisen) * z(block.density); });
  if (quantity == EOSMIX_DP_DRHO_E) {
    return fill([&](auto z) EOSMIX_INLINE {
      const auto slope = fnma(z(block.gruneisen), z(block.pressure) / z(block.density),
                              z(block.sound_speed_squared));
      return select(finite(slope), slope, z(block.dp_drho));
    });
  }
  if (quantity == EOSMIX_ENTHALPY || quantity == EOSMIX_GIBBS_ENERGY) {
    return fill([&](auto z) EOSMIX_INLINE {
      const auto h = z(block.energy) + z(block.pressure) / z(block.density);
      return quantity == EOSMIX_ENTHALPY ? h : fnma(z(block.temperature), z(block.entropy), h);
    });
  }
  if (quantity == EOSMIX_FROZEN_SOUND_SPEED) {
    return fill([&](auto z) EOSMIX_INLINE {
      const auto own = z(block.sound_speed_squared);
      const auto frozen = z(batch.phases.frozen_c2);
      return sqrt(select((own > frozen) & (own < infinity), own, frozen));
    });
  }
  if (quantity == EOSMIX_FREE_ENERGY) {
    return fill([&](auto z) EOSMIX_INLINE {
      return fnma(z(block.temperature), z(block.entropy), z(block.energy));
    });
  }
  if (quantity == EOSMIX_CP) {  // infinite on a plateau
    return fill([&](auto z) EOSMIX_INLINE {
      const auto rho = z(block.density);
      const auto work = (z(block.pressure) / rho - rho * z(block.de_drho)) * (z(block.dp_dT) / rho);
      const auto extra = work / z(block.dp_drho);
      return z(block.de_dT) + where(equal(extra, extra), extra);
    });
  }
  const bool pressure = quantity <= EOSMIX_P_SURFACE;
  const double* const cold = batch.parts + (pressure ? 0 : EOSMIX_ROW_E_COLD) * block.pitch;
  const double* const electron = cold + block.pitch;
  const double* const surface = electron + block.pitch;
  switch (quantity - (pressure ? 0 : EOSMIX_E_COLD - EOSMIX_P_COLD)) {
    case EOSMIX_P_COLD:
      return cold;
    case EOSMIX_P_ELECTRON:
      return electron;
    case EOSMIX_P_SURFACE:
      return surface;
    default:
      return fill([&](auto z) EOSMIX_INLINE {
        return z(pressure ? block.pressure : block.energy) - z(cold) - z(electron) - z(surface);
      });
  }
}

HWY_INLINE const double* output_rows(const Batch& batch, int32_t quantity) {
  if (const Row row = rows_of_outputs[quantity]; row != nullptr) return batch.block.*row;
  return quantity == EOSMIX_SOUND_SPEED ? batch.sound_speed : derived_row(batch, quantity);
}

// Writes value(i) for each zone i; with `some_failed`, only for those that have outputs.
template <class Value>
HWY_INLINE void write_each(const auto& batch, const eosmix_array& array, int64_t component,
                           bool some_failed, const Value& value) {
  char* const to = batch.address(array, component);
  const int64_t stride = array.zone_stride;
  const int16_t* const order = batch.order;
  for (int64_t i = 0, count = batch.count(); i < count; ++i) {
    if (some_failed && failed(batch.block.status[i])) continue;
    const auto number = value(i);
    std::memcpy(to + (order != nullptr ? order[i] : i) * stride, &number, sizeof number);
  }
}

HWY_INLINE void write_row(const auto& batch, const eosmix_array& array, int64_t component,
                          bool some_failed, const double* row) {
  const double unit = batch.open.from_si[array.quantity];
  if (batch.count() == 1 || some_failed || batch.order != nullptr ||
      array.zone_stride != sizeof(double)) {
    write_each(batch, array, component, some_failed, [&](int64_t i) { return row[i] * unit; });
  } else {
    auto* const to = reinterpret_cast<double*>(batch.address(array, component));
    for_zones<4>(batch.count(), [&](auto z) EOSMIX_INLINE { z.put(to, z(row) * unit); });
  }
}

// An input that is asked for as an output comes from the host's own array, bit for bit.
HWY_NOINLINE inline void echo(const Batch& batch, int32_t quantity, bool some_failed) {
  const eosmix_array& input = *batch.request.array[EOSMIX_INPUT][quantity];
  const int64_t rows = (set_of(quantity) & per_component) != 0 ? batch.components : 1;
  for (int64_t k = 0; k < rows; ++k) {
    const char* const from = batch.address(input, k);
    write_each(batch, *batch.request.array[EOSMIX_OUTPUT][quantity], k, some_failed,
               [&](int64_t i) {
                 const int64_t zone = batch.order != nullptr ? batch.order[i] : i;
                 return *reinterpret_cast<const double*>(from + zone * input.zone_stride);
               });
  }
}

HWY_INLINE void deliver(const auto& batch, bool some_failed) {
  const eosmix_block& block = batch.block;
  const Request& request = batch.request;
  const auto& arrays = request.array[EOSMIX_OUTPUT];
  // Echoes go first, because another output may be the same memory as their input.
  for (QuantitySet left = request.outputs() & request.inputs(); left != 0; left &= left - 1) {
    echo(batch, std::countr_zero(left), some_failed);
  }
  const QuantitySet numbers =
      request.outputs() & ~request.inputs() & ~set_of(EOSMIX_STATUS, EOSMIX_ITERATIONS);
  for (QuantitySet left = numbers; left != 0; left &= left - 1) {
    const int32_t quantity = std::countr_zero(left);
    const double* const rows = output_rows(batch, quantity);
    const int64_t count = (set_of(quantity) & per_component) != 0 ? batch.components : 1;
    for (int64_t k = 0; k < count; ++k) {
      write_row(batch, *arrays[quantity], k, some_failed, rows + k * block.pitch);
    }
  }
  if (request.wants(set_of(EOSMIX_ITERATIONS))) {
    write_each(batch, *arrays[EOSMIX_ITERATIONS], 0, some_failed,
               [&](int64_t i) { return block.iterations[i]; });
  }
  if (request.wants(set_of(EOSMIX_STATUS))) {
    write_each(batch, *arrays[EOSMIX_STATUS], 0, false, [&](int64_t i) { return block.status[i]; });
  }
}

}  // namespace eosmix::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
