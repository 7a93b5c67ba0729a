// Writes a small table in each dialect into the current folder, for the fuzzer to start from.
#include <fstream>

#include "sesame/writers.hpp"

int main() {
  using namespace eosmix::test;
  const Records gas = small_gas();
  int number = 0;
  for (const std::string& bytes :
       {lanl_ascii(1, gas), lanl_ascii(1, gas, 15, false), ascii2(1, gas), sandia(1, gas),
        swift(gas), lanl_binary({{1, gas}}, false), lanl_binary({{1, gas}, {2, gas}}, true)}) {
    std::ofstream("seed" + std::to_string(++number), std::ios::binary) << bytes;
  }
}
