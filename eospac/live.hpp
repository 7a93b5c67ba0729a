// Tables that a material of the library answers, through the C interface.
#pragma once

#include "source.hpp"

namespace eosmix::eospac {

// What eos_Mix adds to some pairs: component k of pair n is at [k * stride + n].
struct Composition {
  const double* moles = nullptr;
  int64_t stride = 0;
  double* densities = nullptr;  // these three are outputs, and all null or none
  double* energies = nullptr;
  double* temperatures = nullptr;
};

class Live : public Source {
 public:
  // `record` says which part of the material the type's variables are of. Throws Failure.
  Live(const TableType& type, client::Material material, int32_t record, bool takes_moles = false);

  void evaluate(Pairs& pairs, const Options& /*options*/) const override { mix(pairs, {}); }
  void mix(Pairs& pairs, const Composition& composition) const;

 private:
  struct States;

  // Returns the C interface's code.
  int call(States& states, int32_t first, int32_t second, const Composition& mixed) const;
  int part_values(States& states, const Column& rho, const Column& t,
                  std::array<Column, 3>& into) const;
  int sample(States& states) const;
  void search(States& states, const Column& target) const;

  const TableType& type_;
  client::Material material_;
  int32_t record_;
};

}  // namespace eosmix::eospac
