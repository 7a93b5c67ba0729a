# EOSPAC 6's calls, for hosts that link this in place of -leospac6.
add_library(eosmix_eospac SHARED
  arrays.cpp curve.cpp deck.cpp errors.cpp exports.cpp files.cpp info.cpp live.cpp mixing.cpp
  options.cpp packing.cpp surface.cpp table_types.cpp tables.cpp)
add_library(eosmix::eospac ALIAS eosmix_eospac)
target_include_directories(eosmix_eospac PRIVATE ${PROJECT_SOURCE_DIR}/core/src)  # float_environment.hpp
# A linker with a sysroot finds no library through a run path, so hosts name both.
target_link_libraries(eosmix_eospac PUBLIC eosmix::eosmix PRIVATE eosmix_client eosmix_fields)
target_link_options(eosmix_eospac PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(eosmix_eospac PROPERTIES EXPORT_NAME eospac INSTALL_RPATH $ORIGIN
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
eosmix_batch(eosmix_eospac)
eosmix_precompile(eosmix_eospac)
