// What many ranks on a node rely on: the cache of prepared tables, and one pass over a library.
#include <unistd.h>

#include <csignal>
#include <cstring>

#include "sesame/writers.hpp"
#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

namespace fs = std::filesystem;

std::vector<fs::path> files_in(const std::string& folder) {
  return {fs::directory_iterator(scratch() / folder), {}};
}

std::string with_cache(const std::string& folder, const std::string& deck) {
  return cat("cache = \"", (scratch() / folder).string(), "\"\n", deck);
}

// Over the dome, in tension and off the table, from every pair.
std::vector<double> answers(const Material& material) {
  Random random(40);
  Zones zones(material, 200);
  for (double& rho : zones.input(Rho)) rho = random.log_uniform(1e-3, 5e3);
  for (double& t : zones.input(T)) t = random.log_uniform(200, 2e4);
  zones.want({P, E, S});
  zones.evaluate();
  std::vector<double> all;
  for (const auto& pair : {std::vector<int32_t>{Rho, T}, {Rho, E}, {Rho, P}, {P, T}, {Rho, S}}) {
    Zones again = inputs_from(material, zones, pair);
    again.want({Rho, T, P, C, EOSMIX_FROZEN_SOUND_SPEED});
    again.evaluate();
    for (int64_t i = 0; i < again.count(); ++i) {
      all.push_back(again.status(i));
      for (const int32_t q : {Rho, T, P, C, int32_t{EOSMIX_FROZEN_SOUND_SPEED}})
        all.push_back(failed(again.status(i)) ? 0 : again.value(q, i));
    }
  }
  return all;
}

// Serves files from memory, and counts.
struct Server {
  std::string bytes;
  int64_t served = 0;

  double pressure(const std::string& deck, const char* name) {
    eosmix_options options{};
    options.size = sizeof options;
    options.read_context = this;
    options.read = [](void* context, const char* /*path*/, int64_t offset, int64_t length,
                      void* buffer, int64_t* size) {
      Server& self = *static_cast<Server*>(context);
      *size = std::ssize(self.bytes);
      const int64_t count = std::clamp<int64_t>(*size - offset, 0, length);
      if (count > 0) std::memcpy(buffer, self.bytes.data() + offset, count);
      self.served += count;
      return 0;
    };
    served = 0;
    eosmix_deck* opened = nullptr;
    eosmix_material* material = nullptr;
    REQUIRE(eosmix_deck_open_text(deck.c_str(), &options, &opened) == 0);
    REQUIRE(eosmix_material_open(opened, name, &material) == 0);
    const double rho = 1000;
    const double t = 1000;
    double p = 0;
    const std::array arrays = {eosmix_input(Rho, &rho), eosmix_input(T, &t), eosmix_output(P, &p)};
    eosmix_evaluate(material, 1, arrays.data(), std::ssize(arrays));
    eosmix_material_close(material);
    eosmix_deck_close(opened);
    return p;
  }
};

// With p = id GPa at 1 g/cm3 and 1,000 K.
std::string gas_of(int id) {
  const auto p = [&](double rho, double t) { return id * rho * t / 1000; };
  const auto e = [](double /*rho*/, double t) { return t / 500; };
  std::vector<double> densities(40);
  for (size_t i = 0; i < densities.size(); ++i) densities[i] = 0.25 * static_cast<double>(i + 1);
  return lanl_ascii(id, {{301, grid_record(densities, {500, 1000, 1500, 2000}, {p, e})}});
}

}  // namespace

TEST_CASE("a cached table has the same bits, is prepared once, and is mapped read-only") {
  const std::string keys =
      GENERATE("", "loops = \"maxwell\"", "p_min = -1e8", "interpolation = \"rational\"",
               "interpolation = \"consistent\"");
  CAPTURE(keys);
  fs::remove_all(scratch() / "same");
  const std::string deck = table_entry("t", impact_table("aluminium.ses"), keys);
  const auto expected = answers(load(deck, "t"));
  CHECK((answers(load(with_cache("same", deck), "t")) == expected));
  REQUIRE(files_in("same").size() == 1);
  const fs::path file = files_in("same")[0];
  const auto written = fs::last_write_time(file);
  const Material second = load(with_cache("same", deck), "t");
  CHECK((answers(second) == expected));
  CHECK(fs::last_write_time(file) == written);
  CHECK(
      run(cat("grep -q 'r--s.*", file.filename().string(), "' /proc/", getpid(), "/maps")).status ==
      0);
}

TEST_CASE("real tables keep their bits and their parts in the cache", "[shared]") {
  const std::string file = GENERATE("93270littlebin", "Al.mexport", "h2o_table_v8.3bNT.txt");
  const std::string deck = real_table("t", file);
  const Material plain = load(deck, "t");
  const Material cached = load(with_cache("real", deck), "t");
  CHECK((answers(cached) == answers(plain)));
  CHECK(cached.info().molar_mass == plain.info().molar_mass);
  if (!file.starts_with("h2o"))
    CHECK(at(cached, Rho, 3000, T, 1e4)[EOSMIX_P_ION] ==
          at(plain, Rho, 3000, T, 1e4)[EOSMIX_P_ION]);
}

TEST_CASE("a table's own warnings come once, from the cache too", "[shared]") {
  for (int opening = 0; opening < 2; ++opening) {
    write_file("warned.toml", with_cache("warned", real_table("t", "CD21_HHe.txt")));
    const std::string said = run("eosmix eval warned.toml t rho=100 T=1e4").err;
    CHECK_THAT(said, mentions("no usable number"));
    CHECK(std::count(said.begin(), said.end(), '\n') == 1);
  }
}

TEST_CASE("a faulty cache costs one warning, never the answer, and is replaced") {
  const auto [harm, word] = GENERATE(table<std::string, std::string>(
      {{"truncate -s 1000 $f", "cut off"},
       {": > $f", "no prepared table"},
       {"echo something else > $f", "no prepared table"},
       {"printf garbage | dd of=$f bs=1 seek=20000 conv=notrunc", "damaged"},
       {"touch water.ses", "stale"}}));
  CAPTURE(harm);
  write_file("water.ses", read_file(impact_table("water.ses")));
  const std::string deck =
      table_entry("a", "water.ses") + table_entry("b", "water.ses", "p_min = 0");
  const auto expected = answers(load(deck, "b"));
  load(with_cache("harmed", deck), "b");
  REQUIRE(run(cat("for f in harmed/*; do ", harm, "; done")).status == 0);
  const Warnings warnings;
  for (int opening = 0; opening < 2; ++opening) {
    CHECK((answers(load(with_cache("harmed", deck), "b")) == expected));
    REQUIRE(warnings.lines.size() == 1);
  }
  CHECK_THAT(warnings.lines[0], mentions("cache") && mentions(word));
  fs::remove_all(scratch() / "harmed");
}

TEST_CASE("a table that changes under its old size and date is not served from the cache") {
  const std::string path = write_file("changing.ses", gas_of(2));
  const std::string deck = with_cache("changing", table_entry("t", path));
  CHECK(at(load(deck, "t"), Rho, 1000, T, 1000)[P] == 2e9);
  const auto date = fs::last_write_time(path);
  fs::rename(write_file("other.ses", gas_of(3)), path);
  fs::last_write_time(path, date);
  const Warnings warnings;
  CHECK(at(load(deck, "t"), Rho, 1000, T, 1000)[P] == 3e9);
}

TEST_CASE("a cache that cannot be written costs one warning") {
  write_file("no_folder", "a file");
  const std::string deck = table_entry("a", write_file("a.ses", gas_of(1))) +
                           table_entry("b", write_file("b.ses", gas_of(2)));
  write_file("blocked.toml", with_cache("no_folder/cache", deck));
  write_file("limited.toml", with_cache("limited", deck));
  for (const std::string start :
       {"eosmix eval blocked.toml", "ulimit -f 4; eosmix eval limited.toml"}) {
    const Outcome outcome = run(start + " b rho=1000 T=1000");
    CHECK(parse_csv(outcome.out)["p"] == std::vector{2e9});
    CHECK_THAT(outcome.err, mentions("cannot write to"));
    CHECK(std::count(outcome.err.begin(), outcome.err.end(), '\n') == 1);
  }
  CHECK(files_in("limited").empty());
}

TEST_CASE("eight processes start at once, after one that was killed while it wrote") {
  const std::string deck =
      table_entry("t", impact_table("water.ses"), "interpolation = \"consistent\"");
  write_file("alone.toml", deck);
  write_file("crowd.toml", with_cache("crowd", deck));
  const std::string zone = " t rho=900 T=500";
  // A victim may finish before the signal comes; then another is tried.
  REQUIRE(
      run(cat("for try in $(seq 50); do rm -rf crowd; eosmix eval crowd.toml", zone,
              " > victim.csv & until set -- crowd/*.part-*; [ -s $1 ] || [ -e crowd/*.eosmix ] ||",
              " ! kill -0 $!; do :; done; kill -", SIGKILL,
              " $!; wait; [ -e $1 ] && exit 0; done; exit 1"))
          .status == 0);
  const Outcome crowd = run(cat("for n in $(seq 8); do eosmix eval crowd.toml", zone,
                                " > $n.csv 2> $n.err & done; wait"));
  const Outcome alone = run("eosmix eval alone.toml" + zone);
  REQUIRE((crowd.status == 0 && alone.status == 0));
  for (int n = 1; n <= 8; ++n) {
    CHECK(read_file(scratch() / cat(n, ".csv")) == alone.out);
    CHECK_THAT(read_file(scratch() / cat(n, ".err")), !mentions("cache"));
  }
  CHECK(files_in("crowd").size() == 1);
}

TEST_CASE(
    "a host's reader gets the same calls with and without the cache, and decides the answer") {
  const std::string deck = table_entry("t", "served.ses");
  Server server{gas_of(2)};
  server.pressure(deck, "t");
  const int64_t plain = server.served;
  const Warnings warnings;
  for (const int id : {2, 2, 3}) {
    server.bytes = gas_of(id);
    CHECK(server.pressure(with_cache("served", deck), "t") == id * 1e9);
    CHECK(server.served == plain);
  }
  CHECK(files_in("served").size() == 1);
  CHECK(warnings.lines.size() == 1);
}

TEST_CASE("a library is read once for all of a deck's materials, in any order") {
  Server server;
  for (int id = 1; id <= 30; ++id) server.bytes += gas_of(id);
  std::string deck;
  for (const int id : {30, 2, 29, 17, 28, 27})
    deck += table_entry(cat("m", id), "library.ses", cat("id = ", id));
  CHECK(server.pressure(deck, "m17") == 17e9);
  CHECK(server.served <= std::ssize(server.bytes) + 8);  // a first look tells binary from text
}
