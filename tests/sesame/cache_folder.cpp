// The cache's folder, as many nodes and releases share it. On NFS a mapped file must keep a name.
#include <sys/stat.h>

#include <csignal>
#include <fstream>
#include <future>
#include <set>

#include "grids.hpp"
#include "sesame/caches.hpp"
#include "support/catch.hpp"

using namespace eosmix;
using namespace eosmix::test;

namespace {

namespace fs = std::filesystem;

std::map<ino_t, fs::path> inodes_in(const std::string& folder) {
  std::map<ino_t, fs::path> all;
  for (const fs::path& path : files_in(folder)) {
    struct stat facts {};
    if (stat(path.c_str(), &facts) == 0 && S_ISREG(facts.st_mode)) all[facts.st_ino] = path;
  }
  return all;
}

// Those of the folder's files that this process maps, deleted ones too.
std::set<ino_t> mapped_from(const std::string& folder) {
  std::set<ino_t> inodes;
  std::ifstream maps("/proc/self/maps");
  for (std::string line; std::getline(maps, line);) {
    if (line.find(cat("/", folder, "/")) != std::string::npos)
      inodes.insert(std::stoull(split(line, ' ')[4]));
  }
  return inodes;
}

void flip_bit(const fs::path& path, int64_t bit) {
  std::fstream file(path, std::ios::in | std::ios::out | std::ios::binary);
  const int byte = file.seekg(bit / 8).get();
  file.seekp(bit / 8).put(static_cast<char>(byte ^ (1 << (bit % 8))));
}

}  // namespace

TEST_CASE("a damaged file costs one warning, never the answer, and is set aside") {
  const auto [harm, word] = GENERATE(table<std::string, std::string>(
      {{"truncate -s 1000 $f", "cut off"},
       {"echo more >> $f", "cut off or damaged"},
       {": > $f", "no prepared table"},
       {"echo something else > $f", "no prepared table"},
       {"printf garbage | dd of=$f bs=1 seek=20000 conv=notrunc", "damaged"},
       {"cp $f ${first:=$f} || true", "another name"}}));
  CAPTURE(harm);
  const std::string water = impact_table("water.ses");
  const std::string deck = table_entry("a", water) + table_entry("b", water, "p_min = 0");
  const auto expected = answers(load(deck, "b"));
  load(with_cache("harmed", deck), "b");
  REQUIRE(run(cat("for f in harmed/*; do ", harm, "; done")).status == 0);
  const auto before = inodes_in("harmed");
  const Warnings warnings;
  for (int opening = 0; opening < 2; ++opening) {
    CHECK((answers(load(with_cache("harmed", deck), "b")) == expected));
    REQUIRE(warnings.lines.size() == 1);
  }
  CHECK_THAT(warnings.lines[0], mentions("cache") && mentions(word));
  for (const auto& [inode, path] : before) CHECK(inodes_in("harmed").contains(inode));
  fs::remove_all(scratch() / "harmed");
}

TEST_CASE("any flipped bit of a file of 20 MB is noticed", "[fine]") {
  const auto p = [](double rho, double t) { return rho * t / 1000; };
  const auto e = [](double /*rho*/, double t) { return t / 500; };
  const auto record =
      grid_record(client::spaced(1, 10, 400, false), client::spaced(100, 2000, 300, false), {p, e});
  const std::string table = write_file("large.ses", lanl_binary({{1, {{301, record}}}}, false));
  const std::string deck = with_cache("flipped", table_entry("t", table));
  load(deck, "t");
  const fs::path file = files_in("flipped").at(0);
  const auto bits = static_cast<int64_t>(8 * fs::file_size(file));
  REQUIRE(bits > 8 * 20e6);

  Random random(20);
  for (int64_t trial = 0; trial < 24; ++trial) {
    const int64_t edge = trial < 8 ? 64 * trial : bits - 1;  // each word of the header, and the end
    const int64_t bit = trial < 9 ? edge : static_cast<int64_t>(random.below(bits));
    CAPTURE(bit);
    flip_bit(file, bit);
    const Warnings warnings;
    load(deck, "t");
    CHECK(warnings.lines.size() == 1);
    for (const fs::path& path : files_in("flipped")) {
      if (path != file) fs::remove(path);
    }
  }
}

TEST_CASE("two installs, two paths to a table and its two versions each keep their file") {
  write_file("kept.ses", gas_of(2));
  write_file("kept.toml", with_cache("kept", table_entry("t", "kept.ses")));
  write_file("linked.toml", with_cache("kept", table_entry("t", "linked/kept.ses")));
  REQUIRE(run("mkdir linked other && ln kept.ses linked").status == 0);
  // Another build of the plugin: the first byte of its build id differs.
  std::string plugin = read_file(EOSMIX_BINARY_DIR "/lib/eosmix/plugins/sesame.so");
  const std::string_view note("\3\0\0\0GNU\0", 8);
  plugin.at(plugin.find(note) + note.size()) ^= 1;
  write_file("other/sesame.so", plugin);

  std::map<ino_t, fs::path> first;
  for (int round = 0; round < 2; ++round) {
    for (const int id : {2, 3}) {
      write_file("kept.ses", gas_of(id));
      for (const std::string start : {"eosmix eval kept.toml", "eosmix eval linked.toml",
                                      "EOSMIX_PLUGIN_PATH=other eosmix eval kept.toml"}) {
        const Outcome outcome = run(start + " t rho=1000 T=1000");
        CHECK(parse_csv(outcome.out)["p"] == std::vector{id * 1e9});
        CHECK_THAT(outcome.err, !mentions("cache"));
      }
    }
    if (round == 0) first = inodes_in("kept");
  }
  CHECK(first.size() == 6);
  CHECK(inodes_in("kept") == first);
}

TEST_CASE("with no lock between them, all writers end on one file, and no mapped file is lost") {
  const bool is_damaged = GENERATE(false, true);
  const std::string folder = cat("unlocked", is_damaged ? "_damaged" : "");
  const std::string deck = with_cache(folder, table_entry("t", impact_table("water.ses")));
  const auto expected = answers(load(deck, "t"));
  const fs::path file = files_in(folder).at(0);
  fs::create_directory(file.string() + ".lock");  // which nobody can open for writing
  if (is_damaged) flip_bit(file, 100000);
  if (!is_damaged) fs::remove(file);

  const std::string path = write_file("unlocked.toml", deck);
  const Warnings warnings;
  std::vector<std::future<Material>> openings(6);
  for (auto& each : openings)
    each = std::async(std::launch::async, [&] { return Material({path, "t", "", ""}); });
  std::vector<Material> materials;
  materials.reserve(openings.size());
  for (auto& each : openings) materials.push_back(each.get());
  for (const Material& material : materials) CHECK((answers(material) == expected));
  const auto mapped = mapped_from(folder);
  REQUIRE(mapped.size() == 1);
  CHECK(inodes_in(folder)[*mapped.begin()] == file);
  CHECK(inodes_in(folder).size() == (is_damaged ? 2 : 1));
  CHECK((is_damaged || warnings.lines.empty()));
}

TEST_CASE("only old drafts are swept, and the files of release 1.1 are left alone") {
  const std::string released = "swept.ses-1b2c3d4e5f607182.eosmix";
  const std::set<std::string> old = {released, "notes.part-1", released + ".part-7-1"};
  for (const std::string& name : old) {
    fs::last_write_time(write_file("swept/" + name, std::string("eosmix\0\1", 8)),
                        fs::file_time_type::clock::now() - std::chrono::hours(2));
  }
  const std::string deck =
      with_cache("swept", table_entry("t", write_file("swept.ses", gas_of(2))));
  const Warnings warnings;
  CHECK(at(load(deck, "t"), Rho, 1000, T, 1000)[P] == 2e9);
  CHECK(warnings.lines.empty());
  CHECK(fs::exists(scratch() / "swept" / released));
  CHECK(fs::exists(scratch() / "swept/notes.part-1"));
  REQUIRE(files_in("swept").size() == 3);

  // The draft of a writer on another node, whose lock this node does not see.
  for (const fs::path& path : files_in("swept")) {
    if (!old.contains(path.filename())) fs::rename(path, path.string() + ".part-7-2");
  }
  load(deck, "t");
  CHECK(files_in("swept").size() == 4);
}

TEST_CASE("a file that cannot be read is not taken for a damaged one") {
  const std::string deck = with_cache("unread", table_entry("t", write_file("u.ses", gas_of(2))));
  load(deck, "t");
  const fs::path file = files_in("unread").at(0);
  fs::remove(file);
  fs::create_directory(file);
  const Warnings warnings;
  CHECK(at(load(deck, "t"), Rho, 1000, T, 1000)[P] == 2e9);
  CHECK(warnings.lines.size() == 1);
  CHECK(files_in("unread") == std::vector{file});
}

TEST_CASE("a cache that cannot be written costs one warning") {
  write_file("no_folder", "a file");
  const std::string deck = table_entry("a", write_file("a.ses", gas_of(1))) +
                           table_entry("b", write_file("b.ses", gas_of(2)));
  write_file("blocked.toml", with_cache("no_folder/cache", deck));
  write_file("limited.toml", with_cache("limited", deck));
  for (const std::string start :
       {"eosmix eval blocked.toml", "ulimit -f 4; eosmix eval limited.toml"}) {
    const Outcome outcome = run(start + " b rho=1000 T=1000");
    CHECK(parse_csv(outcome.out)["p"] == std::vector{2e9});
    CHECK_THAT(outcome.err, mentions("cannot write to"));
    CHECK(std::count(outcome.err.begin(), outcome.err.end(), '\n') == 1);
  }
  CHECK(files_in("limited").empty());
}

TEST_CASE("eight processes start at once, after one that was killed while it wrote") {
  const std::string deck =
      table_entry("t", impact_table("water.ses"), "interpolation = \"consistent\"");
  write_file("alone.toml", deck);
  write_file("crowd.toml", with_cache("crowd", deck));
  const std::string zone = " t rho=900 T=500";
  // A victim may finish before the signal comes; then another is tried.
  REQUIRE(
      run(cat("for try in $(seq 50); do rm -rf crowd; eosmix eval crowd.toml", zone,
              " > victim.csv & until set -- crowd/*.part-*; [ -s $1 ] || [ -e crowd/*.eosmix ] ||",
              " ! kill -0 $!; do :; done; kill -", SIGKILL,
              " $!; wait; [ -e $1 ] && exit 0; done; exit 1"))
          .status == 0);
  const Outcome crowd = run(cat("for n in $(seq 8); do eosmix eval crowd.toml", zone,
                                " > $n.csv 2> $n.err & done; wait"));
  const Outcome alone = run("eosmix eval alone.toml" + zone);
  REQUIRE((crowd.status == 0 && alone.status == 0));
  for (int n = 1; n <= 8; ++n) {
    CHECK(read_file(scratch() / cat(n, ".csv")) == alone.out);
    CHECK_THAT(read_file(scratch() / cat(n, ".err")), !mentions("cache"));
  }
  CHECK(files_in("crowd").size() == 2);  // the victim's draft is too young to be swept
}
