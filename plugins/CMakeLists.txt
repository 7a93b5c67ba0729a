add_custom_target(eosmix_plugins)
if(NOT PROJECT_IS_TOP_LEVEL)
  add_dependencies(eosmix eosmix_plugins)  # a project that links the library gets its plugins too
endif()

# A bundled plugin is built as anyone else's is: from the public headers, linking nothing of the core.
function(eosmix_bundle_plugin name)
  set(target eosmix_plugin_${name})
  list(TRANSFORM ARGN PREPEND ${name}/)
  eosmix_add_plugin(${target} ${ARGN})
  target_include_directories(${target} PRIVATE ${name})
  target_compile_definitions(${target} PRIVATE EOSMIX_VERSION="${PROJECT_VERSION}")
  eosmix_vectorise(${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name}
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/eosmix/plugins)
  add_dependencies(eosmix_plugins ${target})
  set_property(GLOBAL APPEND PROPERTY EOSMIX_BUNDLED_PLUGINS ${target})
  install(TARGETS ${target} DESTINATION ${CMAKE_INSTALL_LIBDIR}/eosmix/plugins)
endfunction()

# The longest to compile come first, so that no core idles at the end.
eosmix_bundle_plugin(sesame
  continued_phases.cpp describe.cpp dips.cpp entropy.cpp faulty_cells.cpp grid.cpp ion_energy.cpp
  line_search.cpp parts.cpp plateaus.cpp plugin.cpp surface.cpp table.cpp table_data.cpp
  read/ionmix.cpp read/lanl_binary.cpp read/lanl_text.cpp read/reader.cpp read/relatives.cpp
  read/sandia.cpp read/selection.cpp
  read/swift.cpp read/text_file.cpp scheme/consistent.cpp scheme/consistent_kernels.cpp
  scheme/dense_solid.cpp
  scheme/monotone.cpp scheme/monotone_fit.cpp
  scheme/monotone_isochores.cpp
  scheme/monotone_kernels.cpp scheme/rational.cpp scheme/scheme.cpp)
target_link_libraries(eosmix_plugin_sesame PRIVATE eosmix_fields)
eosmix_bundle_plugin(analytic
  birch_murnaghan.cpp carnahan_starling.cpp gruneisen.cpp ideal_gas.cpp jwl.cpp nasa7.cpp nasg.cpp
  peng_robinson.cpp plugin.cpp polynomial.cpp tait.cpp tillotson.cpp us_up.cpp vinet.cpp)
eosmix_bundle_plugin(equilibrium
  corrections.cpp flat_mixture.cpp plugin.cpp general/bracketed.cpp general/delivery.cpp general/double_boiling.cpp
  general/electrons.cpp general/evaluation.cpp general/falling_branch.cpp
  general/kernels.cpp general/mixture.cpp general/newton.cpp general/pure.cpp general/start.cpp
  general/start_map.cpp stiffened/covolumes.cpp stiffened/few_gases.cpp stiffened/mixture.cpp
  stiffened/other_pairs.cpp stiffened/total_energy.cpp)
eosmix_bundle_plugin(stiffened_gas stiffened_gas.cpp)
eosmix_bundle_plugin(uniform_strain uniform_strain.cpp)
eosmix_bundle_plugin(one_fluid averages.cpp one_fluid.cpp)

# The fast method's table is made from the direct method, during the build.
add_library(eosmix_exp6_direct STATIC
  exp6/continuation.cpp exp6/direct.cpp exp6/theory/hard_spheres.cpp exp6/theory/theories.cpp)
target_include_directories(eosmix_exp6_direct PUBLIC exp6)
target_link_libraries(eosmix_exp6_direct PUBLIC eosmix::plugin Boost::headers)
eosmix_batch(eosmix_exp6_direct)
add_executable(eosmix_make_spline exp6/make_spline.cpp)
target_link_libraries(eosmix_make_spline PRIVATE eosmix_exp6_direct Threads::Threads)
set_target_properties(eosmix_make_spline PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
# In any kind of build, since the table takes 200,000 quadratures.
target_compile_options(eosmix_exp6_direct PRIVATE -O2 -fno-sanitize=all)
set(spline ${CMAKE_CURRENT_BINARY_DIR}/exp6_spline.cpp)
add_custom_command(OUTPUT ${spline} COMMAND eosmix_make_spline ${spline} DEPENDS eosmix_make_spline)
set_source_files_properties(${spline} PROPERTIES COMPILE_OPTIONS -Wno-missing-braces
  SKIP_PRECOMPILE_HEADERS ON)
eosmix_bundle_plugin(exp6 blended.cpp excess.cpp inverse.cpp kernels.cpp plugin.cpp)
target_sources(eosmix_plugin_exp6 PRIVATE ${spline})
target_link_libraries(eosmix_plugin_exp6 PRIVATE eosmix_exp6_direct)
