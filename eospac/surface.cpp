// Each array is interpolated by itself, on the file's own numbers. An inverse type solves the given
// variable's interpolant for the density or the temperature, and looks F up there.
#include "surface.hpp"

#include <numbers>

#include "curve.hpp"
#include "deck.hpp"

namespace eosmix::eospac {
namespace {

// The logarithms of a grid may be negative, which a CellIndex does not take.
struct Axis {
  explicit Axis(std::vector<double> given)
      : origin(std::min(given[0], 0.0)), points(std::move(given)) {
    for (double& point : points) point -= origin;
    index = CellIndex(points);
  }
  [[nodiscard]] int side(double x) const { return side_of(x, points.front(), points.back()); }

  double origin;
  std::vector<double> points;
  CellIndex index;
};

class Surface : public Source {
 public:
  Surface(const TableType& type, const Material& material, const RecordArrays& arrays,
          const Options& options)
      : type_(type), densities_(arrays.densities), temperatures_(arrays.temperatures) {
    const auto field_of = [&](int32_t slot) -> std::shared_ptr<const Field> {
      if (slot < 0) return nullptr;
      auto& kept = material.fields[{options.record(type), slot, options.integrates}];
      if (auto field = kept.lock()) return field;
      std::vector<double> values = arrays[slot];
      for (double& value : values) value *= sign_of(slot);
      auto field = std::make_shared<const Field>(densities_.points, temperatures_.points, values);
      kept = field;
      return field;
    };
    wanted_ = field_of(type.f.slot);
    given_ = field_of(given_slot());
    if (type.x.slot == pressure) find_loops(material, arrays, options);
  }

  void evaluate(Pairs& pairs, const Options& options) const override {
    std::array<Cell, EOSMIX_MAX_BLOCK> cells;
    const Field::Points points = {densities_.index, temperatures_.index, !options.linear,
                                  pairs.count,      cells.data(),        pairs.x.data(),
                                  pairs.y.data()};
    if (given_) return invert(pairs, points, options);
    if (type_.is_logarithmic()) return look_up_logarithms(pairs, points, options);
    flag(pairs);
    for (int64_t n = 0; n < pairs.count; ++n) {
      pairs.x[n] = std::max(pairs.x[n], 0.0);
      pairs.y[n] = std::max(pairs.y[n], 0.0);
    }
    find_cells(points);
    look_up(type_.f.slot, *wanted_, points, options, {&pairs.f, &pairs.d_dx, &pairs.d_dy});
  }

 private:
  using Columns = std::array<Column*, 3>;

  // So that each field rises with the temperature.
  [[nodiscard]] double sign_of(int32_t slot) const {
    return type_.is_thermodynamic() && slot == free_energy ? -1 : 1;
  }
  [[nodiscard]] int32_t given_slot() const { return std::max(type_.x.slot, type_.y.slot); }

  void flag(Pairs& pairs) const {
    for (int64_t n = 0; n < pairs.count; ++n)
      pairs.codes[n] = beyond(densities_.side(pairs.x[n]), temperatures_.side(pairs.y[n]));
  }

  static void find_cells(const Field::Points& points) {
    for (int64_t n = 0; n < points.count; ++n)
      points.cells[n] = {points.x_axis.find(points.x[n]), points.y_axis.find(points.y[n])};
  }

  void look_up(int32_t slot, const Field& field, const Field::Points& points,
               const Options& options, const Columns& into) const {
    field.look_up(points, into[0]->data(), into[1]->data(), into[2]->data());
    for (int64_t n = 0; options.linear && !options.sharp_slopes && n < points.count; ++n) {
      const Cell cell = points.cells[n];
      const double* const across = densities_.index.interval(cell.i);
      const double* const up = temperatures_.index.interval(cell.j);
      const auto blend = [](double a, double b, double share) { return a + share * (b - a); };
      (*into[1])[n] = staggered_slope(densities_.points, cell.i, points.x[n], [&](int64_t i) {
        const Field::Node* const node = &field.node(static_cast<int32_t>(i), cell.j);
        return blend(node[0].value, node[1].value, (points.y[n] - up[0]) * up[1]);
      });
      (*into[2])[n] = staggered_slope(temperatures_.points, cell.j, points.y[n], [&](int64_t j) {
        const Field::Node& node = field.node(cell.i, static_cast<int32_t>(j));
        return blend(node.value, node.next_in_x, (points.x[n] - across[0]) * across[1]);
      });
    }
    if (sign_of(slot) > 0) return;
    for (Column* column : into) {
      for (int64_t n = 0; n < points.count; ++n) (*column)[n] = -(*column)[n];
    }
  }

  void look_up_logarithms(Pairs& pairs, const Field::Points& points, const Options& options) const {
    Column x;
    Column y;
    const bool as_given = options.passes_through;  // they are logarithms already
    for (int64_t n = 0; n < pairs.count; ++n) {
      x[n] = std::max(pairs.x[n], 1e-99);
      y[n] = std::max(pairs.y[n], 1e-99);
      pairs.x[n] = (as_given ? pairs.x[n] : std::log10(x[n])) - densities_.origin;
      pairs.y[n] = (as_given ? pairs.y[n] : std::log10(y[n])) - temperatures_.origin;
    }
    flag(pairs);
    find_cells(points);
    look_up(0, *wanted_, points, options, {&pairs.f, &pairs.d_dx, &pairs.d_dy});
    for (int64_t n = 0; n < pairs.count; ++n) {
      pairs.f[n] = std::exp(std::numbers::ln10 * std::min(pairs.f[n], 99.0));
      pairs.d_dx[n] *= pairs.f[n] / x[n];
      pairs.d_dy[n] *= pairs.f[n] / y[n];
    }
  }

  // Leaves the density in x and the temperature in y. A root below 0 stops there.
  void solve(Pairs& pairs, const Field::Points& points) const {
    const bool for_t = type_.x.slot == density;
    Column& held = for_t ? pairs.x : pairs.y;
    Column& root = for_t ? pairs.y : pairs.x;
    const Axis& across = for_t ? densities_ : temperatures_;
    const std::vector<double>& along = (for_t ? temperatures_ : densities_).points;
    // An inverse counts as extrapolated in the cells next to a column at rho = 0.
    const double thinnest = densities_.points[densities_.points[0] > 0 ? 0 : 1];
    const double least_held = for_t ? thinnest : across.points[0];
    const auto sign = static_cast<int>(sign_of(given_slot()));
    Column target;
    Column share;
    std::array<int32_t, EOSMIX_MAX_BLOCK> ends;
    if (pairs.count < 1) return;
    std::array<int32_t, EOSMIX_MAX_BLOCK> iterations;
    for (int64_t n = 0; n < pairs.count; ++n) {
      pairs.codes[n] = side_of(held[n], least_held, across.points.back());
      held[n] = std::max(held[n], 0.0);
      target[n] = sign * root[n];
      const int32_t line = across.index.find(held[n]);
      points.cells[n] = for_t ? Cell{line, 0} : Cell{0, line};
      ends[n] = static_cast<int32_t>(along.size()) - 1;
    }
    given_->solve(points, for_t, ends.data(), target.data(), share.data(), iterations.data());
    if (!for_t) choose_phases(points, target, share);
    for (int64_t n = 0; n < pairs.count; ++n) {
      int side = side_of(share[n], -1e-12, 1 + 1e-12);
      if (std::isnan(share[n])) side = root[n] > along[0] ? 1 : -1;
      if (!for_t && root[n] < thinnest) side = -1;
      pairs.codes[n] = for_t ? beyond(pairs.codes[n], sign * side) : beyond(side, pairs.codes[n]);
      root[n] = std::max(root[n], 0.0);
    }
  }

  void invert(Pairs& pairs, const Field::Points& points, const Options& options) const {
    solve(pairs, points);
    std::array<Column, 3> given;
    Options own_slopes = options;
    own_slopes.sharp_slopes = false;  // as EOSPAC has it
    look_up(given_slot(), *given_, points, own_slopes, {given.data(), &given[1], &given[2]});
    if (wanted_)
      look_up(type_.f.slot, *wanted_, points, options, {&pairs.f, &pairs.d_dx, &pairs.d_dy});
    for (int64_t n = 0; n < pairs.count; ++n) {
      const Sloped f = wanted_ ? Sloped{pairs.f[n], pairs.d_dx[n], pairs.d_dy[n]}
                               : grid_variable(type_.f.slot, pairs.x[n], pairs.y[n]);
      put_answer(type_, pairs, n, f, {given[0][n], given[1][n], given[2][n]});
    }
  }

  // Below the greatest p and T of its loops, a table may have several densities for one (p, T).
  void find_loops(const Material& material, const RecordArrays& arrays, const Options& options) {
    const std::vector<double>& p = arrays[pressure];
    const size_t columns = arrays.densities.size();
    for (size_t n = 1; n < p.size(); ++n) {
      if (n % columns == 0 || p[n] >= p[n - 1]) continue;
      const size_t above = n + columns < p.size() ? n + columns : n;
      loop_pressure_ = std::max({loop_pressure_, p[n - 1], p[above - 1], p[above]});
      loop_temperature_ = arrays.temperatures[above / columns];
    }
    if (loop_temperature_ < 0) return;
    const auto [found, is_new] =
        material.phases.try_emplace({options.record(type_), options.linear});
    if (is_new) found->second = open_record(material, options.record(type_), options.linear);
    phases_ = found->second;
    phases_are_linear_ = options.linear;
  }

  // There the library says which is the stable one. Under the other scheme that is only near the
  // root, so this one is then solved for in the cells around it.
  void choose_phases(const Field::Points& points, const Column& p, Column& share) const {
    for (int64_t n = 0; phases_ && n < points.count; ++n) {
      if (p[n] > loop_pressure_ || points.y[n] > loop_temperature_) continue;
      double rho = 0;
      const std::array arrays = {eosmix_input(EOSMIX_PRESSURE, &p[n]),
                                 eosmix_input(EOSMIX_TEMPERATURE, &points.y[n]),
                                 eosmix_output(EOSMIX_DENSITY, &rho)};
      const int status = eosmix_evaluate(phases_->handle(), 1, arrays.data(), arrays.size());
      const int32_t column = densities_.index.find(rho);
      if (status < 0 || failed(status) || column == points.cells[n].i) continue;
      const int32_t margin = phases_are_linear_ == points.bowed ? 1 : 0;
      const int32_t end =
          std::min(column + 1 + margin, static_cast<int32_t>(densities_.points.size()) - 1);
      Cell cell = {std::max(column - margin, 0), points.cells[n].j};
      double own_share = 0;
      int32_t iterations = 0;
      given_->solve({points.x_axis, points.y_axis, points.bowed, 1, &cell, &rho, &points.y[n]},
                    false, &end, &p[n], &own_share, &iterations);
      if (!(own_share >= 0 && own_share <= 1)) continue;
      points.cells[n] = cell;
      points.x[n] = rho;
      share[n] = own_share;
    }
  }

  const TableType& type_;
  Axis densities_, temperatures_;
  std::shared_ptr<const Field> wanted_, given_;  // null for a variable of the grid
  double loop_pressure_ = 0, loop_temperature_ = -1;
  std::optional<client::Material> phases_;
  bool phases_are_linear_ = false;
};

}  // namespace

std::unique_ptr<Source> make_surface(const TableType& type, const Material& material,
                                     const RecordArrays& arrays, const Options& options) {
  if (arrays.densities.size() < 2 || arrays.temperatures.size() < 2)
    fail(read_data_failed, arrays.place, "it needs two densities and two temperatures");
  if (type.is_thermodynamic() && std::min(arrays.densities[0], arrays.temperatures[0]) < 0)
    fail(read_data_failed, arrays.place, "its grid has a negative density or temperature");
  return std::make_unique<Surface>(type, material, arrays, options);
}

}  // namespace eosmix::eospac
