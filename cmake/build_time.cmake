# What keeps a whole build short. Most of a file's cost is its headers.

option(EOSMIX_BATCH "Compile several sources at a time, and the standard headers once" ON)

# Compiles a target's sources several at a time.
function(eosmix_batch target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${EOSMIX_BATCH} UNITY_BUILD_BATCH_SIZE 14
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
endfunction()

# For GCC alone: where a source's flags do not suit the precompiled header, it reads the headers
# themselves, while other compilers stop.
if(EOSMIX_BATCH AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  file(CONFIGURE OUTPUT empty.cpp CONTENT "")
  add_library(eosmix_standard_headers OBJECT ${PROJECT_BINARY_DIR}/empty.cpp)
  target_precompile_headers(eosmix_standard_headers PRIVATE <algorithm> <array> <bit> <charconv>
    <cmath> <filesystem> <functional> <map> <memory> <optional> <span> <stdexcept> <string> <vector>)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    target_precompile_headers(eosmix_standard_headers PRIVATE <immintrin.h>)
  endif()
endif()
function(eosmix_precompile target)
  if(TARGET eosmix_standard_headers)
    target_precompile_headers(${target} REUSE_FROM eosmix_standard_headers)
    set_target_properties(${target} PROPERTIES PCH_WARN_INVALID OFF)
    target_compile_options(${target} PRIVATE -fPIC)  # as the header is, also in a program
  endif()
endfunction()

# For sources that are mostly a library's templates, and that no zone waits for.
function(eosmix_unoptimised)
  set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS -O0)
  set_property(SOURCE ${ARGN} PROPERTY SKIP_PRECOMPILE_HEADERS ON)
endfunction()
