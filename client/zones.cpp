#include "zones.hpp"

#include <array>

namespace eosmix::client {
namespace {

double blank(eosmix_role role) { return role == EOSMIX_INPUT ? 0 : no_value; }

}  // namespace

int64_t Zones::width(int32_t quantity) const {
  // At least 1, so that the library is the one to refuse components of a model.
  return eosmix_is_per_component(quantity) ? std::max<int64_t>(material_.info().component_count, 1)
                                           : 1;
}

std::vector<double>& Zones::array(eosmix_role role, int32_t quantity) {
  return arrays_.try_emplace({role, quantity}, count_ * width(quantity), blank(role)).first->second;
}

void Zones::want(const std::vector<int32_t>& quantities) {
  for (const int32_t quantity : quantities) {
    if (quantity == EOSMIX_ITERATIONS) {
      wants_iterations_ = true;
    } else if (quantity != EOSMIX_STATUS) {
      output(quantity);
    }
  }
}

void Zones::resize(int64_t count) {
  count_ = count;
  for (auto& [key, values] : arrays_) values.resize(count * width(key.second), blank(key.first));
  status_.resize(count);
  iterations_.resize(count);
}

std::vector<eosmix_array> Zones::call(int64_t first) const {
  std::vector<eosmix_array> list;
  for (const auto& [key, values] : arrays_) {
    const int64_t each = width(key.second);
    list.push_back(eosmix_components(key.first, key.second, values.data() + first * each, each));
  }
  const auto add_integers = [&](int32_t quantity, const std::vector<int32_t>& values) {
    list.push_back(
        eosmix_strided(EOSMIX_OUTPUT, quantity, values.data() + first, sizeof(int32_t), 0));
  };
  add_integers(EOSMIX_STATUS, status_);
  if (wants_iterations_) add_integers(EOSMIX_ITERATIONS, iterations_);
  return list;
}

int Zones::evaluate() {
  const auto list = call();
  return checked(eosmix_evaluate(material_.handle(), count_, list.data(), std::ssize(list)));
}

void Zones::warm_up() {
  Zones before = *this;
  std::vector<int32_t> guessed;
  for (const int32_t quantity : {EOSMIX_DENSITY, EOSMIX_TEMPERATURE, EOSMIX_PRESSURE, EOSMIX_ENERGY,
                                 EOSMIX_ENTROPY, EOSMIX_ENTHALPY, EOSMIX_COMPONENT_DENSITIES,
                                 EOSMIX_COMPONENT_ENERGIES, EOSMIX_COMPONENT_TEMPERATURES}) {
    const bool separate = material_.info().separate_temperatures != 0;
    if (before.gives(quantity)) {
      for (double& value : before.input(quantity)) value -= 1e-3 * std::abs(value);
    } else if (quantity <= EOSMIX_PRESSURE ||
               (quantity == EOSMIX_COMPONENT_DENSITIES && material_.info().component_count > 0) ||
               (quantity == EOSMIX_COMPONENT_TEMPERATURES && separate)) {
      guessed.push_back(quantity);
    }
  }
  if (before.gives(EOSMIX_E_ELECTRON)) {
    for (double& value : before.input(EOSMIX_E_ELECTRON)) value -= 1e-3 * std::abs(value);
    guessed.push_back(EOSMIX_ELECTRON_TEMPERATURE);
  }
  before.want(guessed);
  before.evaluate();
  for (const int32_t quantity : guessed) array(EOSMIX_GUESS, quantity) = before.output(quantity);
}

std::string Zones::explain(int64_t zone) const {
  const auto list = call();
  std::array<char, 1024> reason{};
  checked(eosmix_explain(material_.handle(), zone, list.data(), std::ssize(list), reason.data(),
                         reason.size()));
  return reason.data();
}

bool Zones::gives(int32_t quantity) const { return arrays_.contains({EOSMIX_INPUT, quantity}); }

double Zones::value(int32_t quantity, int64_t zone, int64_t component) const {
  if (quantity == EOSMIX_ITERATIONS) return iterations_[zone];
  auto found = arrays_.find({EOSMIX_OUTPUT, quantity});
  const auto& values =
      found != arrays_.end() ? found->second : arrays_.at({EOSMIX_INPUT, quantity});
  return values[zone * width(quantity) + component];
}

}  // namespace eosmix::client
