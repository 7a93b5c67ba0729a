// The example hydrocode against exact solutions.
#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

Columns profile(const std::string& problem, const std::string& options = "") {
  const Outcome outcome = run(cat("eosmix-hydro '", in_source("examples/hydro/problems/" + problem),
                                  ".nml' --output result ", options));
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  const auto lines = split(outcome.out.substr(0, outcome.out.find("\nEOS cost")), '\n');
  CHECK(std::abs(parse_number(split(lines.back(), ' ').back()).value()) < 1e-12);  // energy error
  CHECK(run("xmllint --noout result.svg").status == 0);
  return parse_csv(read_file(scratch() / "result.csv"));
}

double mean_between(Columns& columns, const std::string& name, double from, double to) {
  double sum = 0;
  double count = 0;
  for (size_t i = 0; i < columns["x"].size(); ++i) {
    if (columns["x"][i] < from || columns["x"][i] > to) continue;
    sum += columns[name][i];
    ++count;
  }
  return sum / count;
}

// The exact Riemann solution: a rarefaction into the water, and a shock into the air.
struct ShockTube {
  static constexpr double time = 2.4e-4;
  static constexpr double air_density = 1e5 / (288.2 * 308.15);
  double water_speed = std::sqrt(2.8 * 1.85e9 / 1000);
  double p = 0;
  double u = 0;

  ShockTube() {
    for (double step = 1e9; step > 1e-6; step /= 2) {
      u = water_speed / 0.9 * (1 - std::pow((p + step + 8.5e8) / 1.85e9, 0.9 / 2.8));
      const double behind_shock =
          (p + step - 1e5) / std::sqrt(1.2 * air_density * (p + step + 1e5 / 6));
      if (behind_shock < u) p += step;
    }
  }
  [[nodiscard]] double contact() const { return 0.7 + u * time; }
  [[nodiscard]] double shock() const { return 0.7 + time * (p - 1e5) / (air_density * u); }
  [[nodiscard]] double velocity(double x) const {
    return x > shock() ? 0 : std::clamp((water_speed + (x - 0.7) / time) / 1.9, 0.0, u);
  }
};

}  // namespace

TEST_CASE("the shock tube converges to the exact Riemann solution") {
  const ShockTube exact;
  double coarser = infinity;
  Columns columns;
  for (const int zones : {250, 500, 1000, 2000}) {
    columns = profile("shock_tube", cat("--zones ", zones));
    const auto& x = columns["x"];
    double error = 0;
    for (size_t i = 1; i + 1 < x.size(); ++i) {
      error += std::abs(columns["u"][i] - exact.velocity(x[i])) * (x[i + 1] - x[i - 1]) / 2;
    }
    CHECK(error < 0.65 * coarser);
    coarser = error;
  }
  for (const auto& [from, to] :
       {std::pair(0.55, exact.contact() - 0.01), {exact.contact() + 0.01, exact.shock() - 0.01}}) {
    CHECK_THAT(mean_between(columns, "p", from, to), near(exact.p, 0.01));
    CHECK_THAT(mean_between(columns, "u", from, to), near(exact.u, 0.01));
  }
}

TEST_CASE("the head of the pipe's decompression wave moves at the mixture's sound speed") {
  // Table 5's state: 1/(rho c^2) = sum alpha/(p + p_inf) - 1/(rho cp T).
  const double rho = 623.526 + 93.769 + 1.274;
  const double heat = (623.526 * 3877 + 93.769 * 4155 + 1.274 * 2930) * 300;
  const double c =
      1 / std::sqrt(rho * (0.9 / 23.47e6 + 0.09 / 843.02e6 + 0.01 / 20.94e6 - 1 / heat));
  // The grid rounds the head off, so it is found where the fan's straight u(x) meets 0.
  Columns columns = profile("pipe_decompression");
  const auto point = [&](double from) {
    return std::pair(mean_between(columns, "x", from, from + 4),
                     mean_between(columns, "u", from, from + 4));
  };
  const auto [x1, u1] = point(28);
  const auto [x2, u2] = point(34);
  CHECK_THAT((100 - (x1 - u1 * (x2 - x1) / (u2 - u1))) / 0.4, near(c, 0.01));
}

TEST_CASE("the hydrocode names what is wrong with a problem, and keeps a title as text") {
  write_file("fluids.toml", fluids());
  const auto attempt = [](const std::string& region) {
    write_file(
        "tube.nml",
        cat("&problem title = '<b>R&D \xE5', deck = 'fluids.toml', zones = 20, end_time = 1e-4 /\n"
            "&region length = 1, ",
            region, " /\n"));
    return run("eosmix-hydro tube.nml && xmllint --noout tube.svg");
  };
  CHECK(attempt("material = 'air', p = 1e5, T = 300").status == 0);
  CHECK_THAT(read_file(scratch() / "tube.svg"), mentions("&#60;b&#62;R&#38;D &#229;"));
  CHECK_THAT(attempt("material = 'air', p = 1e5").err,
             mentions("tube.nml:2: &region needs two of"));
  CHECK_THAT(attempt("material = 'aire', p = 1e5, T = 300").err, mentions("did you mean \"air\""));
  CHECK_THAT(attempt("material = 'water_air', p = 1e5, T = 300").err,
             mentions("needs 2 mass fractions"));
  CHECK_THAT(attempt("material = 'air', p = -1, T = 300").err, mentions("no_solution"));
}
