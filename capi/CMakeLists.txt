add_library(eosmix SHARED
  src/api_decks.cpp src/api_zones.cpp src/boundary.cpp src/grouping.cpp src/one_zone.cpp src/open_material.cpp
  src/pipeline.cpp src/prepared.cpp src/request.cpp src/screening.cpp)
add_library(eosmix::eosmix ALIAS eosmix)
target_include_directories(eosmix PRIVATE src PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_definitions(eosmix PRIVATE EOSMIX_VERSION="${PROJECT_VERSION}")
target_link_libraries(eosmix PRIVATE eosmix_core)
eosmix_vectorise(eosmix)
target_link_options(eosmix PRIVATE LINKER:--build-id
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/eosmix.map)
set_target_properties(eosmix PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/eosmix.map)
