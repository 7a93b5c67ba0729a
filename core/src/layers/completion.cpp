#include "layers/completion.hpp"

namespace eosmix {

using formula::Numbers;

Completion::Completion(const eosmix_pressure_law& law, const void* instance,
                       eosmix_properties& properties)
    : law_(law, instance),
      has_entropy_(law_.is_linear && law_.temperature == EOSMIX_COMPLETED),
      offset_(law_.temperature == EOSMIX_COMPLETED ? 0 : -law_.cv * law_.T0),
      per_cv_(1 / law_.cv),
      log_reference_(law_.T0 > 0 ? std::log(law_.T0) : 0),
      before_(formula::best_run<Completion, Before>()),
      after_(formula::best_run<Completion, eosmix_block>()) {
  if (law_.temperature == EOSMIX_COMPLETED) cold_.emplace(law_, law_.e0 - law_.cv * law_.T0, true);
  if (law_.temperature == EOSMIX_SIMPLE_LESS_WORK) cold_.emplace(law_, law_.e0, false);

  if (properties.reference_density == 0) properties.reference_density = law_.rho0;
  properties.density_max = std::min(properties.density_max, 0.01 * law_.rho0 + 0.99 * law_.pole);
  if (cold_ && cold_->greatest_density() < 1e5 * law_.rho0)
    properties.density_max = std::min(properties.density_max, cold_->greatest_density());
  properties.workspace_rows = 1;
  if (!has_entropy_) {
    properties.flags |= EOSMIX_INCONSISTENT;
    properties.no_entropy = law_.is_linear ? "the simple temperature law has none"
                                           : "a law that is not linear in e does not fix one";
  }
  const uint32_t from_pressure = law_.is_linear ? EOSMIX_PAIR_RHO_P : 0;
  inversion_ = inversion_of<Completion>(
      EOSMIX_PAIR_RHO_E | from_pressure | (has_entropy_ ? EOSMIX_PAIR_RHO_S : 0),
      law_.depends_on_energy ? 0 : EOSMIX_PAIR_RHO_P);
}

const void* Completion::extension(std::string_view name) const {
  return name == EOSMIX_INVERSION ? &inversion_ : nullptr;
}

inline ColdCurve::Values Completion::cold_at(const Numbers& rho, bool with_theta) const {
  ColdCurve::Values cold = {law_.e0, 0, 0};
  if (cold_) cold = cold_->at(rho, with_theta);
  cold.energy = cold.energy + offset_;
  return cold;
}

// The row of dp/dT holds dp/de in between.
void Completion::evaluate(const eosmix_block& block) const {
  const auto call_law = [&](double* pressure) {
    law_({sizeof(eosmix_law_rows), block.count, block.density, block.energy, pressure,
          block.dp_drho, block.dp_dT});
  };
  if (block.given == EOSMIX_PAIR_RHO_P) {
    std::fill_n(block.energy, block.count, law_.e0);
    call_law(block.workspace);
    for (int64_t i = 0; i < block.count; ++i)
      block.energy[i] += (block.pressure[i] - block.workspace[i]) / block.dp_dT[i];
  } else if (block.given != EOSMIX_PAIR_RHO_E) {
    before_(*this, Before{block});
  }
  call_law(block.given == EOSMIX_PAIR_RHO_P ? block.workspace : block.pressure);
  after_(*this, block);
}

void Completion::solve(const Before& block, formula::Group z) const {
  const bool from_entropy = block.given == EOSMIX_PAIR_RHO_S;
  const bool with_entropy = has_entropy_ && has(block, EOSMIX_WANT_ENTROPY);
  const ColdCurve::Values cold = cold_at(z(block.density), from_entropy || with_entropy);
  Numbers t = z(block.temperature);
  if (from_entropy) {
    t = exp(z(block.entropy) * per_cv_ + (cold.log_theta + log_reference_));
    z.put(block.temperature, t);
  } else if (with_entropy) {
    const Numbers warmth = log(select(t > 0, t, formula::all_but_zero));
    z.put(block.entropy, law_.cv * (warmth - (cold.log_theta + log_reference_)));
  }
  z.put(block.energy, cold.energy + law_.cv * t);
  z.put(block.de_drho, cold.slope);
}

void Completion::solve(const formula::Task& task, formula::Group z) const {
  const eosmix_block& block = task.block;
  const Numbers rho = z(block.density);
  Numbers t = z(block.temperature);
  Numbers slope = z(block.de_drho);
  if ((block.given & (EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_RHO_P)) != 0) {
    const bool with_entropy = has_entropy_ && task.wants_entropy;
    const ColdCurve::Values cold = cold_at(rho, with_entropy);
    t = (z(block.energy) - cold.energy) * per_cv_;
    slope = cold.slope;
    z.put(block.temperature, t);
    z.put(block.de_drho, slope);
    if (with_entropy) {
      const Numbers warmth = log(select(t > 0, t, formula::all_but_zero));
      z.put(block.entropy, law_.cv * (warmth - (cold.log_theta + log_reference_)));
    }
  }
  const Numbers dp_de = z(block.dp_dT);
  z.put(block.dp_drho, z(block.dp_drho) + dp_de * slope);
  z.put(block.dp_dT, dp_de * law_.cv);
  z.put(block.de_dT, law_.cv);
  const formula::Mask sound = (t >= 0) & (rho < law_.pole) & (z(block.pressure) <= infinity);
  if (__builtin_expect(any(~sound), 0)) report_faults(block, z);
}

[[gnu::cold, gnu::noinline]] void Completion::report_faults(const eosmix_block& block,
                                                            formula::Group zones) const {
  for (int64_t i = zones.first; i < zones.first + zones.count; ++i) {
    const double rho = block.density[i];
    if (rho >= law_.pole) {
      report(block, i, EOSMIX_OUT_OF_RANGE, "rho = ", rho, " is at or beyond the model's pole, ",
             law_.pole, " kg/m3");
    } else if (!(block.temperature[i] >= 0)) {
      report(block, i, EOSMIX_NO_SOLUTION, "at rho = ", rho,
             " kg/m3 that would take T = ", block.temperature[i], " K; see the keys ",
             cold_ ? "temperature = \"simple\", " : "", "p_min and out_of_range = \"clamp\"");
    } else if (std::isnan(block.pressure[i])) {
      report(block, i, EOSMIX_OUT_OF_RANGE, "the law has no pressure at rho = ", rho,
             " kg/m3, e = ", block.energy[i], " J/kg");
    }
  }
}

}  // namespace eosmix
