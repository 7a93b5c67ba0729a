find_package(Catch2 REQUIRED)
set(EOSMIX_SHARED_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
    "Real tables and reference data; the tests that need them are skipped without it")

# Catch2's macros count with __COUNTER__, of which Clang 22 warns.
add_compile_options(
  $<$<AND:$<COMPILE_LANG_AND_ID:CXX,Clang>,$<VERSION_GREATER_EQUAL:$<CXX_COMPILER_VERSION>,22>>:-Wno-c2y-extensions>)

add_library(test_harness STATIC support/harness.cpp)
target_include_directories(test_harness PUBLIC .)
target_compile_options(test_harness PRIVATE -O0 -fno-sanitize=all)
target_link_libraries(test_harness PUBLIC eosmix_client)
add_dependencies(test_harness eosmix_plugins)
target_compile_definitions(test_harness PUBLIC EOSMIX_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  EOSMIX_BINARY_DIR="${PROJECT_BINARY_DIR}" EOSMIX_SHARED_DIR="${EOSMIX_SHARED_DIR}"
  EOSMIX_COMMAND_DIR="${EOSMIX_COMMAND_DIR}")
if(EOSMIX_SANITIZE)
  # The compiler's own macros do not tell the tests, whose code is not instrumented.
  target_compile_definitions(test_harness PUBLIC EOSMIX_SANITIZED)
endif()
add_subdirectory(plugins)

# The tests' own code gains nothing from being optimised or sanitized, and takes minutes to be.
add_library(test_main OBJECT support/main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2 test_harness)
target_compile_options(test_main PRIVATE -O0 -fno-sanitize=all)

# eosmix_add_tests(<name> [SIMD] [SHARED] SOURCES ...). SIMD: again on each lesser instruction set.
# SHARED: some cases, tagged [shared], read the shared folder. Cases tagged [fine] repeat the code of
# others on finer meshes, so the sanitizers pass over them.
function(eosmix_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "SIMD;SHARED" "" SOURCES)
  set(program ${name}_tests)
  add_executable(${program} ${arg_SOURCES})
  target_link_libraries(${program} PRIVATE test_main Threads::Threads)
  target_compile_options(${program} PRIVATE -O0 -fno-sanitize=all)
  eosmix_batch(${program})
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  set(instruction_sets best)
  if(arg_SIMD AND NOT EOSMIX_SANITIZE)
    list(APPEND instruction_sets avx2 sse4 scalar)
  endif()
  set(cases "~[shared]")
  if(EOSMIX_SANITIZE)
    string(APPEND cases "~[fine]")
  endif()
  foreach(set IN LISTS instruction_sets)
    string(REPLACE ".best" "" test ${name}.${set})
    add_test(NAME ${test} COMMAND ${program} ${cases})
    set_tests_properties(${test} PROPERTIES ENVIRONMENT EOSMIX_SIMD=${set})
    if(arg_SHARED)
      add_test(NAME ${test}.shared_data COMMAND sh -c "test -d \"$0/tables\" || exit 77; exec \"$@\""
        ${EOSMIX_SHARED_DIR} ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:${program}> "[shared]")
      set_tests_properties(${test}.shared_data PROPERTIES
        SKIP_RETURN_CODE 77 ENVIRONMENT EOSMIX_SIMD=${set})
    endif()
  endforeach()
endfunction()

eosmix_add_tests(runtime SIMD SOURCES
  runtime/calls.cpp runtime/decks.cpp runtime/generic_model.cpp runtime/host_state.cpp
  runtime/prepared.cpp runtime/registry.cpp)
add_executable(exit_host runtime/exit_host.c)
target_link_libraries(exit_host PRIVATE eosmix::eosmix)
set_target_properties(exit_host PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME runtime.at_exit COMMAND exit_host)
add_subdirectory(released)
eosmix_add_tests(thread SOURCES eospac/threads.cpp runtime/threads.cpp sesame/writers.cpp)
target_link_libraries(thread_tests PRIVATE eosmix::eospac)
set_tests_properties(thread PROPERTIES LABELS threads)

eosmix_add_tests(stiffened SIMD SOURCES stiffened/mixtures.cpp stiffened/paper.cpp)
target_include_directories(stiffened_tests PRIVATE ${PROJECT_SOURCE_DIR}/plugins/equilibrium)
target_link_libraries(stiffened_tests PRIVATE eosmix_simd Boost::headers)

eosmix_add_tests(sesame SIMD SHARED SOURCES
  sesame/formats.cpp sesame/real_tables.cpp sesame/schemes.cpp sesame/writers.cpp)
eosmix_add_tests(sharing SHARED SOURCES sesame/cache_folder.cpp sesame/sharing.cpp sesame/writers.cpp)
eosmix_add_tests(phases SIMD SHARED SOURCES phases/domes.cpp phases/table_edges.cpp sesame/writers.cpp)
eosmix_add_tests(mixing SIMD SHARED SOURCES
  mixing/equilibrium.cpp mixing/myint.cpp mixing/real_flow.cpp benchmarks/workloads.cpp)
eosmix_add_tests(analytic SIMD SHARED SOURCES
  analytic/mixtures.cpp analytic/models.cpp analytic/modifiers.cpp analytic/numbers.cpp)
target_compile_options(analytic_tests PRIVATE -Wno-psabi)
eosmix_add_tests(electrons SIMD SHARED SOURCES electrons/formats.cpp electrons/two_temperatures.cpp)
eosmix_add_tests(exp6 SIMD SHARED SOURCES exp6/fluids.cpp)
set_property(SOURCE mixing/myint.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)  # its names are short

# The methods behind figures in the docs, which these print.
eosmix_add_tests(methods SHARED SOURCES exp6/theory.cpp sesame/helmholtz_forms.cpp)
set(sesame ${PROJECT_SOURCE_DIR}/plugins/sesame)
target_sources(methods_tests PRIVATE ${sesame}/scheme/dense_solid.cpp ${sesame}/scheme/scheme.cpp)
target_include_directories(methods_tests PRIVATE ${sesame})
target_link_libraries(methods_tests PRIVATE eosmix_exp6_direct eosmix_fields)

eosmix_add_tests(cli SHARED SOURCES cli/check.cpp cli/eval.cpp cli/tables.cpp)
foreach(name IN ITEMS analytic electrons runtime sharing phases mixing cli)
  add_dependencies(${name}_tests eosmix_cli eosmix_impact_tables)
endforeach()

eosmix_add_tests(eospac SIMD SHARED SOURCES eospac/tables.cpp sesame/writers.cpp)
target_link_libraries(eospac_tests PRIVATE eosmix::eospac)
add_subdirectory(eospac)

add_subdirectory(fuzz)

if(EOSMIX_FORTRAN)
  add_subdirectory(fortran)
  eosmix_add_tests(hydro SHARED SOURCES hydro/eulerian.cpp hydro/problems.cpp)
  add_dependencies(hydro_tests eosmix-eulerian eosmix-hydro eosmix_cli eosmix_impact_tables)
  set_tests_properties(hydro hydro.shared_data PROPERTIES ENVIRONMENT OMP_NUM_THREADS=1)
endif()

if(NOT EOSMIX_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
  add_subdirectory(benchmarks)
  add_test(NAME python COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/python/run.sh
    ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(python PROPERTIES SKIP_RETURN_CODE 77 RESOURCE_LOCK install)
  if(EOSMIX_FORTRAN)
    add_subdirectory(installed)
  endif()
endif()
