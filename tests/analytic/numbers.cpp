// The SDK's vectors against the C library, and its derivatives against the scalar Jet.
#include "eosmix/sdk/helmholtz.hpp"
#include "support/catch.hpp"
#include "support/harness.hpp"

using eosmix::Jet;
using eosmix::formula::Numbers;

TEST_CASE("log and exp on vectors are within a few roundings, over all of their range") {
  eosmix::test::Random random(3);
  double worst = 0;
  const auto compare = [&](const Numbers& got, double right) {
    worst = got.v[2] == got.v[0] ? std::max(worst, std::abs(got.v[0] / right - 1)) : 1;
  };
  for (int n = 0; n < 5000; ++n) {
    const double wide = random.log_uniform(1e-320, 1e308);
    const double small = random.log_uniform(1e-20, 0.99) * (n % 2 == 0 ? 1 : -1);
    const double power = random.uniform(-600, 709);
    compare(log(Numbers(wide)), std::log(wide));
    compare(log1p(Numbers(small)), std::log1p(small));
    compare(exp(Numbers(power)), std::exp(power));
    compare(expm1(Numbers(small)), std::expm1(small));
  }
  CHECK(worst < 1e-15);
  for (const double outside : {0.0, -1.0, eosmix::infinity, eosmix::no_value})
    CHECK(std::isnan(log(Numbers(outside)).v[0]));
  CHECK(!std::isfinite(exp(Numbers(1e4)).v[0]));
  CHECK(std::isnan(exp(Numbers(eosmix::no_value)).v[0]));
}

TEST_CASE("a formula has the same derivatives on vectors as on Jets") {
  const auto formula = [](const auto& x, const auto& y) {
    return sqrt(x * y) / (1 + exp(-x / y)) - pow(x + 2 * y, 1.7) * log1p(y / 3) + log(x) / x;
  };
  const Jet jet = formula(Jet(0.7, 1, 0), Jet(1.9, 0, 1));
  const auto own = formula(as_x(Numbers(0.7)), as_y(Numbers(1.9)));
  for (const auto& [got, right] : {std::pair(own.value, jet.value),
                                   {own.x, jet.x},
                                   {own.y, jet.y},
                                   {own.xx, jet.xx},
                                   {own.xy, jet.xy},
                                   {own.yy, jet.yy}})
    CHECK_THAT(got.v[3], near(right, 1e-14));
}
