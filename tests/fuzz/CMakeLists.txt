# scripts/fuzz runs these. Other builds only compile the target, so that it stays in step.
add_library(fuzz_target OBJECT read_table.cpp)
target_include_directories(fuzz_target PRIVATE ${PROJECT_SOURCE_DIR}/plugins/sesame)
target_link_libraries(fuzz_target PRIVATE eosmix_fields)

add_executable(write_seeds EXCLUDE_FROM_ALL write_seeds.cpp ../sesame/writers.cpp)
target_link_libraries(write_seeds PRIVATE test_harness)

if(EOSMIX_SANITIZE MATCHES fuzzer)
  add_executable(fuzz_tables $<TARGET_OBJECTS:eosmix_plugin_sesame>)
  target_link_libraries(fuzz_tables PRIVATE fuzz_target eosmix_simd)
  target_link_options(fuzz_tables PRIVATE -fsanitize=fuzzer)
endif()
