// eosmix tabulate: any material on a grid, as a SESAME table.
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <fstream>
#include <future>
#include <thread>

#include "commands/commands.hpp"
#include "files/output_file.hpp"
#include "grids.hpp"
#include "sesame_writer.hpp"

namespace eosmix::cli {
namespace {

void show_progress(int64_t done, int64_t total) {
  constexpr int64_t width = 40;
  std::string bar(done * width / total, '#');
  bar.resize(width, '.');
  const bool terminal = isatty(STDERR_FILENO) != 0;
  std::fputs(cat(terminal ? "\r[" : "[", bar, "] ", 100 * done / total, "% of ", total, " nodes",
                 terminal && done < total ? "" : "\n")
                 .c_str(),
             stderr);
}

void evaluate_on_all_cores(const Material& material, const Zones& nodes) {
  constexpr int64_t chunk = 128;
  std::atomic<int64_t> next = 0;
  std::atomic<int64_t> done = 0;
  std::vector<std::future<void>> workers(std::max(1U, std::thread::hardware_concurrency()));
  for (auto& worker : workers) {
    worker = std::async(std::launch::async, [&] {
      for (int64_t first = next.fetch_add(chunk); first < nodes.count();
           first = next.fetch_add(chunk)) {
        const int64_t count = std::min(chunk, nodes.count() - first);
        const auto arrays = nodes.call(first);
        checked(eosmix_evaluate(material.handle(), count, arrays.data(), std::ssize(arrays)));
        done += count;
      }
    });
  }
  const std::chrono::milliseconds pause(isatty(STDERR_FILENO) != 0 ? 100 : 2000);
  for (auto& worker : workers) {
    while (worker.wait_for(pause) != std::future_status::ready)
      show_progress(std::min(done.load(), nodes.count() - 1), nodes.count());
    worker.get();
  }
  show_progress(nodes.count(), nodes.count());
}

// EOSPAC reads a record's header in fixed columns, and wider numbers run into each other there.
void warn_of_eospac_limits(const SesameMaterial& table) {
  constexpr int64_t six_digits = 100000;
  const auto words = std::ssize(table.numbers.at(301));
  if (words < six_digits && table.id < six_digits) return;
  tell(cat("warning: EOSPAC cannot read an ASCII table with ",
           words >= six_digits ? "100,000 words or more in a record" : "an id of six digits",
           "; for EOSPAC, use --format binary"));
}

class Tabulation {
 public:
  Tabulation(const Material& material, const TabulateOptions& options)
      : material_(material),
        info_(material.info()),
        densities_(parse_grid("--rho", options.densities)),
        temperatures_(parse_grid("--T", options.temperatures)),
        fractions_(options.mass_fractions),
        nodes_(material) {
    const size_t count = densities_.size() * temperatures_.size();
    if (densities_.size() < 2 || temperatures_.size() < 2 || count > size_t{1} << 24U) {
      refuse("a table needs at least 2 densities and 2 temperatures, and at most 16777216 nodes");
    }
    if (!fractions_.empty() && std::ssize(fractions_) != info_.component_count) {
      refuse("--mass-fractions has ", fractions_.size(), " entries, and ", info_.name, " has ",
             info_.component_count, " components");
    }
    nodes_.resize(static_cast<int64_t>(count));
    auto& rho = nodes_.input(EOSMIX_DENSITY);
    auto& t = nodes_.input(EOSMIX_TEMPERATURE);
    for (size_t n = 0; n < count; ++n) {
      // By SESAME's custom a column at rho = 0 repeats the next one, with p = 0.
      rho[n] = densities_[is_vacuum(n) ? 1 : n % densities_.size()];
      t[n] = temperatures_[n / densities_.size()];
      if (!fractions_.empty())
        std::copy(fractions_.begin(), fractions_.end(),
                  &nodes_.input(EOSMIX_MASS_FRACTIONS)[n * fractions_.size()]);
    }
    nodes_.want({EOSMIX_PRESSURE, EOSMIX_ENERGY});
    if (info_.has_entropy != 0) nodes_.want({EOSMIX_FREE_ENERGY});
    if (info_.has_own_parts != 0)
      nodes_.want({EOSMIX_P_COLD, EOSMIX_E_COLD, EOSMIX_P_ELECTRON, EOSMIX_E_ELECTRON});
  }

  // Returns whether every node has outputs.
  bool evaluate() {
    constexpr int64_t most_explained = 10;
    evaluate_on_all_cores(material_, nodes_);
    take_limit_at_zero();
    std::array<int64_t, EOSMIX_INVALID_INPUT + 1> counts{};
    for (int64_t n = 0; n < nodes_.count(); ++n) {
      const int64_t count = ++counts.at(std::min<int32_t>(nodes_.status(n), EOSMIX_INVALID_INPUT));
      if (failed(nodes_.status(n)) && count <= most_explained) {
        tell(cat("rho = ", nodes_.value(EOSMIX_DENSITY, n),
                 ", T = ", nodes_.value(EOSMIX_TEMPERATURE, n), ": ", nodes_.explain(n)));
      }
    }
    for (const int32_t status : {EOSMIX_EXTRAPOLATED, EOSMIX_UNSTABLE}) {
      if (counts.at(status) > 0)
        tell(cat(counts.at(status), " nodes are ", eosmix_status_name(status)));
    }
    if (counts.back() > 0) tell(cat(counts.back(), " nodes failed, so no file is written"));
    if (info_.has_entropy == 0)
      tell(cat(info_.name, " has no entropy, so the table has no free energy"));
    return counts.back() == 0;
  }

  SesameMaterial records(int64_t id, const MaterialChoice& choice) {
    SesameMaterial table{id, {}, {}};
    const double grams = material_.unit_in_si(EOSMIX_DENSITY) / 1e3;
    const bool si = std::string_view(info_.units) == "SI";
    const auto [z, molar_mass, density] = means(choice);
    const double a = molar_mass * (si ? 1e3 : 1);
    table.texts[101] = {cat("material. ", info_.name, " (z=", z, ", a=", a, ") /source. eosmix ",
                            eosmix_version(), " /")};
    table.texts[102] = deck_lines(choice.deck);
    table.numbers[201] = {z, a, density * grams, 0, 0};

    const Pair total = {in_sesame(EOSMIX_PRESSURE), in_sesame(EOSMIX_ENERGY)};
    table.numbers[301] = record(temperatures_, total);
    if (info_.has_entropy != 0) append(table.numbers[301], in_sesame(EOSMIX_FREE_ENERGY));
    if (info_.has_own_parts != 0) add_parts(table, total);
    return table;
  }

 private:
  using Pair = std::array<std::vector<double>, 2>;  // p and e

  // A gas has no state at T = 0, but SESAME's custom is to have that row. It gets the limit.
  void take_limit_at_zero() {
    for (size_t n = 0; temperatures_[0] == 0 && n < densities_.size(); ++n) {
      const auto node = static_cast<int64_t>(n);
      if (!failed(nodes_.status(node))) continue;
      nodes_.input(EOSMIX_TEMPERATURE)[n] =
          coldest_temperature / material_.unit_in_si(EOSMIX_TEMPERATURE);
      const auto arrays = nodes_.call(node);
      checked(eosmix_evaluate(material_.handle(), 1, arrays.data(), std::ssize(arrays)));
    }
  }

  [[nodiscard]] bool is_vacuum(size_t node) const {
    return densities_[node % densities_.size()] == 0;
  }
  static void append(std::vector<double>& words, const std::vector<double>& more) {
    words.insert(words.end(), more.begin(), more.end());
  }

  // The atomic number, molar mass and normal density at the table's composition; 0 where unknown.
  [[nodiscard]] std::array<double, 3> means(MaterialChoice choice) const {
    if (fractions_.empty()) return {info_.atomic_number, info_.molar_mass, info_.reference_density};
    double protons = 0;
    double moles = 0;
    double volume = 0;
    for (size_t k = 0; k < fractions_.size(); ++k) {
      if (fractions_[k] == 0) continue;
      choice.name = info_.component_names[k];
      const eosmix_material_info part = Material(choice).info();
      protons +=
          part.atomic_number > 0 ? fractions_[k] / part.molar_mass * part.atomic_number : no_value;
      moles += fractions_[k] / part.molar_mass;
      volume += fractions_[k] / part.reference_density;
    }
    return {std::isfinite(protons) ? protons / moles : 0, 1 / moles, 1 / volume};
  }

  std::vector<double> in_sesame(int32_t quantity) {
    const bool pressure =
        quantity == EOSMIX_PRESSURE || quantity == EOSMIX_P_COLD || quantity == EOSMIX_P_ELECTRON;
    const double unit = material_.unit_in_si(quantity) / (pressure ? 1e9 : 1e6);
    std::vector<double> values = nodes_.output(quantity);
    for (size_t n = 0; n < values.size(); ++n)
      values[n] = pressure && is_vacuum(n) ? 0 : values[n] * unit;
    return values;
  }

  [[nodiscard]] std::vector<double> record(const std::vector<double>& temperatures,
                                           const Pair& arrays) const {
    std::vector<double> words = {static_cast<double>(densities_.size()),
                                 static_cast<double>(temperatures.size())};
    for (const double rho : densities_)
      words.push_back(rho * material_.unit_in_si(EOSMIX_DENSITY) / 1e3);
    for (const double t : temperatures)
      words.push_back(t * material_.unit_in_si(EOSMIX_TEMPERATURE));
    for (const auto& array : arrays) append(words, array);
    return words;
  }

  // Record 306 depends on the density alone, which a mixture's cold part need not: it is that of
  // the coldest isotherm, and the ions take the rest, so that 301 = 304 + 305 + 306.
  void add_parts(SesameMaterial& table, const Pair& total) {
    Pair cold = {in_sesame(EOSMIX_P_COLD), in_sesame(EOSMIX_E_COLD)};
    const Pair electron = {in_sesame(EOSMIX_P_ELECTRON), in_sesame(EOSMIX_E_ELECTRON)};
    Pair nuclear = total;
    Pair ion = total;
    for (size_t k = 0; k < 2; ++k) {
      cold[k].resize(densities_.size());
      for (size_t n = 0; n < total[k].size(); ++n) {
        nuclear[k][n] -= electron[k][n];
        ion[k][n] = nuclear[k][n] - cold[k][n % densities_.size()];
      }
    }
    table.numbers[303] = record(temperatures_, nuclear);
    table.numbers[304] = record(temperatures_, electron);
    table.numbers[305] = record(temperatures_, ion);
    table.numbers[306] = record({0}, cold);
  }

  [[nodiscard]] std::vector<std::string> deck_lines(const std::string& path) const {
    std::vector<std::string> lines = {
        cat("made by eosmix tabulate from \"", info_.name, "\" of the deck below")};
    if (!fractions_.empty()) lines.push_back("at mass fractions " + join(fractions_));
    std::ifstream file(path, std::ios::binary);
    LineReader reader(path, [&](char* buffer, size_t size) {
      return static_cast<size_t>(file.read(buffer, static_cast<std::streamsize>(size)).gcount());
    });
    for (std::string_view line; reader.next(line);) lines.push_back(cat("| ", line));
    return lines;
  }

  const Material& material_;
  const eosmix_material_info& info_;
  std::vector<double> densities_;
  std::vector<double> temperatures_;
  std::vector<double> fractions_;
  Zones nodes_;
};

}  // namespace

int tabulate(const MaterialChoice& choice, const TabulateOptions& options) try {
  const Material material(choice);
  require_writable(options.file);
  Tabulation tabulation(material, options);
  if (!tabulation.evaluate()) return faults_found;
  const SesameMaterial table = tabulation.records(options.id, choice);
  if (options.format != "binary") warn_of_eospac_limits(table);
  write_whole_file(options.file,
                   options.format == "binary" ? as_lanl_binary(table) : as_lanl_ascii(table));
  return success;
} catch (const std::bad_alloc&) {
  refuse(options.file, ": out of memory while making its ",
         parse_grid("--rho", options.densities).size(), " x ",
         parse_grid("--T", options.temperatures).size(), " nodes; use a coarser grid");
}

}  // namespace eosmix::cli
