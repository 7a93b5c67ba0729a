#include "services.hpp"

#include "eosmix/cache.h"
#include "eosmix/sdk/block.hpp"
#include "log.hpp"

namespace eosmix {

Services::Services(const Files& files, const char* material, const Section* section,
                   const Values& values, Family& family)
    : eosmix_setup{}, files_(files), section_(section), values_(values), family_(family) {
  size = sizeof(eosmix_setup);
  name = material;
  count = [](const eosmix_setup* setup, const char* key) -> int64_t {
    const Value& value = of(setup).value(key);
    return std::ssize(value.numbers) + std::ssize(value.texts);
  };
  number = [](const eosmix_setup* setup, const char* key, int64_t index) {
    const auto& numbers = of(setup).value(key).numbers;
    return index >= 0 && index < std::ssize(numbers) ? numbers[index] : no_value;
  };
  text = [](const eosmix_setup* setup, const char* key, int64_t index) {
    const auto& texts = of(setup).value(key).texts;
    return index >= 0 && index < std::ssize(texts) ? texts[index].c_str() : nullptr;
  };
  fail = [](const eosmix_setup* setup, const char* key, const char* problem) {
    of(setup).failure_ = of(setup).placed(key, problem);
  };
  log = [](const eosmix_setup* setup, int32_t level, const char* message) {
    if (setup->cache != nullptr && setup->cache->keep != nullptr) return;  // a rehearsal
    logging::write(level, of(setup).placed(nullptr, message));
  };
  read = [](const eosmix_setup* setup, const char* path, int64_t offset, int64_t length,
            void* buffer, int64_t* file_size) -> const char* {
    if (path == nullptr || offset < 0 || length < 0 || file_size == nullptr) {
      return "the plugin called read() with a NULL or a negative number";
    }
    try {
      *file_size = of(setup).files_.read(path, offset, length, buffer);
      return nullptr;
    } catch (const std::exception& error) {
      return (of(setup).read_problem_ = error.what()).c_str();
    }
  };
  sibling = [](const eosmix_setup* setup, int64_t index) -> const eosmix_setup* {
    const Services& self = of(setup);
    if (index < 0 || index >= std::ssize(self.family_.members)) return nullptr;
    const auto& made = self.siblings_.emplace_back(std::make_unique<Services>(
        self.files_, "", nullptr, self.family_.members[index], self.family_));
    return made.get();
  };
  shared = [](const eosmix_setup* setup, void* (*make)(), void (*destroy)(void*)) {
    std::shared_ptr<void>& held = of(setup).family_.shared;
    if (!held) held.reset(make(), destroy);
    return held.get();
  };
}

const Value& Services::value(const char* key) const {
  static const Value& none = *new Value;  // it outlives the host's exit handlers
  const auto found = key != nullptr ? values_.find(key) : values_.end();
  return found != values_.end() ? found->second : none;
}

std::string Services::placed(const char* key, const char* message) const {
  const char* const words = message != nullptr ? message : "is refused";
  if (section_ == nullptr) return words;
  return key != nullptr ? section_->complaint(key, words) : section_->place() + words;
}

}  // namespace eosmix
