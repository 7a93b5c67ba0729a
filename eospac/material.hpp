#pragma once

#include <map>
#include <memory>
#include <optional>
#include <tuple>

#include "field.hpp"
#include "library.hpp"

namespace eosmix::eospac {

struct Record {
  int64_t number = 0;
  std::vector<double> words;
  std::string text{}, problem{};

  auto members() { return std::tie(number, words, text, problem); }  // for packing
};

// What a material id stands for: the records of a file, or a material of EOSMIX_DECK. For one of
// those, the records are made from it: its facts, its dome, and grids without arrays.
struct Material {
  int32_t id = 0;
  std::string path;
  std::vector<Record> records;
  std::optional<client::Material> live{};

  // What its tables share, by record and array. Only under the lock of tables.hpp.
  mutable std::map<std::tuple<int32_t, int32_t, bool>, std::weak_ptr<const Field>> fields{};
  mutable std::map<std::pair<int32_t, bool>, std::optional<client::Material>> phases{};

  [[nodiscard]] const Record* find(int64_t number) const {
    const auto found = std::ranges::find(records, number, &Record::number);
    return found != records.end() ? &*found : nullptr;
  }
};

using SharedMaterial = std::shared_ptr<const Material>;

}  // namespace eosmix::eospac
