# Hosts link eosmix::eosmix (C), eosmix::fortran, eosmix::f77 or eosmix::f77_i8. Plugins call
# eosmix_add_plugin. eosmix::cli is the command.
include(${CMAKE_CURRENT_LIST_DIR}/eosmix-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/eosmix-add-plugin.cmake)

# eosmix.f90 and the other module sources, for a host with another Fortran compiler.
get_target_property(eosmix_FORTRAN_SOURCE_DIR eosmix::plugin INTERFACE_INCLUDE_DIRECTORIES)
string(APPEND eosmix_FORTRAN_SOURCE_DIR /eosmix/fortran)
