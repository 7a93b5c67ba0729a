// Interpolation, inversion and parts, on tables made here.
#include "sesame/properties.hpp"
#include "sesame/writers.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

Material table_of(const Records& records, const std::string& keys = "") {
  write_file("made.ses", lanl_binary({{1, records}}, false));
  return load(table_entry("t", "made.ses", keys), "t");
}

const std::string densest_roots = "roots = \"densest\"\n";

std::string scheme_key(const std::string& name) { return cat("interpolation = \"", name, "\"\n"); }

std::vector<double> geometric(double first, double ratio, int count) {
  std::vector<double> points;
  points.reserve(count);
  for (int i = 0; i < count; ++i) points.push_back(first * std::pow(ratio, i));
  return points;
}

// With its critical point at 1 g/cm3, 1000 K and 0.375 GPa.
Records van_der_waals(const std::vector<double>& densities,
                      const std::vector<double>& temperatures) {
  const Field e = [](double rho, double t) { return t / 400 - 1.125 * rho; };
  return {{301, grid_record(densities, temperatures,
                            {[](double rho, double t) {
                               return rho * t / 1000 / (1 - rho / 3) - 1.125 * rho * rho;
                             },
                             e,
                             [&](double rho, double t) {
                               return e(rho, t) -
                                      t * (std::log(t) / 400 + std::log(1 / rho - 1.0 / 3) / 1000);
                             }})}};
}

// Flat stretches, jumps, falls, and grid steps from 1e-6 to 10.
Records rough(uint64_t seed) {
  Random random(seed);
  const auto axis = [&](int count) {
    std::vector<double> points = {0, 1};
    while (std::ssize(points) < count)
      points.push_back(points.back() * (1 + random.log_uniform(seed % 2 == 0 ? 1e-6 : 0.1, 10)));
    return points;
  };
  const auto densities = axis(14);
  const auto temperatures = axis(12);
  std::vector<double> words = grid_record(densities, temperatures, {});
  const auto step = [&] {
    return std::array{0.0, 0.0, -1.0, 1e-3, 1.0, 1.0, 1.0, 100.0}[random.below(8)] *
           random.uniform();
  };
  for (const size_t stride : {size_t{1}, densities.size()}) {
    std::vector<double> f(densities.size() * temperatures.size());
    for (size_t n = 0; n < f.size(); ++n)
      f[n] = step() + ((stride == 1 ? n % densities.size() : n / stride) > 0 ? f[n - stride] : 1);
    words.insert(words.end(), f.begin(), f.end());
  }
  return {{301, words}};
}

}  // namespace

TEST_CASE("each scheme passes through the nodes, has its own derivatives, and inverts") {
  const std::string scheme = GENERATE("monotone", "rational", "consistent", "bilinear");
  CAPTURE(scheme);
  const Material table = table_of(van_der_waals(geometric(0.01, 1.2, 31), geometric(600, 1.2, 12)),
                                  scheme_key(scheme) + densest_roots);
  const eosmix_table nodes = nodes_of(table);
  for (int64_t n = 0; n < nodes.density_count * nodes.temperature_count; n += 7) {
    const Zone zone = at(table, Rho, nodes.density[n % nodes.density_count], T,
                         nodes.temperature[n / nodes.density_count]);
    REQUIRE_THAT(zone[P], near(nodes.pressure[n], 1e-11));
    REQUIRE_THAT(zone[E], near(nodes.energy[n], 1e-12));
    REQUIRE_THAT(zone[A], near(nodes.free_energy[n], 1e-12));
  }
  Random random(11);
  for (int i = 0; i < 100; ++i) {  // beyond the table too
    const double rho = random.log_uniform(3, 2900);
    const double t = random.log_uniform(400, 9000);
    const Zone zone = at(table, Rho, rho, T, t);
    const auto difference = [&](int32_t q, double dr, double dt) {
      return (at(table, Rho, rho + dr, T, t + dt)[q] - at(table, Rho, rho - dr, T, t - dt)[q]) /
             (2 * (dr + dt));
    };
    REQUIRE_THAT(zone[EOSMIX_DP_DRHO], near(difference(P, 1e-6 * rho, 0), 1e-6, 1));
    REQUIRE_THAT(zone[EOSMIX_DP_DT], near(difference(P, 0, 1e-6 * t), 1e-6));
    REQUIRE_THAT(zone[EOSMIX_DE_DRHO], near(difference(E, 1e-6 * rho, 0), 1e-6, 1e-2));
    REQUIRE_THAT(zone[EOSMIX_CV], near(difference(E, 0, 1e-6 * t), 1e-6));
    REQUIRE((zone.status() != EOSMIX_OK || (rho >= 10 && rho <= 2374 && t >= 600 && t <= 4459)));
    if (zone.status() != EOSMIX_UNSTABLE)
      REQUIRE_THAT(at(table, Rho, rho, E, zone[E])[T], near(t, 1e-10));
    if (zone.status() == EOSMIX_OK)
      REQUIRE_THAT(at(table, Rho, rho, S, zone[S])[T], near(t, 1e-10));
  }
  check_round_trips(table, 1000);
  for (const auto& [rho, t] : {std::pair(10.0, 2000.0),
                               {nodes.density[30], 2000},
                               {100, 600},
                               {100, nodes.temperature[11]}}) {
    const Zone inside = at(table, Rho, rho * (1 + 1e-10), T, t * (1 + 1e-10));
    const Zone outside = at(table, Rho, rho * (1 - 1e-10), T, t * (1 - 1e-10));
    CHECK(inside.status() + outside.status() == EOSMIX_EXTRAPOLATED);
    for (const int32_t q : {P, E}) CHECK_THAT(inside[q], near(outside[q], 1e-8));
  }
}

TEST_CASE(
    "the monotone scheme has no wiggle, continuous slopes and exact inversions on rough data") {
  const Material table = table_of(rough(GENERATE(range(1, 13))), densest_roots);
  CHECK(count_wiggles(table) == 0);
  check_round_trips(table, 1500);
  const eosmix_table nodes = nodes_of(table);
  for (int64_t i = 2; i < 11; ++i) {  // below the first real density the gas takes over
    const double t = (nodes.temperature[i] + nodes.temperature[i + 1]) / 2;
    const Zone above = at(table, Rho, nodes.density[i], T, t);
    const Zone below = at(table, Rho, std::nextafter(nodes.density[i], 0), T, t);
    const double scale = 1e11 / std::min(nodes.density[i] - nodes.density[i - 1],
                                         nodes.density[i + 1] - nodes.density[i]);
    CHECK_THAT(above[EOSMIX_DP_DRHO], near(below[EOSMIX_DP_DRHO], 0, 1e-7 * scale));
    CHECK_THAT(above[EOSMIX_DE_DRHO], near(below[EOSMIX_DE_DRHO], 0, 1e-10 * scale));
  }
}

TEST_CASE("the monotone scheme converges to a smooth function at third order") {
  const auto error = [](double ratio, int count) {
    const Material table =
        table_of(van_der_waals(geometric(0.1, ratio, count), geometric(1500, ratio, count)));
    Zones zones = random_states(table, 500, 12);
    std::vector<double> exact;
    for (int64_t i = 0; i < zones.count(); ++i) {
      const double rho = zones.value(Rho, i) / 1e3;
      exact.push_back(1e9 * (rho * zones.value(T, i) / 1000 / (1 - rho / 3) - 1.125 * rho * rho));
    }
    return worst_error(zones.output(P), exact);
  };
  CHECK(error(1.05, 41) < error(1.05 * 1.05, 21) / 6);
}

TEST_CASE("a zone of a table has the same bits alone and among others") {
  const Material table = table_of(rough(3));
  Zones forward = random_states(table, 150, 13);
  for (const auto& [first, second] : {std::pair(Rho, T), {Rho, E}, {P, T}}) {
    Zones batch = inputs_from(table, forward, {first, second});
    batch.want({Rho, T, P, E, C});
    batch.evaluate();
    for (int64_t i = 0; i < batch.count(); ++i) {
      const Zone alone = at(table, first, batch.value(first, i), second, batch.value(second, i));
      for (const int32_t q : {Rho, T, P, E, C}) REQUIRE(alone[q] == batch.value(q, i));
    }
  }
}

TEST_CASE("an energy that a table never has is no solution") {
  const Material table =
      table_of({{301, grid_record({0, 1, 2}, {0, 100, 200}, {std::multiplies(), std::plus()})}});
  CHECK(at(table, Rho, 1000, E, 1e6)[T] == 0);
  CHECK(at(table, Rho, 1000, E, 0.99e6).status() == EOSMIX_NO_SOLUTION);
  CHECK(at(table, P, -1, T, 50).status() == EOSMIX_NO_SOLUTION);
  CHECK_THAT(at(table, P, 1e-3, T, 50)[Rho], near(2e-11, 1e-12));
}

TEST_CASE(
    "the Maxwell construction has van der Waals's vapour pressure, and record 311 comes first") {
  Records records = van_der_waals(geometric(0.002, 1.03, 245), {700, 800, 900, 1100});
  const Material table = table_of(records, "loops = \"maxwell\"");
  // The reduced vapour pressures at T/Tc = 0.7, 0.8 and 0.9.
  for (const auto& [t, reduced] : {std::pair(700, 0.200458), {800, 0.383362}, {900, 0.646998}}) {
    const Zone zone = at(table, Rho, 1000, T, t);
    CHECK_THAT(zone[P], near(reduced * 0.375e9, 1e-4));
    CHECK(zone[EOSMIX_DP_DRHO] == 0);
  }
  CHECK_THAT(at(table, Rho, 1000, T, 1100)[P],
             near(at(table_of(records), Rho, 1000, T, 1100)[P], 1e-15));
  records[311] = grid_record({0.5, 2}, {700, 900}, {std::multiplies(), std::plus()});
  CHECK_THAT(at(table_of(records, "loops = \"maxwell\""), Rho, 1000, T, 800)[P],
             near(800e9, 1e-14));
}

TEST_CASE("the parts come from whichever records a table has, each on its own grid") {
  const Field cold = [](double rho, double /*t*/) { return 10 * rho; };
  const Field ion = [](double rho, double t) { return rho * (t + 5) / 100; };
  const Field electron = [](double rho, double t) { return rho * t / 1000; };
  const auto record = [](const std::vector<double>& temperatures, const std::vector<Field>& terms) {
    const Field sum = [=](double rho, double t) {
      double total = 0;
      for (const Field& term : terms) total += term(rho, t);
      return total;
    };
    return grid_record({0, 1, static_cast<double>(terms.size()) + 1, 9}, temperatures, {sum, sum});
  };
  const auto total = record({0, 500, 1000}, {cold, ion, electron});
  const auto nuclear = record({0, 300, 1000}, {cold, ion});
  const auto ions = record({0, 1000}, {ion});
  const auto electrons = record({0, 100, 1000}, {electron});
  for (const Records& records :
       std::vector<Records>{{{301, total}, {304, electrons}, {306, record({0}, {cold})}},
                            {{301, total}, {303, nuclear}, {305, ions}},
                            {{301, total},
                             {304, record({0, 1000}, {cold, electron})},
                             {305, ions}}}) {  // as MPQeos has it
    const Zone zone = at(table_of(records), Rho, 2500, T, 400);
    CHECK_THAT(zone[EOSMIX_P_COLD], near(25e9, 1e-13));
    CHECK_THAT(zone[EOSMIX_P_ION], near(10.125e9, 1e-13));
    CHECK_THAT(zone[EOSMIX_E_ELECTRON], near(1e6, 1e-13));
  }
  Zones zones(table_of({{301, total}}), 1);
  zones.input(Rho) = zones.input(T) = {100};
  zones.want({EOSMIX_P_COLD});
  CHECK_THROWS_WITH(zones.evaluate(), mentions("cannot give p_cold: the table lacks a cold curve"));
}
