#pragma once

#include <memory>
#include <string>
#include <vector>

#include "deck_file.hpp"
#include "material.hpp"

namespace eosmix {

// All the materials of a deck, made and checked.
class Deck {
 public:
  // Throws DeckError.
  Deck(const DeckFile& file, const Files& files);

  // Throws ArgumentError.
  [[nodiscard]] std::shared_ptr<const Material> find(const std::string& name) const;
  // In the deck's order.
  [[nodiscard]] const auto& materials() const { return materials_; }

 private:
  std::string name_;
  std::vector<std::shared_ptr<const Material>> materials_;
};

// Fractions within these of adding up to 1, and of being positive, are taken as meant.
inline constexpr double fraction_sum_tolerance = 1e-6;
inline constexpr double fraction_round_off = 1e-12;

}  // namespace eosmix
