#pragma once

#include <exception>
#include <set>

#include "read/reader.hpp"

namespace eosmix::sesame {

// Some materials of a file, read in one pass. A negative id stands for the only one that it holds.
class Selection {
 public:
  Selection(const File& file, const std::set<int64_t>& ids);

  // Throws where the file lacks it, or has a fault before its end.
  [[nodiscard]] const RawMaterial& material(int64_t id) const;

 private:
  std::string path_;
  std::vector<int64_t> present_;  // as far as the file was read
  std::map<int64_t, RawMaterial> found_;
  std::exception_ptr fault_;
};

}  // namespace eosmix::sesame
