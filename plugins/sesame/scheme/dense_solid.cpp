#include "scheme/dense_solid.hpp"

namespace eosmix::sesame {

DenseSolid::DenseSolid(const Grid& grid) : edge_(grid.density.back()) {
  const int32_t last = grid.columns() - 1;
  const double width = edge_ - grid.density[last - 1];
  const auto pressure = [&](int32_t i, int32_t j) { return grid.pressure[grid.node(i, j)]; };
  const auto secant = [&](int32_t j) {
    return (pressure(last, j) - pressure(last - 1, j)) / width;
  };
  // By the first law, rho^2 de/drho = p - T dp/dT.
  const auto stress = [&](int32_t i, int32_t j) {
    const auto& t = grid.temperature;
    return pressure(i, j) - t[j] * (pressure(i, j + 1) - pressure(i, j)) / (t[j + 1] - t[j]);
  };
  // Of the colder half of the isotherms, since the very coldest are often placeholders or faulty.
  const auto median = [&](const auto& value) {
    std::vector<double> values(grid.rows() / 2);
    for (int32_t j = 0; j < std::ssize(values); ++j) values[j] = value(j);
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
  };
  stiffness_ = median([&](int32_t j) { return secant(j) - pressure(last, j) / edge_; });
  stress_ = median([&](int32_t j) { return stress(last, j); });
  stress_slope_ =
      median([&](int32_t j) { return (stress(last, j) - stress(last - 1, j)) / width; });

  // Where p falls with T, c^2 is less than dp/drho. The cold curve is stiffened, to at most thrice
  // the table's own slope, so that c^2 stays positive there.
  double stiffening = 0;
  for (int32_t j = 0; j + 1 < grid.rows(); ++j) {
    const double heat = grid.energy[grid.node(last, j + 1)] - grid.energy[grid.node(last, j)];
    const double p = pressure(last, j);
    const double fall = p - pressure(last, j + 1);
    if (heat <= 0 || fall <= 0) continue;
    stiffening = std::max(
        stiffening, 2 * fall / heat * (p - stress_) / (edge_ * edge_) - stiffness_ - p / edge_);
  }
  stiffening = std::min(stiffening, 2 * std::max(median(secant), 0.0));
  stiffness_ += stiffening;
  stress_slope_ += stiffening;
}

double DenseSolid::energy(double rho) const {
  const double strain = (rho - edge_) / rho;
  return stress_ / edge_ * strain + stress_slope_ * (std::log(rho / edge_) - strain);
}

State DenseSolid::at(const State& edge, double rho, bool with_entropy) const {
  State state = edge;
  state.density = rho;
  state.dp_drho = stiffness_ + edge.pressure / edge_;
  state.de_drho = (stress_ + stress_slope_ * (rho - edge_)) / (rho * rho);
  state.pressure += state.dp_drho * (rho - edge_);
  state.energy += energy(rho);
  state.dp_dT *= rho / edge_;
  if (with_entropy) state.entropy -= edge.dp_dT / edge_ * std::log(rho / edge_);
  return state;
}

}  // namespace eosmix::sesame
