set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
set(decks ${PROJECT_SOURCE_DIR}/examples/decks)
add_compile_options("$<${gfortran}:-ffpe-trap=invalid,zero,overflow;-Wno-compare-reals>")

add_executable(module_test module_test.f90)
target_link_libraries(module_test PRIVATE eosmix::fortran)
add_test(NAME fortran.module COMMAND module_test WORKING_DIRECTORY ${decks})

foreach(library IN ITEMS f77 f77_i8)
  add_executable(${library}_test f77_test.f)
  target_link_libraries(${library}_test PRIVATE eosmix::${library})
  target_compile_options(${library}_test PRIVATE $<${gfortran}:-Wno-unused-parameter>)
  add_test(NAME fortran.${library} COMMAND ${library}_test WORKING_DIRECTORY ${decks})
endforeach()
target_compile_options(f77_i8_test PRIVATE -fdefault-integer-8)

if(NOT EOSMIX_SANITIZE)
  function(eosmix_test_module_by name compiler)
    add_test(NAME fortran.module_by_${name} WORKING_DIRECTORY ${decks} COMMAND
      bash ${CMAKE_CURRENT_SOURCE_DIR}/from_source.sh ${compiler} $<TARGET_FILE_DIR:eosmix> ${ARGN})
    set_tests_properties(fortran.module_by_${name} PROPERTIES SKIP_RETURN_CODE 77)
  endfunction()
  eosmix_test_module_by(flang flang-new-19)
  eosmix_test_module_by(long_integers "gfortran -fdefault-integer-8" -fdefault-integer-8)
  # As Intel's compiler does by default.
  eosmix_test_module_by(static_locals "gfortran -fmax-stack-var-size=64")
endif()
