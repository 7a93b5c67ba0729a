# A toolchain for 64-bit Arm on Debian. All that the library needs beside the compiler's own is
# headers, so the build machine's serve.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64 -L /usr/aarch64-linux-gnu)
cmake_host_system_information(RESULT build_machine QUERY OS_PLATFORM)
list(APPEND CMAKE_PREFIX_PATH /usr/lib/${build_machine}-linux-gnu/cmake)
