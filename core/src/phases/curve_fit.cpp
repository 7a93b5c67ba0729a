// Each piece is the cubic through the states at 0, 1/4, 3/4 and 1 of its interval, and is halved
// until the state at 1/2 lies on it too. So no derivative of the states is needed, and the pieces
// crowd by themselves at the critical point and where the curve crosses a table's grid lines.
#include "phases/curve.hpp"

namespace eosmix {
namespace {

constexpr size_t most_pieces = 20000;

using FieldValues = std::array<double, Curve::field_count>;

FieldValues values_of(const Coexisting& phases) {
  const State& liquid = phases.liquid;
  const State& vapour = phases.vapour;
  return {
      phases.log_pressure,
      1 / liquid.density,
      vapour.density > 0 ? std::log(vapour.density)
                         : std::min(phases.log_pressure, log_of_void / 5),
      liquid.energy,
      std::max(vapour.energy - liquid.energy, 0.0),  // a table that lacks the vapour can break that
      liquid.entropy,
      vapour.entropy - liquid.entropy};
}

double modulus_of(const State& state) { return std::max(state.density * state.dp_drho, 0.0); }

double positive_c2(const State& state) {
  const double c2 = sound_speed_squared(state);
  return c2 > 0 && c2 < infinity ? c2 : std::max(state.dp_drho, 0.0);
}

class Fit {
 public:
  Fit(const Curve::Between& between, double tolerance) : between_(between), tolerance_(tolerance) {}

  // False where a state cannot be had; the pieces up to there stay.
  bool add(const Coexisting& first, const Coexisting& last) {
    const auto middle = halfway(first, last);
    return middle && add(first, *middle, last);
  }

  void add_line(const Coexisting& first, const Coexisting& last) {
    Curve::Piece piece = frame(first, last);
    const FieldValues a = values_of(first);
    const FieldValues b = values_of(last);
    for (size_t f = 0; f < a.size(); ++f) piece.fields[f] = {a[f], b[f] - a[f], 0, 0};
    keep(piece, last);
  }

  std::vector<Curve::Piece> pieces;
  double end = 0;

 private:
  [[nodiscard]] std::optional<Coexisting> halfway(const Coexisting& a, const Coexisting& b) const {
    return between_((a.temperature() + b.temperature()) / 2, a, b);
  }

  static Curve::Piece frame(const Coexisting& first, const Coexisting& last) {
    const auto line = [&](const auto& value, State Coexisting::*phase) {
      return std::array{value(first.*phase), value(last.*phase) - value(first.*phase)};
    };
    const bool has_vapour = first.vapour.density > 0 && last.vapour.density > 0;
    return {first.temperature(),
            1 / (last.temperature() - first.temperature()),
            line(modulus_of, &Coexisting::liquid),
            {},
            line(positive_c2, &Coexisting::liquid),
            has_vapour ? line(positive_c2, &Coexisting::vapour) : std::array{0.0, 0.0}};
  }

  void keep(const Curve::Piece& piece, const Coexisting& last) {
    pieces.push_back(piece);
    end = last.temperature();
  }

  bool add(const Coexisting& first, const Coexisting& middle, const Coexisting& last) {
    const auto early = halfway(first, middle);
    const auto late = halfway(middle, last);
    if (!early || !late) return false;
    Curve::Piece piece = frame(first, last);
    const std::array<FieldValues, 5> at = {values_of(first), values_of(*early), values_of(middle),
                                           values_of(*late), values_of(last)};
    FieldValues errors{};
    for (size_t f = 0; f < errors.size(); ++f) {
      const double a = at[1][f] - at[0][f];
      const double b = at[3][f] - at[0][f];
      const double c = at[4][f] - at[0][f];
      piece.fields[f] = {at[0][f], 8 * a - 8 * b / 3 + c, (40 * b - 56 * a - 16 * c) / 3,
                         (32 * (a - b) + 16 * c) / 3};
      errors[f] = 2 * (a + b) / 3 - c / 6 - (at[2][f] - at[0][f]);
    }
    // A share of T. Such a piece bridges a jump, as at a triple point, or a model's noise.
    const double narrowest = std::clamp(1e3 * tolerance_, 1e-6, 1e-2);
    if (is_accurate(errors, middle)) {
      keep(piece, last);
    } else if (last.temperature() - first.temperature() < narrowest * (last.temperature() + 1) ||
               pieces.size() > most_pieces) {
      add_line(first, last);
    } else {
      return add(first, *early, middle) && add(middle, *late, last);
    }
    return true;
  }

  // An error counts by how far it takes the state off the model's surface.
  [[nodiscard]] bool is_accurate(const FieldValues& errors, const Coexisting& phases) const {
    const State& liquid = phases.liquid;
    const double p = from_log(phases.log_pressure);
    const double softness = 1 + 0.1 * p / (modulus_of(liquid) + 1e-6 * p + 1e-300);
    const double heat =
        std::abs(liquid.de_dT) * liquid.temperature + 1e-3 * std::abs(liquid.energy) + 1e3;
    const double latent = std::abs(phases.vapour.energy - liquid.energy);
    const auto within = [&](double error, double scale) {
      return std::abs(error) <= tolerance_ * softness * scale;
    };
    const bool liquid_fits =
        within(errors[Curve::liquid_volume], 1 / liquid.density) &&
        within(errors[Curve::liquid_energy], 10 * heat) &&
        within(errors[Curve::liquid_entropy], 100 * heat / (liquid.temperature + 1));
    if (phases.log_pressure < log_of_nothing / 5)
      return liquid_fits && std::abs(errors[Curve::log_pressure]) < 0.01;
    return liquid_fits &&
           within(errors[Curve::log_pressure], std::min(1 + modulus_of(liquid) / p / 10, 1e4)) &&
           within(errors[Curve::log_vapour_density] - errors[Curve::log_pressure], 30) &&
           within(errors[Curve::latent_energy], 10 * (latent + heat));
  }

  const Curve::Between& between_;
  double tolerance_;
};

}  // namespace

std::optional<Curve> Curve::fit(const std::vector<Coexisting>& anchors, const Between& between,
                                double tolerance, double base) {
  if (anchors.size() < 2) return std::nullopt;
  Fit chain(between, tolerance);
  const Coexisting& first = anchors[0];
  const double top = anchors.back().temperature();
  if (first.temperature() < 0.01 * top) {  // so near that the curve may as well go on to T = 0
    const auto coldest = between(0, first, first);
    if (!coldest || !chain.add(*coldest, first)) {
      Coexisting held = first;
      held.liquid.temperature = 0;
      for (State* phase : {&held.liquid, &held.vapour})
        phase->energy -= std::abs(first.liquid.de_dT) * first.temperature();
      chain.pieces.clear();
      chain.add_line(held, first);
    }
  }
  for (size_t n = 0; n + 1 < anchors.size(); ++n) {
    if (chain.add(anchors[n], anchors[n + 1])) continue;
    if (anchors[n + 1].temperature() > 0.5 * top) break;  // the curve ends a little early
    chain.pieces.clear();                                 // or starts later
  }
  if (chain.pieces.empty()) return std::nullopt;
  return Curve(std::move(chain.pieces), chain.end, base);
}

}  // namespace eosmix
