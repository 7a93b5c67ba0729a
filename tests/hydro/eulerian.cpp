// The Eulerian example: an exact Riemann problem, conservation and symmetry.
#include <numeric>

#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

// Each field of the VTK file, row by row from the bottom.
Columns fields_of(const std::string& problem, const std::string& options = "") {
  const Outcome outcome = run(cat("eosmix-eulerian '", problem, "' --output flow ", options));
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  CHECK_THAT(run("file flow.png").out, mentions("PNG image data"));
  Columns fields;
  std::string name;
  for (const std::string& line : split(read_file(scratch() / "flow.vtk"), '\n')) {
    if (line.starts_with("SCALARS")) name = split(line, ' ')[1];
    if (const auto value = parse_number(trim(line))) fields[name].push_back(*value);
  }
  return fields;
}

std::string problem_of(const std::string& settings, const std::vector<std::string>& regions) {
  return write_file("flow.nml", cat("&problem ", settings, " /\n&region ",
                                    join(regions, " /\n&region "), " /\n"));
}

const std::string gases = cat("deck = '", in_source("examples/eulerian/problems/gases.toml"), "'");

// Helium at 1 MPa and 300 K on the left, and air at 0.1 MPa and 300 K on the right.
struct TwoGasTube {
  static constexpr double gamma = 1.6667;
  static constexpr double air = 1e5 / (287.0 * 300);
  double c = std::sqrt(gamma * (gamma - 1) * 3116 * 300);
  double p = 1e5;
  double u = 0;

  TwoGasTube() {
    for (int n = 0; n < 50; ++n) {
      const double trial = p + std::ldexp(4.5e5, -n);
      u = 2 * c / (gamma - 1) * (1 - std::pow(trial / 1e6, (gamma - 1) / (2 * gamma)));
      if ((trial - 1e5) / std::sqrt(1.2 * air * (trial + 1e5 / 6)) < u) p = trial;
    }
  }
  [[nodiscard]] double velocity(double speed) const {
    return speed > (p - 1e5) / (air * u) ? 0 : std::clamp(2 * (c + speed) / (gamma + 1), 0.0, u);
  }
};

void check_mirrored(const std::vector<double>& field, size_t columns, double sign) {
  for (size_t n = 0; n < field.size(); ++n)
    REQUIRE(field[n] == sign * field[n - n % columns + columns - 1 - n % columns]);
}

}  // namespace

TEST_CASE("a tube of two gases converges to the exact Riemann solution, along either axis",
          "[fine]") {
  const TwoGasTube exact;
  const std::string air = "component = 'air', p = 1e5, T = 300";
  const std::string helium = "component = 'helium', p = 1e6, T = 300, box = 0, 0, ";
  double coarser = infinity;
  Columns along_x;
  for (const int zones : {100, 200, 400}) {
    along_x = fields_of(problem_of(
        cat(gases, ", width = 1, height = ", 2.0 / zones, ", end_time = 4e-4, columns = ", zones),
        {air, helium + "0.5, 1"}));
    double error = 0;
    for (int i = 0; i < zones; ++i)
      error +=
          std::abs(along_x["u"].at(i) - exact.velocity(((i + 0.5) / zones - 0.5) / 4e-4)) / zones;
    CHECK(error < 0.65 * coarser);
    coarser = error;
  }
  for (const int i : {230, 305}) {
    CHECK_THAT(along_x["p"].at(i), near(exact.p, 0.01));
    CHECK_THAT(along_x["u"].at(i), near(exact.u, 0.01));
  }
  Columns along_y =
      fields_of(problem_of(gases + ", width = 0.005, height = 1, end_time = 4e-4, columns = 2",
                           {air, helium + "1, 0.5"}));
  for (size_t i = 0; i < 400; ++i)
    REQUIRE_THAT(along_y["v"].at(2 * i), near(along_x["u"][i], 1e-9, 1e-9));
}

TEST_CASE("a closed box keeps its mass and energy while a disc strikes water") {
  const std::string settings = cat("deck = '", impact_table("impact.toml"),
                                   "', width = 0.04, height = 0.04, columns = 24, end_time = ");
  const auto totals = [&](const std::string& time) {
    Columns f = fields_of(
        problem_of(settings + time, {"component = 'air', p = 1e5, T = 293",
                                     "component = 'water', p = 1e5, T = 293, box = 0, 0, 1, 0.02",
                                     "component = 'aluminium', p = 1e5, T = 293, u = 500, v = "
                                     "-3000, disc = 0.015, 0.028, 0.006"}));
    std::vector<double> sums(2);
    for (size_t n = 0; n < f["rho"].size(); ++n) {
      sums[0] += f["rho"][n];
      sums[1] += f["rho"][n] * (f["e"][n] + (f["u"][n] * f["u"][n] + f["v"][n] * f["v"][n]) / 2);
    }
    return sums;
  };
  CHECK(worst_error(totals("1e-5"), totals("1e-20")) < 1e-12);
}

TEST_CASE("the shipped problems are symmetric, mix their zones, and leave none unstable") {
  const auto shipped = [](const std::string& name) {
    return in_source(cat("examples/eulerian/problems/", name, ".nml"));
  };
  Columns disc = fields_of(shipped("disc_impact"),
                           cat("--columns 40 --deck '", impact_table("impact.toml"), "'"));
  check_mirrored(disc["p"], 40, 1);
  check_mirrored(disc["u"], 40, -1);
  CHECK(std::count(disc["status"].begin(), disc["status"].end(), EOSMIX_UNSTABLE) == 0);
  CHECK(std::any_of(disc["x_vapour_water"].begin(), disc["x_vapour_water"].end(),
                    [](double x) { return x > 0.01 && x < 0.99; }));

  Columns cylinder = fields_of(shipped("helium_cylinder"), "--columns 50");
  const std::vector<double>& helium = cylinder["alpha_helium"];
  REQUIRE(helium.size() == 50 * 20);
  for (size_t n = 0; n < helium.size(); ++n)
    REQUIRE(helium[n] == helium[(19 - n / 50) * 50 + n % 50]);
  // The shock has carried the cylinder from its start at column 11.
  CHECK((std::max_element(helium.begin(), helium.end()) - helium.begin()) % 50 > 20);
}

TEST_CASE("the Eulerian code names what is wrong with a problem") {
  const auto complaint = [](const std::string& settings, const std::string& region) {
    return run("eosmix-eulerian " +
               problem_of(gases + ", width = 1, height = 1, end_time = 1e-6" + settings, {region}))
        .err;
  };
  CHECK_THAT(complaint("", "component = 'neon', p = 1e5, T = 300"), mentions("no component neon"));
  CHECK_THAT(complaint("", "component = 'air', p = 1e5"), mentions("flow.nml:2: &region needs"));
  CHECK_THAT(complaint("", "component = 'air', p = -1, T = 300"), mentions("no_solution"));
  CHECK_THAT(complaint("", "component = 'air', p = 1, T = 1, disc = 0, 0, 0.5"),
             mentions("do not cover"));
  CHECK_THAT(complaint(", top = 'lid'", "component = 'air', p = 1, T = 1"),
             mentions("'wall' or 'open'"));
}
