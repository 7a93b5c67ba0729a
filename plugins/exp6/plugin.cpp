// Model "exp6": an ideal gas plus the excess free energy of the EXP-6 fluid.
#include "eosmix/sdk/plugin.hpp"

#include <memory>
#include <optional>

#include "direct.hpp"
#include "inverse.hpp"
#include "kernels.hpp"
#include "spline_layout.hpp"

namespace eosmix::exp6 {
namespace {

IdealGas ideal_gas_of(const Setup& setup) {
  const double r = gas_constant / setup.positive("molar_mass");
  IdealGas gas{r,
               r * setup.positive("cv_ideal"),
               setup.numbers("vibrational_temperatures"),
               setup.number("e_ref"),
               setup.number("s_ref"),
               setup.positive("T_ref"),
               setup.positive("rho_ref")};
  for (const double theta : gas.vibrations) {
    if (theta <= 0) throw KeyError("vibrational_temperatures", "must all be greater than 0");
  }
  return gas;
}

class Fluid {
 public:
  Fluid(const Setup& setup, eosmix_properties& properties)
      : gas_(ideal_gas_of(setup)),
        molar_mass_(setup.number("molar_mass")),
        method_(setup.text("method")),
        fast_(method_ == "fast") {
    const double alpha = setup.number("alpha");
    if (alpha <= 7) throw KeyError("alpha", "must be greater than 7, or the potential has no well");
    if (fast_ && (alpha < spline::least_alpha || alpha > spline::greatest_alpha)) {
      throw KeyError(
          "alpha",
          "is outside 10.5 to 17.5, which the fast method covers; set method = \"direct\"");
    }
    if (alpha > 40) throw KeyError("alpha", "must be at most 40, for the quadrature to be sound");
    if (method_ == "mcrsr") theory_ = Theory::mcrsr;
    if (setup.text("second_virial") == "perturbative" && method_ != "mcrsr") {
      if (fast_) throw KeyError("second_virial", "needs method = \"direct\"");
      theory_ = Theory::klrr_uncorrected;
      method_ += " with a perturbative second_virial";
    }
    exp6_ = {sizeof exp6_,
             setup.positive("epsilon"),
             setup.positive("r_min"),
             alpha,
             method_.c_str(),
             [](const void* self, const eosmix_block* block, const double* y) {
               Adapter<Fluid>::of(self).add_ideal(*block, y);
             },
             [](const void* self, const eosmix_block* block, const eosmix_exp6_fluids* fluids) {
               Adapter<Fluid>::of(self).add_excess(*block, *fluids);
             }};
    if (exp6_.r_min > 1e-6)
      throw KeyError("r_min", "is no molecular size; give its unit, as in \"4.09 angstrom\"");
    for (auto [row, value] :
         {std::pair(0, exp6_.epsilon), {1, exp6_.r_min}, {2, alpha}, {3, molar_mass_}, {4, 1.0}}) {
      constants_.at(row).fill(value);
    }
    properties.temperature_min = least_temperature * exp6_.epsilon;
    properties.reference_density = 1 / reducing_factor(exp6_.r_min, molar_mass_);
    if (!fast_) properties.flags = EOSMIX_SLOW;
    if (!fast_) return;
    blended_ = std::make_unique<spline::Blended>(alpha);
    inverse_.emplace([this](const eosmix_block& block) { evaluate(block); }, properties);
    properties.workspace_rows = Inverse::workspace_rows;
    inversion_.unfinished = Inverse::pairs;
  }

  void evaluate(const eosmix_block& block) const {
    if (block.given != EOSMIX_PAIR_RHO_T) return inverse_->solve(block);
    clear_outputs(block);
    add_ideal(block, constants_[4].data());
    const eosmix_exp6_fluids own = {sizeof own, constants_[0].data(), constants_[1].data(),
                                    constants_[2].data(), constants_[3].data()};
    if (blended_) return kernels_.add_blended_excess(*blended_, block, own);
    add_excess(block, own);
  }

  [[nodiscard]] const void* extension(std::string_view name) const {
    if (name == EOSMIX_INVERSION && inverse_) return &inversion_;
    return name == EOSMIX_EXP6 ? &exp6_ : nullptr;
  }

 private:
  void add_ideal(const eosmix_block& block, const double* mass_fraction) const {
    kernels_.add_ideal(gas_, block, mass_fraction);
  }

  void add_excess(const eosmix_block& block, const eosmix_exp6_fluids& fluids) const {
    if (fast_) return kernels_.add_fast_excess(block, fluids);
    for (int64_t i = 0; i < block.count; ++i) {
      const double alpha = std::clamp(fluids.alpha[i], 7.1, 40.0);
      const DirectBox box(theory_, alpha);
      const double rho = block.density[i] * reducing_factor(fluids.r_min[i], fluids.molar_mass[i]);
      exp6::add_excess(
          box,
          alpha == fluids.alpha[i] && box.is_valid(block.temperature[i] / fluids.epsilon[i], rho),
          block, fluids, i);
    }
  }

  IdealGas gas_;
  double molar_mass_;
  std::string method_;
  bool fast_;
  Theory theory_ = Theory::klrr;
  Kernels kernels_ = best_kernels();
  eosmix_exp6_extension exp6_{};
  std::unique_ptr<const spline::Blended> blended_;  // these are of the fast method
  std::optional<Inverse> inverse_;
  eosmix_inversion_extension inversion_ = inversion_of<Fluid>(Inverse::pairs);
  // The rows of eosmix_exp6_fluids for a block of this fluid alone, and its mass fraction.
  std::array<std::array<double, EOSMIX_MAX_BLOCK>, 5> constants_{};
};

constexpr uint32_t needed = EOSMIX_NUMBER | EOSMIX_REQUIRED;
constexpr std::array parameters = {
    parameter("epsilon", needed, "K", nullptr, "the depth of the well, over k"),
    parameter("r_min", needed, "m", nullptr, "the place of the well"),
    parameter("alpha", needed, nullptr, nullptr, "the steepness of the repulsion"),
    parameter("cv_ideal", EOSMIX_NUMBER, nullptr, "1.5",
              "the ideal gas's cv/R, without vibrations"),
    parameter("vibrational_temperatures", EOSMIX_NUMBERS, "K", nullptr,
              "one for each harmonic mode"),
    parameter("e_ref", EOSMIX_NUMBER, "J/kg", "0", "the ideal gas's energy at T = 0"),
    parameter("s_ref", EOSMIX_NUMBER, "J/(kg K)", "0",
              "its entropy at rho_ref and T_ref, without vibrations"),
    parameter("T_ref", EOSMIX_NUMBER, "K", "298.15", "see s_ref"),
    parameter("rho_ref", EOSMIX_NUMBER, "kg/m3", "1", "see s_ref"),
    choice("method", "fast|direct|mcrsr", "fast",
           "KLRR from a table or by quadrature, or Ross's theory"),
    choice("second_virial", "exact|perturbative", "exact",
           "\"perturbative\" leaves KLRR uncorrected")};

constexpr std::array types = {make_type<Fluid>(
    EOSMIX_MODEL, "exp6", "a dense fluid of EXP-6 molecules; needs molar_mass", parameters)};
constexpr eosmix_plugin plugin = make_plugin("exp6", EOSMIX_VERSION, types);

}  // namespace
}  // namespace eosmix::exp6

const eosmix_plugin* eosmix_plugin_entry() { return &eosmix::exp6::plugin; }
