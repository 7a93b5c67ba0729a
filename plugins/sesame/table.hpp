#pragma once

#include <memory>
#include <optional>

#include "eosmix/sdk/plugin.hpp"
#include "line_search.hpp"
#include "scheme/monotone.hpp"

namespace eosmix::sesame {

// Model "sesame": one material of a file, under one scheme.
class Table {
 public:
  Table(const Setup& setup, eosmix_properties& properties);

  void evaluate(const eosmix_block& block) const;
  void parts(const eosmix_block& block, double* rows) const;
  [[nodiscard]] const void* extension(std::string_view name) const;

 private:
  void load_total(const RawMaterial& material, const Setup& setup);
  void load_parts(const RawMaterial& material, const std::string& scheme);
  void evaluate_zone(const eosmix_block& block, int64_t zone) const;

  std::unique_ptr<Scheme> total_;
  const Monotone* monotone_ = nullptr;  // total_, where it has vector code
  std::optional<LineSearch> search_;
  std::unique_ptr<Scheme> cold_;
  std::unique_ptr<Scheme> electron_;
  eosmix_table nodes_{};
  std::string no_entropy_;
  std::string no_parts_;
};

inline File file_of(const Setup& setup, const std::string& path) {
  return {path, [setup, path](int64_t offset, int64_t length, void* buffer) {
            return setup.read(path, offset, length, buffer);
          }};
}

}  // namespace eosmix::sesame
