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

Deck open_deck(const MaterialChoice& choice) {
  eosmix_options options{};
  options.size = sizeof options;
  options.units = choice.units.c_str();
  options.temperature_unit = choice.temperature_unit.c_str();
  eosmix_deck* deck = nullptr;
  checked(eosmix_deck_open(choice.deck.c_str(), &options, &deck));
  return {deck, eosmix_deck_close};
}

Material::Material(const Deck& deck, const std::string& name)
    : Material([&] {
        eosmix_material* material = nullptr;
        checked(eosmix_material_open(deck.get(), name.c_str(), &material));
        return std::shared_ptr<eosmix_material>(material, eosmix_material_close);
      }()) {}

Material::Material(std::shared_ptr<eosmix_material> handle) : handle_(std::move(handle)) {
  info_.size = sizeof info_;
  checked(eosmix_material_get_info(handle_.get(), &info_));
}

double Material::unit_in_si(int32_t quantity) const {
  double unit = 0;
  checked(eosmix_unit_in_si(handle(), quantity, &unit));
  return unit;
}

}  // namespace eosmix::client
