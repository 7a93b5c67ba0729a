#include "grid.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "eosmix/sdk/block.hpp"
#include "read/text_file.hpp"

namespace eosmix::sesame {
namespace {

constexpr double greatest_value = 1e100;
// Even radiation in a vacuum of 1e-10 kg/m3 has less, up to 1e9 K.
constexpr double greatest_entropy = 1e23;

// Replaces each NaN: by the line between the nearest numbers of its isochore or else its isotherm,
// or at an edge by the nearest one.
void fill_in(std::vector<double>& values, const std::vector<size_t>& bad, const Grid& grid) {
  const std::vector<double> known = bad.empty() ? std::vector<double>() : values;
  const auto along = [&](size_t n, int64_t at, int64_t step, const std::vector<double>& axis,
                         bool between) {
    const auto value = [&](int64_t to) {
      return known[static_cast<int64_t>(n) + (to - at) * step];
    };
    int64_t low = at;
    int64_t high = at;
    while (low >= 0 && std::isnan(value(low))) --low;
    while (high < std::ssize(axis) && std::isnan(value(high))) ++high;
    if (low >= 0 && high < std::ssize(axis))
      return std::lerp(value(low), value(high), (axis[at] - axis[low]) / (axis[high] - axis[low]));
    if (between || (low < 0 && high == std::ssize(axis))) return no_value;
    return value(low >= 0 ? low : high);
  };
  const int64_t columns = grid.columns();
  for (const size_t n : bad) {
    const auto at = static_cast<int64_t>(n);
    for (const bool between : {true, false}) {
      if (std::isnan(values[n]))
        values[n] = along(n, at / columns, columns, grid.temperature, between);
      if (std::isnan(values[n])) values[n] = along(n, at % columns, 1, grid.density, between);
    }
    if (std::isnan(values[n])) values[n] = 0;
  }
}

// A record laid out as NR, NT, rho, T, and then arrays of NR * NT words.
class Layout {
 public:
  Layout(const RawMaterial& material, int64_t number)
      : record_(material.sound(number)), in_si_(material.in_si) {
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
  // Adds to the grid's mended nodes; the grid has its axes.
  [[nodiscard]] std::vector<double> array(size_t index, double unit, Grid& grid,
                                          double limit = greatest_value) const {
    const size_t first = start_of(index);
    std::vector<double> values = in_si(first, nr_ * nt_, unit);
    std::vector<size_t> bad;
    for (size_t n = 0; n < values.size(); ++n) {
      if (!(std::abs(values[n]) <= limit)) bad.push_back(n);
    }
    if (bad.size() > values.size() / 4) {
      fault(record_.place_of(first + bad[0]), record_.words[first + bad[0]], " is no finite number",
            " within ", limit, " in SI, nor are ", bad.size() - 1, " more of its array");
    }
    for (const size_t n : bad) {
      values[n] = no_value;
      grid.mended.push_back({static_cast<int32_t>(n % nr_), static_cast<int32_t>(n / nr_),
                             cat(record_.place_of(first + n), record_.words[first + n])});
    }
    fill_in(values, bad, grid);
    return values;
  }
  [[nodiscard]] std::vector<double> densities() const { return axis(2, nr_, 1e3, "density"); }
  [[nodiscard]] std::vector<double> temperatures() const {
    return axis(2 + nr_, nt_, 1, "temperature");
  }

 private:
  [[nodiscard]] size_t start_of(size_t array) const { return 2 + nr_ + nt_ + array * nr_ * nt_; }

  [[nodiscard]] std::vector<double> in_si(size_t first, size_t count, double unit) const {
    std::vector<double> values(count);
    for (size_t i = 0; i < count; ++i) values[i] = record_.words[first + i] * (in_si_ ? 1 : unit);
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
      if (!(std::abs(points[i]) <= greatest_value))
        refuse(", is no finite number within the limit of 1e100 in SI");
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
  Grid grid{layout.densities(), layout.temperatures(), {}, {}};
  grid.pressure = layout.array(0, 1e9, grid);
  grid.energy = layout.array(1, 1e6, grid);
  if (grid.rows() == 1) {
    grid.temperature.push_back(2 * grid.temperature[0] + 1);
    grid.pressure = doubled_row(grid.pressure, grid.density.size());
    grid.energy = doubled_row(grid.energy, grid.density.size());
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

  Grid grid = read_grid(material, record);
  const auto third = layout.array(2, 1e6, grid);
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
  grid.entropy = grid.free_energy =
      layout.array(2, 1e6, grid, kind == ThirdArray::entropy ? greatest_entropy : greatest_value);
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

Array<double> doubled_row(const Array<double>& values, size_t columns) {
  Array<double> rows(2 * columns);
  for (size_t n = 0; n < rows.size(); ++n) rows[n] = values[n % columns];
  return rows;
}

Grid without_vacuum(Grid grid) {
  if (grid.density[0] > 0) return grid;
  const size_t columns = grid.density.size();
  const auto without = [&](std::vector<double> values, double halving) {
    if (columns > 2) {
      size_t n = 0;
      std::erase_if(values, [&](double /*value*/) { return n++ % columns == 0; });
    }
    // One real density makes no cell, so the gas at half of it takes the placeholder's place.
    for (size_t n = 0; columns == 2 && n < values.size(); n += 2)
      values[n] = values[n + 1] / halving;
    return values;
  };
  grid.density = without(grid.density, 2);
  grid.pressure = without(grid.pressure.copy(), 2);
  for (Array<double>* values : {&grid.energy, &grid.entropy, &grid.free_energy})
    *values = without(values->copy(), 1);
  return grid;
}

std::string describe_mended(const Grid& grid) {
  constexpr size_t most_listed = 10;
  std::vector<std::string> places;
  for (const MendedNode& node : grid.mended) {
    places.push_back(places.size() == most_listed
                         ? "and more"
                         : cat(node.place, " at rho = ", grid.density[node.i],
                               ", T = ", grid.temperature[node.j]));
    if (places.size() > most_listed) break;
  }
  return cat(grid.mended.size(), grid.mended.size() == 1 ? " node holds" : " nodes hold",
             " no usable number, and neighbours stand in (", join(places, "; "), ")");
}

double rounding_of(const Record& record) {
  int digits = 6;
  for (size_t i = 0; i < record.words.size(); i += record.words.size() / 500 + 1) {
    const double word = record.words[i];
    while (digits < 15 && std::isfinite(word) &&
           parse_number(Piece(Digits{word, digits}).text()) != word)
      ++digits;
  }
  return 5 * std::pow(10.0, -digits);
}

}  // namespace eosmix::sesame
