# A bundled plugin is built as anyone else's is: from the public headers, linking nothing of ours.
function(eosmix_bundle_plugin name)
  set(target eosmix_plugin_${name})
  list(TRANSFORM ARGN PREPEND ${name}/)
  eosmix_add_plugin(${target} ${ARGN})
  target_include_directories(${target} PRIVATE ${name})
  target_compile_definitions(${target} PRIVATE EOSMIX_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${target} PRIVATE eosmix_simd)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name}
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/eosmix/plugins)
  # Whoever links the library gets its plugins too.
  add_dependencies(eosmix ${target})
  install(TARGETS ${target} DESTINATION ${CMAKE_INSTALL_LIBDIR}/eosmix/plugins)
endfunction()

eosmix_bundle_plugin(stiffened_gas stiffened_gas.cpp)
eosmix_bundle_plugin(equilibrium
  corrections.cpp plugin.cpp general/kernels.cpp general/ladder.cpp general/mixture.cpp
  general/nested.cpp general/newton.cpp stiffened/kernels.cpp stiffened/mixture.cpp)
eosmix_bundle_plugin(uniform_strain uniform_strain.cpp)
eosmix_bundle_plugin(sesame
  cell_index.cpp describe.cpp grid.cpp line_search.cpp maxwell.cpp parts.cpp plugin.cpp table.cpp
  read/lanl_binary.cpp read/lanl_text.cpp read/reader.cpp read/sandia.cpp read/swift.cpp
  read/text_file.cpp scheme/consistent.cpp scheme/monotone.cpp scheme/monotone_fit.cpp
  scheme/monotone_kernels.cpp scheme/rational.cpp scheme/scheme.cpp)
