// The command's curves, as C functions for the Python package.
#include <span>

#include "curves/dome.hpp"
#include "curves/tracer.hpp"
#include "float_environment.hpp"

using namespace eosmix::client;

namespace {

// Gets one named array of the curve. An error comes as its message, with no values.
using Take = void (*)(const char* name, const double* values, int64_t count);

template <class Work>
int with_material(eosmix_material* handle, Take take, const Work& work) noexcept try {
  const eosmix::DefaultFloatEnvironment environment;
  work(Material(std::shared_ptr<eosmix_material>(handle, [](eosmix_material*) {})),
       [take](const char* name, const std::vector<double>& values) {
         take(name, values.data(), std::ssize(values));
       });
  return 0;
} catch (const std::exception& error) {
  take(error.what(), nullptr, 0);
  return EOSMIX_ERROR_ARGUMENT;
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

// Gives the points' inputs, "rho" and one of "T", "e" and "s", and a Hugoniot's "up" and "Us". The
// state is one zone's inputs, each contiguous. Without points, it takes the usual ones.
int eosmix_trace(eosmix_material* handle, const char* kind, const eosmix_array* state,
                 int64_t array_count, const double* points, int64_t count, int by_velocity,
                 Take take) {
  return with_material(handle, take, [&](const Material& material, const auto& give) {
    Zones start(material, 1);
    for (const eosmix_array& array : std::span(state, array_count)) {
      std::vector<double>& values = start.input(array.quantity);
      std::copy_n(static_cast<const double*>(array.data), values.size(), values.begin());
    }
    Tracer tracer(material, std::move(start));
    const bool moves = by_velocity != 0;
    Zones zones = tracer.trace(
        kind, points != nullptr ? std::vector(points, points + count) : tracer.usual_points(moves),
        moves);
    for (const auto& [name, quantity] : {std::pair("rho", Rho), {"T", T}, {"e", E}, {"s", S}}) {
      if (zones.gives(quantity)) give(name, zones.input(quantity));
    }
    if (std::string_view(kind) != "hugoniot") return;
    zones.want({Rho, T, P, C});
    zones.evaluate();
    const auto [up, us] = tracer.shock_velocities(zones);
    give("up", up);
    give("Us", us);
  });
}

// Gives the columns of `eosmix curve ... saturation`, and the entropies.
int eosmix_trace_dome(eosmix_material* handle, const double* temperatures, int64_t count,
                      Take take) {
  return with_material(handle, take, [&](const Material& material, const auto& give) {
    std::map<std::string, std::vector<double>> columns;
    constexpr std::array names = {"T",        "p",        "rho_liquid", "rho_vapour", "e_liquid",
                                  "e_vapour", "s_liquid", "s_vapour",   "status"};
    for (const char* name : names) columns[name].clear();
    for (const auto& [t, status, at] : saturated_rows(
             material, temperatures != nullptr ? std::vector(temperatures, temperatures + count)
                                               : dome_temperatures(material))) {
      const std::array row = {t,
                              at.pressure,
                              at.liquid_density,
                              at.vapour_density,
                              at.liquid_energy,
                              at.vapour_energy,
                              at.liquid_entropy,
                              at.vapour_entropy,
                              static_cast<double>(status)};
      for (size_t n = 0; n < row.size(); ++n) columns[names.at(n)].push_back(row.at(n));
    }
    for (const char* name : names) give(name, columns[name]);
  });
}

}  // extern "C"
#pragma GCC visibility pop
