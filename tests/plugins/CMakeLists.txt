function(eosmix_add_test_plugin name folder source)
  eosmix_add_plugin(${name} ${source})
  target_compile_definitions(${name} PRIVATE NAME="${name}" ${ARGN})
  target_link_libraries(${name} PRIVATE m)
  set_target_properties(${name} PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${folder})
  add_dependencies(test_harness ${name})
endfunction()

eosmix_add_test_plugin(van_der_waals good van_der_waals.c)
eosmix_add_test_plugin(metal good metal.c)
eosmix_add_test_plugin(old_gas good other_version.c MAJOR=1)
eosmix_add_test_plugin(future_gas broken other_version.c MAJOR=2)
eosmix_add_test_plugin(unresolved_gas broken other_version.c MAJOR=1 UNRESOLVED)
eosmix_add_test_plugin(one_formula good one_formula.cpp)
eosmix_add_test_plugin(formula_1_0 good ../released/formula_1_0.cpp)
eosmix_add_test_plugin(legacy_solid good legacy_solid.cpp)

# The example plugins, here for the sake of the warnings, the linters and the sanitizers.
# installed/prefix.sh builds them as their users do.
set(examples ${PROJECT_SOURCE_DIR}/examples/plugins)
eosmix_add_test_plugin(mie_gruneisen good ${examples}/mie_gruneisen/mie_gruneisen.c)
eosmix_add_test_plugin(partial_pressure good ${examples}/partial_pressure/partial_pressure.cpp)
if(EOSMIX_FORTRAN)
  eosmix_add_test_plugin(noble_abel good ${examples}/noble_abel/noble_abel.f90)
  eosmix_add_test_plugin(linear_solid good ${examples}/linear_solid/linear_solid.f90)
  target_compile_definitions(test_harness PUBLIC EOSMIX_HAS_FORTRAN)
endif()
