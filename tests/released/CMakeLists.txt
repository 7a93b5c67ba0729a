# Programs and files of earlier releases, with today's library.
set(headers ${PROJECT_SOURCE_DIR}/abi/1.0)

add_library(plugin_1_0 MODULE ../plugins/van_der_waals.c)
add_executable(host_1_0 host_1_0.c)
target_link_libraries(host_1_0 PRIVATE eosmix::eosmix m)
add_dependencies(host_1_0 plugin_1_0)
foreach(target IN ITEMS plugin_1_0 host_1_0)
  target_include_directories(${target} BEFORE PRIVATE ${headers})
  set_target_properties(${target} PROPERTIES PREFIX ""
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endforeach()
target_link_libraries(plugin_1_0 PRIVATE m)

add_test(NAME released.1_0 COMMAND host_1_0 WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(released.1_0 PROPERTIES ENVIRONMENT EOSMIX_PLUGIN_PATH=${CMAKE_CURRENT_BINARY_DIR})

# From the history, so these are skipped in a copy that lacks it.
if(EOSMIX_FORTRAN AND NOT EOSMIX_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
  function(eosmix_test_release name commit)
    add_test(NAME released.${name}.programs COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/programs.sh
      ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} ${commit})
    set_tests_properties(released.${name}.programs PROPERTIES SKIP_RETURN_CODE 77 RESOURCE_LOCK install)
  endfunction()
  eosmix_test_release(1_0 0bc3490)
  eosmix_test_release(1_1 ea60357)
endif()
