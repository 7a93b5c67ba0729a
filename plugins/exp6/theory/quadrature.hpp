#pragma once

#include <boost/math/quadrature/gauss.hpp>

namespace eosmix::exp6 {

// Calls visit(x, weight) at the nodes of the Gauss-Legendre rule on from..to. The rules are fixed,
// because an adaptive one would make the derivatives noisy.
template <unsigned Nodes, class Visit>
void for_nodes(double from, double to, const Visit& visit) {
  static_assert(Nodes % 2 == 0);
  using Rule = boost::math::quadrature::gauss<double, Nodes>;
  const double middle = (from + to) / 2;
  const double half = (to - from) / 2;
  for (size_t i = 0; i < Nodes / 2; ++i) {
    visit(middle - half * Rule::abscissa()[i], half * Rule::weights()[i]);
    visit(middle + half * Rule::abscissa()[i], half * Rule::weights()[i]);
  }
}

template <unsigned Nodes, class Function>
double integrate(double from, double to, const Function& f) {
  double sum = 0;
  for_nodes<Nodes>(from, to, [&](double x, double weight) { sum += weight * f(x); });
  return sum;
}

}  // namespace eosmix::exp6
