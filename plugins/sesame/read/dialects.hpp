// One reader for each dialect. reader.cpp tells them apart.
#pragma once

#include <optional>

#include "read/text_file.hpp"

namespace eosmix::sesame {

// Returns false, having read nothing, where the file is not LANL binary.
bool read_lanl_binary(const File& file, const Visitor& visitor);

// Each of these starts at the current line, which is the dialect's first.
void read_lanl_ascii(TextFile& text, const Visitor& visitor);
void read_ascii2(TextFile& text, const Visitor& visitor);
void read_sandia(TextFile& text, const Visitor& visitor);
void read_swift(TextFile& text, const Visitor& visitor);
void read_feos(TextFile& text, const Visitor& visitor);
// These two start at the second line. `counts` is IONMIX's first.
void read_hyades(TextFile& text, const Visitor& visitor);
void read_ionmix(TextFile& text, std::string_view counts, const Visitor& visitor);

bool is_lanl_header(std::string_view line);
bool is_feos_header(std::string_view line);
bool is_hyades_header(std::string_view line);
bool is_ionmix_header(std::string_view line);

}  // namespace eosmix::sesame
