# What the clients of the C interface share: owners and storage, curves, and checks.
add_library(eosmix_client STATIC grids.cpp library.cpp sesame_writer.cpp zone_by_zone.cpp zones.cpp
  checks/conformance.cpp checks/table_tests.cpp curves/dome.cpp curves/tracer.cpp)
target_include_directories(eosmix_client PUBLIC .)
target_link_libraries(eosmix_client PUBLIC eosmix::eosmix)
eosmix_batch(eosmix_client)
eosmix_precompile(eosmix_client)
