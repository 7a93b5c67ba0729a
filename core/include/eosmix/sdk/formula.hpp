// What helmholtz.hpp, constant_cv.hpp and pressure_law.hpp share: running a formula over a block
// with the best vectors that the CPU has, and judging what it gives.
#pragma once

#include "eosmix/sdk/instruction_sets.hpp"
#include "eosmix/sdk/plugin.hpp"
#include "eosmix/sdk/taylor.hpp"

namespace eosmix::formula {

// What a block asks for, by value, so that the compiler can make a version for the commonest case.
struct Task {
  const eosmix_block& block;
  uint32_t given;
  bool wants_entropy;
};

// Calls model.solve(rows, Group) over the zones from `first` on; for a block, with its Task.
template <class Model, class Rows>
void run_from(const Model& model, const Rows& rows, int64_t first) {
  for (int64_t i = first; i < rows.count; i += lanes) {
    const Group zones{i, std::min<int64_t>(lanes, rows.count - i)};
    if constexpr (std::is_same_v<Rows, eosmix_block>) {
      model.solve(
          Task{rows, rows.given, has(rows, EOSMIX_WANT_ENTROPY) && rows.given != EOSMIX_PAIR_RHO_S},
          zones);
    } else {
      model.solve(rows, zones);
    }
  }
}

template <class Model, class Rows>
[[gnu::flatten]] void run_anywhere(const Model& model, const Rows& rows) {
  run_from(model, rows, 0);
}

#if defined(__x86_64__) && defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(__SANITIZE_THREAD__)
template <class Model, class Rows>
[[gnu::flatten, gnu::target("avx2")]] void run_with_avx2(const Model& __restrict model,
                                                         const Rows& __restrict rows) {
  int64_t done = 0;
  if constexpr (requires { Model::is_cheap; }) {
    const bool is_common = rows.given == EOSMIX_PAIR_RHO_E && !has(rows, EOSMIX_WANT_ENTROPY);
    for (; is_common && done + lanes <= rows.count; done += lanes)
      model.solve(Task{rows, EOSMIX_PAIR_RHO_E, false}, Group{done, lanes});
  }
  run_from(model, rows, done);
}
template <class Model, class Rows>
auto best_run() {
  return instruction_set() >= InstructionSet::avx2 ? run_with_avx2<Model, Rows>
                                                   : run_anywhere<Model, Rows>;
}
#else
template <class Model, class Rows>
auto best_run() {
  return run_anywhere<Model, Rows>;
}
#endif

// A formula may have a member `pole`: the density from which on it means nothing.
double pole_of(const auto& formula) {
  if constexpr (requires { formula.pole; }) return formula.pole;
  return infinity;
}

// And a function density(p, T), which gives the densest root.
template <class Formula>
concept StatesDensity = requires(const Formula& formula, const Numbers& any) {
  formula.density(any, any);
};

// Stands for T = 0 where a logarithm is taken. As a power of 2 it can be taken out again exactly.
inline constexpr double all_but_zero = 0x1p-100;

struct States {
  Numbers density, temperature, pressure, energy;
  Numbers dp_drho, dp_dT, de_drho, de_dT;
};

[[gnu::cold, gnu::noinline]] inline void report_faults(const eosmix_block& block, Group zones,
                                                       double pole) {
  for (int64_t i = zones.first; i < zones.first + zones.count; ++i) {
    const double rho = block.density[i];
    const double t = block.temperature[i];
    if (block.given == EOSMIX_PAIR_P_T && !(rho > 0 && rho < pole)) {
      report(block, i, EOSMIX_NO_SOLUTION, "no density gives p = ", block.pressure[i],
             " Pa at T = ", t, " K");
    } else if (rho >= pole) {
      report(block, i, EOSMIX_OUT_OF_RANGE, "rho = ", rho, " is at or beyond the model's pole, ",
             pole, " kg/m3");
    } else if (t < 0) {
      report(block, i, EOSMIX_NO_SOLUTION, "at rho = ", rho, " kg/m3 that would take T = ", t,
             " K; out_of_range = \"clamp\" would give the state at T = 0");
    } else if (std::isnan(t)) {  // the core searches on
      report(block, i, EOSMIX_NOT_CONVERGED, "no temperature was found");
    } else if (std::isnan(block.pressure[i] + block.energy[i])) {
      report(block, i, EOSMIX_OUT_OF_RANGE, "the free energy is undefined at rho = ", rho,
             ", T = ", t);
    }
  }
}

// Writes the rows that are not given, but for the entropy, and fails the zones that have no state.
inline void put_states(const Task& task, Group z, const States& s, double pole) {
  const eosmix_block& block = task.block;
  if (task.given == EOSMIX_PAIR_P_T) z.put(block.density, s.density);
  if ((task.given & (EOSMIX_PAIR_RHO_T | EOSMIX_PAIR_P_T)) == 0)
    z.put(block.temperature, s.temperature);
  if ((task.given & (EOSMIX_PAIR_RHO_P | EOSMIX_PAIR_P_T)) == 0) z.put(block.pressure, s.pressure);
  if (task.given != EOSMIX_PAIR_RHO_E) z.put(block.energy, s.energy);
  z.put(block.dp_drho, s.dp_drho);
  z.put(block.dp_dT, s.dp_dT);
  z.put(block.de_drho, s.de_drho);
  z.put(block.de_dT, s.de_dT);
  const Mask sound = (s.temperature >= 0) & (s.density > 0) & (s.density < pole) &
                     (s.pressure + s.energy <= infinity);
  if (__builtin_expect(any(~sound), 0)) report_faults(block, z, pole);
}

// A model whose `Method` has solve(Task, Group), the `formula`, the `pairs` that it inverts,
// and those of them that it may leave `unfinished`. One that `is_cheap` gets a loop of its own for
// (rho, e).
template <class Method>
class OnVectors {
 public:
  OnVectors(const Setup& setup, eosmix_properties& properties) : method_{{setup, properties}} {
    properties.density_max = std::min(properties.density_max, (1 - 1e-6) * pole_of(formula()));
    inversion_.pairs |= StatesDensity<decltype(method_.formula)> ? EOSMIX_PAIR_P_T : 0;
    inversion_.unfinished = Method::unfinished;
    if (!has_thermal_pressure(properties)) inversion_.refused = EOSMIX_PAIR_RHO_P;
  }

  void evaluate(const eosmix_block& block) const { run_(method_, block); }

  [[nodiscard]] const void* extension(std::string_view name) const {
    if (name == EOSMIX_INVERSION) return &inversion_;
    if constexpr (requires { formula().extension(name); }) return formula().extension(name);
    return nullptr;
  }

 private:
  [[nodiscard]] const auto& formula() const { return method_.formula; }

  [[nodiscard]] bool has_thermal_pressure(const eosmix_properties& properties) const {
    std::array<double, block_rows * lanes> memory{};
    Workspace workspace(memory.data(), lanes);
    eosmix_block block = make_block(workspace);
    block.count = lanes;
    const double usual = properties.reference_density > 0 ? properties.reference_density : 1;
    std::copy_n(std::array{usual / 2, usual * 1.1, usual / 2, usual * 1.1}.begin(), lanes,
                block.density);
    std::copy_n(std::array{300.0, 300.0, 1e5, 1e5}.begin(), lanes, block.temperature);
    evaluate(block);
    return std::count(block.dp_dT, block.dp_dT + lanes, 0.0) < lanes;
  }

  Method method_;
  void (*run_)(const Method&, const eosmix_block&) = best_run<Method, eosmix_block>();
  eosmix_inversion_extension inversion_ = inversion_of<OnVectors>(Method::pairs);
};

}  // namespace eosmix::formula
