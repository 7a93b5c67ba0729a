// The command line: which words mean what.
#include <CLI/CLI.hpp>
#include <cstdio>

#include "commands/commands.hpp"

namespace eosmix::cli {
namespace {

void print_line(void* /*context*/, const char* line) { std::puts(line); }

class CommandLine {
 public:
  CommandLine() {
    app_.set_version_flag("--version", cat("eosmix ", eosmix_version()));
    app_.require_subcommand(1);
    app_.footer(
        "Exit status: 0 when every zone has outputs, 1 when some zone failed or a check\n"
        "found faults, 2 for a bad call or file.");
    add_eval();
    add_bench();
    add_descriptions();
    add_check();
    add_curve();
    add_tabulate();
  }

  int run(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? success : bad_call;
    }
    return status_;
  }

 private:
  CLI::App& material_command(const std::string& name, const std::string& help) {
    CLI::App& command = *app_.add_subcommand(name, help);
    command.add_option("DECK", material_.deck, "The deck, a TOML file")->required();
    command.add_option("NAME", material_.name, "A material or mixture of the deck")->required();
    return command;
  }

  void add_units(CLI::App& command) {
    command.add_option("--units", material_.units, "SI, cgs, sesame or mbar; default: the deck's");
    command.add_option("--temperature-unit", material_.temperature_unit, "K (default), eV or keV");
  }

  void add_zone_options(CLI::App& command) {
    command.add_option("ZONES", zones_.source.words,
                       "FILE.csv, - for the standard input, or one zone as key=value ...");
    command.add_option("--output", zones_.outputs, "The output columns")->capture_default_str();
    command.add_option("--given", zones_.source.given, "The input pair, where the file has more");
    command
        .add_option("--decimal", zones_.source.decimal, "The decimal mark, where 1,234 is unclear")
        ->check(CLI::IsMember({"point", "comma"}));
    add_units(command);
  }

  void add_eval() {
    CLI::App& command = material_command("eval", "Evaluate zones: CSV in, CSV out");
    add_zone_options(command);
    command.footer(
        "Inputs: rho with one of T p e s, or p with one of T e s h; y_<component> for mass\n"
        "fractions; under rule \"pressure\", rho with each e_<component>, or p with each "
        "T_<component>.\n"
        "Two temperatures: --given rho,T_ion,T_electron or --given rho,e,e_electron; they add the\n"
        "outputs T_ion T_electron cv_ion cv_electron s_electron mean_charge.\n"
        "Outputs: rho T p e s a h g c c_frozen bulk_modulus cv cp gruneisen dp_drho dp_dT de_drho\n"
        "dp_de dp_drho_e x_vapour iterations status, p_ and e_ with cold ion electron surface, "
        "and\n"
        "alpha_ rho_ e_ p_ T_ c_ cv_ gruneisen_ x_vapour_ with a component.");
    command.callback([this] { status_ = eval(material_, zones_); });
  }

  void add_bench() {
    CLI::App& command = material_command("bench", "Time zones through the C call, on one thread");
    add_zone_options(command);
    command.add_flag("--warm", zones_.warm,
                     "Start each zone from its solution at 0.1 % lower inputs");
    command.add_flag("--one-zone", zones_.one_zone, "One call for each zone");
    command.callback([this] { status_ = bench(material_, zones_); });
  }

  void add_descriptions() {
    CLI::App& plugins = *app_.add_subcommand("plugins", "List the plugins, with their parameters");
    plugins.add_option("DECK", path_, "Search this deck's plugin_path too");
    plugins.callback([this] {
      checked(
          eosmix_describe_plugins(path_.empty() ? nullptr : path_.c_str(), print_line, nullptr));
    });
    CLI::App& info = *app_.add_subcommand("info", "Say what a deck or a table holds");
    info.add_option("FILE", path_, "A deck or a table")->required();
    info.callback(
        [this] { checked(eosmix_describe_file(path_.c_str(), nullptr, print_line, nullptr)); });
  }

  void add_check() {
    CLI::App& command =
        material_command("check", "Test a table's consistency, or any model's conformance");
    command.add_option("--csv", check_.csv, "Write every value to this file");
    command.add_option("--plot", check_.plot, "Draw the (rho, T) maps into this SVG file");
    command.add_flag("--conformance", check_.conformance,
                     "For a table: test its interpolation, not its nodes");
    command.callback([this] { status_ = check(material_, check_); });
  }

  void add_curve() {
    CLI::App& command =
        material_command("curve", "Trace a curve through a state, or the vapour dome");
    command.add_option("KIND", curve_.kind, "The curve")
        ->required()
        ->check(CLI::IsMember({"isotherm", "isentrope", "hugoniot", "saturation"}));
    command.add_option("STATE", curve_.state.words, "The state, as for eval: p=1e5 T=300 ...");
    command.add_option(
        "--T", curve_.temperatures,
        cat("The dome's temperatures, ", grid_forms, "; default: up to the critical point"));
    auto* densities =
        command.add_option("--rho", curve_.densities,
                           cat("Densities, ", grid_forms, "; default: half to twice the state's"));
    command
        .add_option("--up", curve_.velocities,
                    "A Hugoniot's particle velocities; default: up to twice the sound speed")
        ->excludes(densities);
    command.add_option("--output", curve_.outputs,
                       cat("The output columns; default: ", default_outputs));
    command.add_option("--plot", curve_.plot, "Draw the curve into this SVG file");
    add_units(command);
    command.callback([this] {
      status_ =
          curve_.kind == "saturation" ? saturation(material_, curve_) : curve(material_, curve_);
    });
  }

  void add_tabulate() {
    CLI::App& command = material_command("tabulate", "Write any material as a SESAME table");
    command.add_option("--rho", table_.densities, cat("Densities, ", grid_forms))->required();
    command.add_option("--T", table_.temperatures, cat("Temperatures, ", grid_forms))->required();
    command.add_option("--id", table_.id, "The table's material id")
        ->required()
        ->check(CLI::Range(1, 999999));
    command.add_option("-o,--output", table_.file, "The file to write")->required();
    command.add_option("--format", table_.format, "The LANL dialect")
        ->check(CLI::IsMember({"ascii", "binary"}))
        ->capture_default_str();
    command
        .add_option("--mass-fractions", table_.mass_fractions, "As 0.9,0.1; default: the deck's")
        ->delimiter(',');
    add_units(command);
    command.callback([this] { status_ = tabulate(material_, table_); });
  }

  static constexpr const char* grid_forms = "as MIN:MAX:N[:log], a list A,B,C, or several of those";
  CLI::App app_{"Equations of state and their mixtures, zone by zone", "eosmix"};
  MaterialChoice material_;
  BenchOptions zones_;
  CheckOptions check_;
  CurveOptions curve_;
  TabulateOptions table_;
  std::string path_;
  int status_ = success;
};

}  // namespace
}  // namespace eosmix::cli

int main(int argc, char** argv) {
  using namespace eosmix::cli;
  try {
    const int status = CommandLine().run(argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) refuse("cannot write the output");
    return status;
  } catch (const std::bad_alloc&) {
    tell("out of memory");
    return bad_call;
  } catch (const std::exception& error) {
    tell(error.what());
    return bad_call;
  }
}
