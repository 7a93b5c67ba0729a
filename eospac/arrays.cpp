#include "arrays.hpp"

#include "curve.hpp"
#include "errors.hpp"
#include "table_types.hpp"

namespace eosmix::eospac {
namespace {

// s = (e - e0)/T + the integral of (e - e0)/T^2 from T = 0, by trapezoids on its interpolant.
std::vector<double> integrated_entropy(const std::vector<double>& t, std::vector<double> e) {
  constexpr int steps = 100;
  std::vector<double> integrand(t.size());
  std::vector<double> s(t.size());
  for (size_t j = 1; j < t.size(); ++j) integrand[j] = (e[j] - e[0]) / (t[j] * t[j]);
  double integral = 0;
  for (size_t j = 1; j < t.size(); ++j) {
    const Arc arc(t, integrand, static_cast<int64_t>(j - 1), Ends::curved);
    const double step = (t[j] - t[j - 1]) / steps;
    for (int n = 0; n <= steps; ++n)
      integral += (n % steps == 0 ? step / 2 : step) * arc.at(t[j - 1] + n * step).value;
    s[j] = (e[j] - e[0]) / t[j] + integral;
  }
  return s;
}

}  // namespace

RecordArrays::RecordArrays(const Material& material, int32_t record)
    : place(cat(material.path, ": material ", material.id, ", record ", record, ": ")) {
  const Record* const found = material.find(record);
  if (found == nullptr) fail(no_data_table, place, "the material has no such record");
  if (!found->problem.empty()) fail(read_data_failed, found->problem);
  std::span<const double> words = found->words;
  const auto take = [&](double count) {
    if (!(count >= 1 && count <= static_cast<double>(words.size())))
      fail(read_data_failed, place, "its counts do not fit its ", found->words.size(), " words");
    const auto taken = words.first(static_cast<size_t>(count));
    words = words.subspan(taken.size());
    return std::vector(taken.begin(), taken.end());
  };
  if (record == 501) {
    const std::vector<double> pairs = take(2 * take(1)[0]);
    if (pairs.size() % 2 != 0 ||
        !std::ranges::all_of(pairs, [](double f) { return std::isfinite(f); }))
      fail(read_data_failed, place, "it is no list of pairs of numbers");
    for (size_t n = 0; n < pairs.size(); ++n)
      (n % 2 == 0 ? temperatures : densities).push_back(pairs[n]);
    return;
  }
  if (record == 401) {  // the temperatures come second
    const double count = take(1)[0];
    arrays = {take(count)};
    temperatures = take(count);
  } else {
    const std::vector<double> counts = take(2);
    densities = take(counts[0]);
    temperatures = take(counts[1]);
  }
  const size_t nodes = std::max<size_t>(densities.size(), 1) * temperatures.size();
  while (words.size() >= nodes) arrays.push_back(take(static_cast<double>(nodes)));
  for (const std::vector<double>* axis : {&densities, &temperatures}) {
    for (size_t n = 1; n < axis->size(); ++n) {
      if (!((*axis)[n] > (*axis)[n - 1]) || !std::isfinite((*axis)[n] - (*axis)[0]))
        fail(read_data_failed, place, "its grid does not rise at point ", n + 1);
    }
  }
}

void RecordArrays::add_entropy(bool integrate) {
  const std::vector<double> e = (*this)[energy];
  integrate = integrate || std::ssize(arrays) <= free_energy;
  if (integrate && temperatures[0] > 0)
    fail(no_data_table, place, "it has no free energy, nor an isotherm at T = 0 to integrate from");
  arrays.resize(entropy + 1, e);
  const size_t columns = densities.size();
  for (size_t i = 0; i < columns; ++i) {
    std::vector<double> column;
    for (size_t n = i; integrate && n < e.size(); n += columns) column.push_back(e[n]);
    if (integrate) column = integrated_entropy(temperatures, column);
    for (size_t j = 0; j < temperatures.size(); ++j) {
      const size_t n = j * columns + i;
      const double t = temperatures[j];
      if (integrate) arrays[free_energy][n] = e[n] - t * column[j];
      const double heat = e[n] - arrays[free_energy][n];
      arrays[entropy][n] = integrate ? column[j] : (t > 0 ? heat / t : 0);
    }
  }
}

const std::vector<double>& RecordArrays::operator[](int32_t slot) const {
  if (slot < 0) return slot == temperature ? temperatures : densities;
  if (slot >= std::ssize(arrays)) fail(no_data_table, place, "it has no array ", slot + 1);
  const std::vector<double>& values = arrays[slot];
  const auto bad = std::ranges::find_if(values, [](double f) { return !std::isfinite(f); });
  if (bad != values.end()) {
    fail(read_data_failed, place, "value ", bad - values.begin() + 1, " of array ", slot + 1,
         " is no number; a material of EOSMIX_DECK would mend it");
  }
  return values;
}

}  // namespace eosmix::eospac
