# A prefix that may be moved, and the packages made from it.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/eosmix)
set(fortran_dir ${CMAKE_INSTALL_INCLUDEDIR}/eosmix/fortran)

install(TARGETS eosmix eosmix_plugin eosmix_cli eosmix_eospac eosmix_f77 eosmix_f77_i8 EXPORT eosmix)
install(DIRECTORY capi/include/ core/include/ TYPE INCLUDE)
# With the modules' source, for the compilers that cannot read the .mod files.
install(DIRECTORY fortran/ DESTINATION ${fortran_dir} FILES_MATCHING PATTERN *.f90 PATTERN *.inc)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/eosmix
  PATTERN examples/CMakeLists.txt EXCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)
if(EOSMIX_FORTRAN)
  install(TARGETS eosmix_fortran EXPORT eosmix)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/modules/ DESTINATION ${fortran_dir})
endif()

install(EXPORT eosmix NAMESPACE eosmix:: FILE eosmix-targets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(eosmix-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/eosmix-config.cmake cmake/eosmix-add-plugin.cmake cmake/plugin.map
  ${PROJECT_BINARY_DIR}/eosmix-config-version.cmake DESTINATION ${package_dir})

cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}
  OUTPUT_VARIABLE lib_to_include)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}
  OUTPUT_VARIABLE lib_to_prefix)
function(eosmix_install_pkgconfig name summary libraries)
  configure_file(cmake/eosmix.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
eosmix_install_pkgconfig(eosmix "the C interface" "-leosmix")
eosmix_install_pkgconfig(eosmix-eospac "EOSPAC 6's calls" "-leosmix_eospac -leosmix")
eosmix_install_pkgconfig(eosmix-f77 "FORTRAN 77" "-leosmix_f77 -leosmix")
eosmix_install_pkgconfig(eosmix-f77-i8 "FORTRAN 77, 8-byte integers" "-leosmix_f77_i8 -leosmix")
if(EOSMIX_FORTRAN)
  eosmix_install_pkgconfig(eosmix-fortran "the Fortran module" "-leosmix_fortran -leosmix")
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB TGZ)
  set(CPACK_PACKAGE_CONTACT "The eosmix project")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  include(CPack)
endif()
