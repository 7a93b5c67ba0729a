# The libraries that the product is built on. It takes their headers alone, so that a host needs
# none of them, and may link other versions.

# A conda environment's compiler goes with that environment's libraries, not the system's.
cmake_path(GET CMAKE_CXX_COMPILER PARENT_PATH compiler_dir)
cmake_path(GET compiler_dir PARENT_PATH compiler_prefix)
if(EXISTS "${compiler_prefix}/conda-meta")
  list(PREPEND CMAKE_SYSTEM_PREFIX_PATH "${compiler_prefix}")
endif()
if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)  # Boost describes itself
endif()

find_package(Threads REQUIRED)
find_package(Boost 1.74 QUIET)
foreach(package IN ITEMS CLI11 fmt spdlog tomlplusplus)
  find_package(${package} QUIET)
endforeach()
find_path(EOSMIX_HIGHWAY_INCLUDE_DIR hwy/highway.h)
find_path(EOSMIX_XXHASH_INCLUDE_DIR xxhash.h)

set(missing "")
foreach(package IN ITEMS Boost CLI11 fmt spdlog tomlplusplus)
  if(NOT ${package}_FOUND)
    list(APPEND missing ${package})
  endif()
endforeach()
if(NOT EOSMIX_HIGHWAY_INCLUDE_DIR)
  list(APPEND missing Highway)
endif()
if(NOT EOSMIX_XXHASH_INCLUDE_DIR)
  list(APPEND missing xxHash)
endif()
if(missing)
  list(JOIN missing ", " missing)
  message(FATAL_ERROR "eosmix needs the development files of ${missing}. Install them, and name "
    "their prefix in CMAKE_PREFIX_PATH if it is not the system's. Or, with no root, build in the "
    "conda environment of ${PROJECT_SOURCE_DIR}/environment.yml. docs/building.md has both ways.")
endif()
