// Writing a plugin in C++: a class with a constructor and evaluate() becomes an eosmix_type.
#pragma once

#include <cstdint>
#include <exception>
#include <new>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "eosmix/sdk/block.hpp"

namespace eosmix {

// Thrown by a constructor to refuse a deck key: "key = value <problem>".
class KeyError : public std::runtime_error {
 public:
  KeyError(const char* key, const std::string& problem) : std::runtime_error(problem), key_(key) {}
  [[nodiscard]] const char* key() const { return key_; }

 private:
  const char* key_;
};

// The deck's values for one material, and the core's services.
class Setup {
 public:
  explicit Setup(const eosmix_setup& setup) : setup_(&setup) {}

  [[nodiscard]] bool has(const char* key) const { return setup_->count(setup_, key) > 0; }
  [[nodiscard]] double number(const char* key) const { return setup_->number(setup_, key, 0); }
  [[nodiscard]] double positive(const char* key) const {
    if (!has(key)) throw std::runtime_error(cat("the key \"", key, "\" is missing"));
    if (!(number(key) > 0)) throw KeyError(key, "must be greater than 0");
    return number(key);
  }
  [[nodiscard]] double above(const char* key, double bound) const {
    if (!(number(key) > bound)) throw KeyError(key, cat("must be greater than ", bound));
    return number(key);
  }
  [[nodiscard]] double at_least(const char* key, double bound) const {
    if (!(number(key) >= bound)) throw KeyError(key, cat("must be at least ", bound));
    return number(key);
  }
  // Empty where the key holds no text.
  [[nodiscard]] std::string text(const char* key, int64_t index = 0) const {
    const char* const value = setup_->text(setup_, key, index);
    return value != nullptr ? value : "";
  }
  [[nodiscard]] std::vector<double> numbers(const char* key) const {
    std::vector<double> values(setup_->count(setup_, key));
    for (int64_t i = 0; i < std::ssize(values); ++i) values[i] = setup_->number(setup_, key, i);
    return values;
  }
  [[nodiscard]] std::vector<std::string> texts(const char* key) const {
    std::vector<std::string> values(setup_->count(setup_, key));
    for (int64_t i = 0; i < std::ssize(values); ++i) values[i] = text(key, i);
    return values;
  }
  [[nodiscard]] std::vector<const eosmix_component*> components() const {
    return {setup_->components, setup_->components + setup_->component_count};
  }
  void log(int32_t level, const std::string& message) const {
    setup_->log(setup_, level, message.c_str());
  }
  // Copies up to `length` bytes from `offset`, and returns the size of the file.
  int64_t read(const std::string& path, int64_t offset, int64_t length, void* buffer) const {
    int64_t size = 0;
    const char* const problem = setup_->read(setup_, path.c_str(), offset, length, buffer, &size);
    if (problem != nullptr) throw std::runtime_error(problem);
    return size;
  }

  // These three need interface 1.1.
  [[nodiscard]] const eosmix_cache* cache() const { return setup_->cache; }
  [[nodiscard]] std::vector<Setup> siblings() const {
    std::vector<Setup> all;
    while (const eosmix_setup* each = setup_->sibling(setup_, std::ssize(all)))
      all.emplace_back(*each);
    return all;
  }
  template <class T>
  [[nodiscard]] T& shared() const {
    return *static_cast<T*>(setup_->shared(
        setup_, []() -> void* { return new T; }, [](void* made) { delete static_cast<T*>(made); }));
  }

 private:
  const eosmix_setup* setup_;
};

constexpr eosmix_parameter parameter(const char* name, uint32_t forms, const char* unit,
                                     const char* fallback, const char* help) {
  return {sizeof(eosmix_parameter), name, forms, unit, fallback, nullptr, help};
}
constexpr eosmix_parameter choice(const char* name, const char* choices, const char* fallback,
                                  const char* help) {
  return {sizeof(eosmix_parameter), name, EOSMIX_TEXT, nullptr, fallback, choices, help};
}

// A number, which the deck must give unless it has a fallback.
constexpr eosmix_parameter number_key(const char* name, const char* unit, const char* fallback,
                                      const char* help) {
  return parameter(name, EOSMIX_NUMBER | (fallback == nullptr ? EOSMIX_REQUIRED : 0), unit,
                   fallback, help);
}
template <size_t First, size_t Second>
constexpr auto joined_keys(const std::array<eosmix_parameter, First>& first,
                           const std::array<eosmix_parameter, Second>& second) {
  std::array<eosmix_parameter, First + Second> all{};
  std::copy(second.begin(), second.end(), std::copy(first.begin(), first.end(), all.begin()));
  return all;
}

// A component's extension, or null where it has none or a shorter one.
template <class Extension>
const Extension* find_extension(const eosmix_component& component, const char* name) {
  const auto* found = static_cast<const Extension*>(component.extension(&component, name));
  return found != nullptr && found->size >= sizeof(Extension) ? found : nullptr;
}

// Model has Model(const Setup&, eosmix_properties&), which may throw, and
// `void evaluate(const eosmix_block&) const`. It may have `const void* extension(string_view)`.
template <class Model>
struct Adapter {
  static const Model& of(const void* instance) { return *static_cast<const Model*>(instance); }

  static void* create(const eosmix_setup* setup, eosmix_properties* properties) {
    try {
      return new Model(Setup(*setup), *properties);
    } catch (const KeyError& error) {
      setup->fail(setup, error.key(), error.what());
    } catch (const std::bad_alloc&) {
      setup->fail(setup, nullptr, "out of memory");
    } catch (const std::exception& error) {
      setup->fail(setup, nullptr, error.what());
    }
    return nullptr;
  }
  static void destroy(void* instance) { delete static_cast<Model*>(instance); }
  static int32_t evaluate(const void* instance, const eosmix_block* block) {
    of(instance).evaluate(*block);
    return 0;
  }
  static const void* extension(const void* instance, const char* name) {
    if constexpr (requires { of(instance).extension(std::string_view()); }) {
      return of(instance).extension(name);
    }
    return nullptr;
  }
  static void parts(const void* instance, const eosmix_block* block, double* rows) {
    of(instance).parts(*block, rows);
  }
};

// The inversion extension of a model whose evaluate() also takes `pairs`.
template <class Model>
constexpr eosmix_inversion_extension inversion_of(uint32_t pairs, uint32_t refused = 0) {
  return {sizeof(eosmix_inversion_extension), pairs, refused, Adapter<Model>::evaluate, 0};
}

// The parts extension of a model with `void parts(const eosmix_block&, double*) const`.
template <class Model>
inline constexpr eosmix_parts_extension parts_of = {sizeof(eosmix_parts_extension),
                                                    Adapter<Model>::parts};

// The parameters, and the types below, must be static.
template <class Model>
constexpr eosmix_type make_type(eosmix_kind kind, const char* name, const char* help,
                                std::span<const eosmix_parameter> parameters) {
  using Calls = Adapter<Model>;
  decltype(eosmix_type::evaluate) evaluate = nullptr;  // for a pressure law
  if constexpr (!requires { Model::is_pressure_law; }) evaluate = Calls::evaluate;
  return {sizeof(eosmix_type), name,          help,           kind,     std::ssize(parameters),
          parameters.data(),   Calls::create, Calls::destroy, evaluate, Calls::extension};
}

constexpr eosmix_plugin make_plugin(const char* name, const char* version,
                                    std::span<const eosmix_type> types,
                                    const void* (*extension)(const char*) = nullptr) {
  return {sizeof(eosmix_plugin), EOSMIX_ABI_MAJOR, EOSMIX_ABI_MINOR, name, version,
          std::ssize(types),     types.data(),     extension};
}

}  // namespace eosmix
