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
  foreach(compiler IN ITEMS "flang-new-19" "gfortran -fdefault-integer-8")
    string(MAKE_C_IDENTIFIER ${compiler} name)
    add_test(NAME fortran.module_by_${name} WORKING_DIRECTORY ${decks}
      COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/from_source.sh ${compiler} $<TARGET_FILE_DIR:eosmix>)
    set_tests_properties(fortran.module_by_${name} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
endif()
