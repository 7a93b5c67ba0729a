// A host that links spdlog itself keeps its own loggers, pattern and level.
#include <eosmix/eosmix.h>
#include <spdlog/spdlog.h>

int main() try {
  spdlog::set_pattern("host: %v");
  spdlog::set_level(spdlog::level::debug);
  int warnings = 0;
  eosmix_log_to([](void* count, int32_t, const char*) { ++*static_cast<int*>(count); }, &warnings,
                EOSMIX_LOG_WARNING);
  eosmix_deck* deck = nullptr;
  eosmix_deck_open_text(
      "plugin_path = ['absent']\nmaterials.gas = {model = 'stiffened_gas', gamma = 2, cv = 1}",
      nullptr, &deck);
  eosmix_deck_close(deck);
  int loggers = 0;
  spdlog::apply_all([&](const auto& /*logger*/) { ++loggers; });
  spdlog::debug("still mine");
  return warnings == 1 && loggers == 1 ? 0 : 1;
} catch (...) {
  return 2;
}
