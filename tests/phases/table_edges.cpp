// Tables at the edge of their dome, beyond their grid, and where their data are faulty.
#include "sesame/properties.hpp"
#include "sesame/writers.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

const std::string water_file = "h2o_table_v8.3bNT.txt";

Material shared_table(const std::string& file, const std::string& keys = "") {
  return load(real_table("t", file, keys), "t");
}

Material table_from(const std::string& bytes, const std::string& keys = "") {
  return load(table_entry("t", write_file("edges.ses", bytes), keys), "t");
}

// p = 1000 rho T and e = 2000 T, with no entropy.
Records ideal_gas(const std::vector<double>& densities) {
  return {{301, grid_record(densities, {100, 150, 200, 300, 400, 600},
                            {[](double rho, double t) { return rho * t / 1000; },
                             [](double /*rho*/, double t) { return t / 500; }})}};
}

}  // namespace

TEST_CASE("below its first density and above its last temperature a table goes on as a gas") {
  const Material gas = table_from(lanl_ascii(1, ideal_gas({0, 0.001, 0.002, 0.004, 0.008})));
  const Zone inside = at(gas, Rho, 2, T, 200);
  for (const auto& [rho, t] : {std::pair(1e-9, 300.0), {3, 1e6}, {1e-5, 4e4}, {4, 300}}) {
    const Zone zone = at(gas, Rho, rho, T, t);
    CHECK_THAT(zone[P], near(1000 * rho * t, 1e-9));
    CHECK_THAT(zone[C], near(std::sqrt(1500 * t), 1e-9));
    CHECK_THAT(zone[S] - inside[S],
               near(2000 * std::log(t / 200) - 1000 * std::log(rho / 2), 0.01, 10));
    CHECK_THAT(at(gas, P, zone[P], T, t)[Rho], near(rho, 1e-12));
    for (const int32_t q : {E, S, P}) CHECK_THAT(at(gas, Rho, rho, q, zone[q])[T], near(t, 1e-10));
  }
}

TEST_CASE("a table of p and e alone gets an entropy, and says so") {
  const std::string path = write_file("gas.ses", lanl_ascii(1, ideal_gas({0.001, 0.002, 0.004})));
  CHECK_THAT(run("eosmix info gas.ses").out, mentions("integrated"));
  const Material gas = load(table_entry("t", path), "t");
  CHECK_THAT(at(gas, Rho, 4, T, 600)[S] - at(gas, Rho, 1, T, 100)[S],
             near(2000 * std::log(6) - 1000 * std::log(4), 1e-6));
  CHECK(load(table_entry("t", path, "third_array = \"none\""), "t").info().has_entropy == 0);
}

TEST_CASE("one bad node flags the cells around it, and no others") {
  const std::vector<double> densities = {0.001, 0.002, 0.003, 0.004, 0.005, 0.006, 0.007};
  Records records = ideal_gas(densities);
  records[301][2 + 7 + 6 + 2 * 7 + 3] = GENERATE(no_value, infinity);  // p at 4 kg/m3 and 200 K
  const Warnings warnings;
  const Material gas = table_from(GENERATE(true, false) ? lanl_ascii(1, records)
                                                        : lanl_binary({{1, records}}, false));
  REQUIRE(warnings.lines.size() == 1);
  CHECK_THAT(warnings.lines[0], mentions("at rho = 4, T = 200"));
  Zones zones = random_states(gas, 400, 32);
  for (int64_t i = 0; i < zones.count(); ++i) {
    const double rho = zones.value(Rho, i);
    const double t = zones.value(T, i);
    const bool touches = rho > 3 && rho < 5 && t > 150 && t < 300;
    REQUIRE(zones.status(i) == (touches ? EOSMIX_EXTRAPOLATED : EOSMIX_OK));
    REQUIRE_THAT(zones.value(P, i), near(1000 * rho * t, touches ? 0.1 : 0.01));
  }
}

TEST_CASE("a fault in a record or a material that nobody asks for costs nothing") {
  Records records = small_gas();
  const std::string sound = lanl_ascii(7, records);
  const double expected = at(table_from(sound), Rho, 1500, T, 400)[P];
  records[304] = {1e9, 3, 1, 2};
  std::string damaged = lanl_ascii(8, small_gas());
  damaged.replace(damaged.rfind("E+0"), 3, "x?!");
  const auto unended = [](const std::string& text) { return text.substr(0, text.rfind(" 2 ")); };
  for (const std::string& bytes : {lanl_ascii(7, records), unended(damaged) + sound})
    CHECK(at(table_from(bytes, "id = 7"), Rho, 1500, T, 400)[P] == expected);
}

TEST_CASE("a table gives each part that it has, though it lacks another") {
  Records records = small_gas();
  records[304] = grid_record({0.5, 8}, {200, 1000}, {std::multiplies(), std::multiplies()});
  Zones zones(table_from(lanl_ascii(1, records)), 1);
  zones.input(Rho) = {1000};
  zones.input(T) = {300};
  zones.want({EOSMIX_P_ELECTRON});
  zones.evaluate();
  CHECK_THAT(zones.value(EOSMIX_P_ELECTRON, 0), near(300e9, 1e-12));
  zones.want({EOSMIX_P_COLD});
  CHECK_THROWS_WITH(zones.evaluate(), mentions("cold curve"));
}

TEST_CASE("info names the formats that we read, for a file of another") {
  write_file("other.dat", "density,temperature\n1,300\n");
  const Outcome outcome = run("eosmix info other.dat");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, mentions("Sandia") && mentions("SWIFT"));
}

TEST_CASE("a liquid or a solid keeps its sound speed up to the edge of its dome", "[shared]") {
  const Material water = shared_table(water_file);
  for (const auto& [t, c] : {std::pair(280.0, 1435.0), {298.15, 1497}, {320, 1540}, {350, 1556}})
    CHECK_THAT(at(water, P, 101325, T, t)[C], near(c, 0.05));
  CHECK(at(shared_table("Al.mexport"), Rho, 2700, T, 298.15)[C] > 4500);
}

TEST_CASE("real tables are gases below their first density", "[shared]") {
  const Material helium = shared_table("matr_009999.ses");
  CHECK_THAT(at(helium, Rho, 1e-7, T, 300)[P], near(0.062, 0.01));
  CHECK_THAT(at(helium, Rho, 1e-7, T, 300)[C], near(1019, 0.002));
  CHECK_THAT(at(helium, P, 100, T, 300)[Rho], near(1.6e-4, 0.005));
  const Material metal = shared_table("93270littlebin");
  const Zone start = at(metal, Rho, 0.0027, T, 20000);
  const Zone end = at(metal, Rho, 2.7e-6, S, start[S]);
  CHECK((end[T] < 15000 && end[E] < start[E]));
}

TEST_CASE("water is stable above its greatest density wherever it is so there", "[shared]") {
  const Material water = shared_table(water_file);
  const eosmix_table table = nodes_of(water);
  Random random(33);
  Zones zones(water, 5000);
  for (double& rho : zones.input(Rho))
    rho = table.density[table.density_count - 1] * random.uniform(1.0001, 1.5);
  for (double& t : zones.input(T))
    t = random.log_uniform(10, table.temperature[table.temperature_count - 1]);
  zones.want({C, EOSMIX_CV});
  zones.evaluate();
  for (int64_t i = 0; i < zones.count(); ++i) {
    const Zone edge = at(water, Rho, table.density[table.density_count - 1], T, zones.value(T, i));
    CAPTURE(zones.value(Rho, i), zones.value(T, i));
    if (edge.status() == EOSMIX_OK) REQUIRE(zones.status(i) == EOSMIX_EXTRAPOLATED);
  }
  CHECK(count_status(zones, EOSMIX_UNSTABLE) < zones.count() / 50);
}

TEST_CASE("consistent flags the cells whose entropy disagrees, and warns once", "[shared]") {
  const Warnings warnings;
  const Zone zone =
      at(shared_table(water_file, "interpolation = \"consistent\""), Rho, 2412.9, T, 89446);
  CHECK((zone.status() == EOSMIX_EXTRAPOLATED || zone.status() == EOSMIX_UNSTABLE));
  REQUIRE(warnings.lines.size() == 1);
  CHECK_THAT(warnings.lines[0], mentions("the entropy disagrees with p and e in"));
}

TEST_CASE("the hydrogen and helium table loads in spite of its wild entropies", "[shared]") {
  const Warnings warnings;
  const Zones zones = random_states(shared_table("CD21_HHe.txt"), 2000, 34);
  CHECK(warnings.lines.size() == 1);
  CHECK(count_failed(zones) == 0);
  CHECK(count_status(zones, EOSMIX_EXTRAPOLATED) < 10);
}
