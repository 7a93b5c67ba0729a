// Does a model keep the promises of plugin.h? Each value is an error over its tolerance.
#include <cfenv>
#include <thread>

#include "checks/findings.hpp"
#include "grids.hpp"
#include "zones.hpp"

namespace eosmix::client {
namespace {

// From edge to edge of the range; where that is open, over what hydrocodes see.
std::vector<double> sample(double low, double high, double usual_low, double usual_high) {
  constexpr int64_t points = 24;
  if (high == infinity) high = std::max(usual_high, 100 * low);
  if (low == 0) low = std::min(usual_low, high / 100);
  return spaced(low, high, points, true);
}

class Conformance {
 public:
  explicit Conformance(const Material& material)
      : material_(material), info_(material.info()), base_(material) {
    found_.densities = sample(info_.density_min, info_.density_max, 0.1,
                              std::max(2000.0, 2 * info_.reference_density));
    found_.temperatures = sample(info_.temperature_min, info_.temperature_max, 250, 2e4);
    outputs_ = {
        Rho, T, P, E, EOSMIX_DP_DRHO, EOSMIX_DP_DT, EOSMIX_DE_DRHO, EOSMIX_CV, EOSMIX_SOUND_SPEED};
    if (info_.has_entropy != 0) outputs_.push_back(S);
    base_ = at_nodes(1, 1);
    base_.evaluate();
  }

  Findings run() {
    test_defined();
    test_derivatives();
    if (info_.separate_temperatures == 0) {
      test_inversion("rho_e", Rho, E);
      test_inversion("rho_p", Rho, P);
      if (info_.has_entropy != 0) test_inversion("rho_s", Rho, S);
    }
    test_inversion("p_T", T, P);
    test_repeatability();
    test_traps();
    return found_;
  }

 private:
  [[nodiscard]] Zones blank() const {
    Zones zones(material_, std::ssize(found_.densities) * std::ssize(found_.temperatures));
    if (info_.component_count > 0 && info_.mass_fractions == nullptr) {
      for (double& y : zones.input(EOSMIX_MASS_FRACTIONS))
        y = 1.0 / static_cast<double>(info_.component_count);
    }
    zones.want(outputs_);
    return zones;
  }

  [[nodiscard]] Zones at_nodes(double density_factor, double temperature_factor) const {
    Zones zones = blank();
    for (int64_t n = 0; n < zones.count(); ++n) {
      zones.input(Rho)[n] = found_.densities[n % found_.densities.size()] * density_factor;
      zones.input(T)[n] = found_.temperatures[n / found_.densities.size()] * temperature_factor;
    }
    return zones;
  }

  // error(n) is NaN where the test does not apply.
  template <class Error>
  void test(const std::string& name, const std::string& claim, const Error& error) {
    TestMap& map = found_.tests.emplace_back(name, claim, base_.count());
    for (int64_t n = 0; n < base_.count(); ++n) {
      const double value = error(n);
      if (!std::isnan(value)) map.set(n, value, value > 1 ? Verdict::fault : Verdict::passed);
    }
  }

  void test_defined() {
    test("defined", "no NaN or failure in the range or on its edges", [&](int64_t n) {
      if (base_.status(n) == EOSMIX_OUT_OF_RANGE) return no_value;
      if (failed(base_.status(n)) && found_.notes.size() < 3)
        found_.notes.push_back(base_.explain(n));
      return failed(base_.status(n)) ? infinity : 0;
    });
  }

  // The size of the terms that make up a quantity, which its rounding goes by.
  [[nodiscard]] double scale(int32_t quantity, int64_t n) const {
    const auto size = [&](int32_t q) { return std::abs(base_.value(q, n)); };
    if (quantity == P)
      return size(P) + size(Rho) * size(EOSMIX_DP_DRHO) + size(T) * size(EOSMIX_DP_DT);
    if (quantity == E)
      return size(E) + size(T) * size(EOSMIX_CV) + size(Rho) * size(EOSMIX_DE_DRHO);
    return size(S) + size(E) / size(T) + size(EOSMIX_CV) + size(EOSMIX_DP_DT) / size(Rho);
  }

  void test_derivatives() {
    constexpr double step = 1e-5;
    std::array<Zones, 4> beside = {at_nodes(1 - step, 1), at_nodes(1 + step, 1),
                                   at_nodes(1, 1 - step), at_nodes(1, 1 + step)};
    for (Zones& zones : beside) zones.evaluate();
    // The slope must lie between the differences on either side, which a kink sets apart.
    const auto error = [&](int32_t quantity, int32_t variable, double slope, int64_t n) {
      const Zones& below = beside.at(variable == Rho ? 0 : 2);
      const Zones& above = beside.at(variable == Rho ? 1 : 3);
      if (below.status(n) != base_.status(n) || above.status(n) != base_.status(n) ||
          base_.status(n) == EOSMIX_EXTRAPOLATED)
        return no_value;
      const double width = step * base_.value(variable, n);
      const double down = (base_.value(quantity, n) - below.value(quantity, n)) / width;
      const double up = (above.value(quantity, n) - base_.value(quantity, n)) / width;
      const double miss = std::abs(slope - (down + up) / 2) - std::abs(up - down) / 2;
      return std::max(miss, 0.0) / (1e-4 * std::abs(slope) + 1e-11 * scale(quantity, n) / width);
    };
    const auto test_slope = [&](const char* name, int32_t quantity, int32_t variable,
                                int32_t slope) {
      test(name, "the derivative meets differences",
           [&](int64_t n) { return error(quantity, variable, base_.value(slope, n), n); });
    };
    test_slope("dp_drho", P, Rho, EOSMIX_DP_DRHO);
    test_slope("dp_dT", P, T, EOSMIX_DP_DT);
    test_slope("de_drho", E, Rho, EOSMIX_DE_DRHO);
    test_slope("de_dT", E, T, EOSMIX_CV);
    if (info_.is_consistent == 0) {
      found_.notes.emplace_back(
          "the model does not claim one free energy, so the identities are left out");
      return;
    }
    const auto value = [&](int32_t quantity, int64_t n) { return base_.value(quantity, n); };
    test("maxwell", "p = T dp/dT + rho^2 de/drho", [&](int64_t n) {
      const double rho = value(Rho, n);
      return std::abs(value(P, n) - value(T, n) * value(EOSMIX_DP_DT, n) -
                      rho * rho * value(EOSMIX_DE_DRHO, n)) /
             (1e-6 * scale(P, n));
    });
    if (info_.has_entropy == 0) return;
    test("ds_dT", "ds/dT = cv/T",
         [&](int64_t n) { return error(S, T, value(EOSMIX_CV, n) / value(T, n), n); });
    test("ds_drho", "ds/drho = -(dp/dT)/rho^2", [&](int64_t n) {
      return error(S, Rho, -value(EOSMIX_DP_DT, n) / value(Rho, n) / value(Rho, n), n);
    });
  }

  // Where there are several roots the inversion may find another, so its result is evaluated again.
  void test_inversion(const std::string& name, int32_t fixed, int32_t target) {
    const auto& slopes = base_.output(EOSMIX_DP_DT);
    if (fixed == Rho && target == P &&
        std::none_of(slopes.begin(), slopes.end(), [](double slope) { return slope > 0; })) {
      found_.notes.emplace_back("p never rises with T, so (rho, p) determines no state");
      return;
    }
    Zones inverse = blank();
    for (const int32_t q : {fixed, target}) inverse.input(q) = base_.output(q);
    inverse.evaluate();
    Zones again = blank();
    for (const int32_t q : {Rho, T}) again.input(q) = inverse.output(q);
    again.evaluate();
    test("from_" + name, "the inversion finds a state that gives its input back", [&](int64_t n) {
      const int32_t slope = fixed == T ? EOSMIX_DP_DRHO : target == P ? EOSMIX_DP_DT : EOSMIX_CV;
      if (base_.status(n) != EOSMIX_OK || !(base_.value(slope, n) > 0)) return no_value;
      // Where rounding in p hides the density, p cannot give it back.
      if (fixed == T && base_.value(Rho, n) * base_.value(slope, n) < 1e-13 * scale(P, n))
        return no_value;
      if (inverse.status(n) == EOSMIX_OUT_OF_RANGE) return no_value;
      if (failed(again.status(n))) return infinity;
      const double stiffness =
          fixed == T ? again.value(Rho, n) * std::abs(again.value(EOSMIX_DP_DRHO, n)) : 0;
      return std::abs(again.value(target, n) - base_.value(target, n)) /
             (1e-9 * scale(target, n) + 1e-14 * stiffness);
    });
  }

  void test_same_bits(const std::string& name, const std::string& claim, const Zones& other) {
    test(name, claim, [&](int64_t n) {
      const auto same = [&](int32_t q) {
        return failed(base_.status(n)) || other.value(q, n) == base_.value(q, n);
      };
      return other.status(n) == base_.status(n) &&
                     std::all_of(outputs_.begin(), outputs_.end(), same)
                 ? 0
                 : infinity;
    });
  }

  void test_repeatability() {
    const auto in_pieces = [&](Zones& zones, int64_t first, int64_t stride, int64_t length) {
      for (int64_t n = first; n < zones.count(); n += stride) {
        const auto arrays = zones.call(n);
        eosmix_evaluate(material_.handle(), std::min(length, zones.count() - n), arrays.data(),
                        std::ssize(arrays));
      }
    };
    Zones zones = at_nodes(1, 1);
    zones.evaluate();
    test_same_bits("repeat", "a second call has the same bits: no hidden state", zones);
    in_pieces(zones, 0, 1, 1);
    test_same_bits("one_zone", "one zone alone has the bits that it has among many", zones);
    {
      constexpr int64_t threads = 4;
      constexpr int64_t length = 13;
      std::vector<std::jthread> pool;
      pool.reserve(threads);
      for (int64_t k = 0; k < threads; ++k)
        pool.emplace_back([&, k] { in_pieces(zones, k * length, threads * length, length); });
    }
    test_same_bits("threads", "four threads get the bits that one gets", zones);
  }

  void test_traps() {
    constexpr int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    Zones zones = at_nodes(1, 1);
    Zones wild = at_nodes(1e250, 1e250);
    std::feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(traps);
    wild.evaluate();
    zones.evaluate();
    const bool kept = fegetexcept() == traps && std::fegetround() == FE_TONEAREST;
    std::fesetenv(FE_DFL_ENV);
    test("traps", "no floating-point trap, and the host's modes are kept",
         [&](int64_t /*n*/) { return kept ? 0 : infinity; });
  }

  const Material& material_;
  const eosmix_material_info& info_;
  Findings found_;
  std::vector<int32_t> outputs_;
  Zones base_;
};

}  // namespace

Findings test_conformance(const Material& material) { return Conformance(material).run(); }

}  // namespace eosmix::client
