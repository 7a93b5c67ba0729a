#include <cfenv>
#include <sstream>

#include "eospac/host.hpp"
#include "grids.hpp"
#include "sesame/writers.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

// A monatomic gas of `mass` g/mol in SESAME's units, with every kind of record.
Records gas_records(double mass) {
  const double r = gas_constant * 1e-3 / mass;
  const auto rho = client::spaced(1e-3, 10, 41, true);
  const auto t = client::spaced(100, 1e6, 41, true);
  const auto share = [&](double part) {
    return grid_record(
        rho, t,
        {[=](double d, double k) { return part * r * d * k; },
         [=](double, double k) { return part * 1.5 * r * k; },
         [=](double d, double k) { return part * r * k * (std::log(d) - 1.5 * std::log(k) + 1); }});
  };
  const auto line = [](double slope) { return [=](double d, double) { return slope * d; }; };
  const auto power = [](double d, double k) { return 2 + d - 3.5 * k; };  // of logarithms
  return {{201, {1, mass, 0.1, 0, 0}},
          {301, share(1)},
          {303, share(0.25)},
          {304, share(0.75)},
          {305, share(0.25)},
          {311, share(2)},
          {401, {3, 1, 2, 3, 10, 20, 30, 0.1, 0.2, 0.3, 0.9, 0.6, 0.3}},
          {411, grid_record(rho, {0}, {line(500), line(2), line(3), line(4)})},
          {412, grid_record(rho, {0}, {line(400), line(2), line(3), line(4)})},
          {431, grid_record(rho, {0}, {line(7)})},
          {502, grid_record({-3, -1, 0, 2}, {-1, 0, 1, 3}, {power})},
          {602, grid_record({-3, -1, 0, 2}, {-1, 0, 1, 3}, {power})}};
}

std::string gases() {
  return write_file("gases", lanl_binary({{1, gas_records(4)}, {2, gas_records(40)}}, true));
}

constexpr double r_light = gas_constant * 1e-3 / 4;

std::string meta_data(int type, int category) {
  std::array<char, 4096> text{};
  int error = 0;
  eos_GetMetaData(&type, &category, text.data(), &error);
  return text.data();
}

// Each type of two variables of a material gives its F at the state that its X and Y came from,
// with the slopes of its own values.
int check_all_surfaces(int id, double rho, double t, double tolerance) {
  std::map<std::string, double> state = {{"D", rho}, {"V", 1 / rho}, {"T", t}};
  std::vector<int> types = {V_PtT};
  for (int type = Pt_DT; type < Pc_D; ++type) {
    if (meta_data(type, 10).empty()) continue;
    types.push_back(type);
    if (meta_data(type, 10).ends_with("_DT"))
      state[meta_data(type, 3002)] = Handle(type, id)(rho, t).f;
  }
  for (const int type : types) {
    const Handle table(type, id);
    const double x = state.at(meta_data(type, 3003));
    const double y = state.at(meta_data(type, 3004));
    const Answer a = table(x, y);
    CAPTURE(meta_data(type, 10), message_of(table.error));
    CHECK(a.error == 0);
    CHECK_THAT(a.f, near(state.at(meta_data(type, 3002)), tolerance));
    constexpr double h = 1e-5;
    const double floor = 1e-5 * std::abs(a.f);
    CHECK_THAT(a.d_dx * x,
               near((table(x * (1 + h), y).f - table(x * (1 - h), y).f) / (2 * h), 1e-4, floor));
    CHECK_THAT(a.d_dy * y,
               near((table(x, y * (1 + h)).f - table(x, y * (1 - h)).f) / (2 * h), 1e-4, floor));
  }
  return static_cast<int>(types.size());
}

}  // namespace

TEST_CASE("every type of two variables inverts the forward ones, in its own variables") {
  const Library library({gases()});
  CHECK_THAT(Handle(Pt_DT, 1)(0.3, 5000).f, near(r_light * 1500, 1e-13));
  CHECK_THAT(Handle(Pe_DT, 1)(0.3, 5000).f, near(0.75 * r_light * 1500, 1e-13));
  CHECK_THAT(Handle(St_DT, 1)(1, 1e4).f, near(r_light * (0.5 + 1.5 * std::log(1e4)), 1e-12));
  CHECK(check_all_surfaces(1, 0.3, 5000, 1e-11) == 83);
}

TEST_CASE("the dome, melting, shear, opacity and conductivity are read by the same calls") {
  const Library library({gases()});
  CHECK_THAT(Handle(Pv_T, 1)(25).f, near(2.5, 1e-14));
  CHECK_THAT(Handle(T_Dls, 1)(0.75).f, near(15, 1e-14));
  CHECK_THAT(Handle(T_Dls, 1)(0.75).d_dx, near(-10 / 0.3, 1e-13));
  CHECK_THAT(Handle(Tm_D, 1)(2.2).f, near(1100, 1e-13));
  CHECK_THAT(Handle(D_Tm, 1)(1100).f, near(2.2, 1e-13));
  CHECK_THAT(Handle(Pf_Tf, 1)(800).d_dx, near(2.0 / 400, 1e-12));
  CHECK_THAT(Handle(Gs_D, 1)(3).f, near(21, 1e-13));
  for (const int type : {Kr_DT, Kec_DT}) {
    const Answer a = Handle(type, 1)(0.02, 4);
    CHECK_THAT(a.f, near(100 * 0.02 / 128, 1e-13));
    CHECK_THAT(a.d_dy, near(-3.5 * a.f / 4, 1e-13));
    CHECK(Handle(type, 1).bounds(1e-4, 4) == 2028);
  }
}

TEST_CASE("the opacities' boundary loads and gives its pairs, and is not interpolated") {
  const Records boundary = {{501, {3, 0.5, -2, 1, -3, 2, 1}}};
  const Library library(
      {gases(), write_file("text", lanl_ascii(7, boundary)),
       write_file("binary", lanl_binary({{8, boundary}, {9, {{501, {3, 0.5, -2}}}}}, true))});
  for (const int id : {7, 8}) {
    const Handle table(Ogb, id);
    REQUIRE(table.error == 0);
    CHECK(table.info(14)[0] == 3);                          // EOS_NR
    CHECK(table.info(11, 3) == std::vector{-2., -3., 1.});  // EOS_R_Array
    CHECK(table.info(12, 3) == std::vector{0.5, 1., 2.});   // EOS_T_Array
    CHECK(table.info(16)[0] == -2);                         // EOS_Rmin, which is the first
    CHECK(std::isnan(table.info(13, 3)[0]));                // EOS_F_Array
    CHECK(table(1, 1).error == 2032);
  }
  CHECK(Handle(Ogb, 1).error % 10000 == 2011);
  CHECK(Handle(Ogb, 9).error % 10000 == 2016);
}

TEST_CASE("a table with only p and e gets its entropy from T = 0, and its cold curve there") {
  auto t = client::spaced(0, 1000, 51, false);
  const std::vector<double> rho = {1, 2, 3, 4};
  const Records solid = {{301, grid_record(rho, t,
                                           {[](double d, double k) { return d + k; },
                                            [](double d, double k) { return d + k * k * k; }})}};
  const Library library({write_file("solid", lanl_ascii(7, solid))});
  CHECK_THAT(Handle(St_DT, 7)(2, 600).f, near(1.5 * 600 * 600, 1e-9));
  CHECK_THAT(Handle(At_DT, 7)(2, 600).f, near(2 - 0.5 * 600 * 600 * 600, 1e-8));
  CHECK_THAT(Handle(Pc_D, 7)(2.5).f, near(2.5, 1e-14));
  CHECK(Handle(T_DUt, 7)(2, 1).f == 0);
  CHECK(Handle(T_DUt, 7).bounds(2, 1) == 2026);
}

TEST_CASE("options change the units, the scheme and the record, or are refused by name") {
  const Library library({gases()});
  const Handle si(Pt_DUt, 1, {{X_CONVERT, 1e3}, {Y_CONVERT, 1e6}, {F_CONVERT, 1e9}});
  CHECK_THAT(si(300, 3e6).f, near(300 * 2e6, 1e-12));
  CHECK_THAT(si(300, 3e6).d_dx, near(2e6, 1e-11));
  CHECK_THAT(si(300, 3e6).d_dy, near(200, 1e-11));
  CHECK_THAT(Handle(Pt_DT, 1, {{USE_MAXWELL_TABLE, 0}})(1, 500).f, near(1000 * r_light, 1e-13));
  CHECK(Handle(Pt_DT, 1, {{XY_PASSTHRU, 0}})(1, 500).f == Handle(Pt_DT, 1)(1, 500).f);
  const Handle linear(St_DT, 1, {{LINEAR, 0}});
  const std::vector<double> t = linear.info(12, 41);
  CHECK_THAT(linear(1, (t[5] + t[6]) / 2).f,
             near((linear(1, t[5]).f + linear(1, t[6]).f) / 2, 1e-14));
  for (const int option : {1002, 1003, 1004, 1005, 1006, 1007, 1016, 1017, 1018, 1021, 1022, 7}) {
    const Handle table(option == 1006 ? Pe_DT : Pic_DT, option == 1006 ? 3 : 1, {{option, 1}});
    CHECK(table.error == 10000 * (table.number + 1) + 2031);
  }
  CHECK_THAT(join(library.warnings.lines), mentions("EOS_SMOOTH") && mentions("EOS_SPLIT_FORCED"));
}

TEST_CASE("each pair beyond the table is told which way") {
  const Library library({gases()});
  const Handle p(Pt_DT, 1);
  const Handle t(T_DUt, 1);
  const std::map<int, std::pair<double, double>> pairs = {
      {0, {1, 500}},      {2023, {20, 2e6}}, {2024, {20, 500}},   {2025, {20, 50}}, {2026, {1, 50}},
      {2027, {1e-4, 50}}, {2028, {-1, 500}}, {2029, {1e-4, 2e6}}, {2030, {1, 2e6}}};
  for (const auto& [code, at] : pairs) {
    CHECK(p.bounds(at.first, at.second) == code);
    CHECK(t.bounds(at.first, 1.5 * r_light * at.second) == code);
    CHECK(p(at.first, at.second).error == (code == 0 ? 0 : 2008));
    CHECK_THAT(t(at.first, 1.5 * r_light * at.second).f, near(at.second, 1e-9));
  }
}

TEST_CASE("files are found by the index, by its MATID lines, and by their default names") {
  const std::string doubled = write_file("doubled", lanl_binary({{1, gas_records(8)}}, false));
  const auto mass = [] { return Handle(Info, 1).info(6)[0]; };
  CHECK((Library({"# a remark", "absent; gases", doubled}), gases(), mass()) == 4);
  CHECK((Library({gases(), "MATID 1 doubled"}), mass()) == 8);
  CHECK((Library({"MATID x doubled"}), Handle(Info, 1).error) == 2049);
  const Library library({});
  CHECK(Handle(Info, 1).error == 2012);
  std::filesystem::remove(scratch() / "sesameFilesDir.txt");
  std::filesystem::copy(doubled, scratch() / "sesame3");
  CHECK(mass() == 8);
  std::filesystem::remove(scratch() / "sesame3");
}

TEST_CASE("a bad handle, id, type, count or number gets a code, with traps on") {
  const Library library({gases()});
  const Handle good(Pt_DUt, 1);
  CHECK_THAT(message_of(Handle(Pt_DT, 99).error), mentions("EOS_MATERIAL_NOT_FOUND: material 99"));
  CHECK(Handle(9, 1).error == 2014);
  CHECK(Handle(Comment, 1).error == 2006);
  CHECK(Handle(267, 1).error % 10000 == 2011);
  CHECK(Handle(Info, 1)(1, 1).error == 2032);
  for (const int number : {-1, 77, 1 << 30}) {
    Handle stray = good;
    stray.number = number;
    CHECK(stray(1, 1).error == 2021);
    CHECK(mixed({good.number, number}, {0.5, 0.5}, 1, 1).error == 2021);
  }
  int error = 0;
  for (const int count : {0, -5}) {
    eos_Interpolate(&good.number, &count, nullptr, nullptr, nullptr, nullptr, nullptr, &error);
    CHECK(error == 2045);
  }
  eos_Interpolate(&good.number, &Handle::one, nullptr, nullptr, nullptr, nullptr, nullptr, &error);
  CHECK(error % 10000 == 2007);
  for (const double bad : {no_value, infinity, 1.7e308}) {
    std::feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    const Answer a = good(bad, bad);
    fedisableexcept(FE_ALL_EXCEPT);
    CHECK((a.error == 2034 || a.error == 2008));
    CHECK(std::isfinite(a.f));
  }
}

TEST_CASE("eos_Mix of ideal gases is Dalton's law in number fractions, and keeps its species") {
  const Library library({gases()});
  const double r = gas_constant * 1e-3 / (0.25 * 4 + 0.75 * 40);
  const auto mix = [](int type, double x, double y) {
    return mixed({Handle(type, 1).number, Handle(type, 2).number}, {0.25, 0.75}, x, y);
  };
  CHECK_THAT(mix(Pt_DT, 0.5, 2000).f, near(r * 1000, 1e-11));
  CHECK_THAT(mix(Pt_DT, 0.5, 2000).d_dx, near(r * 2000, 1e-9));
  CHECK_THAT(mix(Pe_DT, 0.5, 2000).f, near(0.75 * r * 1000, 1e-11));
  CHECK_THAT(mix(T_DUt, 0.5, 3000 * r).f, near(2000, 1e-11));
  CHECK_THAT(mix(T_DPt, 0.5, 1000 * r).f, near(2000, 1e-10));
  CHECK_THAT(mix(Pt_DUt, 0.5, 3).d_dy, near(0.5 / 1.5, 1e-9));
  CHECK(mix(St_DT, 0.5, 2000).error == 2014);
  const Handle light(Ut_DT, 1, {{SAVE_SPECIES_DATA, 0}});
  CHECK(mixed({light.number, Handle(Pt_DT, 2).number}, {0.5, 0.5}, 1, 500).error == 2037);
  REQUIRE(mixed({light.number, Handle(Ut_DT, 2).number}, {0.25, 0.75}, 0.5, 2000).error == 0);
  CHECK_THAT(light.info(32)[0], near(0.5 * 4 / 31, 1e-11));
  CHECK_THAT(light.info(34)[0], near(3000 * r_light, 1e-11));
}

TEST_CASE("packed tables need no file, and damaged ones are refused") {
  const int two = 2;
  std::string bytes;
  int size = 0;
  int error = 0;
  Answer before;
  std::array<int, 2> handles{};
  {
    const Library library({gases()});
    handles = {Handle(Pt_DUt, 1, {{F_CONVERT, 10}}).number, Handle(Pt_DUt, 2).number};
    before = mixed({handles[0], handles[1]}, {0.5, 0.5}, 1, 3);
    eos_GetPackedTablesSize(&two, handles.data(), &size, &error);
    bytes.resize(size);
    eos_GetPackedTables(&two, handles.data(), bytes.data(), &error);
  }
  const Library library({});
  eos_SetPackedTables(&two, &size, bytes.data(), handles.data(), &error);
  CHECK_THAT(before.f, near(20, 1e-11));
  CHECK(mixed({handles[0], handles[1]}, {0.5, 0.5}, 1, 3).f == before.f);
  for (const int cut : {0, 20, size - 1}) {
    eos_SetPackedTables(&two, &cut, bytes.data(), handles.data(), &error);
    CHECK(error == 2016);
  }
  bytes[size / 2] ^= 1;
  eos_SetPackedTables(&two, &size, bytes.data(), handles.data(), &error);
  CHECK_THAT(message_of(error), mentions("damaged"));
}

TEST_CASE("a material or mixture of EOSMIX_DECK answers to its id, before any file") {
  const std::string deck =
      read_file(in_source("examples/decks/plasma.toml")) +
      mixture_entry("live", "pressure_temperature", {"hydrogen", "helium"},
                    "mole_fractions = [0.5, 0.5]\neospac_id = 1\n") +
      "[materials.fluid]\nmodel = \"peng_robinson\"\nT_critical = 304.13\np_critical = 7.377e6\n"
      "acentric_factor = 0.224\nmolar_mass = 0.04401\ncv_ideal = 3.5\neospac_id = 9\n";
  const Library library({gases()}, deck);
  const double ions = gas_constant * 1e-3 / ((1.008 + 4.0026) / 2);
  CHECK_THAT(Handle(Info, 1).info(6)[0], near(2.5053, 1e-12));
  CHECK_THAT(Handle(Pt_DT, 1)(0.1, 1e5).f, near(2.5 * ions * 1e4, 1e-6));
  CHECK_THAT(Handle(Pe_DT, 1)(0.1, 1e5).d_dy, near(1.5 * ions * 0.1, 1e-6));
  CHECK_THAT(Handle(T_DUic, 1)(0.1, 1.5 * ions * 1e5).f, near(1e5, 1e-6));
  CHECK(check_all_surfaces(1, 0.1, 1e5, 1e-9) == 83);
  CHECK(Handle(T_DUt, 1)(0.1, -5).error == 2034);
  CHECK_THAT(mixed({Handle(Pt_DT, 1).number, Handle(Pt_DT, 2).number}, {0.5, 0.5}, 0.1, 1e4).f,
             near(1.75 * gas_constant / (0.5 * 2.5053 + 20), 1e-6));
  CHECK_THAT(Handle(Pv_T, 9)(0.7 * 304.13).f, near(7.377e-3 * std::pow(10, -1.224), 0.01));
  CHECK_THAT(message_of(Handle(Pe_DT, 9).error), mentions("EOS_Pe_DT"));
}

TEST_CASE("a deck that is faulty is never passed over for a file") {
  const std::string gas = "model = \"ideal_gas\"\ngamma = 2\ncv = 1\neospac_id = 1\n";
  const Library library({gases()}, cat("[materials.a]\n", gas, "[materials.b]\n", gas));
  CHECK_THAT(message_of(Handle(Pt_DT, 1).error), mentions("eospac_id = 1 is also that of a"));
}

TEST_CASE("values and inversions are EOSPAC's own on real tables", "[shared]") {
  for (const auto& [file, id] :
       {std::pair("ses003721", 3721), {"93270littlebin", 93720}, {"matr_009999.ses", 9999}}) {
    const Library library({in_shared(cat("tables/", file))});
    const Columns theirs =
        parse_csv(read_file(in_shared(cat("reference/eospac-rational/", file, "_", id, ".csv"))));
    const std::array tables = {Handle(Pt_DT, id), Handle(Ut_DT, id), Handle(T_DUt, id)};
    for (size_t n = 0; n < theirs.at("rho").size(); ++n) {
      const double rho = theirs.at("rho")[n];
      const double t = theirs.at("T")[n];
      CAPTURE(id, rho, t);
      CHECK_THAT(tables[0](rho, t).f, near(theirs.at("p")[n], 1e-10));
      CHECK_THAT(tables[1](rho, t).f, near(theirs.at("e")[n], 1e-10));
      if (t > 1e4) CHECK_THAT(tables[2](rho, theirs.at("e")[n]).f, near(t, 1e-8));
    }
    CHECK(check_all_surfaces(id, 1.3, 7.7e4, 1e-10) == 83);
  }
}

TEST_CASE("(p, T) gives a real table's stable phase", "[shared]") {
  const Library library({in_shared("tables/93270littlebin")});
  for (const int option : {int{LINEAR}, 1012}) {
    const Handle density(D_PtT, 93720, {{option, 0}});
    CHECK_THAT(density(1.24048e-5, 3500).f, near(1e-5, 0.2));
    CHECK_THAT(density(1e-4, 300).f, near(2.7, 1e-3));
  }
}

TEST_CASE("a real table's melting curve passes through its nodes", "[shared]") {
  const Library library({in_shared("tables/proxium.asc")});
  std::istringstream record(read_file(in_shared("tables/proxium.asc")));
  for (std::string line;
       std::getline(record, line) && line.find("TYPE = 411") == std::string::npos;) {
  }
  std::vector<double> words(2 + 47 + 1 + 47);
  for (double& word : words) record >> word;
  REQUIRE(words[0] == 47);
  const Handle melting(Tm_D, 1);
  for (size_t n = 0; n < 47; ++n) CHECK_THAT(melting(words[2 + n]).f, near(words[50 + n], 1e-13));
}
