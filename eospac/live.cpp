// The totals come from one call, with the library's own derivatives; the cold curve is their
// isotherm at T = 0. The ion and electron parts have none, so theirs are differences, and their
// inverses are searched for here.
#include "live.hpp"

#include "eosmix/sdk/root_search.hpp"

namespace eosmix::eospac {

struct Live::States {
  int64_t count = 0;
  Column rho, t;
  std::array<Column, 3> value, d_drho, d_dT;  // of p, e and s
  std::array<int32_t, EOSMIX_MAX_BLOCK> status;
  std::string problem;

  Column& of(int32_t quantity) {
    if (quantity <= EOSMIX_TEMPERATURE) return quantity == EOSMIX_DENSITY ? rho : t;
    return value.at(quantity - EOSMIX_PRESSURE);
  }

  [[nodiscard]] Sloped variable(int32_t slot, int64_t n) const {
    if (slot < 0) return grid_variable(slot, rho[n], t[n]);
    const auto own = [&](size_t v) { return Sloped{value[v][n], d_drho[v][n], d_dT[v][n]}; };
    if (slot != free_energy) return own(std::min<int32_t>(slot, 2));
    const Sloped e = own(1);
    const Sloped s = own(2);
    return {e.value - t[n] * s.value, e.d_drho - t[n] * s.d_drho, e.d_dT - t[n] * s.d_dT - s.value};
  }

  // Keeps the reason of the first zone that has failed.
  int run(const client::Material& material, std::span<const eosmix_array> arrays) {
    const int code = eosmix_evaluate(material.handle(), count, arrays.data(), std::ssize(arrays));
    if (code < 0 || !failed(code) || !problem.empty()) return code;
    std::array<char, EOSMIX_REASON_SIZE> reason{};
    eosmix_explain(material.handle(), std::ranges::find_if(status, failed) - status.begin(),
                   arrays.data(), std::ssize(arrays), reason.data(), reason.size());
    problem = reason.data();
    return code;
  }
};

namespace {

constexpr double thinnest_live = 1e-30;  // in g/cm3, for a host's empty zones

int32_t quantity_of(int32_t slot) {
  if (slot < 0) return slot == temperature ? EOSMIX_TEMPERATURE : EOSMIX_DENSITY;
  return EOSMIX_PRESSURE + std::min<int32_t>(slot, 2);
}

}  // namespace

Live::Live(const TableType& type, client::Material material, int32_t record, bool takes_moles)
    : type_(type), material_(std::move(material)), record_(record > 305 ? 301 : record) {
  if (record_ != 301 && material_.info().has_own_parts == 0) {
    fail(no_data_table, type.name, ": ", material_.info().name,
         " has no electrons of its own; give it, or its components, mean_charge in the deck");
  }
  const auto none = std::make_unique<States>();
  const double unused = 0;
  const int code =
      takes_moles ? call(*none, EOSMIX_DENSITY, EOSMIX_TEMPERATURE, {&unused, 1}) : sample(*none);
  if (code < 0) fail(no_data_table, type.name, ": ", eosmix_last_error());
}

int Live::call(States& states, int32_t first, int32_t second, const Composition& mixed) const {
  std::array<eosmix_array, 16> arrays;
  size_t count = 0;
  const bool has_entropy = type_.needs_entropy();
  for (int32_t q = EOSMIX_DENSITY; q <= (has_entropy ? EOSMIX_ENTROPY : EOSMIX_ENERGY); ++q) {
    double* const data = states.of(q).data();
    arrays[count++] = q == first || q == second ? eosmix_input(q, data) : eosmix_output(q, data);
  }
  arrays[count++] = eosmix_output(EOSMIX_DP_DRHO, states.d_drho[0].data());
  arrays[count++] = eosmix_output(EOSMIX_DP_DT, states.d_dT[0].data());
  arrays[count++] = eosmix_output(EOSMIX_DE_DRHO, states.d_drho[1].data());
  arrays[count++] = eosmix_output(EOSMIX_CV, states.d_dT[1].data());
  arrays[count++] = eosmix_statuses(states.status.data());
  const auto add_each = [&](int32_t role, int32_t quantity, const double* data) {
    constexpr int64_t word = sizeof(double);
    if (data != nullptr)
      arrays[count++] = eosmix_strided(role, quantity, data, word, word * mixed.stride);
  };
  add_each(EOSMIX_INPUT, EOSMIX_MOLE_FRACTIONS, mixed.moles);
  add_each(EOSMIX_OUTPUT, EOSMIX_COMPONENT_DENSITIES, mixed.densities);
  add_each(EOSMIX_OUTPUT, EOSMIX_COMPONENT_ENERGIES, mixed.energies);
  add_each(EOSMIX_OUTPUT, EOSMIX_COMPONENT_TEMPERATURES, mixed.temperatures);
  const int code = states.run(material_, {arrays.data(), count});
  for (int64_t n = 0; has_entropy && n < states.count; ++n) {
    if (failed(states.status[n])) continue;
    states.d_drho[2][n] = -states.d_dT[0][n] / states.rho[n] / states.rho[n];
    states.d_dT[2][n] = states.t[n] > 0 ? states.d_dT[1][n] / states.t[n] : 0;
  }
  return code;
}

int Live::part_values(States& states, const Column& rho, const Column& t,
                      std::array<Column, 3>& into) const {
  std::array<Column, 3> less{};  // what is taken from the totals
  const int32_t part = record_ == 305 ? EOSMIX_P_ION : EOSMIX_P_ELECTRON;
  into = {};
  auto& own = record_ == 303 ? less : into;
  std::vector arrays = {eosmix_input(EOSMIX_DENSITY, rho.data()),
                        eosmix_input(EOSMIX_TEMPERATURE, t.data()),
                        eosmix_statuses(states.status.data()), eosmix_output(part, own[0].data()),
                        eosmix_output(part + EOSMIX_E_COLD - EOSMIX_P_COLD, own[1].data())};
  if (record_ == 303) {
    arrays.insert(arrays.end(), {eosmix_output(EOSMIX_PRESSURE, into[0].data()),
                                 eosmix_output(EOSMIX_ENERGY, into[1].data())});
  }
  int code = 0;
  if (type_.needs_entropy()) {
    std::vector apart = {
        arrays[0], eosmix_input(EOSMIX_ION_TEMPERATURE, t.data()),
        eosmix_input(EOSMIX_ELECTRON_TEMPERATURE, t.data()), arrays[2],
        eosmix_output(EOSMIX_S_ELECTRON, (record_ == 304 ? into : less)[2].data())};
    if (record_ != 304) apart.push_back(eosmix_output(EOSMIX_ENTROPY, into[2].data()));
    code = states.run(material_, apart);
  }
  if (code >= 0) code = states.run(material_, arrays);
  for (size_t v = 0; v < into.size(); ++v) {
    for (int64_t n = 0; n < states.count; ++n) into[v][n] -= less[v][n];
  }
  return code;
}

// From the states' (rho, T).
int Live::sample(States& states) const {
  if (record_ == 301) return call(states, EOSMIX_DENSITY, EOSMIX_TEMPERATURE, {});
  constexpr double step = 1e-6;
  for (const bool in_t : {false, true}) {
    const Column& middle = in_t ? states.t : states.rho;
    std::array<Column, 2> moved{};
    std::array<std::array<Column, 3>, 2> sides;
    for (int64_t n = 0; n < states.count; ++n) {
      moved[0][n] = middle[n] * (1 - step);
      moved[1][n] = middle[n] > 0 ? middle[n] * (1 + step) : step;
    }
    for (size_t side = 0; side < sides.size(); ++side)
      part_values(states, in_t ? states.rho : moved[side], in_t ? moved[side] : states.t,
                  sides[side]);
    for (size_t v = 0; v < states.value.size(); ++v) {
      for (int64_t n = 0; n < states.count; ++n) {
        (in_t ? states.d_dT : states.d_drho)[v][n] =
            (sides[1][v][n] - sides[0][v][n]) / (moved[1][n] - moved[0][n]);
      }
    }
  }
  return part_values(states, states.rho, states.t, states.value);
}

// For the temperature at which Y is the target. Where there is none, the state is the coldest.
void Live::search(States& states, const Column& target) const {
  const double sign = type_.y.slot == free_energy ? -1 : 1;
  std::vector searches(states.count, RootSearch::rising(1e4));
  std::vector outcomes(states.count, RootSearch::Outcome::searching);
  while (std::ranges::count(outcomes, RootSearch::Outcome::searching) > 0) {
    for (int64_t n = 0; n < states.count; ++n) states.t[n] = searches[n].x();
    sample(states);
    for (int64_t n = 0; n < states.count; ++n) {
      if (outcomes[n] != RootSearch::Outcome::searching) continue;
      const Sloped y =
          failed(states.status[n]) ? Sloped{no_value, 0, 0} : states.variable(type_.y.slot, n);
      outcomes[n] = searches[n].update(sign * y.value, sign * y.d_dT, sign * target[n]);
    }
  }
  const auto has_none = [&](int64_t n) { return outcomes[n] == RootSearch::Outcome::none; };
  for (int64_t n = 0; n < states.count; ++n)
    states.t[n] = has_none(n) ? 0 : searches[n].x() + searches[n].remainder();
  states.problem.clear();
  sample(states);
  for (int64_t n = 0; n < states.count; ++n) {
    if (!has_none(n) || failed(states.status[n])) continue;
    const bool too_cold = sign * target[n] <= sign * states.variable(type_.y.slot, n).value;
    states.status[n] = too_cold ? EOSMIX_EXTRAPOLATED : EOSMIX_NO_SOLUTION;
    if (!too_cold && states.problem.empty())
      states.problem = cat("no temperature gives ", type_.y.name, " = ", target[n]);
  }
}

void Live::mix(Pairs& pairs, const Composition& composition) const {
  States states;
  states.count = pairs.count;
  const int32_t y_slot = type_.y.slot == no_slot ? temperature : type_.y.slot;
  const int32_t first = quantity_of(type_.x.slot);
  const int32_t second = quantity_of(y_slot);
  for (int64_t n = 0; n < pairs.count; ++n) {
    const double y = type_.y.slot == no_slot ? 0 : pairs.y[n];
    states.of(first)[n] =
        type_.x.slot == density ? std::max(pairs.x[n], thinnest_live) : pairs.x[n];
    states.of(second)[n] = y_slot == temperature ? std::max(y, 0.0) : y;
  }
  if (record_ == 301 && y_slot != free_energy) {
    if (call(states, first, second, composition) < 0)
      fail(invalid_data_type, type_.name, ": ", eosmix_last_error());
  } else if (y_slot == temperature) {
    sample(states);
  } else {
    search(states, pairs.y);
  }
  const eosmix_material_info& range = material_.info();
  for (int64_t n = 0; n < pairs.count; ++n) {
    if (failed(states.status[n])) {
      pairs.codes[n] = states.status[n] == EOSMIX_NOT_CONVERGED ? convergence_failed : undefined;
      pairs.f[n] = pairs.d_dx[n] = pairs.d_dy[n] = 0;
      continue;
    }
    put_answer(type_, pairs, n, states.variable(type_.f.slot, n),
               states.variable(type_.x.slot == density ? y_slot : type_.x.slot, n));
    if (type_.y.slot == no_slot) pairs.d_dy[n] = 0;
    const bool flagged = states.status[n] == EOSMIX_EXTRAPOLATED;
    const double rho = type_.x.slot == density ? pairs.x[n] : states.rho[n];
    const double t = type_.y.slot == temperature ? pairs.y[n] : states.t[n];
    const int t_side = side_of(t, range.temperature_min, range.temperature_max);
    pairs.codes[n] = beyond(side_of(rho, range.density_min, range.density_max),
                            flagged && t < 1e-3 ? -1 : t_side);
    if (flagged && pairs.codes[n] == ok) pairs.codes[n] = extrapolated;
  }
  if (pairs.problem.empty()) pairs.problem = std::move(states.problem);
}

}  // namespace eosmix::eospac
