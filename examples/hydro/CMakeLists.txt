find_package(OpenMP COMPONENTS Fortran)

function(eosmix_add_hydro name ranks)
  add_executable(${name} ${ranks}
    file_reads.f90 problem_file.f90 mesh.f90 eos_calls.f90 lagrange.f90 profiles.f90 svg_plot.f90
    hydro.f90)
  target_compile_options(${name} PRIVATE
    "$<${gfortran}:-std=f2018;-ffpe-trap=invalid,zero,overflow;-ffpe-summary=none>")
  target_link_libraries(${name} PRIVATE eosmix::fortran ${ARGN}
    $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_Fortran>)
  set_target_properties(${name} PROPERTIES INSTALL_RPATH ${EOSMIX_PROGRAM_RPATH}
    Fortran_MODULE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${name}-modules)
endfunction()

eosmix_add_hydro(eosmix-hydro ranks_serial.f90)
install(TARGETS eosmix-hydro)

if(EOSMIX_MPI)
  find_package(MPI QUIET COMPONENTS Fortran)
  if(MPI_Fortran_FOUND AND MPI_Fortran_HAVE_F08_MODULE)
    eosmix_add_hydro(eosmix-hydro-mpi ranks_mpi.f90 MPI::MPI_Fortran)
    # On request only, so that the packages need no MPI: cmake --install ... --component mpi
    install(TARGETS eosmix-hydro-mpi COMPONENT mpi EXCLUDE_FROM_ALL)
  endif()
endif()
