// The tables' records become the components of a mixture of the library, once for each list of
// them.
#include "mixing.hpp"

#include <shared_mutex>

#include "deck.hpp"
#include "live.hpp"

namespace eosmix::eospac {
namespace {

struct Mixtures {
  using Key = std::vector<std::tuple<SharedMaterial, int32_t, bool>>;

  static Mixtures& all() {
    static Mixtures& mixtures = *new Mixtures;
    return mixtures;
  }

  std::shared_mutex mutex;
  std::map<Key, client::Material> open;
};

client::Material mixture_of(const std::vector<Table*>& tables) {
  Mixtures::Key key;
  std::vector<Ingredient> ingredients;
  for (const Table* table : tables) {
    const int32_t record = table->options.record(*table->type);
    key.emplace_back(table->material, record, table->options.linear);
    ingredients.push_back({table->material.get(), record, table->options.linear});
  }
  Mixtures& all = Mixtures::all();
  {
    const std::shared_lock lock(all.mutex);
    if (const auto found = all.open.find(key); found != all.open.end()) return found->second;
  }
  const std::scoped_lock lock(all.mutex);
  if (!all.open.contains(key)) all.open.emplace(key, open_mixture(ingredients));
  return all.open.at(key);
}

std::vector<Table*> mixable_tables(std::span<const int32_t> handles) {
  std::vector<Table*> tables;
  for (const int32_t handle : handles) {
    const Table& table = *tables.emplace_back(&valid_table(handle));
    const TableType& type = *table.type;
    if (&type != tables[0]->type)
      fail(types_differ, "eos_Mix has both ", tables[0]->type->name, " and ", type.name);
    if (!type.is_thermodynamic() || type.record == 305 || type.x.slot != density ||
        type.needs_entropy())
      fail(bad_data_type, "eos_Mix does not serve ", type.name);
    if (!table.source) fail(data_type_not_found, "handle ", handle, " is not loaded");
    if (table.material->live && type.record != 301)
      fail(bad_data_type, "eos_Mix serves only the totals of a material of EOSMIX_DECK");
  }
  return tables;
}

// Each table's own answer at its component's state. An absent one has zeros.
void keep_species(const std::vector<Table*>& tables, const Composition& states,
                  const std::vector<double>& given) {
  const int64_t count = states.stride;
  const std::scoped_lock lock(tables_lock());
  for (int64_t k = 0; k < std::ssize(tables); ++k) {
    Table& table = *tables[k];
    if (!table.options.keeps_species) continue;
    auto& [x, y, f, d_dx, d_dy] = table.species;
    table.pair_count = static_cast<int32_t>(count);
    table.species.fill(std::vector<double>(count));
    const int32_t slot = table.type->y.slot;
    const double* const own = (slot == energy ? states.energies : states.temperatures) + k * count;
    for (int64_t n = 0; n < count; ++n) {
      x[n] = states.densities[k * count + n] * table.options.x_factor;
      y[n] = own[n] * table.options.y_factor;
    }
    if (slot == pressure) y = given;
    interpolate(table, {count, x.data(), y.data(), f.data(), d_dx.data(), d_dy.data()});
    for (int64_t n = 0; n < count; ++n) {
      if (x[n] == 0) y[n] = f[n] = d_dx[n] = d_dy[n] = 0;
    }
  }
}

}  // namespace

int32_t mix(std::span<const int32_t> handles, const double* moles, const Call& call) {
  const std::vector<Table*> tables = mixable_tables(handles);
  for (int64_t n = 0; n < call.count; ++n) {
    double sum = 0;
    for (int64_t k = 0; k < std::ssize(tables); ++k) sum += moles[k * call.count + n];
    if (!(std::abs(sum - 1) <= 1e-12))
      fail(invalid_concentrations, "the concentrations of pair ", n + 1, " add up to ", sum);
  }
  const Live mixture(*tables[0]->type, mixture_of(tables), 301, true);
  const bool keeps =
      std::ranges::any_of(tables, [](const Table* each) { return each->options.keeps_species; });
  const int64_t size = keeps ? call.count * std::ssize(tables) : 0;
  std::vector<double> states(3 * size);
  const auto from = [&](int64_t first) {
    double* const own = states.data() + (keeps ? first : 0);
    return keeps ? Composition{moles + first, call.count, own, own + size, own + 2 * size}
                 : Composition{moles + first, call.count};
  };
  const std::vector<double> given(call.y, call.y + (keeps && call.y != nullptr ? call.count : 0));
  const int32_t code = run(*tables[0], call, -1,
                           [&](Pairs& pairs, int64_t first) { mixture.mix(pairs, from(first)); });
  if (keeps) keep_species(tables, from(0), given);
  return code;
}

void forget_mixtures() {
  const std::scoped_lock lock(Mixtures::all().mutex);
  Mixtures::all().open.clear();
}

}  // namespace eosmix::eospac
