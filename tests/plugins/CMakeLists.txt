function(eosmix_add_test_plugin name folder source)
  eosmix_add_plugin(${name} ${source})
  target_compile_definitions(${name} PRIVATE NAME="${name}" ${ARGN})
  target_link_libraries(${name} PRIVATE m)
  set_target_properties(${name} PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${folder})
  add_dependencies(test_harness ${name})
endfunction()

eosmix_add_test_plugin(van_der_waals good van_der_waals.c)
eosmix_add_test_plugin(old_gas good other_version.c MAJOR=1)
eosmix_add_test_plugin(future_gas broken other_version.c MAJOR=2)
eosmix_add_test_plugin(unresolved_gas broken other_version.c MAJOR=1 UNRESOLVED)
