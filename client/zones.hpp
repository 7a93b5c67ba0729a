#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "library.hpp"

namespace eosmix::client {

inline constexpr int32_t Rho = EOSMIX_DENSITY;
inline constexpr int32_t T = EOSMIX_TEMPERATURE;
inline constexpr int32_t P = EOSMIX_PRESSURE;
inline constexpr int32_t E = EOSMIX_ENERGY;
inline constexpr int32_t S = EOSMIX_ENTROPY;
inline constexpr int32_t C = EOSMIX_SOUND_SPEED;

// Zones with storage of their own for the inputs, guesses and outputs of one kind of call.
class Zones {
 public:
  explicit Zones(const Material& material, int64_t count = 0)
      : material_(material), count_(count) {}

  // The values of a quantity, made on first use: [zone], or [zone * components + k]. Inputs start
  // as 0, and the others as NaN.
  std::vector<double>& array(eosmix_role role, int32_t quantity);
  std::vector<double>& input(int32_t quantity) { return array(EOSMIX_INPUT, quantity); }
  std::vector<double>& output(int32_t quantity) { return array(EOSMIX_OUTPUT, quantity); }
  // Asks for outputs. The status is always had.
  void want(const std::vector<int32_t>& quantities);
  // Keeps the values of the zones that remain.
  void resize(int64_t count);

  // Gives each zone its solution at 0.1 % lower inputs as a guess.
  void warm_up();

  // Returns the greatest status.
  int evaluate();
  // The call's list, from zone `first` on.
  [[nodiscard]] std::vector<eosmix_array> call(int64_t first = 0) const;
  [[nodiscard]] std::string explain(int64_t zone) const;

  [[nodiscard]] int64_t count() const { return count_; }
  [[nodiscard]] int64_t width(int32_t quantity) const;
  [[nodiscard]] int32_t status(int64_t zone) const { return status_[zone]; }
  void set_status(int64_t zone, int32_t status) { status_[zone] = status; }
  [[nodiscard]] bool gives(int32_t quantity) const;
  [[nodiscard]] double value(int32_t quantity, int64_t zone, int64_t component = 0) const;

 private:
  Material material_;
  int64_t count_;
  std::map<std::pair<eosmix_role, int32_t>, std::vector<double>> arrays_;
  std::vector<int32_t> status_ = std::vector<int32_t>(count_);
  std::vector<int32_t> iterations_ = std::vector<int32_t>(count_);
  bool wants_iterations_ = false;
};

}  // namespace eosmix::client
