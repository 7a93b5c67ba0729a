#include "grids.hpp"

#include "library.hpp"

namespace eosmix::client {

std::vector<double> spaced(double first, double last, int64_t count, bool logarithmic) {
  std::vector<double> points(count, last);
  for (int64_t i = 0; i + 1 < count; ++i) {
    const double along = static_cast<double>(i) / static_cast<double>(count - 1);
    points[i] = logarithmic ? first * std::pow(last / first, along) : std::lerp(first, last, along);
  }
  return points;
}

std::vector<double> parse_grid(const std::string& option, const std::string& text) {
  constexpr double most_points = 65535;
  const auto reject = [&](const auto&... why) { refuse(option, " ", text, ": ", why...); };
  const auto number = [&](const std::string& word) {
    const double value = parse_number(trim(word)).value_or(no_value);
    if (!(value >= 0 && value < infinity)) reject("\"", word, "\" is not a number >= 0");
    return value;
  };
  std::vector<double> points;
  for (const std::string& item : split(text, ',')) {
    const auto words = split(item, ':');
    std::vector<double> more = {number(words[0])};
    if (words.size() > 1) {
      const bool logarithmic = words.size() == 4 && words[3] == "log";
      if (words.size() != 3 && !logarithmic) reject("write a range as MIN:MAX:N or MIN:MAX:N:log");
      const double count = number(words[2]);
      if (count < 2 || count > most_points || count != std::floor(count)) {
        reject("N must be a whole number from 2 to ", most_points);
      }
      if (logarithmic && more[0] == 0) reject("a logarithmic range must start above 0");
      more = spaced(more[0], number(words[1]), static_cast<int64_t>(count), logarithmic);
      if (!points.empty() && points.back() == more[0])
        points.pop_back();  // ranges may share an end
    }
    points.insert(points.end(), more.begin(), more.end());
  }
  if (static_cast<double>(points.size()) > most_points) reject("at most ", most_points, " points");
  for (size_t i = 1; i < points.size(); ++i) {
    if (!(points[i] > points[i - 1] * (1 + 1e-12)))
      reject("the points must rise, and ", points[i], " follows ", points[i - 1]);
  }
  return points;
}

}  // namespace eosmix::client
