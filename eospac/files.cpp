#include "files.hpp"

#include <filesystem>
#include <fstream>

#include "arrays.hpp"
#include "errors.hpp"

namespace eosmix::eospac {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> folders_to_search() {
  std::vector<std::string> folders = {"."};
  if (const char* const path = std::getenv("SESAMEPATH")) {
    const bool has_semicolons = std::string_view(path).find(';') != std::string_view::npos;
    for (const std::string& folder : split(path, has_semicolons ? ';' : ':')) {
      if (!folder.empty()) folders.push_back(folder);
    }
  }
  folders.insert(folders.end(),
                 {"/usr/projects/data/eos", "/usr/local/codes/data/eos",
                  "/opt/local/codes/data/eos", "/usr/local/udata/ses", "/usr/local/cdata",
                  "/usr/gapps/lanl-data/eos", "/projects/lanl-data/eos"});
  return folders;
}

struct FileList {
  // Whether it exists.
  bool add(const fs::path& path) {
    std::error_code ignored;
    if (!fs::is_regular_file(path, ignored)) return false;
    if (std::ranges::find(paths, path.string()) == paths.end()) paths.push_back(path.string());
    return true;
  }

  // Returns whether the search goes on. A line has paths between semicolons, after "MATID <id>"
  // where they hold that material; or it is "END".
  bool add_listed(const fs::path& folder) {
    const fs::path index = folder / "sesameFilesDir.txt";
    std::ifstream file(index);
    std::string whole;
    for (int number = 1; std::getline(file, whole); ++number) {
      std::string_view line = trim(std::string_view(whole).substr(0, whole.find('#')));
      if (line.starts_with("END")) return false;
      std::optional<double> id;
      if (line.starts_with("MATID")) {
        line = trim(line.substr(5));
        const size_t end = std::min(line.find_first_of(" \t"), line.size());
        id = parse_number(line.substr(0, end));
        if (!id) fail(index_file_error, index.string(), ":", number, ": MATID needs an id");
        line.remove_prefix(end);
      }
      for (const std::string& name : split(line, ';')) {
        const fs::path path = folder / trim(name);
        if (add(path) && id) assigned.emplace(*id, path.string());
      }
    }
    return true;
  }

  void add_default_names(const fs::path& folder) {
    constexpr std::array<std::pair<const char*, std::string_view>, 10> families = {
        {{"sesameu", "1234"},
         {"sesamea", "12"},
         {"sesameb", ""},
         {"sesamec", ""},
         {"sesame", "1234"},
         {"sesep", "1234"},
         {"sesou", "1234"},
         {"sesop", "1234"},
         {"sescu", "12349"},
         {"sescp", "1234"}}};
    for (const auto& [stem, digits] : families) {
      add(folder / stem);
      for (const char digit : digits) add(folder / cat(stem, digit));
    }
  }

  std::vector<std::string> paths;
  std::map<double, std::string> assigned;
};

// EOSPAC's cold curve is the total's isotherm at T = 0, with zero-point motion, where there is one.
void take_cold_curve_from_total(Material& material) try {
  const RecordArrays total(material, 301);
  if (total.temperatures[0] != 0) return;
  Record cold = {306, {static_cast<double>(total.densities.size()), 1}};
  cold.words.insert(cold.words.end(), total.densities.begin(), total.densities.end());
  cold.words.push_back(0);
  for (const std::vector<double>& array : total.arrays)
    cold.words.insert(cold.words.end(), array.begin(), array.begin() + std::ssize(total.densities));
  std::erase_if(material.records, [](const Record& each) { return each.number == 306; });
  material.records.push_back(std::move(cold));
} catch (const Failure&) {
  return;  // that is for whoever loads the total to hear
}

}  // namespace

SharedMaterial read_material(const std::string& path, int32_t id) {
  Material material{id, path, {}};
  const auto take = [](void* context, const eosmix_record* record) {
    static_cast<Material*>(context)->records.push_back(
        {record->number,
         {record->words, record->words + record->word_count},
         record->text != nullptr ? record->text : "",
         record->problem != nullptr ? record->problem : ""});
  };
  const int count = eosmix_read_records(path.c_str(), id, nullptr, take, &material);
  if (count < 0) fail(read_data_failed, eosmix_last_error());
  take_cold_curve_from_total(material);
  return count > 0 ? std::make_shared<const Material>(std::move(material)) : nullptr;
}

SharedMaterial find_material(int32_t id) {
  FileList files;
  for (const std::string& folder : folders_to_search()) {
    if (!files.add_listed(folder)) break;
    files.add_default_names(folder);
  }
  if (files.paths.empty()) {
    fail(no_sesame_files, "material ", id, ": there is no SESAME file; list one in",
         " sesameFilesDir.txt, here or in a folder of SESAMEPATH, or set EOSMIX_DECK");
  }
  if (files.assigned.contains(id)) files.paths = {files.assigned[id]};
  for (const std::string& path : files.paths) {
    try {
      if (SharedMaterial material = read_material(path, id)) return material;
    } catch (const Failure& failure) {
      eosmix_log_write(EOSMIX_LOG_WARNING,
                       cat(failure.what(), "; the file is passed over").c_str());
    }
  }
  fail(material_not_found, "material ", id, " is in none of ", join(files.paths));
}

}  // namespace eosmix::eospac
