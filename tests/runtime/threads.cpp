// These run under ThreadSanitizer too.
#include <pthread.h>

#include <functional>
#include <thread>

#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

// The stack that an OpenMP thread may have to spare. ThreadSanitizer needs more for itself.
#if defined(__SANITIZE_THREAD__) || defined(__SANITIZE_ADDRESS__)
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
  const std::string name = GENERATE("pipeline");
  const Material material = load(fluids(), name);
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
