// These run under ThreadSanitizer too.
#include <pthread.h>

#include <functional>
#include <thread>

#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

// The stack that an OpenMP thread may have to spare. A sanitizer needs more for itself.
#ifdef EOSMIX_SANITIZED
constexpr size_t small_stack = size_t{2} << 20U;
#else
constexpr size_t small_stack = size_t{64} << 10U;
#endif

void on_small_stacks(std::vector<std::function<void()>> jobs) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  REQUIRE(pthread_attr_setstacksize(&attributes, small_stack) == 0);
  std::vector<pthread_t> threads(jobs.size());
  for (size_t i = 0; i < jobs.size(); ++i) {
    const auto start = [](void* job) -> void* {
      (*static_cast<std::function<void()>*>(job))();
      return nullptr;
    };
    REQUIRE(pthread_create(&threads[i], &attributes, start, &jobs[i]) == 0);
  }
  for (const pthread_t thread : threads) pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

}  // namespace

TEST_CASE("threads with small stacks share a handle and get the bits that one thread gets") {
  // An ideal gas on two nodes a side: p = 400 rho T and e = 1000 T.
  write_file("gas.txt", "# SWIFT\n2 2\n0 1e6\n0 1e4\n0 0 0 0\n0 0 0 0\n1e7 0 0 1\n1e7 4e12 0 0\n");
  const std::string deck =
      read_file(in_source("examples/decks/dense_fluids.toml")) +
      fluids().substr(fluids().find("[materials")) + table_entry("table", "gas.txt") +
      mixture_entry("general", "pressure_temperature", {"table", "water", "products"},
                    "mass_fractions = [0.2, 0.3, 0.5]") +
      mixture_entry("strained", "uniform_strain", {"water", "air"},
                    "mass_fractions = [0.999, 0.001]") +
      mixture_entry("nested", "pressure_temperature", {"general", "strained"},
                    "mass_fractions = [0.5, 0.5]");
  const Material material =
      load(deck, GENERATE("pipeline", "table", "products", "general", "nested"));
  Random random(6);
  constexpr int64_t share = 250;
  Zones forward(material, 4 * share);
  for (double& p : forward.input(P)) p = random.log_uniform(1e5, 1e10);
  for (double& t : forward.input(T)) t = random.uniform(400, 4000);
  forward.want({Rho, E});
  REQUIRE_FALSE(failed(forward.evaluate()));

  Zones serial = inputs_from(material, forward, {Rho, E});
  serial.want({P, C, S});
  Zones parallel = serial;
  serial.evaluate();
  std::vector<std::function<void()>> jobs;
  for (int64_t first = 0; first < parallel.count(); first += share) {
    jobs.emplace_back([&material, arrays = parallel.call(first)] {
      eosmix_evaluate(material.handle(), share, arrays.data(), std::ssize(arrays));
    });
  }
  on_small_stacks(jobs);
  for (const int32_t q : {P, C, S}) CHECK(parallel.output(q) == serial.output(q));
}

TEST_CASE("threads open and close decks at once, and each has its own last error") {
  const std::string deck = fluids();
  std::array<int, 4> right{};
  {
    std::vector<std::jthread> threads;
    threads.reserve(right.size());
    for (int& count : right) {
      threads.emplace_back([&, wrong = cat("nothing", threads.size())] {
        for (int i = 0; i < 10; ++i) {
          eosmix_deck* opened = nullptr;
          eosmix_material* material = nullptr;
          eosmix_deck_open_text(deck.c_str(), nullptr, &opened);
          eosmix_material_open(opened, wrong.c_str(), &material);
          if (eosmix_material_open(opened, "air", &material) == 0 &&
              std::string(eosmix_last_error()).find(wrong) != std::string::npos) {
            ++count;
          }
          eosmix_deck_close(opened);
          eosmix_material_close(material);
        }
      });
    }
  }
  CHECK(right == std::array{10, 10, 10, 10});
}
