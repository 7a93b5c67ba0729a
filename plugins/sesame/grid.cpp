#include "grid.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "read/text_file.hpp"

namespace eosmix::sesame {
namespace {

// A record laid out as NR, NT, rho, T, and then arrays of NR * NT words.
class Layout {
 public:
  Layout(const RawMaterial& material, int64_t number)
      : record_(material.records.at(number)), in_si_(material.in_si) {
    const auto& words = record_.words;
    const int64_t nr = words.size() >= 2 ? whole_number(words[0]) : -1;
    const int64_t nt = words.size() >= 2 ? whole_number(words[1]) : -1;
    if (nr < 2 || nt < (number == 306 ? 1 : 2) || nr > most_points || nt > most_points ||
        nr * nt > most_nodes) {
      fault(record_.place, "it must start with the counts of densities and temperatures, each from",
            " 2 to ", most_points, ", for at most ", most_nodes, " nodes");
    }
    nr_ = nr;
    nt_ = nt;
    const int64_t body = std::ssize(words) - 2 - nr - nt;
    if (body < 2 * nr * nt || body % (nr * nt) != 0) {
      fault(record_.place, words.size(), " words do not make whole arrays of p and e on a grid of ",
            nr, " x ", nt);
    }
    arrays_ = body / (nr * nt);
  }

  [[nodiscard]] size_t arrays() const { return arrays_; }
  [[nodiscard]] std::span<const double> raw(size_t array) const {
    return std::span(record_.words).subspan(start_of(array), nr_ * nt_);
  }
  [[nodiscard]] std::vector<double> array(size_t index, double unit) const {
    return in_si(start_of(index), nr_ * nt_, unit);
  }
  [[nodiscard]] std::vector<double> densities() const { return axis(2, nr_, 1e3, "density"); }
  [[nodiscard]] std::vector<double> temperatures() const {
    return axis(2 + nr_, nt_, 1, "temperature");
  }

 private:
  [[nodiscard]] size_t start_of(size_t array) const { return 2 + nr_ + nt_ + array * nr_ * nt_; }

  [[nodiscard]] std::vector<double> in_si(size_t first, size_t count, double unit) const {
    std::vector<double> values(count);
    for (size_t i = 0; i < count; ++i) {
      values[i] = record_.words[first + i] * (in_si_ ? 1 : unit);
      if (std::abs(values[i]) > 1e100) {
        fault(record_.place_of(first + i), record_.words[first + i],
              " is beyond the limit of 1e100 in SI");
      }
    }
    return values;
  }

  [[nodiscard]] std::vector<double> axis(size_t first, size_t count, double unit,
                                         const char* name) const {
    std::vector<double> points = in_si(first, count, unit);
    for (size_t i = 0; i < count; ++i) {
      const auto refuse = [&](const auto&... why) {
        fault(record_.place_of(first + i), name, " ", i + 1, " of the grid, ",
              record_.words[first + i], why...);
      };
      if (points[i] < 0) refuse(", is negative");
      if (points[i] > 0 && points[i] < 1e-50)
        refuse(", is neither 0 nor above the limit of 1e-50 in SI");
      if (i > 0 && points[i] <= points[i - 1]) {
        refuse(", does not exceed the one before it, ", record_.words[first + i - 1],
               "; the grid must be sorted");
      }
      points[i] = std::abs(points[i]);  // no -0
    }
    return points;
  }

  const Record& record_;
  bool in_si_;
  size_t nr_ = 0, nt_ = 0, arrays_ = 0;
};

// The median of T ds/de between neighbouring isotherms, which the first law makes 1.
template <class Entropy>
double median_heat_ratio(const Grid& grid, const Entropy& entropy_at) {
  std::vector<double> ratios;
  for (int32_t j = 0; j + 1 < grid.rows(); ++j) {
    const double low = grid.temperature[j];
    const double high = grid.temperature[j + 1];
    for (int32_t i = 0; low > 0 && i < grid.columns(); ++i) {
      const size_t a = grid.node(i, j);
      const size_t b = grid.node(i, j + 1);
      const double ratio = (high - low) / std::log(high / low) *
                           (entropy_at(b, high) - entropy_at(a, low)) /
                           (grid.energy[b] - grid.energy[a]);
      if (std::isfinite(ratio)) ratios.push_back(ratio);
    }
  }
  if (ratios.empty()) return 0;
  const auto middle = ratios.begin() + std::ssize(ratios) / 2;
  std::nth_element(ratios.begin(), middle, ratios.end());
  return *middle;
}

// ANEOS's NEW-SESAME-EXT has the layout of a 301, but holds s, c, cv and a phase flag.
bool ends_in_phase_flags(const Layout& layout) {
  if (layout.arrays() != 4) return false;
  const auto flags = layout.raw(3);
  const auto is_flag = [](double x) { return x == std::floor(x) && std::abs(x) <= 20; };
  return std::all_of(flags.begin(), flags.end(), is_flag) &&
         std::any_of(flags.begin(), flags.end(), [&](double x) { return x != flags[0]; });
}

}  // namespace

Grid read_grid(const RawMaterial& material, int64_t record) {
  const Layout layout(material, record);
  if (ends_in_phase_flags(layout)) {
    fault(material.records.at(record).place, "it holds entropy, sound speed, cv and phase, as",
          " ANEOS's NEW-SESAME-EXT does, and no p or e; use NEW-SESAME-STD");
  }
  Grid grid{layout.densities(),
            layout.temperatures(),
            layout.array(0, 1e9),
            layout.array(1, 1e6),
            {},
            {}};
  if (grid.rows() == 1) {
    grid.temperature.push_back(2 * grid.temperature[0] + 1);
    for (std::vector<double>* values : {&grid.pressure, &grid.energy}) {
      const std::vector<double> row = *values;
      values->insert(values->end(), row.begin(), row.end());
    }
  }
  return grid;
}

ThirdArrayFinding find_third_array(const RawMaterial& material, int64_t record) {
  const Layout layout(material, record);
  if (layout.arrays() < 3) return {ThirdArray::none, "the record holds only p and e"};
  const auto raw = layout.raw(2);
  if (std::all_of(raw.begin(), raw.end(), [&](double x) { return x == raw[0]; })) {
    return {ThirdArray::none, cat("its third array is filler, all ", raw[0])};
  }
  if (material.entropy_third) return {ThirdArray::entropy, "the format says so"};

  const Grid grid = read_grid(material, record);
  const auto third = layout.array(2, 1e6);
  const double as_entropy =
      median_heat_ratio(grid, [&](size_t n, double /*t*/) { return third[n]; });
  const double as_free_energy =
      median_heat_ratio(grid, [&](size_t n, double t) { return (grid.energy[n] - third[n]) / t; });
  const std::string evidence = cat("the median of T ds/de is ", Digits{as_free_energy, 3},
                                   " as free energy, and ", Digits{as_entropy, 3}, " as entropy");
  const double entropy_miss = std::abs(as_entropy - 1);
  const double free_energy_miss = std::abs(as_free_energy - 1);
  if (std::min(entropy_miss, free_energy_miss) > 0.5) {
    return {ThirdArray::none, cat("its third array fits neither reading: ", evidence)};
  }
  return {entropy_miss < free_energy_miss ? ThirdArray::entropy : ThirdArray::free_energy,
          evidence};
}

void add_third_array(Grid& grid, const RawMaterial& material, int64_t record, ThirdArray kind) {
  if (kind == ThirdArray::none) return;
  const Layout layout(material, record);
  if (layout.arrays() < 3) fault(material.records.at(record).place, "it has no third array");
  grid.entropy = grid.free_energy = layout.array(2, 1e6);
  for (int32_t j = grid.rows() - 1; j >= 0; --j) {
    const double t = grid.temperature[j];
    for (int32_t i = 0; i < grid.columns(); ++i) {
      const size_t n = grid.node(i, j);
      if (kind == ThirdArray::entropy) {
        grid.free_energy[n] = grid.energy[n] - t * grid.entropy[n];
      } else if (t > 0) {
        grid.entropy[n] = (grid.energy[n] - grid.free_energy[n]) / t;
      } else {  // by the trapezoidal rule for a from this isotherm to the next
        const size_t above = grid.node(i, 1);
        const double mean = (grid.energy[n] - grid.free_energy[above]) / grid.temperature[1];
        const double next = grid.entropy[above];
        grid.entropy[n] =
            next > 0 ? std::clamp(2 * mean - next, 0.0, next) : std::min(2 * mean - next, next);
      }
    }
  }
}

double rounding_of(const Record& record) {
  int digits = 6;
  for (size_t i = 0; i < record.words.size(); i += record.words.size() / 500 + 1) {
    const double word = record.words[i];
    while (digits < 15 && parse_number(Piece(Digits{word, digits}).text()) != word) ++digits;
  }
  return 5 * std::pow(10.0, -digits);
}

}  // namespace eosmix::sesame
