#include "plots/plots.hpp"

#include <array>
#include <map>

namespace eosmix::cli {
namespace {

constexpr double panel_width = 320;
constexpr double panel_height = 230;
constexpr double pitch_x = 420;
constexpr double pitch_y = 320;
constexpr size_t panels_across = 3;

// 2700, 0.25 or 1.7e5.
std::string tick_label(double value) {
  const std::string text = cat(Digits{value, std::abs(value) < 1e5 ? 5 : 3});
  const size_t mark = text.find('e');
  if (mark == std::string::npos) return cat(Digits{value, std::abs(value) >= 1e4 ? 5 : 4});
  return cat(text.substr(0, mark + 1), parse_number(text.substr(mark + 1)).value_or(0));
}

class Svg {
 public:
  Svg(const std::string& title, size_t panels, double margin) : margin_(margin) {
    const size_t rows = (panels + panels_across - 1) / panels_across;
    const double width = pitch_x * panels_across + 30;
    const double height = margin + pitch_y * static_cast<double>(rows);
    body_ = cat(R"(<svg xmlns="http://www.w3.org/2000/svg" width=")", width, R"(" height=")",
                height, R"(" font-family="sans-serif" font-size="12">)", "\n");
    box(0, 0, width, height, R"(fill="white")");
    text(width / 2, 28, title, R"(text-anchor="middle" font-size="17")");
  }

  // Users' text stays text.
  void text(double x, double y, const std::string& words, const std::string& style) {
    body_ += cat(R"(<text x=")", Digits{x, 6}, R"(" y=")", Digits{y, 6}, "\" ", style, ">");
    for (const char c : printable(words))
      body_ += c == '<' || c == '>' || c == '&' ? cat("&#", int{c}, ";") : cat(c);
    body_ += "</text>\n";
  }
  void box(double x, double y, double width, double height, const std::string& style) {
    body_ += cat(R"(<rect x=")", Digits{x, 6}, R"(" y=")", Digits{y, 6}, R"(" width=")",
                 Digits{width, 6}, R"(" height=")", Digits{height, 6}, "\" ", style, "/>\n");
  }
  void path(const std::string& steps, const std::string& style) {
    body_ += cat(R"(<path fill="none" d=")", steps, "\" ", style, "/>\n");
  }

  // The origin of panel k, which is its lower left corner.
  [[nodiscard]] std::pair<double, double> origin(size_t k) const {
    const size_t row = k / panels_across;
    return {90 + pitch_x * static_cast<double>(k % panels_across),
            margin_ + 24 + panel_height + pitch_y * static_cast<double>(row)};
  }

  // Ticks are (share of the axis, value).
  using Ticks = std::vector<std::pair<double, double>>;
  void frame(size_t k, const std::string& heading, const std::array<std::string, 2>& labels,
             const std::array<Ticks, 2>& ticks) {
    const auto [x, y] = origin(k);
    box(x, y - panel_height, panel_width, panel_height, R"(fill="none" stroke="#555")");
    text(x, y - panel_height - 8, heading, "");
    text(x + panel_width / 2, y + 38, labels[0], R"(text-anchor="middle")");
    text(panel_height / 2 - y, x - 66, labels[1],
         R"svg(text-anchor="middle" transform="rotate(-90)")svg");
    for (const auto& [share, value] : ticks[0]) {
      path(cat("M", x + share * panel_width, " ", y, "v5"), R"(stroke="#555")");
      text(x + share * panel_width, y + 18, tick_label(value),
           R"(text-anchor="middle" font-size="11")");
    }
    for (const auto& [share, value] : ticks[1]) {
      path(cat("M", x, " ", y - share * panel_height, "h-5"), R"(stroke="#555")");
      text(x - 7, y - share * panel_height + 4, tick_label(value),
           R"(text-anchor="end" font-size="11")");
    }
  }

  [[nodiscard]] std::string finish() const { return body_ + "</svg>\n"; }

 private:
  double margin_;
  std::string body_;
};

// An axis that ends on round numbers, and is logarithmic where the values span over two decades.
class Axis {
 public:
  explicit Axis(const std::vector<double>& values) {
    double low = infinity;
    double high = -infinity;
    for (const double value : values) {
      low = std::fmin(low, value);
      high = std::fmax(high, value);
    }
    if (low > high) low = high = 0;
    const size_t middle = values.size() / 2;
    logarithmic_ = low > 0 && high > 100 * low && values[middle] < high / 10;
    if (logarithmic_) {
      low = std::log10(low);
      high = std::log10(high);
    }
    const double span = std::max({high - low, 1e-2 * std::abs(high), 1e-300});
    const double decade = std::pow(10, std::floor(std::log10(span / 5)));
    for (const double factor : {10, 5, 2, 1}) {
      if (span <= 5 * factor * decade) step_ = factor * decade;
    }
    if (logarithmic_) step_ = std::ceil(step_);
    first_ = std::floor(low / step_ + 1e-3);
    count_ = std::max(std::ceil(high / step_ - 1e-3) - first_, 1.0);
  }

  [[nodiscard]] double share(double value) const {
    return ((logarithmic_ ? std::log10(value) : value) / step_ - first_) / count_;
  }
  [[nodiscard]] Svg::Ticks ticks() const {
    Svg::Ticks ticks;
    for (int k = 0; k <= count_; ++k) {
      const double value = (first_ + k) * step_;
      ticks.emplace_back(k / count_, logarithmic_ ? std::pow(10, value) : value);
    }
    return ticks;
  }

 private:
  bool logarithmic_;
  double step_ = 1;
  double first_;  // in steps
  double count_;
};

// Grids are as dense as a material is difficult, so each node gets the same room.
Svg::Ticks node_ticks(const std::vector<double>& points) {
  Svg::Ticks ticks;
  for (size_t k = 0; k <= 4; ++k) {
    const size_t i = k * (points.size() - 1) / 4;
    ticks.emplace_back((static_cast<double>(i) + 0.5) / static_cast<double>(points.size()),
                       points[i]);
  }
  return ticks;
}

// Where a value lies on such an axis, from 0 to 1.
double node_share(const std::vector<double>& points, double value) {
  const auto above = std::upper_bound(points.begin() + 1, points.end() - 1, value);
  const double within = std::clamp((value - above[-1]) / (above[0] - above[-1]), 0.0, 1.0);
  return (static_cast<double>(above - points.begin()) - 0.5 + within) /
         static_cast<double>(points.size());
}

std::string dome_steps(const Findings& found, double left, double bottom) {
  std::string steps;
  for (const auto& [rho, t] : found.dome) {
    if (t < found.temperatures.front() || t > found.temperatures.back()) continue;
    steps += cat(steps.empty() ? "M" : "L",
                 Digits{left + node_share(found.densities, rho) * panel_width, 5}, " ",
                 Digits{bottom - node_share(found.temperatures, t) * panel_height, 5});
  }
  return steps;
}

// Okabe and Ito's colours. They differ in lightness too, for any kind of colour blindness.
constexpr std::array<std::pair<const char*, const char*>, 4> shades = {
    {{"white", "not tested"},
     {"#e3e3e3", "passed"},
     {"#56b4e9", "beyond 1, at a true extremum"},
     {"#8c2d04", "fault"}}};

}  // namespace

Series series(const Material& material, int32_t quantity, const std::string& name,
              const std::vector<double>& values) {
  const std::map<std::string, std::array<const char*, 4>> units = {
      {"SI", {"kg/m3", "Pa", "J/kg", "m/s"}},
      {"cgs", {"g/cm3", "dyn/cm2", "erg/g", "cm/s"}},
      {"sesame", {"g/cm3", "GPa", "MJ/kg", "km/s"}},
      {"mbar", {"g/cm3", "Mbar", "Mbar cm3/g", "cm/us"}}};
  const std::map<int32_t, size_t> places = {
      {EOSMIX_DENSITY, 0}, {EOSMIX_PRESSURE, 1}, {EOSMIX_ENERGY, 2}, {EOSMIX_SOUND_SPEED, 3}};
  return {
      cat(name, ", ",
          quantity == EOSMIX_TEMPERATURE ? material.info().temperature_unit
                                         : units.at(material.info().units).at(places.at(quantity))),
      values};
}

std::string draw_curves(const std::string& title,
                        const std::vector<std::pair<Series, Series>>& panels) {
  Svg svg(title, panels.size(), 36);
  for (size_t k = 0; k < panels.size(); ++k) {
    const auto& [x, y] = panels[k];
    const Axis across(x.values);
    const Axis up(y.values);
    const auto [left, bottom] = svg.origin(k);
    std::string steps;
    bool drawing = false;
    for (size_t i = 0; i < x.values.size(); ++i) {
      const bool defined = std::isfinite(x.values[i] + y.values[i]);
      if (defined) {
        steps += cat(drawing ? "L" : "M", Digits{left + across.share(x.values[i]) * panel_width, 6},
                     " ", Digits{bottom - up.share(y.values[i]) * panel_height, 6});
      }
      drawing = defined;
    }
    svg.frame(k, "", {x.label, y.label}, {across.ticks(), up.ticks()});
    svg.path(steps, R"(stroke="#0072b2" stroke-width="1.8")");
  }
  return svg.finish();
}

std::string draw_maps(const Findings& found) {
  Svg svg(found.title, found.tests.size(), 76);
  double legend_x = 270;
  for (const auto& [colour, meaning] : shades) {
    svg.box(legend_x, 46, 16, 16, cat(R"(stroke="#555" fill=")", colour, '"'));
    svg.text(legend_x + 22, 59, meaning, "");
    legend_x += 56 + 7 * static_cast<double>(std::string_view(meaning).size());
  }
  const std::string dome_style = R"(stroke="#009e73" stroke-width="1.8")";
  if (!found.dome.empty()) {
    svg.path(cat("M", legend_x, " 54h16"), dome_style);
    svg.text(legend_x + 22, 59, "vapour dome", "");
  }
  const size_t columns = found.densities.size();
  const double width = panel_width / static_cast<double>(columns);
  const double height = panel_height / static_cast<double>(found.temperatures.size());
  for (size_t k = 0; k < found.tests.size(); ++k) {
    const auto& verdicts = found.tests[k].verdicts;
    const auto [left, bottom] = svg.origin(k);
    for (size_t n = 0, end = 1; n < verdicts.size(); n = end++) {  // a run of like nodes is one box
      while (end % columns != 0 && verdicts[end] == verdicts[n]) ++end;
      const size_t row = n / columns;
      svg.box(left + width * static_cast<double>(n % columns),
              bottom - height * static_cast<double>(row + 1), width * static_cast<double>(end - n),
              height,
              cat(R"(shape-rendering="crispEdges" fill=")",
                  shades.at(static_cast<size_t>(verdicts[n])).first, '"'));
    }
    if (!found.dome.empty()) svg.path(dome_steps(found, left, bottom), dome_style);
    svg.frame(k, cat(found.tests[k].name, ": ", found.tests[k].claim),
              {"density, kg/m3, node by node", "temperature, K, node by node"},
              {node_ticks(found.densities), node_ticks(found.temperatures)});
  }
  return svg.finish();
}

}  // namespace eosmix::cli
