// eosmix tabulate, check on tables, and curve.
#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

Outcome tabulate(const std::string& deck, const std::string& arguments) {
  write_file("source.toml", deck);
  write_file("made.toml", table_entry("made", "made.ses"));
  return run(cat("eosmix tabulate source.toml ", arguments, " --id 4321 -o made.ses"));
}

Material made() { return load(table_entry("made", "made.ses", "id = 4321"), "made"); }

Columns curve(const std::string& deck, const std::string& arguments) {
  write_file("source.toml", deck);
  const Outcome outcome = run(cat("eosmix curve source.toml ", arguments,
                                  " --plot curve.svg && xmllint --noout curve.svg"));
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return parse_csv(outcome.out);
}

}  // namespace

TEST_CASE("a tabulated mixture reads back at its nodes, with its deck") {
  const Outcome outcome = tabulate(
      fluids(),
      cat("water_air --rho 0,1:1000:4:log,1500 --T 300:900:3 --mass-fractions 0.9,0.1 --format ",
          GENERATE("ascii", "binary")));
  REQUIRE(outcome.status == 0);
  CHECK_THAT(outcome.err, mentions("100% of 18 nodes"));
  const Zone exact = at(load(fluids(), "water_air"), Rho, 100, T, 600, {0.9, 0.1});
  for (const int32_t q : {P, E, A})
    CHECK_THAT(at(made(), Rho, 100, T, 600)[q], near(exact[q], 1e-14));
  CHECK_THAT(read_file(scratch() / "made.ses"),
             mentions("| p_inf = \"850 MPa\"") && mentions("at mass fractions 0.9, 0.1"));
  CHECK_THAT(run("eosmix info made.ses").out,
             mentions("record 301: 6 x 3") && mentions("third array: free energy"));
}

TEST_CASE("a table keeps the parts of a mixture", "[shared]") {
  const std::string deck =
      real_table("al", "ses003721") + real_table("he", "matr_009999.ses") +
      mixture_entry("mix", "uniform_strain", {"al", "he"},
                    "mole_fractions = [0.99, 0.01]\npressure_offsets = [0, 1e9]");
  REQUIRE(tabulate(deck, "mix --rho 2:8:4 --T 0.1,1,10 --units cgs --temperature-unit eV").status ==
          0);
  const Zone exact = at(load(deck, "mix"), Rho, 4000, T, 11604.518121550082);
  const Zone table = at(made(), Rho, 4000, T, exact[T]);
  for (int32_t q = EOSMIX_P_COLD; q <= EOSMIX_E_SURFACE; ++q)
    CHECK_THAT(table[q], near(exact[q], 1e-12));
  CHECK_THAT(made().info().molar_mass, near(0.99 * 0.0269815 + 0.01 * 0.0040026, 1e-12));
}

TEST_CASE("a failed node, a full disk or an interruption leaves the old file as it was") {
  write_file("made.ses", "old");
  const Outcome outcome = tabulate(
      "[materials.m]\nmodel = \"van_der_waals\"\n" + fluids().substr(fluids().find("[materials")),
      "m --rho 500,2000 --T 300,400");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err,
             mentions("rho = 2000, T = 300: out_of_range") && mentions("no file is written"));
  CHECK(
      run("ulimit -f 4; eosmix tabulate source.toml air --rho 1:2:99 --T 1:2:99 --id 1 -o made.ses")
          .status != 0);
  write_file("slow.toml",
             "[materials.m]\nmodel = \"exp6\"\nepsilon = 100\nr_min = 4e-10\nalpha = "
             "13\nmolar_mass = 0.03\nmethod = \"direct\"");
  CHECK(run("timeout 0.3 eosmix tabulate slow.toml m --rho 1:2:500 --T 300:400:500 --id 1 -o "
            "made.ses")
            .status == 124);
  CHECK(run("cat made.ses*").out == "old");
  for (const char* grid : {"2:1:5", "1:2", "1:2:1", "0:2:5:log", "1,x", "1"})
    CHECK(tabulate(fluids(), cat("air --T 1:2:2 --rho ", grid)).status == 2);
}

TEST_CASE("a table of an analytic model passes, and a fault planted at one node is found there") {
  REQUIRE(tabulate(fluids(), cat(GENERATE("air", "water", "water_air"),
                                 " --rho 10:2000:25:log --T 300:3000:20:log"))
              .status == 0);
  CHECK(run("eosmix check made.toml made").status == 0);

  // p or e at density 12 and temperature 7, in the five fields a line of record 301.
  const size_t word = 2 + 25 + 20 + GENERATE(0, 500) + 7 * 25 + 12;
  std::string file = read_file(scratch() / "made.ses");
  const size_t at = file.find('\n', file.find("4321   301")) + 1 + word / 5 * 116 + word % 5 * 22;
  file[at + 1] = file[at + 1] == '1' ? '3' : '1';
  write_file("made.ses", file);
  CHECK(run("eosmix check made.toml made --csv values.csv --plot maps.svg").status == 1);
  CHECK(run("xmllint --noout maps.svg").status == 0);
  Columns faults = parse_csv(run("grep -E 'verdict|fault' values.csv").out);
  int on_the_node = 0;
  for (size_t n = 0; n < faults["rho"].size(); ++n) {
    const double steps = std::abs(std::log(faults["rho"][n] / 10) / std::log(200) * 24 - 12) +
                         std::abs(std::log10(faults["T"][n] / 300) * 19 - 7);
    CHECK(steps < 1.01);
    on_the_node += steps < 0.01 ? 1 : 0;
  }
  CHECK(on_the_node > 0);
}

TEST_CASE("check finds the faults of aluminium 3720, and the cells that they make unstable",
          "[shared]") {
  write_file("al.toml", real_table("al", "93270littlebin", "interpolation = \"consistent\""));
  const Outcome outcome = run("eosmix check al.toml al --csv values.csv");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out,
             mentions("FAIL  mono_ap") && mentions("ok    cv") && mentions("FAIL  unstable"));
  CHECK(run("grep -q '^unstable,.*fault' values.csv").status == 0);
}

TEST_CASE("curves meet their closed forms") {
  Columns isotherm = curve(fluids(), "air isotherm rho=1 T=300 --rho 1:5:5");
  CHECK_THAT(isotherm["p"].at(4), near(5 * 288.2 * 300, 1e-13));
  Columns isentrope = curve(fluids(), "water_air isentrope rho=1 T=300 y_air=1");
  CHECK_THAT(isentrope["T"].at(100), near(300 * std::pow(2, 0.4), 1e-12));
  Columns without_entropy =
      curve("[materials.m]\nmodel = \"van_der_waals\"\nfault = \"no_entropy\"",
            "m isentrope rho=100 T=900 --rho 500");
  CHECK_THAT(without_entropy["T"].at(0), near(900 * std::pow(9, 0.4), 1e-9));

  Columns by_density = curve(fluids(), "air hugoniot rho=1 p=1e5 --rho 1,2,5.9");
  CHECK_THAT(by_density["p"].at(2), near(1e5 * (6 * 5.9 - 1) / (6 - 5.9), 1e-10));
  Columns by_speed = curve(example_deck("mie_gruneisen"),
                           "aluminium hugoniot rho=2.7 T=298 --units sesame --up 0:4:5");
  for (size_t i = 0; i < 5; ++i)
    CHECK_THAT(by_speed["Us"].at(i), near(5.35 + 1.34 * by_speed["up"][i], 1e-10));
  const Outcome beyond =
      run("eosmix curve source.toml helium hugoniot rho=1 T=300 --rho 2,5 --output status");
  CHECK((beyond.status == 1 && beyond.out.ends_with(",ok\n,,no_solution\n")));
}

TEST_CASE("a name with markup in it stays text in a plot") {
  curve("[materials.\"<a>&\"]\nmodel = \"stiffened_gas\"\ngamma = 2\ncv = 1",
        "'<a>&' isotherm rho=1 T=1");
  CHECK_THAT(read_file(scratch() / "curve.svg"), mentions("&#60;a&#62;&#38;: isotherm"));
}

TEST_CASE("tabulate warns of an ASCII table that EOSPAC cannot read") {
  write_file("fluids.toml", fluids());
  const auto warns = [](const std::string& options) {
    const Outcome outcome = run("eosmix tabulate fluids.toml air -o wide.ses " + options);
    REQUIRE(outcome.status == 0);
    return outcome.err.find("EOSPAC, use --format binary") != std::string::npos;
  };
  CHECK(warns("--rho 1:2:200 --T 1:2:200 --id 1"));
  CHECK(warns("--rho 1,2 --T 1,2 --id 100000"));
  CHECK_FALSE(warns("--rho 1:2:180 --T 1:2:180 --id 99999"));
  CHECK_FALSE(warns("--rho 1,2 --T 1,2 --id 100000 --format binary"));
}
