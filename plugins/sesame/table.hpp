#pragma once

#include <memory>
#include <optional>

#include "continued_phases.hpp"
#include "eosmix/sdk/plugin.hpp"
#include "faulty_cells.hpp"
#include "surface.hpp"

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
  void load_nodes(const RawMaterial& material, const Setup& setup);
  void make_surfaces(const Setup& setup);
  void load_parts(const RawMaterial& material, const Setup& setup, eosmix_properties& properties);

  Grid grid_;  // as the file has it
  bool integrates_entropy_ = false;
  std::unique_ptr<Surface> total_;
  // Where the dome is Maxwell-constructed and total_ interpolates its plateaus as they are.
  std::unique_ptr<Surface> continued_;
  ConstructedDome dome_;
  FaultyCells faults_;
  std::unique_ptr<Scheme> cold_;
  std::unique_ptr<Scheme> electron_;
  bool only_ions_ = false;  // see PartGrids::known
  eosmix_table nodes_{};
  eosmix_surface_extension surface_{};
  std::string no_parts_;
};

inline File file_of(const Setup& setup, const std::string& path) {
  return {path, [setup, path](int64_t offset, int64_t length, void* buffer) {
            return setup.read(path, offset, length, buffer);
          }};
}

}  // namespace eosmix::sesame
