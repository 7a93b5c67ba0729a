// The numbers run in families. Each variable v of a record has a run of its own: v of the grid, the
// grid's variables of v, and then v of each other variable.
#include "table_types.hpp"

#include <map>

#include "errors.hpp"

namespace eosmix::eospac {
namespace {

class Catalogue {
 public:
  Catalogue() {
    types[1] = {1, TableType::facts, 101, "EOS_Comment"};
    types[2] = {2, TableType::facts, 201, "EOS_Info"};
    add_surfaces(3, 301, "t", "total");
    add_surfaces(39, 303, "ic", "ion and cold");
    add_surfaces(75, 304, "e", "electron");
    add_surfaces(111, 305, "iz", "ion and zero-point");
    for (int32_t v = pressure; v < entropy; ++v) add(147 + 4 * v, 306, state(v, "c", "cold"), rho_);
    add_curves(159, 401, t_,
               {state(pressure, "v", "vapour"),
                {0, "Dv", "vapour density (Mg/m^3)"},
                {0, "Dls", "condensed density (Mg/m^3)"},
                state(energy, "v", "vapour"),
                state(energy, "ls", "condensed"),
                state(free_energy, "v", "vapour"),
                state(free_energy, "ls", "condensed")});
    add_melting(215, 411, "m", "melt");
    add_melting(235, 412, "f", "freeze");
    add_curves(255, 431, rho_, {{0, "Gs", "shear modulus (GPa)"}});
    types[257] = {257, TableType::facts, 501, "EOS_Ogb"};
    add_transport();
    add(285, 301, {volume, "V", "specific volume (m^3/Mg)"}, state(pressure, "t", "total"), t_);
    types[305] = {305, TableType::unserved, 321, "EOS_M_DT"};
  }

  std::map<int32_t, TableType> types;

 private:
  static Variable state(int32_t slot, const char* suffix, const char* part) {
    constexpr std::array words = {"pressure (GPa)", "energy (MJ/kg)", "free energy (MJ/kg)",
                                  "entropy (MJ/kg/K)"};
    return {slot, cat("PUAS"[slot], suffix), cat(part, " ", words.at(slot))};
  }

  void add(int32_t number, int32_t record, const Variable& f, const Variable& x,
           const Variable& y = {}) {
    const auto kind = y.slot == no_slot ? TableType::curve : TableType::surface;
    types[number] = {number, kind, record, cat("EOS_", f.name, "_", x.name, y.name), f, x, y};
  }

  void add_surfaces(int32_t first, int32_t record, const char* suffix, const char* part) {
    for (int32_t v = pressure; v <= entropy; ++v, first += 9) {
      const Variable own = state(v, suffix, part);
      add(first, record, own, rho_, t_);
      add(first + 2, record, t_, rho_, own);
      for (int32_t other = pressure, next = first + 3; other <= entropy; ++other) {
        if (other != v) add(next++, record, own, rho_, state(other, suffix, part));
      }
      if (record == 301 && v == pressure) add(first + 1, record, rho_, own, t_);
      if (record == 301 && v == energy)
        add(first + 6, record, own, state(pressure, suffix, part), t_);
    }
  }

  void add_curves(int32_t next, int32_t record, const Variable& axis, std::vector<Variable> all) {
    for (int32_t v = 0; v < std::ssize(all); ++v) all[v].slot = v;
    for (const Variable& own : all) {
      add(next++, record, own, axis);
      add(next++, record, axis, own);
      for (const Variable& other : all) {
        if (other.slot != own.slot) add(next++, record, own, other);
      }
    }
  }

  void add_melting(int32_t first, int32_t record, const char* suffix, const char* side) {
    add_curves(first, record, rho_,
               {{0, cat("T", suffix), cat(side, " temperature (K)")},
                state(pressure, suffix, side),
                state(energy, suffix, side),
                state(free_energy, suffix, side)});
  }

  void add_transport() {
    const std::array<Variable, 9> all = {{{0, "Kr", "Rosseland opacity (cm^2/g)"},
                                          {0, "Keo", "conductive opacity (cm^2/g)"},
                                          {0, "Zfo", "mean charge"},
                                          {0, "Kp", "Planck opacity (cm^2/g)"},
                                          {0, "Zfc", "mean charge"},
                                          {0, "Kec", "electrical conductivity (1/s)"},
                                          {0, "Ktc", "thermal conductivity (1/cm/s)"},
                                          {0, "B", "thermoelectric coefficient (1/cm^2/s)"},
                                          {0, "Kc", "conductive opacity (cm^2/g)"}}};
    for (int32_t n = 0; n < std::ssize(all); ++n)
      add(258 + 3 * n, n < 4 ? 502 + n : 597 + n, all.at(n), rho_,
          {temperature, "T", "temperature (eV)"});
  }

  Variable rho_ = {density, "D", "density (Mg/m^3)"};
  Variable t_ = {temperature, "T", "temperature (K)"};
};

// The types by which EOSPAC's own mixing would balance this one.
std::string balanced_by(const TableType& type, bool of_temperature) {
  if (type.is_logarithmic() && type.kind == TableType::surface)
    return of_temperature ? "-" : (type.record < 600 ? "EOS_Zfo_DT" : "EOS_Zfc_DT");
  if (!type.is_thermodynamic() || type.record == 305 || type.x.slot != density ||
      type.needs_entropy())
    return "-";
  if (of_temperature) return type.y.slot >= 0 ? cat("EOS_T_D", type.y.name) : "-";
  const std::string part = (type.f.slot >= 0 ? type.f : type.y).name.substr(1);
  return type.y.slot == pressure ? "-" : cat("EOS_P", part, "_D", type.y.name);
}

}  // namespace

const TableType* find_type(int32_t number) {
  static const auto& types = (new Catalogue)->types;  // for exit handlers too
  const auto found = types.find(number);
  return found != types.end() ? &found->second : nullptr;
}

std::string describe_type(int32_t number, int32_t category) {
  static const auto& null_table = *new TableType{0, TableType::unserved, 0, "EOS_NullTable"};
  const TableType* const type = number == 0 ? &null_table : find_type(number);
  if (type == nullptr) fail(invalid_info_flag, number, " is no table type");
  const auto name_of = [](const Variable& v) { return v.name.empty() ? "-" : v.name; };
  switch (category) {
    case 10:
      return type->name;
    case 3001:
      if (type->f.slot == no_slot) return cat("record ", type->record);
      return cat(type->f.words, " of ", type->x.words, type->y.words.empty() ? "" : " and ",
                 type->y.words);
    case 3002:
      return name_of(type->f);
    case 3003:
      return name_of(type->x);
    case 3004:
      return name_of(type->y);
    case 3005:
      return number == 0 ? "-" : cat(type->record, type->record == 101 ? ", 102, ... 199" : "");
    case 3006:
    case 3007:
      return balanced_by(*type, category == 3007);
    default:
      fail(invalid_info_category, category, " is no category of eos_GetMetaData");
  }
}

}  // namespace eosmix::eospac
