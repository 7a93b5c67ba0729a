#pragma once

#include "zones.hpp"

namespace eosmix::client {

// Some zones as a host has them that makes a prepared call for each.
class ZoneByZone {
 public:
  // Copies the zones' inputs and guesses.
  ZoneByZone(const Material& material, const Zones& zones);

  void evaluate();
  // Hands the outputs and the statuses to the zones that it was made from.
  void deliver(Zones& zones) const;

 private:
  std::shared_ptr<eosmix_call> call_;
  int64_t count_;
  int64_t given_size_ = 0, output_size_ = 0;
  std::vector<int32_t> wanted_, status_;
  std::vector<double> given_, outputs_;
};

}  // namespace eosmix::client
