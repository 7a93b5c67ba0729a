#include "table.hpp"

#include "maxwell.hpp"
#include "parts.hpp"

namespace eosmix::sesame {
namespace {

std::unique_ptr<Scheme> make_scheme(const std::string& name, Grid grid) {
  if (name == "rational") return make_rational(std::move(grid));
  if (name == "bilinear") return make_bilinear(std::move(grid));
  if (name == "consistent") return make_consistent(std::move(grid));
  return std::make_unique<Monotone>(std::move(grid));
}

ThirdArrayFinding third_array(const RawMaterial& material, int64_t record,
                              const std::string& choice) {
  if (choice == "auto") return find_third_array(material, record);
  if (choice == "none") return {ThirdArray::none, "the deck says third_array = \"none\""};
  return {choice == "entropy" ? ThirdArray::entropy : ThirdArray::free_energy, "the deck says so"};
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
  load_total(material, setup);
  load_parts(material, setup.text("interpolation"));

  const Grid& grid = total_->grid;
  properties.density_min = grid.density.front();
  properties.density_max = grid.density.back();
  properties.temperature_min = grid.temperature.front();
  properties.temperature_max = grid.temperature.back();
  if (setup.text("interpolation") != "consistent") properties.flags = EOSMIX_INCONSISTENT;
  if (!no_entropy_.empty()) properties.no_entropy = no_entropy_.c_str();
  if (!no_parts_.empty()) properties.no_parts = no_parts_.c_str();
  const auto basic = material.records.find(201);
  if (basic != material.records.end() && basic->second.words.size() >= 3) {
    const auto& words = basic->second.words;  // a dummy has 0 0 1
    properties.atomic_number = std::max(words[0], 0.0);
    properties.molar_mass = std::max(words[1], 0.0) * 1e-3;
    if (words[1] > 0 && total_->covers(words[2] * 1e3, grid.temperature[0]))
      properties.reference_density = words[2] * 1e3;
  }
}

void Table::load_total(const RawMaterial& material, const Setup& setup) {
  const bool maxwell = setup.text("loops") == "maxwell";
  const int64_t record = maxwell && material.records.contains(311) ? 311 : 301;
  Grid grid = read_grid(material, record);
  const ThirdArrayFinding third = third_array(material, record, setup.text("third_array"));
  add_third_array(grid, material, record, third.kind);
  if (third.kind == ThirdArray::none)
    no_entropy_ = cat("the table has neither free energy nor entropy (", third.evidence, ")");
  const std::string scheme = setup.text("interpolation");
  if (scheme == "consistent" && !no_entropy_.empty())
    throw KeyError("interpolation", "is not possible: " + no_entropy_);
  if (maxwell && record == 301) grid = with_maxwell_construction(std::move(grid));

  total_ = make_scheme(scheme, std::move(grid));
  monotone_ = dynamic_cast<const Monotone*>(total_.get());
  search_.emplace(*total_);
  const Grid& kept = total_->grid;
  const auto data = [](const std::vector<double>& values) {
    return values.empty() ? nullptr : values.data();
  };
  nodes_ = {sizeof nodes_,
            kept.columns(),
            kept.rows(),
            data(kept.density),
            data(kept.temperature),
            data(kept.pressure),
            data(kept.energy),
            data(kept.entropy),
            data(kept.free_energy),
            rounding_of(material.records.at(record))};
}

void Table::load_parts(const RawMaterial& material, const std::string& scheme) {
  PartGrids parts = find_parts(material);
  if (!parts.cold || !parts.electron) {
    no_parts_ = parts.finding;
    return;
  }
  const std::string own = scheme == "consistent" ? "monotone" : scheme;
  cold_ = make_scheme(own, std::move(*parts.cold));
  electron_ = make_scheme(own, std::move(*parts.electron));
}

void Table::evaluate(const eosmix_block& block) const {
  constexpr uint32_t vector_pairs = EOSMIX_PAIR_RHO_T | EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_P_T;
  if (monotone_ == nullptr || (block.given & vector_pairs) == 0) {
    for (int64_t i = 0; i < block.count; ++i) evaluate_zone(block, i);
    return;
  }
  Monotone::Leftovers leftovers;
  monotone_->evaluate(block, leftovers);
  for (int32_t n = 0; n < leftovers.count; ++n) evaluate_zone(block, leftovers.zones[n]);
}

void Table::evaluate_zone(const eosmix_block& block, int64_t zone) const {
  const bool with_entropy = has(block, EOSMIX_WANT_ENTROPY);
  const auto rows = given_rows(block.given);
  const double fixed = (block.*rows[0])[zone];
  const double target = (block.*rows[1])[zone];
  if (block.given == EOSMIX_PAIR_RHO_T) {
    double unused = 0;
    return store_state(block, zone, total_->at(fixed, target, with_entropy ? &unused : nullptr));
  }
  block.iterations[zone] = 0;
  if (const auto state =
          search_->solve(block.given, fixed, target, with_entropy, block.iterations[zone])) {
    return store_state(block, zone, *state);
  }
  const bool isotherm = block.given == EOSMIX_PAIR_P_T;
  report(block, zone, EOSMIX_NO_SOLUTION, "the table reaches ", target, " (SI) at no ",
         isotherm ? "density on the isotherm of " : "temperature >= 0 on the isochore of ", fixed,
         isotherm ? " K" : " kg/m3");
}

void Table::parts(const eosmix_block& block, double* rows) const {
  for (int64_t i = 0; i < block.count; ++i) {
    const double rho = block.density[i];
    const double t = block.temperature[i];
    const State cold = cold_->at(rho, 0);
    const State electron = electron_->at(rho, t);
    rows[EOSMIX_ROW_P_COLD * block.pitch + i] = cold.pressure;
    rows[EOSMIX_ROW_E_COLD * block.pitch + i] = cold.energy;
    rows[EOSMIX_ROW_P_ELECTRON * block.pitch + i] = electron.pressure;
    rows[EOSMIX_ROW_E_ELECTRON * block.pitch + i] = electron.energy;
    if (block.status[i] == EOSMIX_OK && !(cold_->covers(rho, 0) && electron_->covers(rho, t))) {
      report(block, i, EOSMIX_EXTRAPOLATED,
             "the state is outside the grid of the cold or the electron part");
    }
  }
}

const void* Table::extension(std::string_view name) const {
  static constexpr auto inversion = inversion_of<Table>(EOSMIX_PAIR_RHO_E | EOSMIX_PAIR_RHO_P |
                                                        EOSMIX_PAIR_P_T | EOSMIX_PAIR_RHO_S);
  static constexpr eosmix_branches_extension branches = {
      sizeof branches, [](const void* instance, int64_t count, const double* rho, const double* t,
                          const double* p, int32_t* densest) {
        static_cast<const Table*>(instance)->monotone_->find_densest(count, rho, t, p, densest);
      }};
  if (name == EOSMIX_INVERSION) return &inversion;
  if (name == EOSMIX_PARTS && cold_) return &parts_of<Table>;
  if (name == EOSMIX_BRANCHES && monotone_ != nullptr) return &branches;
  return name == EOSMIX_TABLE ? &nodes_ : nullptr;
}

}  // namespace eosmix::sesame
