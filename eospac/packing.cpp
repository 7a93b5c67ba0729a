#include "packing.hpp"

#include <cstring>

#include "deck.hpp"
#include "eosmix/sdk/memo.hpp"

namespace eosmix::eospac {
namespace {

struct Parcel {
  struct Contents {
    int64_t id = 0, is_live = 0;
    std::string path;
    std::vector<Record> records;
    auto members() { return std::tie(id, is_live, path, records); }
  };
  struct Entry {
    int32_t type, id, material, is_loaded;  // the material is -1 where it was not found
    Options options;
  };

  std::vector<Contents> materials;
  std::vector<Entry> tables;
  auto members() { return std::tie(materials, tables); }
};

// Whole words: this mark, their count, a checksum, and then each item's size in bytes and the item.
constexpr uint64_t mark = 0x01'78'69'6D'73'6F'65'00;
constexpr size_t header_words = 3;

struct Stream : eosmix_cache {
  mutable std::vector<uint64_t> words = std::vector<uint64_t>(header_words);
  mutable size_t next = header_words;

  [[nodiscard]] uint64_t checksum() const {
    uint64_t sum = 0;
    for (size_t n = header_words; n < words.size(); ++n)
      sum = std::rotl((sum ^ words[n]) * 0x9E3779B97F4A7C15, 29);
    return sum;
  }

  static void write(const eosmix_cache* cache, const void* data, int64_t bytes) {
    auto& words = static_cast<const Stream*>(cache)->words;
    words.push_back(bytes);
    const size_t start = words.size();
    words.resize(start + (bytes + 7) / 8);
    if (bytes > 0) std::memcpy(&words[start], data, bytes);
  }

  static const void* read(const eosmix_cache* cache, int64_t* bytes) {
    const auto& [words, next] =
        std::tie(static_cast<const Stream*>(cache)->words, static_cast<const Stream*>(cache)->next);
    if (next >= words.size() || words[next] > 8 * (words.size() - next - 1)) return nullptr;
    *bytes = static_cast<int64_t>(words[next]);
    const uint64_t* const data = &words[next] + 1;
    next += 1 + (*bytes + 7) / 8;
    return data;
  }
};

Parcel parcel_of(std::string_view bytes) {
  Stream stream{};
  stream.recall = Stream::read;
  if (bytes.size() >= 8 * header_words)
    std::memcpy(stream.words.data(), bytes.data(), 8 * header_words);
  const uint64_t count = stream.words[1];
  if (stream.words[0] != mark || count < header_words || count > bytes.size() / 8)
    fail(read_data_failed, "these bytes are cut off, or not from this eos_GetPackedTables");
  stream.words.resize(count);
  std::memcpy(stream.words.data(), bytes.data(), 8 * count);
  if (stream.words[2] != stream.checksum()) fail(read_data_failed, "the packed tables are damaged");
  Parcel parcel;
  Memo(&stream).keep([] {}, parcel);
  return parcel;
}

}  // namespace

std::string pack(std::span<const int32_t> handles) {
  Parcel parcel;
  std::vector<const Material*> materials;
  for (const int32_t handle : handles) {
    const Table& table = valid_table(handle);
    const Material* const material = table.material.get();
    const auto index = std::ranges::find(materials, material) - materials.begin();
    parcel.tables.push_back({table.type->number, table.material_id,
                             material != nullptr ? static_cast<int32_t>(index) : -1,
                             table.is_loaded ? 1 : 0, table.options});
    if (material == nullptr) continue;
    if (index == std::ssize(materials)) {
      materials.push_back(material);
      parcel.materials.push_back({material->id, material->live ? 1 : 0, material->path, {}});
    }
    std::vector<Record>& records = parcel.materials[index].records;
    for (const Record& record : material->records) {
      const bool needed = !table.is_loaded || record.number <= 201 ||
                          record.number == table.options.record(*table.type);
      if (needed && std::ranges::count(records, record.number, &Record::number) == 0)
        records.push_back(record);
    }
  }
  Stream stream{};
  stream.keep = Stream::write;
  Memo(&stream).keep([] {}, parcel);
  stream.words[0] = mark;
  stream.words[1] = stream.words.size();
  stream.words[2] = stream.checksum();
  return {reinterpret_cast<const char*>(stream.words.data()), 8 * stream.words.size()};
}

void unpack(std::string_view bytes, std::span<int32_t> handles) {
  Parcel parcel = parcel_of(bytes);
  if (parcel.tables.size() != handles.size())
    fail(operation_failed, parcel.tables.size(), " tables were packed, not ", handles.size());
  std::vector<SharedMaterial> materials;
  for (Parcel::Contents& each : parcel.materials) {
    const auto id = static_cast<int32_t>(each.id);
    materials.push_back(each.is_live != 0 ? find_in_deck(id)
                                          : std::make_shared<const Material>(
                                                Material{id, each.path, std::move(each.records)}));
    if (!materials.back())
      fail(material_not_found, "material ", id,
           " needs EOSMIX_DECK here too, as where it was packed");
  }
  for (size_t n = 0; n < handles.size(); ++n) {
    const Parcel::Entry& entry = parcel.tables[n];
    Table& table = new_table();
    handles[n] = table.handle;
    table.type = find_type(entry.type);
    table.material_id = entry.id;
    table.options = entry.options;
    table.options.dumps = false;
    if (entry.material < 0) table.note(with_handle(material_not_found, table.handle));
    if (entry.material >= 0) table.material = materials.at(entry.material);
    if (entry.is_loaded != 0) load(table);
    table.options.dumps = entry.options.dumps;
  }
}

}  // namespace eosmix::eospac
