add_executable(host_c hosts/host.c)
target_link_libraries(host_c PRIVATE eosmix::eosmix)

# The tables of the disc problem, from an example plugin.
eosmix_add_plugin(mie_fluid plugins/mie_fluid/mie_fluid.cpp)
set_target_properties(mie_fluid PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/plugins)
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  set(tables ${CMAKE_CURRENT_BINARY_DIR}/impact)
  add_custom_command(OUTPUT ${tables}/impact.toml
    COMMAND ${CMAKE_COMMAND} -E env EOSMIX_PLUGIN_PATH=$<TARGET_FILE_DIR:mie_fluid>
      EOSMIX=${EOSMIX_COMMAND_DIR}/eosmix bash ${CMAKE_CURRENT_SOURCE_DIR}/eulerian/make_tables.sh ${tables}
    DEPENDS mie_fluid eosmix_cli eulerian/make_tables.sh eulerian/impact.toml plugins/mie_fluid/deck.toml)
  add_custom_target(eosmix_impact_tables ALL DEPENDS ${tables}/impact.toml)
  install(DIRECTORY ${tables} DESTINATION ${CMAKE_INSTALL_DATADIR}/eosmix/examples/eulerian/problems)
endif()

if(NOT EOSMIX_FORTRAN)
  return()
endif()

add_executable(host_fortran hosts/host.f90)
target_link_libraries(host_fortran PRIVATE eosmix::fortran)
add_executable(host_legacy hosts/legacy.f)
target_link_libraries(host_legacy PRIVATE eosmix::f77)
target_compile_options(host_legacy PRIVATE $<${gfortran}:-Wno-unused-parameter>)

find_package(OpenMP COMPONENTS Fortran)
if(EOSMIX_MPI)
  find_package(MPI QUIET COMPONENTS Fortran)
endif()

function(eosmix_add_flow_program name)
  add_executable(${name} machine/command_line.f90 machine/file_reads.f90 ${ARGN})
  target_compile_options(${name} PRIVATE
    "$<${gfortran}:-std=f2018;-ffpe-trap=invalid,zero,overflow;-ffpe-summary=none>")
  target_link_libraries(${name} PRIVATE eosmix::fortran
    $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_Fortran>)
  set_target_properties(${name} PROPERTIES INSTALL_RPATH ${EOSMIX_PROGRAM_RPATH}
    Fortran_MODULE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${name}-modules)
endfunction()

# eosmix-<folder> from that folder's sources, and eosmix-<folder>-mpi where MPI is found.
function(eosmix_add_flow_code folder)
  list(TRANSFORM ARGN REPLACE ".+" "${folder}/\\0.f90")
  eosmix_add_flow_program(eosmix-${folder} machine/ranks_serial.f90 ${ARGN})
  install(TARGETS eosmix-${folder})
  if(MPI_Fortran_FOUND AND MPI_Fortran_HAVE_F08_MODULE)
    eosmix_add_flow_program(eosmix-${folder}-mpi machine/ranks_mpi.f90 ${ARGN})
    target_link_libraries(eosmix-${folder}-mpi PRIVATE MPI::MPI_Fortran)
    # On request only, so that the packages need no MPI: cmake --install ... --component mpi
    install(TARGETS eosmix-${folder}-mpi COMPONENT mpi EXCLUDE_FROM_ALL)
  endif()
endfunction()

eosmix_add_flow_code(hydro problem_file mesh eos_calls lagrange profiles svg_plot hydro)
eosmix_add_flow_code(eulerian problem_file fields eos_calls fluxes scheme vtk png picture eulerian)

# What scripts/demo builds: no more than its problem needs.
add_custom_target(eosmix_demo)
add_dependencies(eosmix_demo eosmix-eulerian eosmix_impact_tables
  eosmix_plugin_equilibrium eosmix_plugin_sesame eosmix_plugin_stiffened_gas)
