# How all of the project's own code is compiled, and where it lands in the build tree.

set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# The build tree has the layout of an installation, so plugins are found the same way in both.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
file(RELATIVE_PATH bin_to_lib /${CMAKE_INSTALL_BINDIR} /${CMAKE_INSTALL_LIBDIR})
set(EOSMIX_PROGRAM_RPATH "$ORIGIN/${bin_to_lib}")

# Where the build and the tests find a command that runs on this machine.
set(EOSMIX_COMMAND_DIR ${PROJECT_BINARY_DIR}/bin)
if(CMAKE_CROSSCOMPILING_EMULATOR)
  set(EOSMIX_COMMAND_DIR ${PROJECT_BINARY_DIR}/emulated)
  list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
  file(GENERATE OUTPUT ${EOSMIX_COMMAND_DIR}/eosmix
    CONTENT "#!/bin/sh\nexec ${emulator} '$<TARGET_FILE:eosmix_cli>' \"$@\"\n"
    FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
endif()

set(c_or_cxx "$<COMPILE_LANGUAGE:C,CXX>")
set(gfortran "$<COMPILE_LANG_AND_ID:Fortran,GNU>")
# A host's fast math, which add_subdirectory passes on, would turn overflows into answers.
set(strict_math -fno-fast-math -fno-unsafe-math-optimizations)
add_compile_options("$<$<COMPILE_LANG_AND_ID:C,GNU,Clang>:${strict_math}>"
  "$<$<COMPILE_LANG_AND_ID:CXX,GNU,Clang>:${strict_math}>" "$<${gfortran}:${strict_math}>"
  "$<$<COMPILE_LANG_AND_ID:C,IntelLLVM>:-fp-model=precise>"
  "$<$<COMPILE_LANG_AND_ID:CXX,IntelLLVM>:-fp-model=precise>")
add_link_options("$<$<CXX_COMPILER_ID:GNU,Clang>:$<$<LINK_LANGUAGE:C,CXX>:${strict_math}>>")
add_compile_definitions("$<${c_or_cxx}:EOSMIX_STRICT_MATH>")
# Fused multiply-adds are written out where they are wanted: a compiler's own would differ between
# the one-zone and the many-zone versions of a kernel.
add_compile_options(
  "$<${c_or_cxx}:-Wall;-Wextra;-Wpedantic;-Wshadow;-ffp-contract=off;-fno-math-errno>"
  "$<${gfortran}:-Wall;-Wextra;-fimplicit-none;-ffp-contract=off>"
  "$<$<COMPILE_LANG_AND_ID:Fortran,LLVMFlang>:-fimplicit-none;-ffp-contract=off>")
if(CMAKE_Fortran_COMPILER_ID STREQUAL LLVMFlang AND NOT CMAKE_Fortran_FLAGS_RELEASE)
  set(CMAKE_Fortran_FLAGS_RELEASE -O3)  # which CMake 3.25 does not know for flang
endif()
if(EOSMIX_WERROR)
  add_compile_options(-Werror)
endif()
if(EOSMIX_SANITIZE)
  add_compile_options(-fsanitize=${EOSMIX_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  # These checks would keep every vector and small struct in memory, and make both the build and the
  # tests several times longer. Bounds, lifetimes on the heap and arithmetic are still checked.
  add_compile_options("$<${c_or_cxx}:-fno-sanitize-address-use-after-scope>"
    "$<${c_or_cxx}:-fno-sanitize=null,alignment,object-size,vptr,pointer-overflow>")
  add_link_options(-fsanitize=${EOSMIX_SANITIZE})
endif()
