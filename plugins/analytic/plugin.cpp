#include "eosmix/sdk/plugin.hpp"

#include "models.hpp"

const eosmix_plugin* eosmix_plugin_entry() {
  using namespace eosmix::analytic;
  static const std::array types = {
      ideal_gas, nasg,      carnahan_starling, nasa7, peng_robinson,   tait, gruneisen,
      us_up,     tillotson, polynomial_law,    vinet, birch_murnaghan, jwl};
  static const eosmix_plugin plugin = eosmix::make_plugin("analytic", EOSMIX_VERSION, types);
  return &plugin;
}
