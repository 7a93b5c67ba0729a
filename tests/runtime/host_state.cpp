// The library leaves the host's floating-point state and heap alone, whatever the material.
#include <atomic>
#include <cfenv>
#include <thread>

#include "runtime/specimens.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

std::atomic<int64_t> allocations = 0;

}  // namespace

TEST_CASE("no input traps or gives a NaN, and the host's floating-point state is kept") {
  const Material material = any_material();
  int64_t answered = 0;
  for (const auto& [first, second] : input_pairs) {
    Zones zones = every_kind_of_number(material, first, second);
    zones.want(many_outputs);
    const int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    std::feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(traps);
    std::fesetround(FE_UPWARD);
    zones.evaluate();
    const std::array state = {fegetexcept(), std::fetestexcept(traps), std::fegetround()};
    std::fesetenv(FE_DFL_ENV);
    CHECK(state == std::array{traps, 0, FE_UPWARD});
    answered += zones.count() - count_failed(zones);
    for (int64_t i = 0; i < zones.count(); ++i) {
      CAPTURE(material.info().name, first, second, i);
      for (const int32_t q : many_outputs)
        REQUIRE(std::isnan(zones.value(q, i)) == failed(zones.status(i)));
    }
  }
  CHECK(answered > 0);
}

TEST_CASE("an exception that the host has left pending is not delivered in the library") {
  Zones zones = every_kind_of_number(load(fluids(), "water"), Rho, E);
  const auto arrays = zones.call();
  const Material water = load(fluids(), "water");
  std::feraiseexcept(FE_OVERFLOW);
  feenableexcept(FE_OVERFLOW);
  eosmix_evaluate(water.handle(), zones.count(), arrays.data(), std::ssize(arrays));
  const int raised = std::fetestexcept(FE_OVERFLOW);
  std::fesetenv(FE_DFL_ENV);
  CHECK(raised == FE_OVERFLOW);
  CHECK(count_status(zones, EOSMIX_OK) > 0);
}

TEST_CASE("a deck has the same bits under any rounding mode") {
  const std::string deck = exp6_entry("N2", 100) + table_entry("table", impact_table("water.ses"),
                                                               "interpolation = \"consistent\"");
  const std::string name = GENERATE("N2", "table");
  const Zone usual = at(load(deck, name), Rho, 1111.1, T, 2345.6);
  std::fesetround(FE_UPWARD);
  const Material upward = load(deck, name);
  std::fesetround(FE_TONEAREST);
  for (const int32_t q : {P, E, S, C}) CHECK(at(upward, Rho, 1111.1, T, 2345.6)[q] == usual[q]);
}

TEST_CASE("a thread may evaluate from a destructor that runs after the library's own") {
  struct Late {
    Zones* zones = nullptr;
    ~Late() { zones->evaluate(); }
  };
  Zones zones = every_kind_of_number(load(fluids(), "water_air"), Rho, T);
  zones.want({P});
  Zones early = zones;
  std::thread([&] {
    static thread_local Late late;
    late.zones = &zones;
    early.evaluate();
  }).join();
  CHECK(zones.value(P, 9 * 13 + 9) == early.value(P, 9 * 13 + 9));
}

TEST_CASE("an unknown EOSMIX_SIMD is named in a warning") {
  write_file("fluids.toml", fluids());
  const Outcome outcome = run("EOSMIX_SIMD=avx3 eosmix eval fluids.toml air rho=1 T=300");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, mentions("EOSMIX_SIMD=avx3") && mentions("avx512, avx2"));
}

// The sanitizers have an allocator of their own.
#ifndef EOSMIX_SANITIZED
#pragma GCC visibility push(default)
extern "C" {
void* __libc_malloc(size_t size);
void* __libc_memalign(size_t alignment, size_t size);

void* malloc(size_t size) noexcept {
  ++allocations;
  return __libc_malloc(size);
}
void* aligned_alloc(size_t alignment, size_t size) noexcept {
  ++allocations;
  return __libc_memalign(alignment, size);
}
}
#pragma GCC visibility pop

TEST_CASE("a warm call allocates nothing") {
  const Material material = any_material();
  REQUIRE(allocations > 0);
  for (const auto& [first, second] : input_pairs) {
    Zones zones = every_kind_of_number(material, first, second);
    zones.want(many_outputs);
    const auto arrays = zones.call();
    eosmix_evaluate(material.handle(), 1, arrays.data(), std::ssize(arrays));
    const int64_t before = allocations;
    const int code =
        eosmix_evaluate(material.handle(), zones.count(), arrays.data(), std::ssize(arrays));
    const int64_t after = allocations;
    CAPTURE(material.info().name, first, second);
    CHECK((code >= 0 && after == before));
  }
}
#endif
