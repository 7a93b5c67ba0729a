# Birational interpolation of one quantity, for the SESAME plugin and for EOSPAC's calls.
add_library(eosmix_fields STATIC field.cpp field_kernels.cpp)
target_include_directories(eosmix_fields PUBLIC .)
target_link_libraries(eosmix_fields PUBLIC eosmix::plugin)
eosmix_vectorise(eosmix_fields)
