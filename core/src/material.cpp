#include "material.hpp"

#include <algorithm>
#include <utility>

#include "electrons/search.hpp"
#include "error.hpp"
#include "inversion.hpp"
#include "layers/completion.hpp"
#include "phases/phase_outputs.hpp"
#include "range_policy.hpp"
#include "sized.hpp"
#include "subset.hpp"

namespace eosmix {
namespace {

constexpr uint32_t common_pairs =
    EOSMIX_PAIR_RHO_T | EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_RHO_P | EOSMIX_PAIR_P_T | EOSMIX_PAIR_RHO_S;

// Beyond its workspace, a component needs its extra rows and a copy of the two given ones.
int64_t rows_as_component(const Material& material) {
  return material.workspace_rows() + extra_rows(material.component_count()) + 2;
}

}  // namespace

Material::Material(Recipe recipe, const Section& section, Services& services)
    : recipe_(std::move(recipe)),
      instance_(nullptr, recipe_.type->calls.destroy),
      component_count_(std::ssize(recipe_.components)) {
  create(section, services);
  find_species();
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
  workspace_rows_ = std::max(inversion_rows(component_count_), phase_output_rows) +
                    properties_.workspace_rows + deepest;
  if (inversion_.unfinished != 0) workspace_rows_ += Subset::rows;
  if (no_electrons_.empty())
    workspace_rows_ += species_ ? Species::workspace_rows : electron_search_rows;
  if (component_count_ == 0) find_phases(section);
  make_view();
}

Material::~Material() = default;

void Material::find_phases(const Section& section) try {
  surface_ = read_sized(model_.extension<eosmix_surface_extension>(EOSMIX_SURFACE));
  phases_ = std::make_unique<Phases>(*this, recipe_.phases);
  const bool has_ramp = recipe_.ramp.density > 0;
  const bool opens_void = phases_->diagram().cut_off() != nullptr || has_ramp;
  has_plateau_ = phases_->diagram().dome() != nullptr || opens_void;
  if (has_plateau_ || phases_->diagram().least_density > 0 || recipe_.phases.p_min > -infinity ||
      recipe_.phases.maxwell)
    workspace_rows_ += Phases::workspace_rows;
  if (opens_void) properties_.flags &= ~uint32_t{EOSMIX_SINGLE_BRANCH};
  if (!has_ramp) return;
  workspace_rows_ += 2 * Ramp::workspace_rows;
  try {
    ramp_ = std::make_unique<Ramp>(*this, recipe_.ramp);
  } catch (const std::invalid_argument& problem) {
    throw DeckError(section.complaint("ramp_density", problem.what()));
  }
} catch (const std::bad_alloc&) {
  const auto* const nodes = model_.extension<eosmix_table>(EOSMIX_TABLE);
  raise<std::runtime_error>(
      section.place(), "out of memory while finding its phases",
      nodes ? cat(" on ", nodes->density_count, " x ", nodes->temperature_count, " nodes") : "");
}

void Material::find_species() {
  const auto own = read_sized(model_.extension<eosmix_electrons_extension>(EOSMIX_ELECTRONS));
  if (component_count_ > 0) {
    for (const auto& component : recipe_.components) {
      if (no_electrons_.empty() && !component->no_electrons_.empty())
        no_electrons_ = cat("component ", component->name(), ": ", component->no_electrons_);
    }
    if (no_electrons_.empty() && (properties_.flags & EOSMIX_HAS_ELECTRONS) == 0)
      no_electrons_ =
          cat("rule \"", recipe_.type->calls.name, "\" has one temperature as it is set up here");
  } else if (own.evaluate != nullptr || recipe_.mean_charge >= 0) {
    species_ = std::make_unique<Species>(*this, own, recipe_.mean_charge);
    if (species_->is_split()) no_parts_.clear();
  } else {
    no_electrons_ = "it has no electrons of its own; give it mean_charge in the deck";
  }
  properties_.flags &= ~uint32_t{EOSMIX_HAS_ELECTRONS};
  if (no_electrons_.empty()) properties_.flags |= EOSMIX_HAS_ELECTRONS;
}

std::string Material::no_mean_charge() const {
  for (const auto& component : recipe_.components) {
    std::string why = component->no_mean_charge();
    if (component->component_count_ > 0) why = "it is a mixture itself";
    if (why.empty() && component->properties_.molar_mass == 0) why = "it needs a molar_mass";
    if (!why.empty()) return cat("component ", component->name(), ": ", why);
  }
  const bool knows = component_count_ > 0 || (species_ && species_->knows_charge());
  return knows ? "" : "its model has none; give it mean_charge in the deck";
}

void Material::solve_two_temperatures(const eosmix_block& block) const {
  if (species_) return species_->solve(block);
  if (!has(block, EOSMIX_GIVEN_ELECTRON_ENERGY)) return solve_type(block);
  solve_from_electron_energy(*this, block,
                             (inversion_.pairs & block.given & EOSMIX_PAIR_RHO_E) != 0);
}

void Material::add_layers(const Section& section) {
  model_ = {instance_.get(), recipe_.type->calls.evaluate, recipe_.type->calls.extension};
  if (model_.evaluate == nullptr) {
    const auto* const law = model_.extension<eosmix_pressure_law>(EOSMIX_PRESSURE_LAW);
    if (law == nullptr || component_count_ > 0)
      raise<DeckError>(section.place(), "the plugin has neither evaluate nor a pressure law");
    try {
      completion_ = std::make_unique<Completion>(read_sized(law), model_.instance, properties_);
    } catch (const std::invalid_argument& problem) {
      raise<DeckError>(section.place(), problem.what());
    }
    model_ = completion_->model();
  }
  if (component_count_ > 0 || recipe_.scaling.changes_nothing()) return;
  scaled_ = std::make_unique<Scaled>(model_, recipe_.scaling, properties_);
  model_ = scaled_->model();
}

void Material::create(const Section& section, Services& services) {
  for (const auto& component : recipe_.components) members_.push_back(&component->view_);
  services.component_count = component_count_;
  services.components = members_.data();
  services.cache = recipe_.cache.get();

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
  add_layers(section);
  if (made.no_entropy != nullptr) no_entropy_ = made.no_entropy;
  if (made.no_parts != nullptr) no_parts_ = made.no_parts;
  parts_ = read_sized(static_cast<const eosmix_parts_extension*>(extension(EOSMIX_PARTS)));
}

void Material::inherit_from_components() {
  if (component_count_ == 0) return;
  uint32_t parts = parts_.parts != nullptr ? known_parts() : 0;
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
    parts &= component.known_parts();
    has_plateau_ = has_plateau_ || component.has_plateau_;
    properties_.flags |= component.properties_.flags & (EOSMIX_INCONSISTENT | EOSMIX_SLOW);
    if (parts_.parts == nullptr && no_parts_.empty() && component.has_own_parts()) {
      no_parts_ = cat("rule \"", recipe_.type->calls.name, "\" does not combine parts");
    }
    const double fraction = recipe_.mass_fractions.empty() ? 0 : recipe_.mass_fractions[k];
    if (fraction == 0) continue;
    const auto& theirs =
        *static_cast<const eosmix_coexistence_extension*>(component.extension(EOSMIX_COEXISTENCE));
    mixed_.tension_temperature = std::min(mixed_.tension_temperature, theirs.tension_temperature);
    mixed_.tension_volume += fraction * theirs.tension_volume;
    mixed_.tension_energy += fraction * theirs.tension_energy;
    mixed_.has_one_root &= theirs.has_one_root;
    const eosmix_properties& facts = component.properties_;
    moles += fraction / facts.molar_mass;
    protons +=
        facts.atomic_number > 0 ? fraction / facts.molar_mass * facts.atomic_number : no_value;
    volume += fraction / facts.reference_density;
  }
  properties_.some_parts = parts;
  // Only the rules of equilibrium, which invert themselves, are known to leave no loop.
  if (has_plateau_ && extension(EOSMIX_INVERSION) == nullptr) mixed_.has_one_root = 0;
  const auto fill = [](double& unknown, double value) {
    if (unknown == 0 && std::isfinite(value)) unknown = value;
  };
  fill(properties_.molar_mass, 1 / moles);
  fill(properties_.atomic_number, protons / moles);
  fill(properties_.reference_density, 1 / volume);
}

bool Material::has_own_parts() const {
  if (species_ && species_->is_split()) return true;
  if (!no_parts_.empty() || parts_.parts == nullptr) return false;
  return component_count_ == 0 ||
         std::any_of(recipe_.components.begin(), recipe_.components.end(),
                     [](const auto& component) { return component->has_own_parts(); });
}

uint32_t Material::known_parts() const {
  return no_parts_.empty() ? EOSMIX_PART_COLD | EOSMIX_PART_ION | EOSMIX_PART_ELECTRON
                           : properties_.some_parts;
}

const void* Material::extension(const char* name) const {
  const std::string_view wanted = name;
  if (wanted == EOSMIX_COEXISTENCE && ramp_) return &ramp_->facts;
  if (wanted == EOSMIX_COEXISTENCE) return phases_ ? &phases_->diagram().facts : &mixed_;
  // These say that the instance is exactly some formula, which a cut-off or a ramp ends.
  const bool is_altered = ramp_ || (phases_ && phases_->diagram().cut_off() != nullptr);
  if (is_altered && (wanted == EOSMIX_STIFFENED_GAS || wanted == EOSMIX_COVOLUME_GAS))
    return nullptr;
  return ramp_ && wanted == EOSMIX_EXP6 ? nullptr : model_.extension(name);
}

void Material::solve_surface(const eosmix_block& block,
                             const eosmix_surface_request& request) const {
  if (surface_.evaluate != nullptr) {
    return call(
        [&](const void* instance, const eosmix_block* zones) {
          eosmix_surface_request own = request;  // whose rows follow a slice
          for (const double** row : {&own.density_low, &own.density_high}) {
            if (*row != nullptr) *row += zones->density - block.density;
          }
          return surface_.evaluate(instance, zones, &own);
        },
        block);
  }
  if (request.density_low == nullptr) return solve_type(block);
  if ((inversion_.pairs & EOSMIX_PAIR_P_T) == 0) return invert(block, &request);
  // The type's own inversion finds the densest root, which a vapour's is not.
  solve_type(block);
  ZoneList vapours;
  for (int64_t i = 0; i < block.count; ++i) vapours.add_if(request.density_high[i] < infinity, i);
  if (vapours.count == 0) return;
  Workspace workspace(block);
  const std::array<double*, 2> bounds = {workspace.rows(), workspace.rows()};
  const Subset again(block, vapours, workspace);
  again.gather(request.density_low, bounds[0]);
  again.gather(request.density_high, bounds[1]);
  const eosmix_surface_request packed{sizeof packed, 0, infinity, infinity, bounds[0], bounds[1]};
  invert(again.block, &packed);
  again.scatter((properties_.flags & EOSMIX_GIVES_ACOUSTICS) != 0);
}

void Material::invert(const eosmix_block& block, const eosmix_surface_request* bounds) const {
  invert_by_search(
      *this, block, [&](const eosmix_block& trial) { solve_type(trial); }, bounds);
}

void Material::finish(const eosmix_block& block) const {
  int32_t greatest = EOSMIX_OK;
  for (int64_t i = 0; i < block.count; ++i) greatest = std::max(greatest, block.status[i]);
  if (greatest < EOSMIX_NOT_CONVERGED) return;
  const ZoneList open = ZoneList::where(
      block.count, [&](int64_t i) { return block.status[i] == EOSMIX_NOT_CONVERGED; });
  eosmix_block unguessed = block;
  unguessed.flags &= ~uint32_t{EOSMIX_GUESS_STATE};
  if (component_count_ == 0 && open.count > 0) {
    const Subset rest(unguessed, open, Workspace(block));
    invert(rest.block, nullptr);
    return rest.scatter((properties_.flags & EOSMIX_GIVES_ACOUSTICS) != 0);
  }
  for (const int16_t i : open) {
    const eosmix_block zone = slice(unguessed, i);
    reset(zone);
    invert(zone, nullptr);
  }
}

void Material::parts(const eosmix_block& block, double* rows) const {
  for (int64_t k = 0; k < EOSMIX_PART_ROWS; ++k)
    std::fill_n(rows + k * block.pitch, block.count, 0);
  const bool is_split = species_ && species_->is_split();
  if (is_split) species_->split_parts(block, rows);
  for (int64_t first = 0, end = 0; parts_.parts != nullptr && !is_split && first < block.count;
       first = end + 1) {
    end = std::find_if(block.status + first, block.status + block.count, failed) - block.status;
    if (end == first) continue;
    const eosmix_block run = slice(block, first, end - first);
    parts_.parts(model_.instance, &run, rows + first);
  }
  if (!has(block, EOSMIX_TWO_TEMPERATURES)) return;
  std::copy_n(electron_row(block, EOSMIX_ELECTRON_P), block.count,
              rows + EOSMIX_ROW_P_ELECTRON * block.pitch);
  std::copy_n(electron_row(block, EOSMIX_ELECTRON_E), block.count,
              rows + EOSMIX_ROW_E_ELECTRON * block.pitch);
}

void Material::make_view() {
  view_.size = sizeof(eosmix_component);
  view_.name = recipe_.name.c_str();
  view_.properties = &properties_;
  view_.range_policy = recipe_.range_policy;
  view_.instance = model_.instance;
  view_.workspace_rows = rows_as_component(*this);
  view_.member_count = component_count_;
  view_.members = members_.data();
  view_.member_fractions = recipe_.mass_fractions.data();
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
