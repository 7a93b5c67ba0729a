// The C interface: evaluating zones.
#include <array>

#include "boundary.hpp"
#include "request.hpp"

using namespace eosmix;

int eosmix_evaluate(const eosmix_material* material, int64_t zone_count, const eosmix_array* arrays,
                    int64_t array_count) {
  return guarded([&] {
    const OpenMaterial& open = material_handles.get(material);
    if (zone_count < 0) raise<ArgumentError>("the count of zones is ", zone_count, ", below 0");
    const Request request(open, arrays, array_count, zone_count > 0);
    return open.pipeline(open, request, 0, zone_count, nullptr);
  });
}

int eosmix_explain(const eosmix_material* material, int64_t zone, const eosmix_array* arrays,
                   int64_t array_count, char* reason, int64_t reason_size) {
  return guarded([&] {
    const OpenMaterial& open = material_handles.get(material);
    if (reason_size < 1) raise<ArgumentError>("`reason_size` must be at least 1");
    required(reason, "reason")[0] = '\0';
    if (zone < 0) raise<ArgumentError>("the zone's index is ", zone, ", below 0");
    const Request request(open, arrays, array_count, true);
    std::array<char, EOSMIX_REASON_SIZE + 1> words{};
    const int32_t status = open.pipeline(open, request, zone, 1, words.data());
    const bool has_words = status != EOSMIX_OK && words[0] != '\0';
    cat_into(reason, reason_size, eosmix_status_name(status), has_words ? ": " : "",
             printable(has_words ? words.data() : ""));
    return status;
  });
}

int eosmix_unit_in_si(const eosmix_material* material, int32_t quantity, double* value) {
  return guarded([&] {
    const OpenMaterial& open = material_handles.get(material);
    if (quantity < 0 || quantity >= quantity_count) {
      raise<ArgumentError>("the quantity ", quantity, " is unknown to this eosmix");
    }
    *required(value, "value") = open.to_si[quantity];
    return 0;
  });
}
