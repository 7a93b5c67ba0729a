// What two temperatures add to the solver: see electrons.cpp.
#pragma once

namespace eosmix {

struct Slots;

struct ElectronKernels {
  // Comes before the step in the ions' temperature, in every slot.
  void (*step)(const Slots&);
  // The mixture's electron rows from its components', in the slots that have settled.
  void (*summarise)(const Slots&);

  static ElectronKernels best();
};

}  // namespace eosmix
