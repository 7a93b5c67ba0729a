// eosmix eval, bench, plugins and info.
#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

Outcome eval(const std::string& name, const std::string& csv, const std::string& options = "") {
  write_file("fluids.toml", fluids());
  write_file("zones.csv", csv);
  return run(cat("eosmix eval fluids.toml ", name, " zones.csv ", options));
}

}  // namespace

TEST_CASE("eval prints 17 digits, from a file, a pipe or the arguments") {
  const Outcome from_file = eval("air", "rho,e\n1.1,250000\n");
  CHECK(from_file.status == 0);
  CHECK_THAT(from_file.out, mentions("rho,T,p,e,c,status\n1.1000000000000001,"));
  CHECK_THAT(parse_csv(from_file.out)["p"].at(0), near(110000, 1e-15));
  CHECK(run("eosmix eval fluids.toml air - <zones.csv").out == from_file.out);
  CHECK(run("eosmix eval fluids.toml air rho=1.1 e=2.5e5").out == from_file.out);
  CHECK_THAT(
      parse_csv(run("eosmix eval fluids.toml air rho=1 e=1 --units sesame --output p").out)["p"].at(
          0),
      near(0.4, 1e-15));
}

TEST_CASE("a CSV file reads alike however it was saved") {
  const std::string plain = "rho,e,y_water,y_air\n100.5,1300000,0.99,0.01\n900,1.4e6,1,0\n";
  std::string utf16 = "\xFF\xFE";
  for (const char c : plain) utf16 += cat(c, '\0');
  const std::string expected = eval("water_air", plain).out;
  REQUIRE(parse_csv(expected)["p"].size() == 2);
  for (const std::string& csv : std::vector<std::string>{
           "\xEF\xBB\xBF" + plain, utf16, "Zones of run 7, rho and e\n\n" + plain + ",,,\n\n",
           "rho,e,y_water,y_air\r\n\r\n100.5,1.3D+06,0.99,0.01\r\n900,1.4d6,1,0",
           "sep=;\n RHO ;E; Y Water ;y_AIR;\n100,5;1,3E+06;0,990;0,01;\n900;1.400.000;1;0;\n",
           "rho\te\ty_water\ty_air\r100.5\t1300000\t.99\t.01\r# a remark\r900\t+1.4e6\t1.\t0\r",
           "# rho e y_water y_air\n  100.5  1300000 0.99 0.01\n900 1.4e6 1 0\n",
           cat("\"y_air\",\"rho\",\"e\",\"y_water\"\n",
               "\"0,01\",\"100,5\",1300000,\"0,99\"\n0,900,1400000,1\n")}) {
    CAPTURE(csv);
    CHECK(eval("water_air", csv).out == expected);
  }
}

TEST_CASE("what is ambiguous or malformed stops with file, line and cause") {
  const auto [csv, message] = GENERATE(table<std::string, std::string>(
      {{"rho;e\n1,234;5\n", "zones.csv:2: rho = \"1,234\" is ambiguous"},
       {"rho;e\n1,5;2\n1.234;5\n", "zones.csv:3: rho = \"1.234\" is ambiguous"},
       {"rho,e\n1,2\n1,5,2\n", "zones.csv:3: the row has 3 cells"},
       {"rho,e\n1,lots\n", "zones.csv:2: e = \"lots\" is not a number"},
       {"rho,e\n1,\"2\n", "zones.csv:2: a quote opens here"},
       {"\nrho,e,T\n1,2,3\n", "zones.csv:2: the columns rho, e, T are not exactly one input pair"},
       {"rho,e,rho\n1,2,3\n", "two columns are named rho"},
       {"rho,e,y_watr\n1,2,1\n", "did you mean \"y_water\"?"},
       {"density,energy\n1,2\n", "no header names an input pair"}}));
  const Outcome outcome = eval("water_air", csv);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, mentions(message));
}

TEST_CASE("options settle what a file leaves open") {
  CHECK(eval("air", "rho;e\n1,250;5\n", "--decimal comma --output rho").out == "rho\n1.25\n");
  CHECK(eval("air", "rho;e\n1,250;5\n", "--decimal point --output rho").out == "rho\n1250\n");
  auto chosen = parse_csv(eval("air", "rho,e,T\n1,2,3\n", "--given rho,T").out);
  CHECK(chosen["input_e"].at(0) == 2);
  CHECK_THAT(chosen["e"].at(0), near(3 * 1008.7 / 1.4, 1e-15));
}

TEST_CASE("a failed zone has empty cells and a reason, and other columns stay text") {
  const Outcome outcome = eval(
      "air", "id,rho,e,t\n=1+1,-1,5,-2.5\n\"a,\"\"b\"\"\",,5,0\n@x,2,5,1\n", "--output rho,status");
  CHECK(outcome.status == 1);
  CHECK(
      outcome.out ==
      "id,t,rho,status\n'=1+1,-2.5,,invalid_input\n\"a,\"\"b\"\"\",0,,invalid_input\n'@x,1,2,ok\n");
  CHECK_THAT(outcome.err, mentions("zones.csv:2: invalid_input: the density is -1"));
}

TEST_CASE("rule pressure takes and gives a column for each component") {
  const Outcome forward =
      eval("water_air_frozen", "p,T_water,T_air,y_water,y_air\n1e6,300,500,0.9,0.1\n",
           "--output rho,e_water,e_air,y_water,y_air");
  auto back = parse_csv(eval("water_air_frozen", forward.out, "--output p,T_air").out);
  CHECK_THAT(back["p"].at(0), near(1e6, 1e-13));
  CHECK_THAT(back["T_air"].at(0), near(500, 1e-13));
  CHECK_THAT(eval("water_air_frozen", "rho,e_water,y_water\n1,1,1\n").err,
             mentions("e_air is missing"));
}

#ifndef EOSMIX_SANITIZED  // a sanitizer keeps freed memory
TEST_CASE("eval streams") {
  write_file("fluids.toml", fluids());
  const Outcome outcome =
      run("(echo rho,e; yes 1.25,250000 | head -n 2000000) | "
          "(ulimit -d 40000; eosmix eval fluids.toml air - --output status) | wc -l");
  CHECK(outcome.out == "2000001\n");
}
#endif

TEST_CASE("bench ends on its figure, and the other commands say what there is") {
  eval("water_air", "rho,e\n100,1.3e6\n");
  const Outcome bench =
      run("eosmix bench fluids.toml water_air zones.csv --warm --one-zone | tail -n 1");
  CHECK(bench.out.starts_with("ns_per_zone="));
  CHECK_THAT(run("eosmix plugins").out,
             mentions("model stiffened_gas") && mentions("a number in Pa; default 0"));
  CHECK_THAT(run("eosmix info fluids.toml").out,
             mentions("mixture water_air: rule pressure_temperature"));
  CHECK(run("eosmix --version").out == cat("eosmix ", eosmix_version(), "\n"));
  CHECK_THAT(run("eosmix eval --help").out, mentions("--output"));
  for (const char* bad :
       {"", "eval", "frobnicate", "eval none.toml air rho=1 T=1", "info zones.csv",
        "eval fluids.toml air none.csv", "eval fluids.toml air rho=1 T=1 --output q",
        "eval fluids.toml air rho=1 T=1 >/dev/full"}) {
    CHECK(run(cat("eosmix ", bad)).status == 2);
  }
}
