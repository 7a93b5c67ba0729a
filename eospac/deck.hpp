// The decks behind EOSPAC's calls: the user's EOSMIX_DECK, and those that are made of records.
#pragma once

#include "material.hpp"

namespace eosmix::eospac {

// The material or mixture of EOSMIX_DECK with this eospac_id, or null. The deck stays open until
// close_deck(). Both only under the lock of tables.hpp; the first throws Failure.
SharedMaterial find_in_deck(int32_t id);
void close_deck();

// A record of a file as a table of the library, or a material of EOSMIX_DECK as it is.
struct Ingredient {
  const Material* material;
  int32_t record;
  bool linear;
};

// Their equilibrium, in SESAME's units. Throws Failure.
client::Material open_mixture(const std::vector<Ingredient>& ingredients);
// Nothing, and a warning, where the library refuses the record.
std::optional<client::Material> open_record(const Material& material, int32_t record, bool linear);

}  // namespace eosmix::eospac
