# FORTRAN 77 entry points, for 4-byte and for 8-byte default integers. They are C, so they need no
# Fortran compiler here and suit any there.
function(eosmix_add_f77 name integer)
  add_library(eosmix_${name} STATIC f77.c)
  add_library(eosmix::${name} ALIAS eosmix_${name})
  target_compile_definitions(eosmix_${name} PRIVATE EOSMIX_F77_INTEGER=${integer})
  target_include_directories(eosmix_${name} INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/eosmix/fortran>)
  target_link_libraries(eosmix_${name} PUBLIC eosmix::eosmix)
  set_target_properties(eosmix_${name} PROPERTIES EXPORT_NAME ${name})
endfunction()
eosmix_add_f77(f77 int32_t)
eosmix_add_f77(f77_i8 int64_t)

if(NOT EOSMIX_FORTRAN)
  return()
endif()

set(modules ${PROJECT_BINARY_DIR}/modules)
add_library(eosmix_fortran STATIC eosmix_c.f90 eosmix.f90)
# The generators do not follow Fortran's `include` lines.
file(GLOB included CONFIGURE_DEPENDS *.inc)
set_source_files_properties(eosmix_c.f90 eosmix.f90 PROPERTIES OBJECT_DEPENDS "${included}")
add_library(eosmix::fortran ALIAS eosmix_fortran)
target_compile_options(eosmix_fortran PRIVATE "$<${gfortran}:-std=f2008>")
target_include_directories(eosmix_fortran PUBLIC $<BUILD_INTERFACE:${modules}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/eosmix/fortran>)
target_link_libraries(eosmix_fortran PUBLIC eosmix::eosmix)
set_target_properties(eosmix_fortran PROPERTIES
  EXPORT_NAME fortran Fortran_MODULE_DIRECTORY ${modules})
