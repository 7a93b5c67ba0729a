// Finding and loading plugins, and the log in which that shows.
#include <dlfcn.h>

#include "support/catch.hpp"
#include "support/harness.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

struct CapturedLog {
  CapturedLog() {
    eosmix_log_flush();
    eosmix_log_to(
        [](void* context, int32_t level, const char* message) {
          *static_cast<std::string*>(context) += cat(level, " ", message, "\n");
        },
        &text, EOSMIX_LOG_WARNING);
  }
  CapturedLog(const CapturedLog&) = delete;
  CapturedLog& operator=(const CapturedLog&) = delete;
  ~CapturedLog() {
    eosmix_log_flush();
    eosmix_log_rank(-1);
    eosmix_log_to(nullptr, nullptr, EOSMIX_LOG_WARNING);
  }
  std::string text;
};

const std::string built_plugins = EOSMIX_BINARY_DIR "/tests/plugins";
std::string ideal_gas(const std::string& model) {
  return cat("[materials.gas]\nmodel = \"", model, "\"\nr = 300\ncv = \"0.75 kJ/(kg K)\"\n");
}

}  // namespace

TEST_CASE("broken files on the plugin path are named, and do not stop the others") {
  const std::string whole = read_file(built_plugins + "/good/old_gas.so");
  write_file("plugins/cut.so", whole.substr(0, 6000));
  write_file("plugins/text.so", "no code");
  write_file("plugins/foreign.so", read_file(EOSMIX_BINARY_DIR "/lib/libeosmix.so"));
  const std::string path =
      cat("plugin_path = [\"plugins\", \"absent\", \"", built_plugins, "/broken\"]\n");
  const CapturedLog log;
  CHECK(refusal(path + fluids()) == "opened");
  for (const char* words :
       {"cut.so: plugin not loaded: it is cut short",
        "text.so: plugin not loaded: it is not a shared", "exports no eosmix_plugin_entry",
        "absent: plugin folder not read", "function_that_no_library_has",
        "future_gas.so: plugin not loaded: it was built for version 2 of the plugin interface"}) {
    CHECK_THAT(log.text, mentions(words));
  }
  CHECK_THAT(refusal(path + ideal_gas("future_gas")),
             mentions("unknown model \"future_gas\"") && mentions("install a newer eosmix"));
}

TEST_CASE("a plugin built against shorter structs works") {
  CHECK_THAT(at(load(ideal_gas("old_gas"), "gas"), Rho, 2, E, 750 * 400)[P],
             near(2 * 300 * 400, 1e-14));
}

TEST_CASE("a plugin is loaded for as long as a handle uses it") {
  const std::string file =
      write_file("own/old_gas.so", read_file(built_plugins + "/good/old_gas.so"));
  const auto loaded = [&] {
    void* const library = dlopen(file.c_str(), RTLD_NOW | RTLD_NOLOAD);
    return library != nullptr && dlclose(library) == 0;
  };
  {
    const Material gas = load("plugin_path = [\"own\"]\n" + ideal_gas("old_gas"), "gas");
    CHECK(loaded());
  }
  CHECK_FALSE(loaded());
}

TEST_CASE("a repeated warning is counted, carries the rank, and stays on one line") {
  const CapturedLog log;
  eosmix_log_rank(7);
  for (int i = 0; i < 5; ++i) refusal("plugin_path = [\"two\\nlines\"]\n" + fluids());
  CHECK(split(log.text, '\n').size() == 2);
  CHECK_THAT(log.text, mentions("2 [rank 7] ") && mentions("two\\x0alines"));
  eosmix_log_flush();
  CHECK_THAT(log.text, mentions("(5 times in all)"));
}
