// What tests and benchmarks share: decks from text, single zones, files, commands, random numbers.
#pragma once

#include <filesystem>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "zones.hpp"

namespace eosmix::test {

using client::Material;
using client::Zones;

// A folder of this process, removed at its end.
const std::filesystem::path& scratch();
// Returns the path.
std::string write_file(const std::string& name, const std::string& bytes);
std::string read_file(const std::filesystem::path& path);

std::string in_source(const std::string& path);
// In the folder of real tables and reference data.
std::string in_shared(const std::string& path);

// A table or deck of the Eulerian example, which the build makes: water.ses, aluminium.ses.
std::string impact_table(const std::string& name);

// Collects the library's warnings while it lives.
struct Warnings {
  Warnings();
  Warnings(const Warnings&) = delete;
  Warnings& operator=(const Warnings&) = delete;
  ~Warnings();
  mutable std::vector<std::string> lines;
};

// Throws std::runtime_error with the library's message. The test and example plugins are found.
Material load(const std::string& deck, const std::string& name, const std::string& units = "",
              const std::string& temperature_unit = "");
// The message with which a deck is refused, or "opened".
std::string refusal(const std::string& deck);
// examples/decks/fluids.toml
std::string fluids();

// A deck's entry for a table, and for one of the real ones.
std::string table_entry(const std::string& name, const std::string& path,
                        const std::string& keys = "");
std::string real_table(const std::string& name, const std::string& file,
                       const std::string& keys = "");
std::string mixture_entry(const std::string& name, const std::string& rule,
                          const std::vector<std::string>& components, const std::string& keys = "");
// The deck of an example plugin, without its plugin_path.
std::string example_deck(const std::string& plugin);

// One zone with every output that the material has.
class Zone {
 public:
  using Inputs = std::map<int32_t, std::vector<double>>;
  Zone(const Material& material, const Inputs& inputs, const Inputs& guesses = {});

  double operator[](int32_t quantity) const { return zones_.value(quantity, 0); }
  double operator()(int32_t quantity, int64_t component) const {
    return zones_.value(quantity, 0, component);
  }
  [[nodiscard]] int32_t status() const { return zones_.status(0); }
  [[nodiscard]] std::string reason() const { return zones_.explain(0); }

 private:
  Zones zones_;
};

using client::Rho, client::T, client::P, client::E, client::S, client::C;
inline constexpr int32_t A = EOSMIX_FREE_ENERGY;
inline constexpr int32_t Y = EOSMIX_MASS_FRACTIONS;

// A zone from one pair, and its mass fractions if any.
Zone at(const Material& material, int32_t first, double x, int32_t second, double y,
        const std::vector<double>& fractions = {});

// New zones whose inputs are these quantities of solved ones, with the same mass fractions.
Zones inputs_from(const Material& material, Zones& solved, const std::vector<int32_t>& quantities);

int64_t count_status(const Zones& zones, int32_t status);
int64_t count_failed(const Zones& zones);
// The greatest |a - b| / (|b| + floor); infinite where one is NaN.
double worst_error(const std::vector<double>& a, const std::vector<double>& b, double floor = 0);

class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}
  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
  }
  double log_uniform(double low, double high) {
    return std::exp(uniform(std::log(low), std::log(high)));
  }
  size_t below(size_t count) { return engine_() % count; }
  std::vector<double> simplex(int64_t count);
  // All but one are log-uniform between `least` and 0.1, or less where there are many.
  std::vector<double> traces(int64_t count, double least = 1e-12);

 private:
  std::mt19937_64 engine_;
};

struct Outcome {
  int status;
  std::string out;
  std::string err;
};
// A shell command in scratch(), with the project's programs on the PATH.
Outcome run(const std::string& command);

// Columns by name. Cells that are no numbers are NaN, and lines that start with # are skipped.
using Columns = std::map<std::string, std::vector<double>>;
Columns parse_csv(const std::string& text);

}  // namespace eosmix::test
