# eosmix_add_plugin(<name> <source>...) builds <name>.so, which exports its entry point alone and
# links to nothing of eosmix. Fortran sources may use module eosmix_plugin.
function(eosmix_add_plugin name)
  add_library(${name} MODULE ${ARGN})
  target_link_libraries(${name} PRIVATE eosmix::plugin)
  set(to_linker LINKER:)
  if(CMAKE_Fortran_COMPILER_ID STREQUAL LLVMFlang)
    set(to_linker -Wl,)  # which CMake 3.25 does not know for flang
  endif()
  # The build id tells the cache which code has prepared a table.
  target_link_options(${name} PRIVATE
    ${to_linker}--build-id,--version-script=${CMAKE_CURRENT_FUNCTION_LIST_DIR}/plugin.map)
  set_target_properties(${name} PROPERTIES PREFIX "" SUFFIX .so)
  if(CMAKE_CXX_COMPILER_LOADED)
    target_compile_features(${name} PRIVATE cxx_std_20)
  endif()
  # A compiler's own fused multiply-adds can make a zone's bits depend on its place in a block.
  target_compile_options(${name} PRIVATE
    $<$<COMPILE_LANG_AND_ID:C,GNU,Clang>:-ffp-contract=off>
    "$<$<COMPILE_LANG_AND_ID:CXX,GNU,Clang>:-ffp-contract=off;-fno-math-errno;-Wno-psabi>"
    $<$<COMPILE_LANG_AND_ID:Fortran,LLVMFlang>:-ffp-contract=off>
    # With no build type, a formula would run a hundred times more slowly.
    $<$<CONFIG:>:-O2>
    "$<$<COMPILE_LANG_AND_ID:Fortran,GNU>:-ffp-contract=off;-frecursive>")
  if(ARGN MATCHES "\\.[fF](90|03|08)?(;|$)")
    get_target_property(sources eosmix::plugin EOSMIX_FORTRAN_SOURCES)
    if(NOT sources)
      set(sources ${eosmix_FORTRAN_SOURCE_DIR})
    endif()
    target_sources(${name} PRIVATE ${sources}/eosmix_plugin.f90)
    set_target_properties(${name} PROPERTIES
      Fortran_MODULE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${name}-modules)
  endif()
endfunction()
