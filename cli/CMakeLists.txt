add_executable(eosmix_cli main.cpp
  commands/bench.cpp commands/check.cpp commands/curve.cpp commands/eval.cpp
  commands/saturation.cpp commands/tabulate.cpp
  csv/columns.cpp csv/csv_reader.cpp csv/csv_writer.cpp csv/decimal_marks.cpp csv/zone_reader.cpp
  files/output_file.cpp plots/plots.cpp)
add_executable(eosmix::cli ALIAS eosmix_cli)
target_include_directories(eosmix_cli PRIVATE .)
target_link_libraries(eosmix_cli PRIVATE eosmix_client CLI11::CLI11 Threads::Threads)
set_target_properties(eosmix_cli PROPERTIES
  OUTPUT_NAME eosmix EXPORT_NAME cli INSTALL_RPATH ${EOSMIX_PROGRAM_RPATH})
eosmix_batch(eosmix_cli)
eosmix_precompile(eosmix_cli)
eosmix_unoptimised(main.cpp)
