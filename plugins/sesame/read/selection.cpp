#include "read/selection.hpp"

#include <algorithm>

namespace eosmix::sesame {

// A dialect that has no ids gives its one material the id 0, which answers to any.
Selection::Selection(const File& file, const std::set<int64_t>& ids) : path_(file.path) {
  const bool wants_only_one = *ids.begin() < 0;
  const auto wants = [&](int64_t id) {
    present_.push_back(id);
    return (present_.size() == 1 && (id == 0 || wants_only_one)) ||
           (ids.contains(id) && !found_.contains(id));
  };
  const auto take = [&](RawMaterial& material) {
    const int64_t id = material.id;
    found_[id] = std::move(material);
    const auto is_missing = [&](int64_t each) { return !found_.contains(each); };
    return wants_only_one || (id != 0 && std::any_of(ids.begin(), ids.end(), is_missing));
  };
  try {
    read_materials(file, {wants, take});
  } catch (const std::runtime_error&) {
    fault_ = std::current_exception();
  }
}

const RawMaterial& Selection::material(int64_t id) const {
  const auto found =
      found_.find(!present_.empty() && (id < 0 || present_[0] == 0) ? present_[0] : id);
  if (fault_ && (id < 0 || found == found_.end())) std::rethrow_exception(fault_);
  if (present_.empty()) fault(path_, ": the file holds no material");
  if (id < 0 && present_.size() > 1)
    fault(path_, ": the file holds several materials; choose one with id: ", join(present_));
  if (found == found_.end())
    fault(path_, ": no material has id ", id, "; the file holds ", join(present_));
  return found->second;
}

}  // namespace eosmix::sesame
