# The instruction sets for which the vector kernels are compiled.

set(EOSMIX_DISABLED_TARGETS 0 CACHE STRING "Highway targets to leave out, as HWY_AVX3|HWY_SSE4")
add_library(eosmix_simd INTERFACE)
target_include_directories(eosmix_simd SYSTEM INTERFACE ${EOSMIX_HIGHWAY_INCLUDE_DIR})
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # The four that sdk/dispatch.hpp chooses from, whatever others a Highway knows. Its fallback is
  # to be the scalar target under every compiler, and not the emulated vectors.
  set(unused "~(HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_SCALAR)")
  target_compile_definitions(eosmix_simd INTERFACE HWY_BROKEN_EMU128=1)
else()
  # The compiler's baseline alone. Kernels keep vectors in structs, which sizeless ones do not allow.
  set(unused "HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV")
  target_compile_definitions(eosmix_simd INTERFACE HWY_COMPILE_ONLY_STATIC)
endif()
# Highway's assertions would need its library.
target_compile_definitions(eosmix_simd INTERFACE HWY_IS_DEBUG_BUILD=0
  "HWY_DISABLED_TARGETS=(${unused}|${EOSMIX_DISABLED_TARGETS})")
target_compile_options(eosmix_simd INTERFACE -Wno-psabi -fno-strict-aliasing)

# Uses Highway.
function(eosmix_vectorise target)
  target_link_libraries(${target} PRIVATE eosmix_simd)
  eosmix_batch(${target})
  eosmix_precompile(${target})
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} is_kernel REGEX "hwy/foreach_target.h")
    if(is_kernel)
      set_property(SOURCE ${source} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()
endfunction()
