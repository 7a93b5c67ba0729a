find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

add_executable(eosmix_cli
  bench.cpp columns.cpp csv_reader.cpp csv_writer.cpp decimal_marks.cpp eval.cpp library.cpp
  main.cpp zone_reader.cpp zones.cpp)
add_executable(eosmix::cli ALIAS eosmix_cli)
target_include_directories(eosmix_cli PRIVATE .)
target_link_libraries(eosmix_cli PRIVATE eosmix::eosmix CLI11::CLI11 Threads::Threads)
set_target_properties(eosmix_cli PROPERTIES
  OUTPUT_NAME eosmix EXPORT_NAME cli INSTALL_RPATH ${EOSMIX_PROGRAM_RPATH})
