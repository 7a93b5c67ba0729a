// The C interface: evaluating zones.
#include <array>

#include "boundary.hpp"
#include "prepared.hpp"

using namespace eosmix;

namespace {

constinit HandleTable<Prepared, 2> call_handles;

// evaluate(words) returns a status, and may say why.
template <class Evaluate>
int32_t explain(char* reason, int64_t reason_size, const Evaluate& evaluate) {
  if (reason_size < 1) raise<ArgumentError>("`reason_size` must be at least 1");
  required(reason, "reason")[0] = '\0';
  std::array<char, EOSMIX_REASON_SIZE + 1> words{};
  const int32_t status = evaluate(words.data());
  const bool has_words = status != EOSMIX_OK && words[0] != '\0';
  cat_into(reason, reason_size, eosmix_status_name(status), has_words ? ": " : "",
           printable(has_words ? words.data() : ""));
  return status;
}

std::span<const int32_t> quantities_at(const int32_t* list, int64_t count, const char* name) {
  if (count < 0) raise<ArgumentError>("the count of `", name, "` is ", count, ", below 0");
  return {count > 0 ? required(list, name) : nullptr, static_cast<size_t>(count)};
}

[[gnu::always_inline]] inline int evaluate_zone(const eosmix_call* call, const double* given,
                                                double* outputs) {
  return guarded([&] {
    const Prepared& prepared = call_handles.get(call);
    return prepared.pipeline(prepared, required(given, "given"), required(outputs, "outputs"),
                             nullptr);
  });
}

}  // namespace

int eosmix_evaluate(const eosmix_material* material, int64_t zone_count, const eosmix_array* arrays,
                    int64_t array_count) {
  return guarded([&] {
    const OpenMaterial& open = material_handles.get(material);
    if (zone_count < 0) raise<ArgumentError>("the count of zones is ", zone_count, ", below 0");
    const Request request(open, arrays, array_count, zone_count > 0);
    return zone_count == 1 ? open.lone_pipeline(open, request, 0, nullptr)
                           : open.pipeline(open, request, zone_count);
  });
}

int eosmix_explain(const eosmix_material* material, int64_t zone, const eosmix_array* arrays,
                   int64_t array_count, char* reason, int64_t reason_size) {
  return guarded([&] {
    const OpenMaterial& open = material_handles.get(material);
    return explain(reason, reason_size, [&](char* words) {
      if (zone < 0) raise<ArgumentError>("the zone's index is ", zone, ", below 0");
      return open.lone_pipeline(open, Request(open, arrays, array_count, true), zone, words);
    });
  });
}

int eosmix_call_prepare(const eosmix_material* material, const int32_t* inputs, int64_t input_count,
                        const int32_t* guesses, int64_t guess_count, const int32_t* outputs,
                        int64_t output_count, eosmix_call** call) {
  return guarded([&] {
    *required(call, "call") = nullptr;
    const std::array by_role = {quantities_at(inputs, input_count, "inputs"),
                                quantities_at(outputs, output_count, "outputs"),
                                quantities_at(guesses, guess_count, "guesses")};
    *call = as_handle<eosmix_call>(
        call_handles.add(std::make_unique<Prepared>(material_handles.get(material), by_role)));
    return 0;
  });
}

int eosmix_call_close(eosmix_call* call) {
  return guarded([&] {
    call_handles.remove(call);
    return 0;
  });
}

int eosmix_call_zone(const eosmix_call* call, const double* given, double* outputs) {
  return evaluate_zone(call, given, outputs);
}

void eosmix_call_zone_subroutine(const eosmix_call* call, const double* given, double* outputs,
                                 int* status) {
  if (status != nullptr) *status = evaluate_zone(call, given, outputs);
}

int eosmix_call_explain(const eosmix_call* call, const double* given, char* reason,
                        int64_t reason_size) {
  return guarded([&] {
    const Prepared& prepared = call_handles.get(call);
    return explain(reason, reason_size, [&](char* words) {
      return prepared.pipeline(prepared, required(given, "given"), nullptr, words);
    });
  });
}

int eosmix_call_sizes(const eosmix_call* call, int64_t* given, int64_t* outputs) {
  return guarded([&] {
    const Prepared& prepared = call_handles.get(call);
    *required(given, "given") = prepared.sizes[0];
    *required(outputs, "outputs") = prepared.sizes[1];
    return 0;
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
