#include "flat_mixture.hpp"

namespace eosmix {

FlatMixture::FlatMixture(const Components& components, bool flatten) {
  for (int64_t k = 0; k < std::ssize(components); ++k) add(*components[k], {k, 1}, flatten);
}

void FlatMixture::add(const eosmix_component& material, Origin origin, bool flatten) {
  constexpr int64_t most_members = 64;  // since nesting can multiply them
  if (!flatten || (material.properties->flags & EOSMIX_ADDITIVE) == 0 ||
      material.range_policy != EOSMIX_EXTRAPOLATE ||
      std::ssize(members_) + material.member_count > most_members) {
    members_.push_back(&material);
    origins_.push_back(origin);
    return;
  }
  is_nested_ = true;
  for (int64_t m = 0; m < material.member_count; ++m) {
    const double fraction = origin.fraction * material.member_fractions[m];
    if (fraction > 0) add(*material.members[m], {origin.component, fraction}, true);
  }
}

void FlatMixture::evaluate(const GeneralMixture& solver, const eosmix_block& block) const {
  if (!is_nested_) return solver.evaluate(block);
  Workspace workspace(block);
  eosmix_block flat = block;
  double* const fractions = workspace.rows(std::ssize(members_));
  flat.mass_fraction = fractions;
  for (const Row row : component_rows) flat.*row = workspace.rows(std::ssize(members_));
  flat.workspace = workspace.rest();
  spread(block, flat, fractions);
  solver.evaluate(flat);
  if (has(block, EOSMIX_WANT_COMPONENTS)) gather(flat, block);
}

// A mixture's density is no guess of its members', which then start from the guessed p and T.
void FlatMixture::spread(const eosmix_block& block, const eosmix_block& flat,
                         double* fractions) const {
  for (int64_t m = 0; m < std::ssize(members_); ++m) {
    const auto [k, fraction] = origins_[m];
    for (int64_t i = 0; i < block.count; ++i) {
      const int64_t from = k * block.pitch + i;
      const int64_t to = m * block.pitch + i;
      const double y = block.mass_fraction[from];
      fractions[to] = std::max(y * fraction, std::min(y, std::numeric_limits<double>::min()));
      if (!has(block, EOSMIX_GUESS_COMPONENTS)) continue;
      flat.component_density[to] = fraction == 1 ? block.component_density[from] : no_value;
      flat.component_temperature[to] = block.component_temperature[from];
    }
  }
}

// The members of a component follow one another.
void FlatMixture::gather(const eosmix_block& flat, const eosmix_block& block) const {
  for (int64_t first = 0, end = 0; first < std::ssize(members_); first = end) {
    const int64_t k = origins_[first].component;
    while (end < std::ssize(members_) && origins_[end].component == k) ++end;
    for (const Row row : component_rows)
      std::copy_n(flat.*row + first * block.pitch, block.count, block.*row + k * block.pitch);
    for (int64_t i = 0; end - first > 1 && i < block.count; ++i) {
      const int64_t to = k * block.pitch + i;
      if (block.mass_fraction[to] == 0) continue;
      double share = 0;
      double volume = 0;
      double energy = 0;
      for (int64_t m = first; m < end; ++m) {
        share += flat.volume_fraction[m * block.pitch + i];
        volume += origins_[m].fraction / flat.component_density[m * block.pitch + i];
        energy += origins_[m].fraction * flat.component_energy[m * block.pitch + i];
      }
      block.volume_fraction[to] = share;
      block.component_density[to] = 1 / volume;
      block.component_energy[to] = energy;
    }
  }
}

}  // namespace eosmix
