# The product as its users get it, outside the checkout.
function(eosmix_add_script_test name)
  add_test(NAME installed.${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh
    ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(installed.${name} PROPERTIES SKIP_RETURN_CODE 77 RESOURCE_LOCK install)
endfunction()
foreach(name IN ITEMS prefix hosts kernels memory missing packages from_source abi ranks valgrind)
  eosmix_add_script_test(${name})
endforeach()
set_tests_properties(installed.from_source PROPERTIES PROCESSORS 2)

# Hosts for prefix.sh.
add_executable(dlopen_host dlopen_host.c)
target_include_directories(dlopen_host PRIVATE $<TARGET_PROPERTY:eosmix,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(dlopen_host PRIVATE ${CMAKE_DL_LIBS})
add_executable(spdlog_host spdlog_host.cpp)
target_link_libraries(spdlog_host PRIVATE eosmix::eosmix spdlog::spdlog)
set_target_properties(dlopen_host spdlog_host PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
