// A model from a law p(rho, e), as most hydrocode routines have it. The core completes it with a
// temperature, and with an entropy where it is linear in e: see eosmix/pressure_law.h.
//
//   struct Solid : ReferenceState {
//     double c0, gamma;
//     Solid(const Setup& deck, eosmix_properties&)
//         : ReferenceState(deck), c0(deck.positive("c0")), gamma(deck.number("gamma")) {}
//     auto pressure(auto rho, auto e) const { return c0 * c0 * (rho - rho0) + gamma * rho * e; }
//   };
//   constexpr auto parameters = ReferenceState::with_parameters(std::array{...});
//   ... make_type<PressureLaw<Solid>>(EOSMIX_MODEL, "solid", "a linear solid", parameters)
//
// With `auto`, it is differentiated exactly, on the vectors of numbers.hpp. A function of two
// doubles, such as a legacy routine, is differenced instead.
#pragma once

#include "eosmix/pressure_law.h"
#include "eosmix/sdk/formula.hpp"

namespace eosmix {

// Where a law's temperature starts from. A law's constructor may change any of it.
struct ReferenceState {
  double rho0, T0, cv;
  double e0 = 0;
  double pole = infinity;
  eosmix_temperature_law temperature;

  explicit ReferenceState(const Setup& deck)
      : rho0(deck.positive("rho0")),
        T0(deck.at_least("T0", 0)),
        cv(deck.positive("cv")),
        temperature(deck.text("temperature") == "simple" ? EOSMIX_SIMPLE : EOSMIX_COMPLETED) {}

  // The keys that it reads, and then the law's own.
  template <size_t Count>
  static constexpr auto with_parameters(const std::array<eosmix_parameter, Count>& own) {
    return joined_keys(
        std::array{number_key("rho0", "kg/m3", nullptr, "the reference density"),
                   number_key("T0", "K", "298.15", "the temperature of the reference state"),
                   number_key("cv", "J/(kg K)", nullptr, "the heat capacity"),
                   choice("temperature", "completed|simple", "completed",
                          "\"simple\" is T0 + (e - e0)/cv, and has no entropy")},
        own);
  }
};

template <class Law>
class PressureLaw {
 public:
  static constexpr bool is_pressure_law = true;

  PressureLaw(const Setup& setup, eosmix_properties& properties) : law_(setup, properties) {}

  [[nodiscard]] const void* extension(std::string_view name) const {
    return name == EOSMIX_PRESSURE_LAW ? &offer_ : nullptr;
  }

  void solve(const eosmix_law_rows& rows, formula::Group z) const {
    if constexpr (has_slopes) {
      const auto p = taylor(law_.pressure(as_x(z(rows.density)), as_y(z(rows.energy))));
      z.put(rows.pressure, p.value);
      z.put(rows.dp_drho, numbers(p.x));
      z.put(rows.dp_de, numbers(p.y));
    } else {
      for (int64_t i = z.first; i < z.first + z.count; ++i)
        rows.pressure[i] = law_.pressure(rows.density[i], rows.energy[i]);
    }
  }

 private:
  static constexpr bool has_slopes = requires(const Law& law, const formula::Numbers& any) {
    law.pressure(as_x(any), as_y(any));
  };
  static void pressure(const void* instance, const eosmix_law_rows* rows) {
    const PressureLaw& self = Adapter<PressureLaw>::of(instance);
    self.run_(self, *rows);
  }

  Law law_;
  void (*run_)(const PressureLaw&,
               const eosmix_law_rows&) = formula::best_run<PressureLaw, eosmix_law_rows>();
  eosmix_pressure_law offer_ = {sizeof offer_,    pressure,  has_slopes ? 1 : 0,
                                law_.temperature, law_.rho0, law_.e0,
                                law_.T0,          law_.cv,   law_.pole};
};

}  // namespace eosmix
