#pragma once

#include <memory>

#include "surface.hpp"
#include "table_data.hpp"

namespace eosmix::sesame {

// Model "sesame": one material of a file, under one scheme.
class Table {
 public:
  Table(const Setup& setup, eosmix_properties& properties);

  void evaluate(const eosmix_block& block) const;
  void evaluate(const eosmix_block& block, const eosmix_surface_request& request) const;
  void parts(const eosmix_block& block, double* rows) const;
  [[nodiscard]] const void* extension(std::string_view name) const;

 private:
  void fit(const Setup& setup, const Memo& memo);
  void make_extensions(bool monotone);
  void offer_electrons();
  void evaluate_electrons(const eosmix_block& block) const;
  void declare(eosmix_properties& properties) const;

  TableData data_;  // less the grids that the schemes have taken
  std::unique_ptr<Surface> total_;
  std::unique_ptr<Surface> continued_;
  std::unique_ptr<Scheme> cold_;
  std::unique_ptr<Surface> electron_;
  std::unique_ptr<Monotone> ion_energy_;
  std::unique_ptr<Scheme> charge_;
  eosmix_electrons_extension electrons_{};
  eosmix_table nodes_{};
  eosmix_surface_extension surface_{};
};

}  // namespace eosmix::sesame
