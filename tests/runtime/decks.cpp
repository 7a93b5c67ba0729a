#include <cerrno>

#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

std::string gas(const std::string& keys) {
  return "[materials.water]\nmodel = \"stiffened_gas\"\n" + keys + "\n";
}
std::string mixture(const std::string& name, const std::string& keys) {
  return cat("[mixtures.", name, "]\nrule = \"pressure_temperature\"\n", keys, "\n");
}
const std::string water_entry = gas("gamma = 2.8\np_inf = 8.5e8\ncp = 4186");

void check_is_water(const std::string& deck) {
  CAPTURE(deck);
  CHECK_THAT(at(load(deck, "water", "SI"), Rho, 1000, T, 400)[P],
             near(1000 * 1.8 * 1495 * 400 - 8.5e8, 1e-13));
}

}  // namespace

TEST_CASE("numbers may carry units, or stand bare in the deck's system") {
  for (const char* p_inf : {"850 MPa", "8.5kbar", "0,85 GPa", "8.5D+09 dyn/cm^2",
                            "850 N/mm\xC2\xB2", "8.5e8 kg m-1 s-2", "850 J/cc"}) {
    check_is_water(gas(cat("gamma = 2.8\ncp = \"4.186 kJ/(kg K)\"\np_inf = \"", p_inf, "\"")));
  }
  check_is_water("units = \"cgs\"\n" + gas("gamma = 2.8\np_inf = 8.5e9\ncp = 4186e4"));
  check_is_water("units = \"sesame\"\n" + gas("gamma = 2.8\np_inf = 0.85\ncv = 1495e-6"));
  check_is_water("units = \"Mbar\"\n" + gas("gamma = 2.8\np_inf = 8.5e-3\ncp = \"4.186 J/g/K\""));
  CHECK_THAT(at(load(water_entry + "T_ref = \"1 eV\"", "water"), Rho, 1, T, 11604.518121550082)[S],
             near(0, 0, 1e-9));
}

TEST_CASE("a deck reads alike however it was saved") {
  std::string crlf;
  std::string little = "\xFF\xFE";
  std::string big;
  for (const char c : water_entry) {
    crlf += c == '\n' ? "\r\n\r\n" : cat(c);
    little += cat(c, '\0');
    big += cat('\0', c);
  }
  for (const std::string& deck :
       {"\xEF\xBB\xBF" + water_entry, crlf, crlf + '\x1A', little, big,
        "# Fl\xE5tten, in Latin-1\n" + water_entry,
        gas("gamma\t= 2,8\np_inf = 8.5D+08 # Pa\ncp = 4186."),
        std::string("[ Materials . water ]\nmodel = "
                    "'stiffened_gas'\ngamma=2.8\np_inf=850_000_000\ncp=.4186d4")}) {
    check_is_water(deck);
  }
}

TEST_CASE("an error names the place, the cause and the cure") {
  const auto [deck, message] = GENERATE(table<std::string, std::string>(
      {{gas("gamma = 0.9\ncp = 1"),
        "deck.toml:3: materials.water: gamma = 0.9 must be greater than 1"},
       {gas("gamma = 2\npinf = 1"),
        "deck.toml:4: materials.water: unknown key \"pinf\"; did you mean \"p_inf\"?"},
       {gas("cp = 1"), "deck.toml:1: materials.water: the key \"gamma\" is missing"},
       {gas("gamma = 2"), "add cp or cv"},
       {gas("gamma = 2\ncp = 1\ncv = 1"), ":5: materials.water: cv = 1 stands beside cp"},
       {gas("gamma = 2\ncp = -1"), "cp = -1 must be greater than 0"},
       {gas("gamma = nan\ncp = 1"), "must be finite"},
       {gas("gamma = true"), "gamma = true must be a number"},
       {gas("gamma = 2\np_inf = \"850 mPa s\""), "has the wrong dimension; use a unit like Pa"},
       {gas("gamma = 2\np_inf = \"850 Mpa\""), "unknown unit \"Mpa\""},
       {gas("gamma = 2\np_inf = \"850\""), "it has no unit"},
       {gas("gamma = 2\np_inf = 850,000"), "deck.toml:4: the comma in 850,000 could mark"},
       {gas("gamma = 2\np_inf = 850 MPa"), "numbers with units in quotes"},
       {water_entry + "out_of_range = \"clip\"", "did you mean \"clamp\"?"},
       {"[materials.a]\nmodel = \"stifened_gas\"",
        ":2: materials.a: unknown model \"stifened_gas\"; did you mean"},
       {"unit = \"SI\"\n" + water_entry,
        "deck.toml:1: unknown key \"unit\"; did you mean \"units\"?"},
       {"", "defines no material"},
       {"plugin_path = [}", "deck.toml:1:"},
       {water_entry + mixture("water", ""), "uses the name \"water\" too"},
       {water_entry + mixture("m", "components = [\"water\", \"m\"]"), "contains itself (m -> m)"},
       {mixture("a", "components = [\"b\"]") + mixture("b", "components = [\"a\"]"),
        "(a -> b -> a)"},
       {water_entry + mixture("m", "components = [\"wafer\"]"),
        "unknown component \"wafer\"; did you mean"},
       {water_entry + mixture("m", "components = [\"water\", \"water\"]"), "listed twice"},
       {water_entry + mixture("m", "components = [\"water\"]\nmass_fractions = [0.5, 0.5]"),
        "has 2 entries; give one for each"},
       {water_entry + mixture("m", "components = [\"water\"]\nmass_fractions = [0.9]"),
        "must add up to 1"},
       {water_entry + mixture("m", "components = [\"water\"]\nmole_fractions = [1]"),
        "add molar_mass to water"},
       {fluids() + mixture("m", "components = [\"water_air_frozen\"]"), "no fixed composition"}}));
  CHECK_THAT(refusal(deck), mentions(message));
}

TEST_CASE("a deck that has been damaged at random is opened or refused, and nothing worse") {
  Random random(3);
  const std::string whole = fluids();
  int refused = 0;
  for (int i = 0; i < 300; ++i) {
    std::string deck = whole;
    constexpr std::string_view marks = "\"'[]{}=,.#\\\n-e1\xC2\xFF";
    for (int n = 0; n < 3; ++n) deck[random.below(deck.size())] = marks[random.below(marks.size())];
    const std::string message = refusal(deck);
    if (message == "opened") continue;
    ++refused;
    REQUIRE_THAT(message, mentions("deck.toml:"));
  }
  CHECK(refused > 100);
}

TEST_CASE("a host may serve the library's reads") {
  eosmix_options options{};
  options.size = sizeof options;
  options.read = [](void* /*context*/, const char* path, int64_t offset, int64_t length,
                    void* buffer, int64_t* size) {
    if (std::string(path) != "nowhere/water.toml") return ENOENT;
    water_entry.copy(static_cast<char*>(buffer), length, offset);
    *size = std::ssize(water_entry);
    return 0;
  };
  eosmix_deck* deck = nullptr;
  CHECK(eosmix_deck_open("nowhere/water.toml", &options, &deck) == 0);
  eosmix_deck_close(deck);
  CHECK(eosmix_deck_open("other.toml", &options, &deck) == EOSMIX_ERROR_DECK);
  CHECK_THAT(eosmix_last_error(), mentions("other.toml: cannot read it: No such file"));
  CHECK(deck == nullptr);
}
