// A host's side of EOSPAC's calls, for the tests.
#pragma once

#include <cstdlib>

#include "eospac/calls.h"
#include "support/catch.hpp"
#include "support/harness.hpp"

namespace eosmix::test {

// While it lives, these files are listed in the index, and this deck is EOSMIX_DECK.
struct Library {
  explicit Library(const std::vector<std::string>& files, const std::string& deck = "") {
    write_file("sesameFilesDir.txt", join(files, "\n") + "\nEND\n");
    setenv("SESAMEPATH", scratch().c_str(), 1);
    setenv("EOSMIX_DECK", deck.empty() ? "" : write_file("relinked.toml", deck).c_str(), 1);
  }
  Library(const Library&) = delete;
  Library& operator=(const Library&) = delete;
  ~Library() {
    int error = 0;
    eos_DestroyAll(&error);
  }

  Warnings warnings;
};

inline std::string message_of(int code) {
  std::array<char, 1024> text{};
  eos_GetErrorMessage(&code, text.data());
  return text.data();
}

struct Answer {
  double f = 0, d_dx = 0, d_dy = 0;
  int error = 0;  // without its handle
};

struct Handle {
  static constexpr int one = 1;

  Handle(int type, int id, const std::map<int, double>& options = {}) {
    eos_CreateTables(&one, &type, &id, &number, &error);
    for (const auto& [option, value] : options) {
      if (error == 0) eos_SetOption(&number, &option, &value, &error);
    }
    if (error == 0) eos_LoadTables(&one, &number, &error);
  }

  Answer operator()(double x, double y = 0) const {
    Answer a;
    eos_Interpolate(&number, &one, &x, &y, &a.f, &a.d_dx, &a.d_dy, &a.error);
    a.error %= 10000;
    return a;
  }
  [[nodiscard]] int bounds(double x, double y) const {
    std::array<int, 2> codes{};
    eos_CheckExtrap(&number, &one, &x, &y, codes.data(), &codes[1]);
    return codes[0];
  }
  [[nodiscard]] std::vector<double> info(int item, int count = 1) const {
    std::vector<double> values(count, no_value);
    int code = 0;
    eos_GetTableInfo(&number, &count, std::vector(count, item).data(), values.data(), &code);
    return values;
  }

  int number = -1;
  int error = 0;
};

inline Answer mixed(const std::vector<int>& handles, const std::vector<double>& moles, double x,
                    double y) {
  Answer a;
  const auto count = static_cast<int>(handles.size());
  eos_Mix(&count, handles.data(), &Handle::one, moles.data(), &x, &y, &a.f, &a.d_dx, &a.d_dy,
          &a.error);
  return a;
}

}  // namespace eosmix::test
