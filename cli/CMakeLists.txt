find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

# The C interface with owners and storage. The tests use it too.
add_library(eosmix_client STATIC library.cpp zones.cpp)
target_include_directories(eosmix_client PUBLIC .)
target_link_libraries(eosmix_client PUBLIC eosmix::eosmix)

add_executable(eosmix_cli
  bench.cpp check.cpp columns.cpp conformance.cpp csv_reader.cpp csv_writer.cpp curve.cpp
  decimal_marks.cpp eval.cpp grid_option.cpp main.cpp output_file.cpp plots.cpp sesame_writer.cpp
  table_tests.cpp tabulate.cpp zone_reader.cpp)
add_executable(eosmix::cli ALIAS eosmix_cli)
target_link_libraries(eosmix_cli PRIVATE eosmix_client CLI11::CLI11 Threads::Threads)
set_target_properties(eosmix_cli PROPERTIES
  OUTPUT_NAME eosmix EXPORT_NAME cli INSTALL_RPATH ${EOSMIX_PROGRAM_RPATH})
eosmix_sanitize_unoptimised(main.cpp)
