#include "library.hpp"

#include <cstdio>

namespace eosmix::client {

int checked(int code) {
  if (code < 0) refuse(eosmix_last_error());
  return code;
}

void tell(const std::string& message) {
  std::fprintf(stderr, "eosmix: %s\n", printable(message).c_str());
}

Material::Material(const MaterialChoice& choice) {
  eosmix_options options{};
  options.size = sizeof options;
  options.units = choice.units.c_str();
  options.temperature_unit = choice.temperature_unit.c_str();
  eosmix_deck* deck = nullptr;
  checked(eosmix_deck_open(choice.deck.c_str(), &options, &deck));
  const std::shared_ptr<eosmix_deck> owner(deck, eosmix_deck_close);
  eosmix_material* material = nullptr;
  checked(eosmix_material_open(deck, choice.name.c_str(), &material));
  handle_.reset(material, eosmix_material_close);
  info_.size = sizeof info_;
  checked(eosmix_material_get_info(material, &info_));
}

double Material::unit_in_si(int32_t quantity) const {
  double unit = 0;
  checked(eosmix_unit_in_si(handle(), quantity, &unit));
  return unit;
}

}  // namespace eosmix::client
