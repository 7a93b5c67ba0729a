# How all of the project's own code is compiled, and where it lands in the build tree.

set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# The build tree has the layout of an installation, so plugins are found the same way in both.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
file(RELATIVE_PATH bin_to_lib /${CMAKE_INSTALL_BINDIR} /${CMAKE_INSTALL_LIBDIR})
set(EOSMIX_PROGRAM_RPATH "$ORIGIN/${bin_to_lib}")

# Where the build and the tests find a command that runs on this machine.
set(EOSMIX_COMMAND_DIR ${PROJECT_BINARY_DIR}/bin)
if(CMAKE_CROSSCOMPILING_EMULATOR)
  set(EOSMIX_COMMAND_DIR ${PROJECT_BINARY_DIR}/emulated)
  list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
  file(GENERATE OUTPUT ${EOSMIX_COMMAND_DIR}/eosmix
    CONTENT "#!/bin/sh\nexec ${emulator} '$<TARGET_FILE:eosmix_cli>' \"$@\"\n"
    FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
endif()

set(c_or_cxx "$<COMPILE_LANGUAGE:C,CXX>")
set(gfortran "$<COMPILE_LANG_AND_ID:Fortran,GNU>")
# A host's fast math, which add_subdirectory passes on, would turn overflows into answers.
set(strict_math -fno-fast-math -fno-unsafe-math-optimizations)
add_compile_options("$<$<COMPILE_LANG_AND_ID:C,GNU,Clang>:${strict_math}>"
  "$<$<COMPILE_LANG_AND_ID:CXX,GNU,Clang>:${strict_math}>" "$<${gfortran}:${strict_math}>"
  "$<$<COMPILE_LANG_AND_ID:C,IntelLLVM>:-fp-model=precise>"
  "$<$<COMPILE_LANG_AND_ID:CXX,IntelLLVM>:-fp-model=precise>")
add_link_options("$<$<CXX_COMPILER_ID:GNU,Clang>:$<$<LINK_LANGUAGE:C,CXX>:${strict_math}>>")
add_compile_definitions("$<${c_or_cxx}:EOSMIX_STRICT_MATH>")
# Fused multiply-adds are written out where they are wanted: a compiler's own would differ between
# the one-zone and the many-zone versions of a kernel.
add_compile_options(
  "$<${c_or_cxx}:-Wall;-Wextra;-Wpedantic;-Wshadow;-ffp-contract=off;-fno-math-errno>"
  "$<${gfortran}:-Wall;-Wextra;-fimplicit-none;-ffp-contract=off>")
if(EOSMIX_WERROR)
  add_compile_options(-Werror)
endif()
if(EOSMIX_SANITIZE)
  add_compile_options(-fsanitize=${EOSMIX_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  # These checks would keep every vector and small struct in memory, and make both the build and the
  # tests several times longer. Bounds, lifetimes on the heap and arithmetic are still checked.
  add_compile_options("$<${c_or_cxx}:-fno-sanitize-address-use-after-scope>"
    "$<${c_or_cxx}:-fno-sanitize=null,alignment,object-size,vptr,pointer-overflow>")
  add_link_options(-fsanitize=${EOSMIX_SANITIZE})
endif()

# Highway's headers alone: its shared library would be one more thing that a host needs.
find_path(EOSMIX_HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
# Kernels keep vectors in structs, which the sizeless ones of SVE and RVV do not allow.
set(EOSMIX_DISABLED_TARGETS "HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV"
    CACHE STRING "Highway targets for which no kernels are compiled")
add_library(eosmix_simd INTERFACE)
target_include_directories(eosmix_simd SYSTEM INTERFACE ${EOSMIX_HIGHWAY_INCLUDE_DIR})
target_compile_definitions(eosmix_simd INTERFACE
  "HWY_DISABLED_TARGETS=(${EOSMIX_DISABLED_TARGETS})")
target_compile_options(eosmix_simd INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-psabi>
  -fno-strict-aliasing)

# Compiles a target's sources several at a time, since most of a file's cost is its headers.
option(EOSMIX_BATCH "Compile several sources at a time" ON)
function(eosmix_batch target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${EOSMIX_BATCH} UNITY_BUILD_BATCH_SIZE 7
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
endfunction()

# Uses Highway.
function(eosmix_vectorise target)
  target_link_libraries(${target} PRIVATE eosmix_simd)
  eosmix_batch(${target})
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} is_kernel REGEX "hwy/foreach_target.h")
    if(is_kernel)
      set_property(SOURCE ${source} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()
endfunction()

# For sources that are mostly a library's templates, and that no zone waits for.
function(eosmix_unoptimised)
  set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS -O0)
endfunction()
