// The example hydrocode against exact solutions.
#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

Columns profile_of(const std::string& path, const std::string& options = "") {
  const Outcome outcome = run(cat("eosmix-hydro '", path, "' --output result ", options));
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  const auto lines = split(outcome.out.substr(0, outcome.out.find("\nEOS cost")), '\n');
  CHECK(std::abs(parse_number(split(lines.back(), ' ').back()).value()) < 1e-12);  // energy error
  CHECK(run("xmllint --noout result.svg").status == 0);
  return parse_csv(read_file(scratch() / "result.csv"));
}

Columns profile(const std::string& shipped, const std::string& options = "") {
  return profile_of(in_source(cat("examples/hydro/problems/", shipped, ".nml")), options);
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

void make_tables(const std::string& deck = "") {
  REQUIRE(
      run(cat("bash '", in_source("examples/tables/make_tables.sh"), "' tables ", deck)).status ==
      0);
}

// The jump across the shock that runs right, between the places `behind` and `ahead`.
void check_rankine_hugoniot(Columns& columns, double behind, double ahead, double start,
                            double time) {
  const auto at = [&](const std::string& name, double x) {
    return mean_between(columns, name, x - 2e-4, x + 2e-4);
  };
  double front = 0;
  for (size_t i = 0; i < columns["x"].size(); ++i) {
    if (columns["x"][i] < ahead && columns["u"][i] > at("u", behind) / 2) front = columns["x"][i];
  }
  const double us = (front - start) / time;
  const double up = at("u", behind);
  const double rho = at("rho", ahead);
  CHECK_THAT(at("rho", behind), near(rho * us / (us - up), 0.005));
  CHECK_THAT(at("p", behind) - at("p", ahead), near(rho * us * up, 0.005));
  CHECK_THAT(
      at("e", behind) - at("e", ahead),
      near((at("p", behind) + at("p", ahead)) / 2 * (1 / rho - 1 / at("rho", behind)), 0.005));
}

void check_plate_impact(const std::string& deck) {
  Columns columns = profile("plate_impact", "--deck " + deck);
  CHECK_THAT(mean_between(columns, "u", 0.013, 0.015), near(2000, 0.001));
  check_rankine_hugoniot(columns, 0.014, 0.019, 0.01, 8e-7);
}

// The mean difference in velocity between two runs, zone by zone, over the piston's.
double mean_difference(Columns a, Columns b) {
  double sum = 0;
  for (size_t i = 0; i < a["u"].size(); ++i) sum += std::abs(a["u"][i] - b["u"].at(i));
  return sum / 2000 / static_cast<double>(a["u"].size());
}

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

TEST_CASE("a plate impact on the project's own table meets the Rankine-Hugoniot conditions") {
  make_tables();
  check_plate_impact("tables/tables.toml");
}

TEST_CASE("a plate impact on real aluminium meets the Rankine-Hugoniot conditions", "[shared]") {
  check_plate_impact(
      write_file("real.toml", real_table("aluminium", GENERATE("ses003721", "93270littlebin"))));
}

TEST_CASE("tables mixed in line follow the exact mixture more closely than pregenerated ones") {
  make_tables();
  write_file("exact.toml", read_file(in_source("examples/tables/source.toml")) +
                               mixture_entry("aluminium_helium", "pressure_temperature",
                                             {"aluminium", "helium"}));
  const Columns exact = profile("helium_gradient", "--zones 200 --deck exact.toml");
  CHECK(mean_difference(profile("helium_gradient", "--zones 200 --deck tables/tables.toml"),
                        exact) < 1e-5);
  const double premixed =
      mean_difference(profile("helium_steps", "--zones 200 --deck tables/premixed.toml"), exact);
  CHECK((premixed > 1e-3 && premixed < 0.05));
}

TEST_CASE("a shock runs through real aluminium with a helium gradient", "[shared]") {
  write_file(
      "real.toml",
      real_table("aluminium", "ses003721") + real_table("helium", "matr_009999.ses") +
          mixture_entry("aluminium_helium", "pressure_temperature", {"aluminium", "helium"}));
  make_tables("real.toml");
  CHECK(mean_difference(profile("helium_gradient", "--zones 200 --deck real.toml"),
                        profile("helium_steps", "--zones 200 --deck tables/premixed.toml")) < 0.05);
}

TEST_CASE("a shock speeds up on its way from nitrogen into helium", "[fine]") {
  const std::string shipped = read_file(in_source("examples/hydro/problems/nitrogen_helium.nml"));
  const auto front_at = [&](double time) {
    std::string text = shipped;
    text.replace(text.find("1.9e-6"), 6, cat(time));
    Columns columns =
        profile_of(write_file("early.nml", text),
                   cat("--zones 200 --deck '", in_source("examples/decks/dense_fluids.toml"), "'"));
    const auto& u = columns["u"];
    return columns["x"].at(
        std::find_if(u.rbegin(), u.rend(), [](double v) { return v > 1000; }).base() - u.begin());
  };
  // The gradient lies between 3 and 7 mm.
  const std::array fronts = {front_at(2e-7), front_at(6e-7), front_at(1.6e-6), front_at(1.9e-6)};
  REQUIRE((fronts[1] < 0.003 && fronts[2] > 0.007 && fronts[3] < 0.01));
  CHECK((fronts[3] - fronts[2]) / 3e-7 > 1.1 * (fronts[1] - fronts[0]) / 4e-7);
}

TEST_CASE("a slow piston drives rho c u into a liquid or a solid at the edge of its dome",
          "[shared]") {
  const auto [file, keys, rho, c] = GENERATE(table<std::string, std::string, double, double>(
      {{"93270littlebin", "loops = \"maxwell\"", 2699.7, 5358},
       {"h2o_table_v8.3bNT.txt", "", 997, 1497}}));
  write_file("real.toml", real_table("t", file, keys));
  Columns columns = profile_of(write_file(
      "piston.nml",
      cat("&problem deck = 'real.toml', zones = 200, left%velocity = 5, end_time = ", 0.8 / c,
          " /\n&region material = 't', length = 1, p = 101325, T = 298.15 /\n")));
  CHECK_THAT(mean_between(columns, "p", 0.2, 0.6) - 101325, near(rho * c * 5, 0.03));
}

TEST_CASE("hot aluminium releases into vacuum through its dome, with no unstable zone",
          "[shared]") {
  write_file("real.toml", real_table("t", "93270littlebin", "loops = \"maxwell\""));
  const Material metal = load(read_file(scratch() / "real.toml"), "t");
  for (const double time : {2e-4, 1e-3, 1e-2}) {
    Columns columns = profile_of(write_file(
        "release.nml",
        cat("&problem deck = 'real.toml', zones = 200, right%pressure = 0, end_time = ", time,
            " /\n&region material = 't', length = 1, rho = 2700, T = 12000 /\n")));
    int boiling = 0;
    for (size_t i = 0; i < columns["rho"].size(); ++i) {
      const Zone zone = at(metal, Rho, columns["rho"][i], E, columns["e"][i]);
      REQUIRE(zone.status() == EOSMIX_OK);
      boiling += zone[EOSMIX_VAPOUR_FRACTION] > 0 && zone[EOSMIX_VAPOUR_FRACTION] < 1 ? 1 : 0;
    }
    CHECK(boiling >= (time < 1e-2 ? 1 : 150));
  }
}

TEST_CASE("the built hydrocode runs a plugin that it has never seen") {
  write_file("mie.toml", example_deck("mie_gruneisen"));
  Columns columns = profile("plate_impact", "--deck mie.toml --zones 200");
  CHECK_THAT(mean_between(columns, "p", 0.013, 0.015),
             near(2700 * (5350 + 1.34 * 2000) * 2000, 0.005));
  CHECK_THAT(profile("helium_gradient", "--deck mie.toml --zones 40")["u"].at(5), near(2000, 0.05));
}

TEST_CASE("a shock in a plasma heats the ions, and the electrons then relax to their temperature",
          "[fine]") {
  // An ideal gas of gamma = 5/3, whose ions are the share `ions` of its particles.
  const double r = gas_constant * (0.7 * 2 / 1.008e-3 + 0.3 * 3 / 4.0026e-3);
  const double ions = gas_constant * (0.7 / 1.008e-3 + 0.3 / 4.0026e-3) / r;
  const double speed = 1e5 + std::sqrt(1e10 + 5.0 / 3 * r * 1e5);
  const double compression = speed / (speed - 1.5e5);
  const double p = 0.1 * (r * 1e5 + speed * 1.5e5);
  const double common = p / (0.1 * compression * r);
  const double adiabatic = 1e5 * std::pow(compression, 2.0 / 3);

  Columns relaxed = profile("plasma_shock");
  const auto behind = [&](Columns& of, const char* name) {
    return mean_between(of, name, 6.3e-3, 7e-3);
  };
  CHECK_THAT(behind(relaxed, "T"), near(common, 0.01));
  CHECK_THAT(behind(relaxed, "T_electron"), near(common, 0.01));

  std::string text = read_file(in_source("examples/hydro/problems/plasma_shock.nml"));
  text.replace(text.find("1.5e-9"), 6, "0");
  Columns frozen = profile_of(write_file("frozen.nml", text),
                              "--deck " + in_source("examples/decks/plasma.toml"));
  CHECK_THAT(behind(frozen, "rho"), near(0.1 * compression, 0.01));
  CHECK_THAT(behind(frozen, "p"), near(p, 0.01));
  CHECK_THAT(behind(frozen, "T_electron"), near(adiabatic, 0.01));
  CHECK_THAT(behind(frozen, "T"), near((common - (1 - ions) * adiabatic) / ions, 0.01));
}
