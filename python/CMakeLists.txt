# The Python package is the install component "python", with the package's folder as its prefix.
# Nothing here needs Python.
add_library(eosmix_curves MODULE curves.cpp)
target_include_directories(eosmix_curves PRIVATE ${PROJECT_SOURCE_DIR}/core/src)  # float_environment.hpp
target_link_libraries(eosmix_curves PRIVATE eosmix_client)
set_target_properties(eosmix_curves PROPERTIES INSTALL_RPATH $ORIGIN)

set(in_package COMPONENT python EXCLUDE_FROM_ALL)
install(DIRECTORY eosmix/ DESTINATION . ${in_package} PATTERN __pycache__ EXCLUDE)
# A wheel holds no symbolic links.
install(FILES $<TARGET_FILE:eosmix> RENAME $<TARGET_SONAME_FILE_NAME:eosmix>
  DESTINATION ${CMAKE_INSTALL_LIBDIR} ${in_package})
install(TARGETS eosmix_curves DESTINATION ${CMAKE_INSTALL_LIBDIR} ${in_package})
install(TARGETS eosmix_cli DESTINATION ${CMAKE_INSTALL_BINDIR} ${in_package})
get_property(plugins GLOBAL PROPERTY EOSMIX_BUNDLED_PLUGINS)
install(TARGETS ${plugins} DESTINATION ${CMAKE_INSTALL_LIBDIR}/eosmix/plugins ${in_package})
