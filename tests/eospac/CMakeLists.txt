# Two hosts that know only EOSPAC's calls.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_compile_options("$<${gfortran}:-ffpe-trap=invalid,zero,overflow;-Wno-compare-reals>")
set(languages c)
if(EOSMIX_FORTRAN)
  list(APPEND languages f)
endif()
foreach(language IN LISTS languages)
  add_executable(eospac_client_${language} client.${language})
  target_link_libraries(eospac_client_${language} PRIVATE eosmix::eospac m)
  add_test(NAME eospac.client_${language} COMMAND eospac_client_${language}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(eospac.client_${language} PROPERTIES ENVIRONMENT EOSMIX_DECK=gas.toml)
endforeach()
