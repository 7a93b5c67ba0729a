# The public plugin headers: all that a plugin sees of the project.
add_library(eosmix_plugin INTERFACE)
add_library(eosmix::plugin ALIAS eosmix_plugin)
set_target_properties(eosmix_plugin PROPERTIES
  EXPORT_NAME plugin EOSMIX_FORTRAN_SOURCES ${PROJECT_SOURCE_DIR}/fortran)
target_include_directories(eosmix_plugin INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

add_library(eosmix_core OBJECT
  src/deck.cpp src/deck_file.cpp src/deck_text.cpp src/describe.cpp src/files.cpp
  src/common_keys.cpp src/inversion.cpp src/isobar.cpp src/log.cpp src/material.cpp
  src/plugin_file.cpp src/range_policy.cpp src/registry.cpp src/section.cpp src/services.cpp src/units.cpp
  src/cache/cache.cpp src/cache/cache_file.cpp src/cache/folder.cpp src/cache/origin.cpp
  src/electrons/search.cpp src/electrons/species.cpp src/electrons/totals.cpp
  src/layers/cold_curve.cpp src/layers/completion.cpp src/layers/law.cpp src/layers/scaled.cpp
  src/phases/curve.cpp src/phases/curve_fit.cpp src/phases/curve_kernels.cpp
  src/phases/isochore_scan.cpp src/phases/isotherm.cpp
  src/phases/node_misfit.cpp src/phases/phase_diagram.cpp src/phases/phase_outputs.cpp
  src/phases/phases.cpp src/phases/probe.cpp src/phases/ramp.cpp src/phases/survey.cpp
  src/phases/vapour_pressure.cpp)
eosmix_vectorise(eosmix_core)
target_include_directories(eosmix_core PUBLIC src)
# These are compiled in from their headers, and hidden.
foreach(library IN ITEMS Boost::headers spdlog::spdlog_header_only fmt::fmt
                         tomlplusplus::tomlplusplus)
  target_include_directories(eosmix_core SYSTEM PRIVATE
    $<TARGET_PROPERTY:${library},INTERFACE_INCLUDE_DIRECTORIES>)
endforeach()
target_include_directories(eosmix_core SYSTEM PRIVATE ${EOSMIX_XXHASH_INCLUDE_DIR})
target_compile_definitions(eosmix_core PRIVATE BOOST_DLL_USE_STD_FS FMT_HEADER_ONLY
  $<TARGET_PROPERTY:spdlog::spdlog_header_only,INTERFACE_COMPILE_DEFINITIONS>)
target_link_libraries(eosmix_core PUBLIC eosmix::plugin Threads::Threads ${CMAKE_DL_LIBS})
eosmix_unoptimised(src/deck_file.cpp src/log.cpp src/plugin_file.cpp)
