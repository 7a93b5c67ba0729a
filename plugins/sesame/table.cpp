#include "table.hpp"

#include "entropy.hpp"
#include "parts.hpp"

namespace eosmix::sesame {
namespace {

constexpr const char* entropy_refused = "the deck says third_array = \"none\"";

ThirdArray third_array(const RawMaterial& material, int64_t record, const std::string& choice) {
  if (choice == "auto") return find_third_array(material, record).kind;
  if (choice == "none") return ThirdArray::none;
  return choice == "entropy" ? ThirdArray::entropy : ThirdArray::free_energy;
}

}  // namespace

Table::Table(const Setup& setup, eosmix_properties& properties) {
  if (setup.has("id") && setup.number("id") < 0) throw KeyError("id", "must not be negative");
  const int64_t id = setup.has("id") ? static_cast<int64_t>(setup.number("id")) : -1;
  const RawMaterial material = read_material(file_of(setup, setup.text("file")), id);
  if (!material.records.contains(301)) {
    fault(setup.text("file"), ": material ", material.id,
          " has no record 301, so no equation of state");
  }
  load_nodes(material, setup);
  make_surfaces(setup);
  load_parts(material, setup, properties);

  properties.density_min = grid_.density.front();
  properties.density_max = grid_.density.back();
  properties.temperature_min = grid_.temperature.front();
  properties.temperature_max = grid_.temperature.back();
  if (setup.text("interpolation") != "consistent") properties.flags = EOSMIX_INCONSISTENT;
  if (total_->scheme().grid.entropy.empty()) properties.no_entropy = entropy_refused;
  const auto basic = material.records.find(201);
  if (basic == material.records.end()) return;
  const auto& words = basic->second.words;  // a dummy has 0 0 1
  if (!basic->second.problem.empty()) {
    setup.log(EOSMIX_LOG_WARNING, cat(basic->second.problem, "; the record is passed over"));
  } else if (words.size() >= 3 && std::isfinite(words[0] + words[1] + words[2])) {
    properties.atomic_number = std::max(words[0], 0.0);
    properties.molar_mass = std::max(words[1], 0.0) * 1e-3;
    const double normal = words[2] * 1e3;
    if (words[1] > 0 && normal >= properties.density_min && normal <= properties.density_max)
      properties.reference_density = normal;
  }
}

void Table::load_nodes(const RawMaterial& material, const Setup& setup) {
  const bool maxwell = setup.text("loops") == "maxwell";
  const int64_t record = maxwell && material.records.contains(311) ? 311 : 301;
  grid_ = read_grid(material, record);
  add_third_array(grid_, material, record,
                  third_array(material, record, setup.text("third_array")));
  integrates_entropy_ = grid_.entropy.empty() && setup.text("third_array") != "none";
  faults_.mark_mended_nodes(grid_, setup);
  const auto data = [](const std::vector<double>& values) {
    return values.empty() ? nullptr : values.data();
  };
  nodes_ = {sizeof nodes_,
            grid_.columns(),
            grid_.rows(),
            data(grid_.density),
            data(grid_.temperature),
            data(grid_.pressure),
            data(grid_.energy),
            data(grid_.entropy),
            data(grid_.free_energy),
            rounding_of(material.records.at(record))};
}

void Table::make_surfaces(const Setup& setup) {
  const std::string scheme = setup.text("interpolation");
  const bool monotone = scheme == "monotone";
  if (scheme == "consistent" && grid_.entropy.empty() && !integrates_entropy_) {
    throw KeyError("interpolation", cat("needs free energy or entropy, but ", entropy_refused));
  }
  const auto surface_of = [&](Grid grid) {
    if (integrates_entropy_) integrate_entropy(grid);
    grid.free_energy = {};  // no scheme reads it
    return std::make_unique<Surface>(make_scheme(scheme, std::move(grid)));
  };

  Grid grid = monotone ? without_vacuum(grid_) : grid_;
  const int32_t first = first_real_column(grid);
  const bool gas_below = first == 0 ? scheme != "rational" : scheme == "consistent" && first == 1;
  const double least_density = gas_below ? 0 : grid.density[first];
  const std::vector<Plateau> plateaus = dome_plateaus(grid);
  // The other schemes keep their own values on the plateaus, unless the deck asks for the dome.
  const bool always = !plateaus.empty() && (monotone || setup.text("loops") == "maxwell");
  if (!plateaus.empty() && !always) total_ = surface_of(grid);
  if (!plateaus.empty()) dome_ = continue_phases(grid, plateaus);
  (total_ ? continued_ : total_) = surface_of(std::move(grid));
  if (scheme == "consistent")
    faults_.mark_disagreement(total_->scheme().grid, total_->scheme(), setup);

  surface_ = {
      sizeof surface_,
      [](const void* self, const eosmix_block* block, const eosmix_surface_request* request) {
        Adapter<Table>::of(self).evaluate(*block, *request);
        return 0;
      },
      least_density,
      std::ssize(dome_.temperature),
      dome_.temperature.data(),
      dome_.pressure.data(),
      dome_.vapour_density.data(),
      dome_.liquid_density.data(),
      always ? 1 : 0,
      dome_.tension_temperature,
      dome_.tension_density};
}

void Table::load_parts(const RawMaterial& material, const Setup& setup,
                       eosmix_properties& properties) {
  PartGrids parts = find_parts(material);
  if (!parts.problems.empty()) setup.log(EOSMIX_LOG_WARNING, join(parts.problems, "; "));
  if (!parts.cold || !parts.electron) {
    no_parts_ = parts.finding;
    properties.no_parts = no_parts_.c_str();
    if (properties.size >= sizeof properties) properties.some_parts = parts.known;
  }
  const std::string scheme = setup.text("interpolation");
  const auto scheme_of = [&](Grid grid) {
    if (scheme == "rational" || scheme == "bilinear") return make_scheme(scheme, std::move(grid));
    return make_scheme("monotone", without_vacuum(std::move(grid)));
  };
  only_ions_ = parts.known == EOSMIX_PART_ION;
  if (parts.cold) cold_ = scheme_of(std::move(*parts.cold));
  if (parts.electron) electron_ = scheme_of(std::move(*parts.electron));
}

void Table::evaluate(const eosmix_block& block) const {
  evaluate(block, {sizeof(eosmix_surface_request), 0, infinity, nullptr, nullptr});
}

void Table::evaluate(const eosmix_block& block, const eosmix_surface_request& request) const {
  (request.continued != 0 && continued_ ? continued_ : total_)->evaluate(block, request);
  faults_.flag(block);
}

void Table::parts(const eosmix_block& block, double* rows) const {
  for (int64_t i = 0; i < block.count; ++i) {
    const double rho = block.density[i];
    const auto put = [&](const Scheme& part, int64_t row, double t) {
      const State state = part.at(rho, t);
      rows[row * block.pitch + i] = state.pressure;
      rows[(row + EOSMIX_ROW_E_COLD) * block.pitch + i] = state.energy;
      const double covered = grid_.density[0] > 0 ? rho : std::max(rho, part.grid.density[0]);
      if (block.status[i] != EOSMIX_OK || part.covers(covered, t)) return;
      report(block, i, EOSMIX_EXTRAPOLATED,
             "the state is outside the grid of the cold or the electron part");
    };
    if (cold_) put(*cold_, EOSMIX_ROW_P_COLD, only_ions_ ? block.temperature[i] : 0);
    if (electron_) put(*electron_, EOSMIX_ROW_P_ELECTRON, block.temperature[i]);
  }
}

const void* Table::extension(std::string_view name) const {
  static constexpr auto inversion = inversion_of<Table>(EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_RHO_P |
                                                        EOSMIX_PAIR_P_T | EOSMIX_PAIR_RHO_S);
  static constexpr eosmix_branches_extension branches = {
      sizeof branches, [](const void* instance, int64_t count, const double* rho, const double* t,
                          const double* p, int32_t* densest) {
        Adapter<Table>::of(instance).total_->find_densest(count, rho, t, p, densest);
      }};
  if (name == EOSMIX_INVERSION) return &inversion;
  if (name == EOSMIX_PARTS && (cold_ || electron_)) return &parts_of<Table>;
  if (name == EOSMIX_BRANCHES) return &branches;
  if (name == EOSMIX_SURFACE) return &surface_;
  return name == EOSMIX_TABLE ? &nodes_ : nullptr;
}

}  // namespace eosmix::sesame
