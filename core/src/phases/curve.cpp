#include "phases/curve.hpp"

namespace eosmix {
namespace {

std::vector<double> knots_of(const Array<Curve::Piece>& pieces, double last) {
  std::vector<double> knots;
  knots.reserve(pieces.size() + 1);
  for (const Curve::Piece& piece : pieces) knots.push_back(piece.start);
  knots.push_back(last);
  return knots;
}

double value_of(const Curve::Piece& piece, Curve::Field field, double u) {
  const auto& c = piece.fields[field];
  return ((c[3] * u + c[2]) * u + c[1]) * u + c[0];
}

Curve::Point point_of(const Curve::Piece& piece, double u, double base) {
  const auto value = [&](Curve::Field field) { return value_of(piece, field, u); };
  return {base + from_log(value(Curve::log_pressure)),
          1 / value(Curve::liquid_volume),
          from_log(value(Curve::log_vapour_density)),
          value(Curve::liquid_energy),
          value(Curve::liquid_energy) + value(Curve::latent_energy),
          value(Curve::liquid_entropy),
          value(Curve::liquid_entropy) + value(Curve::latent_entropy),
          piece.liquid_c2[0] + u * piece.liquid_c2[1],
          piece.vapour_c2[0] + u * piece.vapour_c2[1]};
}

const Curve& curve_of(const eosmix_curve* curve) { return *static_cast<const Curve*>(curve); }

}  // namespace

Curve::Curve() : eosmix_curve{} {
  size = sizeof(eosmix_curve);
  saturate = [](const eosmix_curve* self, int64_t count, const double* t,
                const eosmix_saturation* rows) {
    curve_of(self).kernels_.saturate(curve_of(self), count, t, *rows);
  };
  boil = [](const eosmix_curve* self, const eosmix_block* block) {
    std::array<double, EOSMIX_MAX_BLOCK> unused;
    curve_of(self).lever(*block, {unused.data(), unused.data()});
  };
}

Curve::Curve(std::vector<Piece> chain, double last_temperature, double base) : Curve() {
  pieces = std::move(chain);
  index = CellIndex(knots_of(pieces, last_temperature));
  base_pressure = base;
  temperature_min = pieces[0].start;
  temperature_max = last_temperature;
  lines.fill(Array<Line>(pieces.size() + 1));
  double thinnest_liquid = infinity;
  for (size_t n = 0; n <= pieces.size(); ++n) {
    const Piece& piece = pieces[std::min(n, pieces.size() - 1)];
    const double u = n < pieces.size() ? 0 : 1;
    const Point point = point_of(piece, u, base);
    const double per_volume =
        point.vapour_density / (1 - point.vapour_density / point.liquid_density);
    const auto line = [&](double liquid, double slope) {
      return Line{liquid - slope / point.liquid_density, slope};
    };
    lines[0][n] = line(point.liquid_energy, value_of(piece, latent_energy, u) * per_volume - base);
    lines[1][n] = line(point.liquid_entropy, value_of(piece, latent_entropy, u) * per_volume);
    lines[2][n] = {value_of(piece, log_pressure, u), 0};
    densest_ = std::max(densest_, point.liquid_density * (1 + 1e-4));
    const double most = std::max(point.liquid_energy, point.vapour_energy);
    most_energy_ = std::max(most_energy_, most + 1e-3 * std::abs(most));
    most_pressure_ = std::max(most_pressure_, point.pressure);
    thinnest_liquid = std::min(thinnest_liquid, point.liquid_density);
    critical_density = (thinnest_liquid + point.vapour_density) / 2;
  }
}

Curve::Point Curve::at(double t) const {
  const Piece& piece = pieces[index.find(t)];
  return point_of(piece, (t - piece.start) * piece.inverse_width, base_pressure);
}

void Curve::pass_through(const eosmix_table& table, double tension_temperature,
                         double tension_density) {
  NodeMisfit misfit(table, temperature_max);
  std::vector<double> memory((block_rows + 2) * EOSMIX_MAX_BLOCK);
  Workspace workspace(memory.data(), EOSMIX_MAX_BLOCK);
  eosmix_block block = make_block(workspace);
  block.flags = EOSMIX_WANT_ENTROPY;
  const Place place{workspace.rows(), workspace.rows()};
  const int64_t columns =
      std::lower_bound(table.density, table.density + table.density_count, densest_) -
      table.density;
  for (int64_t j = 0; j < table.temperature_count; ++j) {
    const double t = table.temperature[j];
    for (int64_t first = table.density[0] > 0 ? 0 : 1; spans(t) && first < columns;
         first += block.count) {
      block.count = std::min<int64_t>(EOSMIX_MAX_BLOCK, columns - first);
      std::copy_n(table.density + first, block.count, block.density);
      std::fill_n(block.temperature, block.count, t);
      lever(block, place);
      for (int64_t i = 0; i < block.count; ++i) {
        const bool stretched =
            tension_density > 0 && t <= tension_temperature && block.density[i] > tension_density;
        if (place.is_between(i) && !stretched)
          misfit.set(table, first + i, j, load_state(block, i));
      }
    }
  }
  misfit_ = std::move(misfit);
}

void Curve::lever(const eosmix_block& block, const Place& place) const {
  if (block.given != EOSMIX_PAIR_RHO_T) kernels_.find_temperature(*this, block, place);
  kernels_.lever(*this, block, place);
  if (!misfit_) return;
  if (block.given == EOSMIX_PAIR_RHO_T) return misfit_->add(block);

  // The misfit moves the root. It is so small that the first step is nearly always the last.
  const Row target = given_rows(block.given)[1];
  for (int64_t i = 0; i < block.count; ++i) {
    if (!place.is_between(i)) continue;
    const double wanted = (block.*target)[i];
    for (int n = 0;; ++n) {
      State state = load_state(block, i);
      if (block.given == EOSMIX_PAIR_RHO_S) state.entropy = block.entropy[i];
      const double step = misfit_->add_and_step(block.given, wanted, state);
      const double t = std::clamp(state.temperature, temperature_min, temperature_max);
      store_state(block, i, state);
      if (std::abs(step) <= (block.given == EOSMIX_PAIR_RHO_S || n > 0 ? 1e-11 : 1e-7) * t) break;
      if (std::isnan(step) || n == 20) {
        report(block, i, EOSMIX_NO_SOLUTION, "at rho = ", block.density[i],
               " kg/m3 no temperature on the table's plateaus gives ", wanted, " (SI)");
        break;
      }
      eosmix_block zone = slice(block, i);
      zone.given = EOSMIX_PAIR_RHO_T;
      zone.flags |= block.given == EOSMIX_PAIR_RHO_S ? EOSMIX_WANT_ENTROPY : 0;
      zone.temperature[0] = t;
      kernels_.lever(*this, zone, {place.vapour_fraction + i, place.swelling + i});
    }
    (block.*target)[i] = wanted;
  }
}

}  // namespace eosmix
