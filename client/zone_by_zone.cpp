#include "zone_by_zone.hpp"

namespace eosmix::client {

ZoneByZone::ZoneByZone(const Material& material, const Zones& zones)
    : count_(zones.count()), status_(count_) {
  const std::vector<eosmix_array> arrays = zones.call();  // the inputs come before the guesses
  std::array<std::vector<int32_t>, 3> lists;
  for (const eosmix_array& array : arrays) {
    if (array.quantity != EOSMIX_STATUS) lists.at(array.role).push_back(array.quantity);
  }
  wanted_ = lists[EOSMIX_OUTPUT];
  eosmix_call* call = nullptr;
  checked(eosmix_call_prepare(material.handle(), lists[0].data(), std::ssize(lists[0]),
                              lists[2].data(), std::ssize(lists[2]), wanted_.data(),
                              std::ssize(wanted_), &call));
  call_.reset(call, eosmix_call_close);
  eosmix_call_sizes(call, &given_size_, &output_size_);
  outputs_.assign(count_ * output_size_ + 1, no_value);
  for (int64_t i = 0; i < count_; ++i) {
    for (const eosmix_array& array : arrays) {
      if (array.role == EOSMIX_OUTPUT) continue;
      const int64_t width = zones.width(array.quantity);
      const double* const own = static_cast<const double*>(array.data) + i * width;
      given_.insert(given_.end(), own, own + width);
    }
  }
}

void ZoneByZone::evaluate() {
  for (int64_t i = 0; i < count_; ++i)
    status_[i] =
        eosmix_call_zone(call_.get(), &given_[i * given_size_], &outputs_[i * output_size_]);
}

void ZoneByZone::deliver(Zones& zones) const {
  const double* next = outputs_.data();
  for (int64_t i = 0; i < count_; ++i) {
    zones.set_status(i, status_[i]);
    for (const int32_t quantity : wanted_) {
      const int64_t width = zones.width(quantity);
      if (quantity != EOSMIX_ITERATIONS)
        std::copy_n(next, width, &zones.output(quantity)[i * width]);
      next += width;
    }
  }
}

}  // namespace eosmix::client
