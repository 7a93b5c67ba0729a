#include "material.hpp"

#include <algorithm>
#include <utility>

#include "error.hpp"
#include "inversion.hpp"
#include "range_policy.hpp"
#include "sized.hpp"

namespace eosmix {
namespace {

constexpr uint32_t common_pairs =
    EOSMIX_PAIR_RHO_T | EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_RHO_P | EOSMIX_PAIR_P_T | EOSMIX_PAIR_RHO_S;

// Beyond its workspace, a component needs its extra rows and a copy of the two given ones.
int64_t rows_as_component(const Material& material) {
  return material.workspace_rows() + extra_rows(material.component_count()) + 2;
}

}  // namespace

Material::Material(Recipe recipe, const Section& section, const Values& values, const Files& files)
    : recipe_(std::move(recipe)),
      instance_(nullptr, recipe_.type->calls.destroy),
      component_count_(std::ssize(recipe_.components)) {
  create(section, values, files);
  inherit_from_components();
  properties_.no_entropy = no_entropy_.empty() ? nullptr : no_entropy_.c_str();
  properties_.no_parts = no_parts_.empty() ? nullptr : no_parts_.c_str();

  inversion_ =
      read_sized(static_cast<const eosmix_inversion_extension*>(extension(EOSMIX_INVERSION)));
  if (inversion_.invert == nullptr) inversion_.pairs = 0;
  pairs_ = (common_pairs | inversion_.pairs) & ~inversion_.refused;

  int64_t deepest = 0;
  for (const auto& component : recipe_.components) {
    deepest = std::max(deepest, rows_as_component(*component));
  }
  workspace_rows_ = inversion_rows(component_count_) + properties_.workspace_rows + deepest;
  make_view();
}

void Material::create(const Section& section, const Values& values, const Files& files) {
  std::vector<const eosmix_component*> views;
  for (const auto& component : recipe_.components) views.push_back(&component->view_);
  const Services services(files, recipe_.name, &section, values, views);

  properties_.size = sizeof properties_;
  properties_.density_max = properties_.temperature_max = infinity;
  properties_.molar_mass = recipe_.molar_mass;
  instance_.reset(recipe_.type->calls.create(&services, &properties_));
  if (!services.failure().empty()) throw DeckError(services.failure());
  if (!instance_) raise<DeckError>(section.place(), "the plugin refused it and gave no reason");

  const eosmix_properties& made = properties_;
  if (!(made.density_min >= 0 && made.density_min < made.density_max && made.temperature_min >= 0 &&
        made.temperature_min <= made.temperature_max && made.workspace_rows >= 0)) {
    raise<DeckError>(section.place(), "the plugin declares an empty range or a negative workspace");
  }
  if (recipe_.molar_mass > 0) properties_.molar_mass = recipe_.molar_mass;
  if (made.no_entropy != nullptr) no_entropy_ = made.no_entropy;
  if (made.no_parts != nullptr) no_parts_ = made.no_parts;
  parts_ = read_sized(static_cast<const eosmix_parts_extension*>(extension(EOSMIX_PARTS)));
}

void Material::inherit_from_components() {
  if (component_count_ == 0) return;
  double moles = 0;
  double protons = 0;
  double volume = 0;
  for (int64_t k = 0; k < component_count_; ++k) {
    const Material& component = *recipe_.components[k];
    const auto inherit = [&](std::string& ours, const std::string& theirs) {
      if (ours.empty() && !theirs.empty()) ours = cat("component ", component.name(), ": ", theirs);
    };
    inherit(no_entropy_, component.no_entropy_);
    inherit(no_parts_, component.no_parts_);
    properties_.flags |= component.properties_.flags & (EOSMIX_INCONSISTENT | EOSMIX_SLOW);
    if (parts_.parts == nullptr && no_parts_.empty() && component.has_own_parts()) {
      no_parts_ = cat("rule \"", recipe_.type->calls.name, "\" does not combine parts");
    }
    const double fraction = recipe_.mass_fractions.empty() ? 0 : recipe_.mass_fractions[k];
    if (fraction == 0) continue;
    const eosmix_properties& facts = component.properties_;
    moles += fraction / facts.molar_mass;
    protons +=
        facts.atomic_number > 0 ? fraction / facts.molar_mass * facts.atomic_number : no_value;
    volume += fraction / facts.reference_density;
  }
  const auto fill = [](double& unknown, double value) {
    if (unknown == 0 && std::isfinite(value)) unknown = value;
  };
  fill(properties_.molar_mass, 1 / moles);
  fill(properties_.atomic_number, protons / moles);
  fill(properties_.reference_density, 1 / volume);
}

bool Material::has_own_parts() const {
  if (!no_parts_.empty() || parts_.parts == nullptr) return false;
  return component_count_ == 0 ||
         std::any_of(recipe_.components.begin(), recipe_.components.end(),
                     [](const auto& component) { return component->has_own_parts(); });
}

const void* Material::extension(const char* name) const {
  const auto find = recipe_.type->calls.extension;
  return find != nullptr ? find(instance_.get(), name) : nullptr;
}

void Material::retry_each(Function function, const eosmix_block& block) const {
  for (int64_t i = 0; i < block.count; ++i) {
    const eosmix_block zone = slice(block, i);
    reset(zone);
    if (const int32_t code = guarded_call(function, zone); code != 0) {
      report(zone, 0, EOSMIX_NO_SOLUTION, "\"", recipe_.type->calls.name,
             "\" failed with error code ", code);
    }
  }
}

void Material::invert(const eosmix_block& block) const { invert_by_search(*this, block); }

void Material::parts(const eosmix_block& block, double* rows) const {
  for (int64_t k = 0; k < EOSMIX_PART_ROWS; ++k)
    std::fill_n(rows + k * block.pitch, block.count, 0);
  if (parts_.parts == nullptr) return;
  for (int64_t first = 0, end = 0; first < block.count; first = end + 1) {
    end = std::find_if(block.status + first, block.status + block.count, failed) - block.status;
    if (end == first) continue;
    const eosmix_block run = slice(block, first, end - first);
    parts_.parts(instance_.get(), &run, rows + first);
  }
}

void Material::make_view() {
  view_.size = sizeof(eosmix_component);
  view_.name = recipe_.name.c_str();
  view_.properties = &properties_;
  view_.range_policy = recipe_.range_policy;
  view_.instance = instance_.get();
  view_.workspace_rows = rows_as_component(*this);
  view_.material = this;
  view_.evaluate = [](const eosmix_component* view, const eosmix_block* block) {
    static_cast<const View*>(view)->material->evaluate_as_component(*block);
  };
  view_.parts = [](const eosmix_component* view, const eosmix_block* block, double* rows) {
    const Material& material = *static_cast<const View*>(view)->material;
    eosmix_block whole = material.completed(*block);
    if (material.component_count_ > 0) {  // its components' states were not kept
      whole.given = EOSMIX_PAIR_RHO_T;
      whole.flags = (whole.flags & EOSMIX_WANT_ENTROPY) | EOSMIX_WANT_COMPONENTS;
      reset(whole);
      material.solve(whole);
    }
    material.parts(whole, rows);
  };
  view_.extension = [](const eosmix_component* view, const char* name) {
    return static_cast<const View*>(view)->material->extension(name);
  };
}

// A rule's block for this component, with the rows that a rule does not give.
eosmix_block Material::completed(const eosmix_block& block) const {
  eosmix_block whole = read_sized(&block);
  Workspace workspace(whole);
  double* const fractions = add_extra_rows(whole, workspace, component_count_);
  for (int64_t k = 0; k < component_count_; ++k) {
    std::fill_n(fractions + k * whole.pitch, whole.count, recipe_.mass_fractions[k]);
  }
  whole.flags &= ~uint32_t{EOSMIX_WANT_COMPONENTS | EOSMIX_GUESS_COMPONENTS};
  whole.workspace = workspace.rest();
  return whole;
}

void Material::evaluate_as_component(const eosmix_block& block) const {
  const bool plain = component_count_ == 0 && (properties_.flags & EOSMIX_GIVES_ACOUSTICS) == 0;
  if (plain && has(block, EOSMIX_TRIAL) && block.size >= sizeof block) return solve(block);

  eosmix_block whole = completed(block);
  if (has(whole, EOSMIX_TRIAL)) return solve(whole);

  // Clamping moves the given rows, which belong to the rule.
  Workspace workspace(whole);
  const auto given = given_rows(whole.given);
  const std::array<double*, 2> kept = {workspace.rows(), workspace.rows()};
  whole.workspace = workspace.rest();
  for (size_t k = 0; k < 2; ++k) std::copy_n(whole.*given[k], whole.count, kept[k]);
  solve(whole);
  apply_range_policy(*this, whole);
  for (size_t k = 0; k < 2; ++k) std::copy_n(kept[k], whole.count, whole.*given[k]);
  for (int64_t i = 0; i < whole.count; ++i) fail_unless_finite(*this, whole, i);
}

}  // namespace eosmix
