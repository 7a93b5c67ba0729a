// What a host may ask about a table.
#pragma once

#include <span>

#include "tables.hpp"

namespace eosmix::eospac {

// Each with its record's number before it; empty where there are none.
std::string comments_of(const Material& material);

// These three throw Failure. As eos_GetTableInfo and eos_GetTableMetaData:
void get_info(const Table& table, std::span<const int32_t> items, double* values);
std::string table_meta_data(const Table& table, int32_t item);
// Writes the words of the table's record to TablesLoaded.dat.
void dump(const Table& table);

}  // namespace eosmix::eospac
