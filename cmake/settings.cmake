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

set(c_or_cxx "$<COMPILE_LANGUAGE:C,CXX>")
set(gfortran "$<COMPILE_LANG_AND_ID:Fortran,GNU>")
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
  add_link_options(-fsanitize=${EOSMIX_SANITIZE})
endif()

find_package(hwy REQUIRED)
# Kernels keep vectors in structs, which the sizeless ones of SVE and RVV do not allow.
set(EOSMIX_DISABLED_TARGETS "HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV"
    CACHE STRING "Highway targets for which no kernels are compiled")
add_library(eosmix_simd INTERFACE)
target_link_libraries(eosmix_simd INTERFACE hwy::hwy)
target_compile_definitions(eosmix_simd INTERFACE
  "HWY_DISABLED_TARGETS=(${EOSMIX_DISABLED_TARGETS})")
target_compile_options(eosmix_simd INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-psabi>)

# Links Highway. In the kernels, some checks of the sanitizers would keep every vector in memory and
# take minutes to compile, so those are off there. Bounds and arithmetic are still checked.
function(eosmix_vectorise target)
  target_link_libraries(${target} PRIVATE eosmix_simd)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} is_kernel REGEX "hwy/foreach_target.h")
    if(is_kernel AND EOSMIX_SANITIZE MATCHES address)
      set_property(SOURCE ${source} APPEND PROPERTY COMPILE_OPTIONS
        -fno-sanitize-address-use-after-scope
        -fno-sanitize=null,alignment,object-size,vptr,pointer-overflow)
    endif()
  endforeach()
endfunction()

# For sources that are mostly a library's templates, which are slow to optimise once sanitized.
function(eosmix_sanitize_unoptimised)
  if(EOSMIX_SANITIZE)
    set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS -O0)
  endif()
endfunction()
