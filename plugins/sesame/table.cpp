#include "table.hpp"

#include "ion_energy.hpp"

namespace eosmix::sesame {
namespace {

constexpr eosmix_surface_request as_it_is = {sizeof as_it_is, 0,       infinity,
                                             infinity,        nullptr, nullptr};

}  // namespace

Table::Table(const Setup& setup, eosmix_properties& properties) try {
  const Memo memo(setup.cache());
  memo.keep([&] { data_ = read_table(setup); }, data_);
  fit(setup, memo);
  make_extensions(setup.text("interpolation") == "monotone");
  declare(properties);
  if (setup.text("interpolation") != "consistent") properties.flags = EOSMIX_INCONSISTENT;
  for (const std::string& warning : data_.warnings) setup.log(EOSMIX_LOG_WARNING, warning);
} catch (const std::bad_alloc&) {
  if (Memo(setup.cache()).recalls()) throw;  // and may read no file
  fault(setup.text("file"), ": out of memory while preparing ", size_of_table(setup), memory_cure);
}

void Table::fit(const Setup& setup, const Memo& memo) {
  const std::string scheme = setup.text("interpolation");
  total_ = std::make_unique<Surface>(scheme, std::move(data_.total), memo);
  if (data_.continued)
    continued_ = std::make_unique<Surface>(scheme, std::move(*data_.continued), memo);
  PartGrids& parts = data_.parts;
  if (parts.cold) cold_ = make_scheme(scheme_of_parts(setup), std::move(*parts.cold), memo);
  if (parts.charge) charge_ = make_scheme("monotone", std::move(*parts.charge), memo);
  if (!parts.electron) return;
  electron_ = std::make_unique<Surface>(scheme_of_parts(setup), std::move(*parts.electron), memo);
  ion_energy_ = make_ion_energy(total_->scheme(), electron_->scheme(), memo);
  offer_electrons();
}

void Table::offer_electrons() {
  electrons_ = {sizeof electrons_,
                [](const void* self, const eosmix_block* block) {
                  Adapter<Table>::of(self).evaluate_electrons(*block);
                  return 0;
                },
                EOSMIX_PAIR_RHO_E,
                [](const void* self, const eosmix_block* block) {
                  Adapter<Table>::of(self).ion_energy_->find_temperatures(*block);
                },
                nullptr};
  if (!charge_) return;
  electrons_.mean_charge = [](const void* self, int64_t count, const double* rho, const double* t,
                              double* charge) {
    const Scheme& table = *Adapter<Table>::of(self).charge_;
    const auto held = [](double x, const std::vector<double>& axis) {
      return x > axis.front() ? std::min(x, axis.back()) : axis.front();
    };
    for (int64_t i = 0; i < count; ++i)
      charge[i] =
          table.at(held(rho[i], table.grid.density), held(t[i], table.grid.temperature)).pressure;
  };
}

void Table::evaluate_electrons(const eosmix_block& block) const {
  electron_->evaluate(block, as_it_is);
  const Grid& grid = electron_->scheme().grid;
  const double thinnest = data_.nodes.density[0] > 0 ? grid.density.front() : 0;
  const double densest = grid.density.back();
  const double coldest = grid.temperature.front() * (1 - range_slack);
  const double hottest = grid.temperature.back() * (1 + range_slack);
  for (int64_t i = 0; i < block.count; ++i) {
    const double rho = block.density[i];
    const double t = block.temperature[i];
    if (((rho >= thinnest) & (rho <= densest) & (t >= coldest) & (t <= hottest)) ||
        block.status[i] != EOSMIX_OK)
      continue;
    report(block, i, EOSMIX_EXTRAPOLATED, "rho = ", rho, ", T = ", t,
           " is outside the electrons' grid");
  }
}

void Table::make_extensions(bool monotone) {
  const Grid& grid = data_.nodes;
  nodes_ = {sizeof nodes_,
            grid.columns(),
            grid.rows(),
            grid.density.data(),
            grid.temperature.data(),
            grid.pressure.data(),
            grid.energy.data(),
            grid.entropy.empty() ? nullptr : grid.entropy.data(),
            grid.free_energy.empty() ? nullptr : grid.free_energy.data(),
            data_.rounding};
  const ConstructedDome& dome = data_.dome;
  surface_ = {
      sizeof surface_,
      [](const void* self, const eosmix_block* block, const eosmix_surface_request* request) {
        Adapter<Table>::of(self).evaluate(*block, *request);
        return 0;
      },
      data_.least_density,
      std::ssize(dome.temperature),
      dome.temperature.data(),
      dome.pressure.data(),
      dome.vapour_density.data(),
      dome.liquid_density.data(),
      !dome.temperature.empty() && !continued_ ? 1 : 0,
      !dome.temperature.empty() && monotone ? 1 : 0,
      dome.tension_temperature,
      dome.tension_density};
}

void Table::declare(eosmix_properties& properties) const {
  properties.density_min = data_.nodes.density.front();
  properties.density_max = data_.nodes.density.back();
  properties.temperature_min = data_.nodes.temperature.front();
  properties.temperature_max = data_.nodes.temperature.back();
  properties.atomic_number = data_.atomic_number;
  properties.molar_mass = data_.molar_mass;
  properties.reference_density = data_.reference_density;
  if (total_->scheme().grid.entropy.empty()) properties.no_entropy = entropy_refused;
  if (cold_ && electron_) return;
  properties.no_parts = data_.parts.finding.c_str();
  properties.some_parts = data_.parts.known;
}

void Table::evaluate(const eosmix_block& block) const { evaluate(block, as_it_is); }

void Table::evaluate(const eosmix_block& block, const eosmix_surface_request& request) const {
  (request.continued != 0 && continued_ ? continued_ : total_)->evaluate(block, request);
  data_.faults.flag(block);
}

void Table::parts(const eosmix_block& block, double* rows) const {
  const bool only_ions = data_.parts.known == EOSMIX_PART_ION;
  for (int64_t i = 0; i < block.count; ++i) {
    const double rho = block.density[i];
    const auto put = [&](const Scheme& part, int64_t row, double t) {
      const State state = part.at(rho, t);
      rows[row * block.pitch + i] = state.pressure;
      rows[(row + EOSMIX_ROW_E_COLD) * block.pitch + i] = state.energy;
      const double covered = data_.nodes.density[0] > 0 ? rho : std::max(rho, part.grid.density[0]);
      if (block.status[i] != EOSMIX_OK || part.covers(covered, t)) return;
      report(block, i, EOSMIX_EXTRAPOLATED,
             "the state is outside the grid of the cold or the electron part");
    };
    if (cold_) put(*cold_, EOSMIX_ROW_P_COLD, only_ions ? block.temperature[i] : 0);
    if (electron_) put(electron_->scheme(), EOSMIX_ROW_P_ELECTRON, block.temperature[i]);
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
  if (name == EOSMIX_ELECTRONS && electron_) return &electrons_;
  if (name == EOSMIX_BRANCHES) return &branches;
  if (name == EOSMIX_SURFACE) return &surface_;
  return name == EOSMIX_TABLE ? &nodes_ : nullptr;
}

}  // namespace eosmix::sesame
