// What a host may rely on, through the bare C interface.
#include <array>
#include <cfenv>
#include <cstring>

#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

// Zones of the three pipeline fluids, with (rho, e, y) as inputs.
Zones pipeline_zones(const Material& mix, int64_t count) {
  Random random(1);
  Zones forward(mix, count);
  for (int64_t i = 0; i < count; ++i) {
    forward.input(P)[i] = random.log_uniform(1e3, 1e9);
    forward.input(T)[i] = random.uniform(280, 2000);
    const auto y = i % 2 == 0 ? random.simplex(3) : random.traces(3);
    std::copy(y.begin(), y.end(), forward.input(Y).begin() + 3 * i);
  }
  forward.want({Rho, E});
  forward.evaluate();
  return inputs_from(mix, forward, {Rho, E});
}

int call(const Material& material, int64_t count, const std::vector<eosmix_array>& arrays) {
  return eosmix_evaluate(material.handle(), count, arrays.data(), std::ssize(arrays));
}

}  // namespace

TEST_CASE("a zone has the same bits alone, in any place of a batch, and in any layout") {
  const Material mix = load(fluids(), "pipeline");
  constexpr int64_t count = 301;
  Zones batch = pipeline_zones(mix, count);
  batch.want({P, C, S});
  REQUIRE(batch.evaluate() == EOSMIX_OK);

  struct Cell {
    double rho, y[3], e, p, c;
    int32_t status;
  };
  std::vector<Cell> cells(count);
  std::vector<double> by_component(3 * count);
  for (int64_t i = 0; i < count; ++i) {
    const double* y = &batch.input(Y)[3 * i];
    cells[i] = {batch.input(Rho)[i], {y[0], y[1], y[2]}, batch.input(E)[i], 0, 0, -1};
    for (int k = 0; k < 3; ++k) by_component[k * count + i] = y[k];
    const Zone alone = at(mix, Rho, cells[i].rho, E, cells[i].e, {y[0], y[1], y[2]});
    REQUIRE((alone[P] == batch.value(P, i) && alone[C] == batch.value(C, i) &&
             alone[S] == batch.value(S, i)));
  }
  const bool backwards = GENERATE(false, true);
  Cell& first = backwards ? cells.back() : cells.front();
  const int64_t stride = (backwards ? -1 : 1) * static_cast<int64_t>(sizeof(Cell));
  REQUIRE(call(mix, count,
               {eosmix_strided(EOSMIX_INPUT, Rho, &first.rho, stride, 0),
                eosmix_strided(EOSMIX_INPUT, E, &first.e, stride, 0),
                backwards ? eosmix_strided(EOSMIX_INPUT, Y, first.y, stride, 8)
                          : eosmix_strided(EOSMIX_INPUT, Y, by_component.data(), 8, 8 * count),
                eosmix_strided(EOSMIX_OUTPUT, P, &first.p, stride, 0),
                eosmix_strided(EOSMIX_OUTPUT, C, &first.c, stride, 0),
                eosmix_strided(EOSMIX_OUTPUT, EOSMIX_STATUS, &first.status, stride, 0)}) == 0);
  for (int64_t i = 0; i < count; ++i) {
    REQUIRE((cells[i].p == batch.value(P, i) && cells[i].c == batch.value(C, i) &&
             cells[i].status == EOSMIX_OK));
  }
}

TEST_CASE("a bad zone fails alone, keeps its outputs, and has a reason") {
  const Material mix = load(fluids(), "pipeline");
  Zones good = pipeline_zones(mix, 40);
  good.want({P});
  Zones zones = good;
  good.evaluate();
  const std::map<int64_t, const char*> reasons = {{0, "density is nan"},
                                                  {3, "density is inf"},
                                                  {4, "density is 0"},
                                                  {9, "density is -1"},
                                                  {17, "energy is nan"},
                                                  {20, "sum of the fractions"},
                                                  {21, "sum of the fractions is nan"},
                                                  {30, "a fraction is -0.1"},
                                                  {39, "Restriction 7"}};
  auto& rho = zones.input(Rho);
  auto& y = zones.input(Y);
  rho[0] = zones.input(E)[17] = y[3 * 21 + 1] = no_value;
  rho[3] = infinity;
  rho[4] = 0;
  rho[9] = -1;
  y[3 * 20] += 2e-6;
  y[3 * 30] = -0.1;
  y[3 * 30 + 1] = 1 - y[3 * 30 + 2];
  zones.input(E)[39] = -1;
  zones.output(P).assign(40, 123);
  CHECK(zones.evaluate() == EOSMIX_NO_SOLUTION);
  for (int64_t i = 0; i < 40; ++i) {
    CAPTURE(i);
    const bool bad = reasons.contains(i);
    CHECK(zones.value(P, i) == (bad ? 123 : good.value(P, i)));
    CHECK(zones.status(i) == (!bad      ? EOSMIX_OK
                              : i == 39 ? EOSMIX_NO_SOLUTION
                                        : EOSMIX_INVALID_INPUT));
    CHECK_THAT(zones.explain(i), mentions(bad ? reasons.at(i) : "ok"));
  }
}

TEST_CASE("fractions are normalised, and the conserved variables and moles give the same zone") {
  const Material mix = load(fluids(), "water_air");
  const Zone exact = at(mix, Rho, 100, E, 1.3e6, {0.99, 0.01});
  const double moles = 0.99 / 0.018015 + 0.01 / 0.028965;
  for (const Zone& zone :
       {at(mix, Rho, 100, E, 1.3e6),
        at(mix, Rho, 100, E, 1.3e6, {0.99 * (1 + 9e-7), 0.01 * (1 + 9e-7)}),
        Zone(mix, {{EOSMIX_PARTIAL_DENSITIES, {99, 1}}, {EOSMIX_ENERGY_PER_VOLUME, {1.3e8}}}),
        Zone(mix, {{Rho, {100}},
                   {E, {1.3e6}},
                   {EOSMIX_MOLE_FRACTIONS, {0.99 / 0.018015 / moles, 0.01 / 0.028965 / moles}}})}) {
    CHECK_THAT(zone[P], near(exact[P], 1e-13));
    CHECK_THAT(zone[Rho], near(100, 1e-15));
  }
  CHECK(at(mix, Rho, 1000, E, 1.4e6, {1, -1e-12})[P] == at(mix, Rho, 1000, E, 1.4e6, {1, 0})[P]);
  CHECK(at(mix, Rho, 1000, E, 1.4e6, {1, -1e-11}).status() == EOSMIX_INVALID_INPUT);
}

TEST_CASE("a host chooses its units, and gets its inputs back bit for bit") {
  const Zone si = at(load(fluids(), "water"), Rho, 1100, T, 11604.518121550082 * 0.05);
  const Material mbar = load(fluids(), "water", "mbar", "eV");
  const Zone zone = at(mbar, Rho, 1.1, T, 0.05);
  CHECK_THAT(zone[P], near(si[P] * 1e-11, 1e-14));
  CHECK_THAT(zone[E], near(si[E] * 1e-8, 1e-14));
  CHECK_THAT(zone[C], near(si[C] * 1e-4, 1e-14));
  CHECK_THAT(zone[EOSMIX_CV], near(4186 / 2.8 * 1e-8 * 11604.518121550082, 1e-14));
  CHECK_THAT(at(load(fluids(), "water", "sesame", "keV"), Rho, 1.1, T, 5e-5)[P],
             near(si[P] * 1e-9, 1e-14));
  CHECK_THAT(at(load(fluids(), "water", "cgs"), Rho, 1.1, T, si[T])[E], near(si[E] * 1e4, 1e-14));
  Random random(2);
  for (int i = 0; i < 200; ++i) {
    const double rho = random.uniform(1, 2);
    const double e = random.uniform(0.02, 0.1);
    const Zone echoed = at(mbar, Rho, rho, E, e);
    REQUIRE((echoed[Rho] == rho && echoed[E] == e));
  }
  CHECK_THROWS_WITH(load(fluids(), "water", "imperial"), mentions("choose from SI, cgs"));
}

TEST_CASE("a call that makes no sense is refused in words") {
  const Material water = load(fluids(), "water");
  const Material frozen = load(fluids(), "water_air_frozen");
  std::array<double, 2> x = {0.5, 0.5};
  const auto in = [&](int32_t quantity) {
    return eosmix_components(EOSMIX_INPUT, quantity, x.data(), 2);
  };
  const auto message = [](const Material& material, int64_t count,
                          const std::vector<eosmix_array>& arrays) {
    return call(material, count, arrays) < 0 ? std::string(eosmix_last_error()) : "accepted";
  };
  CHECK_THAT(message(water, 1, {in(Rho)}), mentions("cannot evaluate from density; give one pair"));
  CHECK_THAT(message(water, 1, {in(T), in(E)}),
             mentions("cannot evaluate from temperature, energy"));
  CHECK_THAT(message(water, 1, {in(Rho), in(T), in(T)}), mentions("repeats"));
  CHECK_THAT(message(water, 1, {in(Rho), in(T), in(Y)}), mentions("water is no mixture"));
  CHECK_THAT(message(water, 1, {in(Rho), eosmix_input(T, nullptr)}), mentions("is NULL"));
  CHECK_THAT(message(water, 0, {in(Rho), eosmix_input(T, nullptr)}), mentions("accepted"));
  CHECK_THAT(message(water, -1, {in(Rho), in(T)}), mentions("below 0"));
  CHECK_THAT(message(water, 1, {in(Rho), in(77)}), mentions("quantity 77"));
  CHECK_THAT(message(water, 1, {in(Rho), eosmix_array{}}), mentions("size"));
  CHECK_THAT(message(frozen, 1, {in(P), in(T)}), mentions("no composition"));
  CHECK_THAT(message(frozen, 1, {in(Rho), in(E), in(Y)}), mentions("each component's energy"));
}

TEST_CASE("a NULL, closed or foreign handle is refused, and a material outlives its deck") {
  eosmix_deck* deck = nullptr;
  eosmix_material* air = nullptr;
  REQUIRE(eosmix_deck_open_text(fluids().c_str(), nullptr, &deck) == 0);
  CHECK(eosmix_material_open(deck, "watr", &air) == EOSMIX_ERROR_ARGUMENT);
  CHECK_THAT(eosmix_last_error(), mentions("did you mean \"water\"?"));
  REQUIRE(eosmix_material_open(deck, "air", &air) == 0);
  REQUIRE(eosmix_deck_close(deck) == 0);
  CHECK(eosmix_deck_close(deck) == EOSMIX_ERROR_ARGUMENT);

  const double one = 1;
  double p = 0;
  const std::array arrays = {eosmix_input(Rho, &one), eosmix_input(E, &one), eosmix_output(P, &p)};
  CHECK(eosmix_evaluate(air, 1, arrays.data(), 3) == EOSMIX_OK);
  CHECK_THAT(p, near(0.4, 1e-15));
  CHECK(eosmix_deck_close(reinterpret_cast<eosmix_deck*>(air)) == EOSMIX_ERROR_ARGUMENT);
  CHECK(eosmix_material_close(air) == 0);
  CHECK(eosmix_evaluate(air, 1, arrays.data(), 3) == EOSMIX_ERROR_ARGUMENT);
  CHECK_THAT(eosmix_last_error(), mentions("closed"));
  CHECK(eosmix_evaluate(nullptr, 1, arrays.data(), 3) == EOSMIX_ERROR_ARGUMENT);
  CHECK(eosmix_deck_open(nullptr, nullptr, &deck) == EOSMIX_ERROR_ARGUMENT);
  CHECK(eosmix_deck_open("deck.toml", nullptr, nullptr) == EOSMIX_ERROR_ARGUMENT);
}

TEST_CASE("a host built against shorter or longer structs works") {
  struct OldOptions {
    size_t size;
    const char* units;
  };
  struct OldInfo {
    size_t size;
    const char* name;
  };
  struct LongerArray : eosmix_array {
    int64_t later;
  };
  // On the heap, where AddressSanitizer sees any access past their ends.
  const auto options = std::make_unique<OldOptions>(OldOptions{sizeof(OldOptions), "cgs"});
  const auto info = std::make_unique<OldInfo>(OldInfo{sizeof(OldInfo), nullptr});
  eosmix_deck* deck = nullptr;
  eosmix_material* air = nullptr;
  REQUIRE(eosmix_deck_open_text(fluids().c_str(), reinterpret_cast<eosmix_options*>(options.get()),
                                &deck) == 0);
  REQUIRE(eosmix_material_open(deck, "air", &air) == 0);
  CHECK(eosmix_material_get_info(air, reinterpret_cast<eosmix_material_info*>(info.get())) == 0);
  CHECK(info->name == std::string("air"));

  const double one = 1;
  double p = 0;
  std::array<LongerArray, 3> arrays = {
      {{eosmix_input(Rho, &one), 0}, {eosmix_input(T, &one), 0}, {eosmix_output(P, &p), 0}}};
  for (LongerArray& array : arrays) array.size = sizeof array;
  CHECK(eosmix_evaluate(air, 1, arrays.data(), 3) == EOSMIX_OK);
  CHECK_THAT(p, near(1008.7e4 * 0.4 / 1.4, 1e-14));
  eosmix_material_close(air);
  eosmix_deck_close(deck);
}
