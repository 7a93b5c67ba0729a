// The Jones-Wilkins-Lee form. With V = rho0/rho,
//   p = A (1 - omega/(R1 V)) exp(-R1 V) + B (1 - omega/(R2 V)) exp(-R2 V) + omega rho e.
#include "eosmix/sdk/constant_cv.hpp"
#include "models.hpp"

namespace eosmix::analytic {
namespace {

struct Jwl {
  double rho0, R1, R2, first, second, omega, cv;

  Jwl(const Setup& deck, eosmix_properties& properties)
      : rho0(deck.positive("rho0")),
        R1(deck.positive("R1")),
        R2(deck.positive("R2")),
        first(deck.at_least("A", 0) / (R1 * rho0)),
        second(deck.number("B") / (R2 * rho0)),
        omega(deck.positive("omega")),
        cv(deck.positive("cv")) {
    properties.reference_density = rho0;
    if (second >= 0) properties.flags = EOSMIX_SINGLE_BRANCH;
  }

  [[nodiscard]] auto cold_energy(auto rho) const {
    const auto V = rho0 / rho;
    return first * exp(-R1 * V) + second * exp(-R2 * V);
  }
  [[nodiscard]] auto entropy(auto rho) const { return -omega * cv * log(rho); }

  static constexpr std::array keys = {
      number_key("rho0", "kg/m3", nullptr, "the density at V = 1"),
      number_key("A", "Pa", nullptr, "the weight of the first exponential"),
      number_key("B", "Pa", nullptr, "that of the second"),
      number_key("R1", nullptr, nullptr, "the rate of the first"),
      number_key("R2", nullptr, nullptr, "that of the second"),
      number_key("omega", nullptr, nullptr, "the Gruneisen coefficient"),
      number_key("cv", "J/(kg K)", nullptr, "the heat capacity")};
};

}  // namespace

constexpr eosmix_type jwl =
    make_type<ConstantCv<Jwl>>(EOSMIX_MODEL, "jwl", "the Jones-Wilkins-Lee form", Jwl::keys);

}  // namespace eosmix::analytic
