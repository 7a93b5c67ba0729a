// Small tables in every dialect, written here from the formats' descriptions.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace eosmix::test {

// In SESAME's units.
using Records = std::map<int, std::vector<double>>;
using Field = std::function<double(double rho, double t)>;

std::vector<double> grid_record(const std::vector<double>& densities,
                                const std::vector<double>& temperatures,
                                const std::vector<Field>& fields);

// A gas with p = rho T/1000 - rho^2/100 and e = T/500 - rho/100, on 5 x 4 nodes, with its free
// energy.
Records small_gas();

// `digits` follow the point, and a field is 7 wider.
std::string lanl_ascii(int id, const Records& records, int digits = 8, bool masks = true);
std::string ascii2(int id, const Records& records);
std::string sandia(int id, const Records& records);
std::string swift(const Records& records);
std::string lanl_binary(const std::map<int, Records>& materials, bool big_endian);

}  // namespace eosmix::test
