// Gammel, "EOS Interpolation and Thermodynamic Consistency", LA-UR-15-28943.
#include <array>
#include <functional>

#include "checks/findings.hpp"
#include "zones.hpp"

namespace eosmix::client {
namespace {

// A number, and what the rounding of the file's digits may have done to it.
struct Rounded {
  double value;
  double error;
};

// One relation V = dW/dX at a node.
struct Point {
  size_t node;
  double x;
  Rounded w, v;
};

void judge(TestMap& test, size_t node, double numerator, double denominator, double noise,
           bool explained) {
  if (std::abs(numerator) <= noise && std::abs(denominator) <= noise)
    return test.set(node, 0, Verdict::passed);
  Verdict verdict = explained ? Verdict::excused : Verdict::fault;
  if (std::abs(numerator) <= std::abs(denominator) + noise) verdict = Verdict::passed;
  test.set(node, numerator / denominator, verdict);
}

// The points of one isotherm or isochore.
class Line {
 public:
  explicit Line(const std::vector<Point>& points) : at_(points) {}

  // At the first node of each segment.
  void test_monotonicity(TestMap& test) const {
    for (size_t i = 0; i + 1 < at_.size(); ++i) {
      judge(test, at_[i].node, excess(i), (at_[i + 1].v.value - at_[i].v.value) / 2,
            slope(i).error + at_[i].v.error + at_[i + 1].v.error, bends_alike(i));
    }
  }

  void test_smoothness(TestMap& test) const {
    for (size_t i = 1; i + 1 < at_.size(); ++i) {
      const Rounded before = slope(i - 1);
      const Rounded after = slope(i);
      judge(test, at_[i].node, at_[i].v.value - (before.value + after.value) / 2,
            std::abs(after.value - before.value) / 2, before.error + after.error + at_[i].v.error,
            bends_alike(i - 1) && bends_alike(i));
    }
  }

 private:
  [[nodiscard]] double width(size_t i) const { return at_[i + 1].x - at_[i].x; }
  [[nodiscard]] Rounded slope(size_t i) const {
    return {(at_[i + 1].w.value - at_[i].w.value) / width(i),
            (at_[i + 1].w.error + at_[i].w.error) / width(i)};
  }
  // The mean of V over a segment, as W has it, less the mean of its ends.
  [[nodiscard]] double excess(size_t i) const {
    return slope(i).value - (at_[i].v.value + at_[i + 1].v.value) / 2;
  }

  // Both tests fail where V has a true extremum. There a parabola through three tabulated V
  // accounts for the excess, within a factor of two; beside a faulty node none does.
  [[nodiscard]] bool bends_alike(size_t i) const {
    const auto secant = [&](size_t n) { return (at_[n + 1].v.value - at_[n].v.value) / width(n); };
    for (size_t m = std::max<size_t>(i, 1); m <= i + 1 && m + 1 < at_.size(); ++m) {
      const double expected =
          -(secant(m) - secant(m - 1)) / (at_[m + 1].x - at_[m - 1].x) * width(i) * width(i) / 6;
      if (std::abs(excess(i) - expected) <= std::abs(expected)) return true;
    }
    return false;
  }

  const std::vector<Point>& at_;
};

// Where the slope of f[k * step] has an extremum at x[at], it lies beyond the secants on both
// sides, by at most about this much. Elsewhere 0.
double overshoot(const std::vector<double>& x, size_t at, const double* f, size_t step) {
  if (at < 2 || at + 2 >= x.size()) return 0;
  const auto secant = [&](size_t k) {
    return (f[(k + 1) * step] - f[k * step]) / (x[k + 1] - x[k]);
  };
  const double before = secant(at - 1) - secant(at - 2);
  const double after = secant(at) - secant(at + 1);
  return before * after > 0 ? (before + after) / 2 : 0;
}

class TableTests {
 public:
  explicit TableTests(const eosmix_table& table)
      : table_(table),
        columns_(table.density_count),
        rows_(table.temperature_count),
        rounding_(std::max(table.rounding, 4 * epsilon)) {
    found_.densities.assign(table.density, table.density + columns_);
    found_.temperatures.assign(table.temperature, table.temperature + rows_);
  }

  Findings run() {
    if (table_.free_energy != nullptr) {
      test_relations();
    } else {
      found_.notes.emplace_back(
          "the table has neither free energy nor entropy, so the tests of a are left out");
    }
    test_maxwell_relation();
    test_rising("dp_drho", "p does not fall with rho", table_.pressure, 1, false);
    test_rising("cv", "e rises with T", table_.energy, columns_, true);
    return found_;
  }

 private:
  TestMap& add(const std::string& name, const std::string& claim) {
    return found_.tests.emplace_back(name, claim, columns_ * rows_);
  }
  [[nodiscard]] double rho(size_t node) const { return table_.density[node % columns_]; }
  [[nodiscard]] double t(size_t node) const { return table_.temperature[node / columns_]; }
  [[nodiscard]] Rounded rounded(double value) const { return {value, rounding_ * std::abs(value)}; }

  void test_relations() {
    // The file has a or s; the other has been derived, and carries the rounding of e too.
    const auto a = [&](size_t n) {
      return Rounded{table_.free_energy[n], rounding_ * (std::abs(table_.free_energy[n]) +
                                                         2 * std::abs(table_.energy[n]))};
    };
    const auto over = [](Rounded x, double divisor) {
      return Rounded{x.value / divisor, 2 * x.error / std::abs(divisor)};
    };
    // The grid's own rounding moves W by V X.
    const auto point = [&](size_t n, double x, Rounded w, Rounded v) {
      return Point{n, x, {w.value, w.error + rounding_ * std::abs(v.value * x)}, v};
    };
    test_relation("ap", "da/drho = p/rho^2", true, [&](size_t n) {
      return point(n, rho(n), a(n), over(rounded(table_.pressure[n]), rho(n) * rho(n)));
    });
    test_relation("as", "da/dT = -s", false, [&](size_t n) {
      return point(n, t(n), a(n), {-table_.entropy[n], a(n).error / t(n)});
    });
    test_relation("ae", "d(a/T)/dT = -e/T^2", false, [&](size_t n) {
      return point(n, t(n), over(a(n), t(n)), over(rounded(table_.energy[n]), -t(n) * t(n)));
    });
  }

  void test_relation(const std::string& name, const std::string& relation, bool isotherms,
                     const std::function<Point(size_t)>& point_at) {
    add("mono_" + name, "a monotone curve fits " + relation);
    TestMap& smoothness = add("smooth_" + name, "a smooth curve fits " + relation);
    TestMap& monotonicity = found_.tests[found_.tests.size() - 2];
    for (size_t line = 0; line < (isotherms ? rows_ : columns_); ++line) {
      std::vector<Point> points;
      for (size_t k = 0; k < (isotherms ? columns_ : rows_); ++k) {
        const size_t node = isotherms ? line * columns_ + k : k * columns_ + line;
        if (rho(node) > 0 && (isotherms || t(node) > 0)) points.push_back(point_at(node));
      }
      Line(points).test_monotonicity(monotonicity);
      Line(points).test_smoothness(smoothness);
    }
  }

  void test_maxwell_relation() {
    TestMap& test = add("thrm_du", "p = T dp/dT + rho^2 de/drho");
    // The mean and half the spread of the slopes on both sides of a node.
    const auto slopes = [&](const double* f, size_t n, size_t step, std::array<double, 3> x,
                            double factor, double& noise) {
      std::array<double, 2> each{};
      for (size_t k = 0; k < 2; ++k) {
        const double from = f[n + k * step - step];
        const double to = f[n + k * step];
        const double width = x.at(k + 1) - x.at(k);
        each.at(k) = factor * (to - from) / width;
        noise += rounding_ *
                 (factor * (std::abs(from) + std::abs(to)) + 2 * std::abs(each.at(k)) * x[2]) /
                 width;
      }
      return std::pair((each[0] + each[1]) / 2, std::abs(each[1] - each[0]) / 2);
    };
    for (size_t j = 1; j + 1 < rows_; ++j) {
      for (size_t n = j * columns_ + 1; n + 1 < (j + 1) * columns_; ++n) {
        if (rho(n - 1) == 0) continue;  // a column at rho = 0 is filler
        double noise = rounded(table_.pressure[n]).error;
        const auto thermal = slopes(table_.pressure, n, columns_,
                                    {t(n - columns_), t(n), t(n + columns_)}, t(n), noise);
        const auto elastic =
            slopes(table_.energy, n, 1, {rho(n - 1), rho(n), rho(n + 1)}, rho(n) * rho(n), noise);
        const double miss = table_.pressure[n] - thermal.first - elastic.first;
        const size_t i = n % columns_;
        const double spread = thermal.second + elastic.second;
        double room = spread;
        for (const double beyond :
             {t(n) * overshoot(found_.temperatures, j, table_.pressure + i, columns_),
              rho(n) * rho(n) * overshoot(found_.densities, i, table_.energy + n - i, 1)}) {
          room += beyond * miss > 0 ? std::abs(beyond) : 0;
        }
        judge(test, n, miss, spread, noise, std::abs(miss) <= room);
      }
    }
  }

  // The value is the slope to the next node, in SI.
  void test_rising(const std::string& name, const std::string& claim, const double* f, size_t step,
                   bool strictly) {
    TestMap& test = add(name, claim);
    for (size_t n = 0; n + step < columns_ * rows_; ++n) {
      if (step == 1 ? (n + 1) % columns_ == 0 : rho(n) == 0) continue;
      const double slope =
          (f[n + step] - f[n]) / (step == 1 ? rho(n + 1) - rho(n) : t(n + step) - t(n));
      test.set(n, slope, slope > 0 || (slope == 0 && !strictly) ? Verdict::passed : Verdict::fault);
    }
  }

  const eosmix_table& table_;
  size_t columns_;
  size_t rows_;
  double rounding_;
  Findings found_;
};

}  // namespace

// The value is the share of a cell's samples that are unstable.
TestMap test_cells(const Material& material, const eosmix_table& table) {
  constexpr int64_t side = 5;
  const int64_t columns = table.density_count;
  TestMap test("unstable", "the interpolant has c^2 > 0 and cv > 0",
               columns * table.temperature_count);
  Zones zones(material, (columns - 1) * side * side);
  const auto share = [](int64_t k) {
    return 0.01 + 0.98 * static_cast<double>(k % side) / (side - 1);
  };
  for (int64_t j = 0; j + 1 < table.temperature_count; ++j) {
    for (int64_t n = 0; n < zones.count(); ++n) {
      const int64_t i = n / (side * side);
      zones.input(EOSMIX_DENSITY)[n] = std::lerp(table.density[i], table.density[i + 1], share(n));
      zones.input(EOSMIX_TEMPERATURE)[n] =
          std::lerp(table.temperature[j], table.temperature[j + 1], share(n / side));
    }
    zones.evaluate();
    for (int64_t n = 0; n < zones.count(); ++n) {
      const int64_t cell = j * columns + n / (side * side);
      const double value =
          test.values[cell] + (zones.status(n) >= EOSMIX_UNSTABLE ? 1.0 / (side * side) : 0);
      test.set(cell, value, value > 0 ? Verdict::fault : Verdict::passed);
    }
  }
  return test;
}

Findings test_table(const eosmix_table& table) { return TableTests(table).run(); }

}  // namespace eosmix::client
