// What many ranks on a node rely on: the cache of prepared tables, and one pass over a library.
#include <unistd.h>

#include <cstring>

#include "sesame/caches.hpp"
#include "support/catch.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

namespace fs = std::filesystem;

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

TEST_CASE("a table that changes under its old size and date is not served from the cache") {
  // The larger is known by its dates, and not by its bytes. No reader looks beyond the material.
  const uintmax_t size = GENERATE(1U << 20U, 65U << 20U);
  const auto padded = [&](const std::string& name, int id) {
    std::string path = write_file(name, gas_of(id, 7) + gas_of(9));
    fs::resize_file(path, size);
    return path;
  };
  const std::string path = padded("changing.ses", 2);
  const std::string deck = with_cache("changing", table_entry("t", path, "id = 7"));
  CHECK(at(load(deck, "t"), Rho, 1000, T, 1000)[P] == 2e9);
  const auto date = fs::last_write_time(path);
  fs::rename(padded("other.ses", 3), path);
  fs::last_write_time(path, date);
  const Warnings warnings;
  CHECK(at(load(deck, "t"), Rho, 1000, T, 1000)[P] == 3e9);
  CHECK(warnings.lines.empty());
}

TEST_CASE("a table that changes while a deck is opened leaves no file under the wrong version") {
  const std::string path = write_file("moving.ses", gas_of(2));
  const std::string second = table_entry("b", path, "p_min = 0");
  const auto change_before_b = [](void* /*context*/, int32_t /*level*/, const char* line) {
    if (std::string_view(line).find("materials.b: making it") != std::string_view::npos)
      fs::rename(write_file("next.ses", gas_of(3)), scratch() / "moving.ses");
  };
  eosmix_log_to(change_before_b, nullptr, EOSMIX_LOG_INFO);
  load(with_cache("moving", table_entry("a", path) + second), "b");
  const Warnings warnings;
  CHECK(files_in("moving").size() == 1);
  for (const int id : {3, 2}) {
    write_file("moving.ses", gas_of(id));
    CHECK(at(load(with_cache("moving", second), "b"), Rho, 1000, T, 1000)[P] == id * 1e9);
  }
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
  CHECK(files_in("served").size() == 2);
  CHECK(warnings.lines.empty());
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
